import { Deadline } from '../server/deadline.ts';
import type { Servers } from '../server/servers.ts';
import type { LoadedPlugin } from './plugins.ts';
import type { App } from './types.ts';

// Clients of a production server may be sending on a kept-alive connection at the moment it drains.
const IDLE_GRACE_MS = 1000;
// A slow request may have used up all the time, and a plugin may still have something to flush.
const LAST_CHANCE_MS = 1000;

/** Drains an app's servers and then shuts its plugins down, under one deadline. */
export class Shutdown {
  readonly deadline = new Deadline();
  /** Those whose `afterBoot` has run, in that order. */
  readonly plugins: LoadedPlugin[] = [];

  async run(app: App, servers: Servers): Promise<void> {
    const isLocal = app.config.env === 'development' || app.config.env === 'test';
    const requests = await servers.drain(this.deadline, isLocal ? 0 : IDLE_GRACE_MS);
    if (requests.length > 0) {
      app.log.warn(`Shutdown cut off ${requests.length} open request(s)`, { requests });
    }
    for (const plugin of this.plugins.splice(0).reverse()) await this.#stop(plugin, app);
  }

  async #stop({ plugin, name }: LoadedPlugin, app: App): Promise<void> {
    if (!plugin.beforeShutdown) return;
    let isDone = false;
    const stopping = (async () => plugin.beforeShutdown?.(app))()
      .catch((error: unknown) => app.log.error(`beforeShutdown of the plugin ${name} failed`, error))
      .then(() => (isDone = true));
    if (!(await Promise.race([stopping, this.deadline.waitFor(() => isDone, LAST_CHANCE_MS)]))) {
      app.log.warn(`Shutdown cut off beforeShutdown of the plugin ${name}`);
    }
  }
}
