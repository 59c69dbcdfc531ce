import { join } from 'node:path';
import { LSpace } from 'fastr/lspace';
import { Feed } from '../channels/feed.ts';
import type { AppHost } from '../dispatch/app-host.ts';
import { shareHost } from '../http/current-host.ts';
import { Proxies } from '../http/proxies.ts';
import { StaticFiles } from '../http/static-files.ts';
import { resolveLimits, resolveTimeouts } from '../support/limits.ts';
import type { LogOutput } from '../support/log-output.ts';
import { Roster } from '../support/roster.ts';
import type { Sealer } from '../support/sealer.ts';
import type { LoadedPlugin } from './plugins.ts';
import { createSite } from './site.ts';
import type { App, Config } from './types.ts';

interface Parts {
  readonly app: App;
  readonly config: Config;
  readonly plugins: readonly LoadedPlugin[];
  readonly logOutput: LogOutput;
  readonly sealer: Sealer;
}

/** Works out, once, all that requests need of the settings and the plugins. It has no routes yet. */
export function createHost({ app, config, plugins, logOutput, sealer }: Parts): AppHost {
  const files = new StaticFiles(join(config.root, 'public'));
  const host: AppHost = {
    root: config.root,
    space: LSpace.current,
    isDevelopment: config.env === 'development',
    limits: resolveLimits(config.limits),
    timeouts: resolveTimeouts(config.timeouts),
    proxies: new Proxies(config.trustProxy),
    allowedHosts: config.allowedHosts,
    trustedOrigins: config.trustedOrigins,
    session: config.session,
    logOutput,
    sealer,
    files,
    channels: new Feed(config.channels),
    site: createSite(config, files, []),
    open: new Roster(),
    draining: false,
    beforeDispatch: plugins.flatMap(({ plugin, name }) => {
      const call = plugin.beforeDispatch?.bind(plugin, app);
      return call ? [{ name: `beforeDispatch of the plugin ${name}`, call }] : [];
    }),
    afterDispatch: plugins.toReversed().flatMap(({ plugin, name }) => {
      const call = plugin.afterDispatch?.bind(plugin, app);
      return call ? [{ name: `afterDispatch of the plugin ${name}`, call }] : [];
    }),
  };
  shareHost(host);
  return host;
}
