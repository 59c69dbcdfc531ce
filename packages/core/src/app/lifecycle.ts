import { setMaxListeners } from 'node:events';
import { inFile } from '#loader';
import { reportFailure } from '../exchange/failures.ts';
import type { Runtime } from '../exchange/runtime.ts';
import type { Services } from '../exchange/service.ts';
import type { Servers } from '../node/servers.ts';
import { isLocal } from './config.ts';
import { Deadline } from './deadline.ts';
import { hookName, type LoadedPlugin } from './plugins.ts';
import type { App } from './types.ts';

// A slow request may have used up all the time, and a plugin may still have something to flush.
const LAST_CHANCE_MS = 1000;

/** Starts an app's plugins, runs their background work while it serves, and stops it all under one deadline. */
export class Lifecycle {
  readonly deadline = new Deadline();
  readonly #app: App;
  readonly #runtime: Runtime;
  readonly #services: Services;
  /** Those whose `afterBoot` has run, in that order. */
  readonly #started: LoadedPlugin[] = [];
  /** Those whose `whileServing` has not ended. */
  readonly #working = new Set<LoadedPlugin>();
  readonly #draining = new AbortController();
  #isStarted = false;
  #hasServer = false;

  constructor(app: App, runtime: Runtime, services: Services) {
    this.#services = services;
    this.#app = app;
    this.#runtime = runtime;
    setMaxListeners(0, this.#draining.signal);
  }

  async start(plugins: readonly LoadedPlugin[]): Promise<void> {
    for (const loaded of plugins) {
      const { root, space } = this.#runtime;
      this.#services.booting = loaded.name;
      if (loaded.plugin.afterBoot)
        await inFile(root, loaded.file, () => space.run(() => loaded.plugin.afterBoot?.(this.#app)));
      this.#started.push(loaded);
    }
    this.#services.booting = undefined;
    this.#isStarted = true;
    this.#beginWork();
  }

  /** The app has a server. Under `fastr dev` that comes before the start. */
  serve(): void {
    if (this.#hasServer) return;
    this.#hasServer = true;
    this.#beginWork();
  }

  async stop(servers: Servers): Promise<void> {
    const { log, config } = this.#app;
    const draining = servers.drain(this.deadline, !isLocal(config));
    this.#draining.abort();
    const requests = await draining;
    if (requests.length > 0) log.warn(`Shutdown cut off ${requests.length} open request(s)`, { requests });
    await this.deadline.waitFor(() => this.#working.size === 0);
    for (const loaded of this.#working) log.warn(`Shutdown cut off ${hookName('whileServing', loaded)}`);

    await this.#reportsSent();
    for (const loaded of this.#started.splice(0).reverse()) await this.#stopPlugin(loaded);
    await this.#reportsSent();
  }

  #beginWork(): void {
    if (!this.#isStarted || !this.#hasServer || this.#draining.signal.aborted) return;
    for (const loaded of this.#started) {
      if (loaded.plugin.whileServing) void this.#work(loaded);
    }
  }

  async #work(loaded: LoadedPlugin): Promise<void> {
    const { signal } = this.#draining;
    const source = hookName('whileServing', loaded);
    const report = (error: unknown): void => {
      // An abortable wait ends so at the drain.
      if (signal.aborted && (error as Error | undefined)?.name === 'AbortError') return;
      reportFailure(this.#runtime, error, { source });
    };
    const work = async (): Promise<unknown> => loaded.plugin.whileServing?.(this.#app, signal);
    this.#working.add(loaded);
    // The first catch is in the work's own space, and the second is for an around filter that fails.
    await this.#app.run(source, () => work().catch(report)).catch(report);
    this.#working.delete(loaded);
  }

  async #stopPlugin(loaded: LoadedPlugin): Promise<void> {
    if (!loaded.plugin.beforeShutdown) return;
    const source = hookName('beforeShutdown', loaded);
    let isDone = false;
    const stopping = this.#runtime.space
      .run(() => loaded.plugin.beforeShutdown?.(this.#app))
      .catch((error: unknown) =>
        reportFailure(this.#runtime, error, { source, line: [`${source} failed`, error] }),
      )
      .then(() => (isDone = true));
    if (!(await Promise.race([stopping, this.deadline.waitFor(() => isDone, LAST_CHANCE_MS)]))) {
      this.#app.log.warn(`Shutdown cut off ${source}`);
    }
  }

  /** The error that stops a server is the one that its `onError` hooks most need to get out. */
  #reportsSent(): Promise<boolean> {
    return this.deadline.waitFor(() => this.#runtime.reports.size === 0);
  }
}
