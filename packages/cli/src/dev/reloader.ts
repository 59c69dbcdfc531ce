import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { Boot, loadDotenv, restartTaskThreads } from '#boot';
import { expireModules, registerTypeScript } from '#loader';
import { explain } from '../failure.ts';
import { pendingMigrations } from '../migrations.ts';
import { nameIn } from '../sources.ts';
import { kindIn } from './files.ts';
import { PendingMigrations } from './problem.ts';

const MIGRATIONS_POLL_MS = 500;
// A database that is slow or down must not hold up the requests that do not need it.
const ROLLBACK_LOOK_MS = 1000;
const RETRY_MS = 2000;

const commonJs = createRequire(import.meta.url).cache;

interface Listeners {
  onConfigured(boot: Boot): void;
  /** After the boot and after each change that it has dealt with. */
  onSettled(change: 'nothing' | 'styles' | 'app'): void;
  /** Only a new process can take the change in. */
  onStale(): void;
}

/** Boots an app, and keeps it up with its files: in place where it can, one change at a time. */
export class Reloader {
  readonly root: string;
  boot: Boot | undefined;
  /** What stands between requests and the app. */
  problem: { readonly error: unknown } | undefined;
  /** Set while it is booting or reloading. */
  busy: Promise<void> | undefined;
  readonly #listeners: Listeners;
  #isStarted = false;
  #retryAt = Infinity;

  constructor(root: string, listeners: Listeners) {
    this.root = root;
    this.#listeners = listeners;
  }

  get pluginFolders(): string[] {
    return this.boot?.folders.plugins.map(({ path }) => path) ?? [];
  }

  start(): void {
    this.#enqueue(async () => {
      await this.#attempt(() => this.#boot());
      this.#listeners.onSettled('app');
    });
    setInterval(() => this.lookAtMigrations(), MIGRATIONS_POLL_MS).unref();
  }

  /** Starts an app that waits for its migrations, if they have run. `fastr db` changes no file that is watched. */
  lookAtMigrations(): void {
    const { boot, problem, busy } = this;
    if (!boot || busy || !(problem?.error instanceof PendingMigrations)) return;
    const { names } = problem.error;
    this.#enqueue(async () => {
      const now = await pendingMigrations(boot).catch(() => names);
      if (now.join() === names.join()) return;
      await this.#attempt(() => this.#startIfMigrated(boot));
      this.#listeners.onSettled('app');
    });
  }

  /** Stops serving an app whose migration has been rolled back beside it. */
  async lookForRollback(): Promise<void> {
    const { boot } = this;
    if (!boot || this.problem) return;
    const looking = pendingMigrations(boot).catch(() => []);
    const pending = await Promise.race([looking, sleep(ROLLBACK_LOOK_MS, [], { ref: false })]);
    if (pending.length === 0) return;
    this.#enqueue(async () => {
      if (this.problem) return;
      await this.#attempt(() => this.#startIfMigrated(boot));
      this.#listeners.onSettled('app');
    });
  }

  change(files: string[]): void {
    this.#enqueue(() => this.#reload(files));
  }

  /** A boot may have failed for want of a database or a service, and no save will tell when that is back. */
  retryStart(): void {
    if (performance.now() > this.#retryAt) this.#listeners.onStale();
  }

  async #boot(): Promise<void> {
    const { root } = this;
    await registerTypeScript(root, { isReloadable: true });
    loadDotenv(root);
    process.env.FASTR_SECRET ||= process.env.FASTR_SPARE_SECRET;
    const boot = await Boot.configure({ root });
    this.boot = boot;
    this.#listeners.onConfigured(boot);
    await boot.build();
    await this.#startIfMigrated(boot);
  }

  async #startIfMigrated(boot: Boot): Promise<void> {
    this.#retryAt = performance.now() + RETRY_MS;
    const pending = await pendingMigrations(boot);
    if (pending.length === 0 && !this.#isStarted) await boot.start();
    this.#retryAt = Infinity;
    if (pending.length > 0) throw new PendingMigrations(pending);
    this.#isStarted = true;
  }

  async #reload(files: string[]): Promise<void> {
    const startedAt = performance.now();
    const stale = expireModules(files);
    const names = (paths: string[]): string[] => paths.map((file) => nameIn(this.root, file));
    const folders = [this.root, ...this.pluginFolders];
    const causes = names(files.filter((file) => stale.includes(file) || kindIn(folders, file)));
    if (causes.length === 0 && stale.length === 0) return this.#listeners.onSettled('nothing');

    const { boot } = this;
    const what = listOf(causes.length > 0 ? causes : names(files));
    const kinds = [...files, ...stale].map((file) => kindIn(folders, file));
    const isCached = stale.some((file) => file in commonJs && !file.endsWith('.json'));
    if (!boot || !this.#isStarted || kinds.includes('boot') || isCached) {
      boot?.app.log.info(`Restarting for ${what}`);
      return this.#listeners.onStale();
    }
    if (stale.length > 0 || kinds.includes('code')) restartTaskThreads();
    if (kinds.includes('asset')) boot.runtime.files.expire();
    const isStyles = !this.problem && stale.length === 0 && causes.every((name) => name.endsWith('.css'));
    await this.#attempt(() => boot.build());
    if (!this.problem)
      boot.app.log.info(`Reloaded ${what} in ${Math.round(performance.now() - startedAt)} ms`);
    this.#listeners.onSettled(isStyles && !this.problem ? 'styles' : 'app');
  }

  async #attempt(step: () => Promise<void>): Promise<void> {
    try {
      await step();
      this.problem = undefined;
    } catch (error) {
      this.problem = { error };
      console.error(explain(error));
    }
  }

  #enqueue(step: () => Promise<void>): void {
    const busy = (this.busy ?? Promise.resolve()).then(step).finally(() => {
      if (this.busy === busy) this.busy = undefined;
    });
    this.busy = busy;
  }
}

function listOf([first, ...others]: string[]): string {
  return others.length === 0 ? `${first}` : `${first} and ${others.length} more`;
}
