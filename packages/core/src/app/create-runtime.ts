import { join } from 'node:path';
import { LSpace } from 'fastr/lspace';
import { Feed } from '../channels/feed.ts';
import { OpenRequests } from '../exchange/open-requests.ts';
import { type Runtime, registerRuntime } from '../exchange/runtime.ts';
import { Proxies } from '../http/proxies.ts';
import type { LogOutput } from '../log/log-output.ts';
import { StaticFiles } from '../reply/static-files.ts';
import { resolveLimits, resolveTimeouts } from '../support/limits.ts';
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
export function createRuntime({ app, config, plugins, logOutput, sealer }: Parts): Runtime {
  const files = new StaticFiles(join(config.root, 'public'));
  const runtime: Runtime = {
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
    open: new OpenRequests(),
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
  registerRuntime(runtime);
  return runtime;
}
