import type { AppFolders } from '#loader';
import type { LogOutput } from '#log';
import { Feed } from '../channels/feed.ts';
import { OpenRequests } from '../exchange/open-requests.ts';
import { type Hook, type Runtime, registerRuntime } from '../exchange/runtime.ts';
import { AppSpace } from '../exchange/spaces.ts';
import { PluginMembers } from '../handler/members.ts';
import { Proxies } from '../node/proxies.ts';
import { StaticFiles } from '../reply/static-files.ts';
import { resolveLimits, resolveTimeouts } from '../support/limits.ts';
import type { Sealer } from '../support/sealer.ts';
import { isLocal } from './config.ts';
import { hookName, type LoadedPlugin } from './plugins.ts';
import { isHttpsOnly } from './production.ts';
import { createRoutesAndViews } from './routes-and-views.ts';
import type { App, Config } from './types.ts';

type RequestHook = 'beforeDispatch' | 'beforeAction' | 'afterDispatch' | 'onError';

interface Parts {
  readonly app: App;
  readonly config: Config;
  readonly plugins: readonly LoadedPlugin[];
  readonly folders: AppFolders;
  readonly logOutput: LogOutput;
  readonly sealer: Sealer;
}

/** Works out, once, all that requests need of the settings and the plugins. It has no routes yet. */
export function createRuntime({ app, config, plugins, folders, logOutput, sealer }: Parts): Runtime {
  const files = new StaticFiles(folders.pathsOf('public'), config.publicLinks);
  const hooks = <A extends unknown[]>(name: RequestHook): Hook<A>[] =>
    plugins.flatMap((loaded) => {
      const hook = loaded.plugin[name] as ((app: App, ...args: A) => unknown) | undefined;
      return hook
        ? [{ name: hookName(name, loaded), call: (...args) => hook.call(loaded.plugin, app, ...args) }]
        : [];
    });
  const runtime: Runtime = {
    app,
    root: config.root,
    space: new AppSpace(),
    members: new PluginMembers(plugins),
    isDevelopment: config.env === 'development',
    url: config.url,
    // `fastr dev` holds the port in another process. The console and commands have none, and guess its default.
    localUrl: isLocal(config)
      ? (process.env.FASTR_DEV_URL ?? `http://localhost:${process.env.PORT || 3000}`)
      : undefined,
    isHttpsOnly: isHttpsOnly(config),
    errorLayout: config.errorLayout,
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
    loaded: createRoutesAndViews(config, folders, files, []),
    open: new OpenRequests(),
    draining: false,
    beforeDispatch: hooks('beforeDispatch'),
    beforeAction: hooks('beforeAction'),
    afterDispatch: hooks('afterDispatch').reverse(),
    onError: hooks('onError'),
    reports: new Set(),
  };
  registerRuntime(runtime);
  return runtime;
}
