import { existsSync, realpathSync } from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { badValue, checkOptions } from '#common';
import {
  type AppFolders,
  findSource,
  importFunction,
  importSource,
  inFile,
  loadDotenv,
  moduleNameOf,
} from '#loader';
import { createLog, LogOutput } from '#log';
import { reportHere } from '../exchange/failures.ts';
import type { Runtime } from '../exchange/runtime.ts';
import { Services } from '../exchange/service.ts';
import { runWork } from '../exchange/spaces.ts';
import type { Server } from '../node/http.ts';
import { Servers } from '../node/servers.ts';
import type { RouteInfo } from '../routing/route.ts';
import { Sealer } from '../support/sealer.ts';
import { absentActions } from './absent-actions.ts';
import { bindRoutes } from './bind-routes.ts';
import { checkConfig, defaultConfig, secretsOf } from './config.ts';
import { Controllers } from './controllers.ts';
import { createRuntime } from './create-runtime.ts';
import { Lifecycle } from './lifecycle.ts';
import { commandsOf, configurePlugins, foldersOf, type LoadedCommand, type LoadedPlugin } from './plugins.ts';
import { requireSettings } from './production.ts';
import { checkClashes, checkErrorLayout, createRoutesAndViews, declareRoutes } from './routes-and-views.ts';
import type { App, Config } from './types.ts';

export interface AppOptions {
  /** The app's folder. Default: the working directory. */
  root?: string | URL;
}

/**
 * Boots an app, without listening.
 *
 * @example
 * const app = await createApp({ root: import.meta.dirname });
 * const { url } = await app.listen({ port: 3000 });
 */
export async function createApp(options: AppOptions = {}): Promise<App> {
  checkOptions('createApp', options, ['root']);
  const boot = await Boot.configure(options);
  boot.app.requireSettings();
  await boot.build();
  await boot.start();
  return boot.app;
}

/** An app in its three stages: `configure`, `build` and `start`. */
export class Boot {
  readonly app: App;
  readonly config: Config;
  readonly plugins: readonly LoadedPlugin[];
  readonly folders: AppFolders;
  readonly commands: ReadonlyMap<string, LoadedCommand<'command'>>;
  readonly generators: ReadonlyMap<string, LoadedCommand<'generator'>>;
  readonly runtime: Runtime;
  readonly servers: Servers;
  readonly #lifecycle: Lifecycle;
  #closing: Promise<void> | undefined;

  /** Reads `.env`, `init.ts` and the settings, and configures the plugins. `defaultEnv` stands in for NODE_ENV. */
  static async configure({ root: given = '.' }: AppOptions, defaultEnv = 'production'): Promise<Boot> {
    const folder = given instanceof URL ? fileURLToPath(given) : given;
    if (!existsSync(folder)) throw badValue("An app's root", folder, 'a folder that exists');
    const root = realpathSync(folder);
    // On standard error and at once: there is no log yet, and a misread value may be what stops the boot.
    for (const message of loadDotenv(root)) console.warn(message);
    const init = findSource(root, 'init');
    if (init) await importSource(root, init);

    const config = defaultConfig(root, process.env.NODE_ENV || defaultEnv);
    checkConfig(config);
    const file = findSource(root, 'app/config/settings');
    if (file) {
      const configure = await importFunction<(config: Config) => unknown>(
        root,
        file,
        'settings((config) => { … })',
      );
      await inFile(root, file, async () => {
        await configure(config);
        checkConfig(config);
      });
    }
    const settingsFile = file ?? 'config.plugins';
    const plugins = await configurePlugins(config, settingsFile);
    const boot = await inFile(root, settingsFile, () => new Boot(config, plugins));
    if (boot.runtime.isDevelopment) boot.runtime.debugPages = await import('../dispatch/debug-pages.ts');
    return boot;
  }

