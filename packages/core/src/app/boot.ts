import { existsSync, realpathSync } from 'node:fs';
import type { Server } from 'node:http';
import { fileURLToPath } from 'node:url';
import { badValue, checkOptions } from '#common';
import type { Runtime } from '../exchange/runtime.ts';
import { createLog } from '../log/log.ts';
import { LogOutput } from '../log/log-output.ts';
import { Servers } from '../server/servers.ts';
import { Sealer } from '../support/sealer.ts';
import { inFile } from '../support/source-locations.ts';
import { findSource, importFunction, importSource } from './app-files.ts';
import { checkConfig, defaultConfig, secretsOf } from './config.ts';
import { createRuntime } from './create-runtime.ts';
import { loadDotenv } from './dotenv.ts';
import { configurePlugins, type LoadedPlugin } from './plugins.ts';
import { Shutdown } from './shutdown.ts';
import { createSite, loadRoutes } from './site.ts';
import type { App, Config, RouteInfo } from './types.ts';

export interface AppOptions {
  /** The app's folder. Default: the working directory. */
  root?: string | URL;
}

const SHORTEST_SECRET = 32;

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
  await boot.build();
  await boot.start();
  return boot.app;
}

/** An app in its three stages: `configure`, `build` and `start`. */
export class Boot {
  readonly app: App;
  readonly config: Config;
  readonly plugins: readonly LoadedPlugin[];
  readonly runtime: Runtime;
  readonly servers: Servers;
  readonly #shutdown = new Shutdown();
  #closing: Promise<void> | undefined;

  /** Reads `.env`, `init.ts` and the settings, and configures the plugins. `defaultEnv` stands in for NODE_ENV. */
  static async configure({ root: given = '.' }: AppOptions, defaultEnv = 'production'): Promise<Boot> {
    const folder = given instanceof URL ? fileURLToPath(given) : given;
    if (!existsSync(folder)) throw badValue("An app's root", folder, 'a folder that exists');
    const root = realpathSync(folder);
    loadDotenv(root);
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
    const secrets = secretsOf(config);
    return inFile(root, settingsFile, () => new Boot(config, plugins, secrets));
  }

  private constructor(config: Config, plugins: LoadedPlugin[], secrets: string[]) {
    const logOutput = new LogOutput(config.logLevel, config.env === 'development');
    const sealer = new Sealer(secrets);
    const routes = (): RouteInfo[] =>
      this.runtime.site.router.routes.map(({ methods = ['ALL'], pattern, target }) => ({
        methods,
        path: pattern,
        to: target.name,
      }));
    this.config = config;
    this.plugins = plugins;
    this.app = {
      config,
      get routes() {
        return routes();
      },
      log: createLog(() => logOutput),
      listen: (options) => this.servers.listen(options),
      attach: (server) => this.servers.attach(server as Server),
      close: () => this.close(),
      seal: (value, purpose) => sealer.seal(value, purpose),
      unseal: (text, purpose) => sealer.unseal(text, purpose),
    };
    this.runtime = createRuntime({ app: this.app, config, plugins, logOutput, sealer });
    this.servers = new Servers(this.runtime);
    if (config.env === 'production' && (secrets[0] as string).length < SHORTEST_SECRET) {
      this.app.log.warn('FASTR_SECRET is short enough to guess. Use the output of: openssl rand -hex 32');
    }
  }

  /** Loads the controllers and routes. Called again, it swaps them whole, or not at all. */
  async build(): Promise<void> {
    this.runtime.site = createSite(
      this.config,
      this.runtime.files,
      await loadRoutes(this.config, this.plugins),
    );
  }

  /** Runs each plugin's `afterBoot`. If one fails, those before it are shut down. */
  async start(): Promise<void> {
    try {
      for (const loaded of this.plugins) {
        await inFile(this.config.root, loaded.file, () => loaded.plugin.afterBoot?.(this.app));
        this.#shutdown.plugins.push(loaded);
      }
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  /** Drains, and shuts the plugins down. Where another process has taken over, the health path stays 200. */
  close({ isReplaced = false } = {}): Promise<void> {
    this.runtime.draining ||= !isReplaced;
    this.#shutdown.deadline.within(this.runtime.timeouts.shutdown);
    this.#closing ??= this.#shutdown.run(this.app, this.servers);
    return this.#closing;
  }

  /** Brings the deadline of `close` forward to now. */
  hurry(): void {
    this.#shutdown.deadline.within(0);
  }
}