  private constructor(config: Config, plugins: LoadedPlugin[]) {
    const logOutput = new LogOutput(config.logLevel, config.env === 'development');
    const sealer = new Sealer(secretsOf(config));
    const routes = (): RouteInfo[] => this.runtime.loaded.router.routes.map(({ info }) => info);
    this.config = config;
    this.plugins = plugins;
    this.commands = commandsOf(plugins, 'command');
    this.generators = commandsOf(plugins, 'generator');
    this.app = {
      config,
      get routes() {
        return routes();
      },
      log: createLog(() => logOutput),
      listen: async (options) => {
        this.requireServerSettings();
        const address = await this.servers.listen(options);
        this.#lifecycle.serve();
        return address;
      },
      attach: (server) => {
        requireSettings(config, plugins, !('addContext' in server));
        this.servers.attach(server as Server);
        this.#lifecycle.serve();
      },
      requireSettings: () => requireSettings(config, plugins, false),
      close: () => this.close(),
      run: (source, work, options = {}) => {
        checkOptions('app.run', options, ['fields', 'signal']);
        if (typeof source !== 'string')
          throw badValue("app.run's first argument", source, 'a name for the work');
        return runWork(this.runtime, source, work, options);
      },
      reportError: (error) => reportHere(error, 'app.reportError', [error], this.runtime),
      provide: (service, value) => services.provide(service, value),
      folders: (folder) => this.folders.pathsOf(folder).filter((path) => existsSync(path)),
      modules: (folder) => this.#modules(folder),
      seal: (value, purpose, options) => sealer.seal(value, purpose, options),
      unseal: (text, purpose) => sealer.unseal(text, purpose),
    };
    const services = new Services(this.app);
    for (const { name, plugin } of plugins) services.prepare(name, () => plugin.beforeBoot?.(this.app));
    this.folders = foldersOf(config.root, plugins);
    this.runtime = createRuntime({
      app: this.app,
      config,
      plugins,
      folders: this.folders,
      logOutput,
      sealer,
    });
    this.servers = new Servers(this.runtime);
    this.#lifecycle = new Lifecycle(this.app, this.runtime, services);
  }

  /** As `app.requireSettings`, for a process that will listen itself. */
  requireServerSettings(): void {
    requireSettings(this.config, this.plugins, true);
  }

  /** Loads the controllers and routes. Called again, it swaps them whole, or not at all. */
  async build(): Promise<void> {
    const { config, folders, plugins, runtime } = this;
    checkClashes(folders);
    const controllers = await Controllers.load(folders);
    const declarations = await declareRoutes(config, plugins);
    const routes = await bindRoutes(declarations, controllers, config);
    const loaded = createRoutesAndViews(config, folders, runtime.files, routes);
    checkErrorLayout(config, loaded);
    runtime.loaded = runtime.isDevelopment
      ? { ...loaded, absentActions: await absentActions(declarations, controllers, config.root) }
      : loaded;
  }

  /** Runs each plugin's `afterBoot`. If one fails, those before it are shut down. */
  async start(): Promise<void> {
    try {
      await this.#lifecycle.start(this.plugins);
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  /** Drains, and shuts the plugins down. Where another process has taken over, the health path stays 200. */
  close({ isReplaced = false, drainMs = this.runtime.timeouts.shutdown } = {}): Promise<void> {
    this.runtime.draining ||= !isReplaced;
    this.#lifecycle.deadline.within(drainMs);
    this.#closing ??= this.#lifecycle.stop(this.servers);
    return this.#closing;
  }

  /** Brings the deadline of `close` forward to now. */
  hurry(): void {
    this.#lifecycle.deadline.within(0);
  }

  async #modules(folder: string): Promise<Map<string, Record<string, unknown>>> {
    if (typeof folder !== 'string')
      throw badValue("app.modules' folder", folder, "a path such as 'app/jobs'");
    const { root } = this.config;
    const modules = new Map<string, Record<string, unknown>>();
    for (const [name, { path }] of this.folders.files(folder, moduleNameOf)) {
      modules.set(name, await importSource(root, relative(root, path)));
    }
    return modules;
  }
}
