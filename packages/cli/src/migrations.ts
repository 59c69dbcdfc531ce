import cluster from 'node:cluster';
import { existsSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Database } from 'fastr/plugins';
import type { Boot } from '#boot';
import { FastrError } from '#common';
import { importSource } from '#loader';
import type { Migrator } from '#record';
import { exitWith } from './failure.ts';
import { onStopSignals } from './process-events.ts';

/** Connects the app's models and gives its migrator, or undefined for an app with no `database()`. */
export async function migratorOf(boot: Boot): Promise<Migrator | undefined> {
  await checkHasDatabase(boot);
  const { config, folders } = boot;
  const { migratorFor } = await import('#record');
  const database = Database.find(boot.app);
  return database && migratorFor(database, folders, (file) => importSource(config.root, file));
}

/** Throws if a plugin has migrations and the app has no `database()`. It connects to nothing. */
export async function checkHasDatabase(boot: Boot): Promise<void> {
  if (Database.find(boot.app) || !hasMigrations(boot)) return;
  (await import('#record')).refusePluginMigrations(boot.folders);
}

/** The names of this release's migrations that have not run. A failed one is an error that says how to resolve it. */
export async function pendingMigrations(boot: Boot, warn?: (line: string) => void): Promise<string[]> {
  const all = (hasMigrations(boot) && (await (await migratorOf(boot))?.status())) || [];
  for (const { name, path } of all.filter(({ state }) => state === 'failed')) {
    const error = (await import('#record')).failedBefore(name);
    // One with no file here is a later release's, which must not keep this one from serving.
    if (path) throw error;
    warn?.(error.message);
  }
  return all.filter(({ state, path }) => path && state !== 'applied').map(({ name }) => name);
}

/** Applies the pending migrations. After a stop signal it throws if some are left, and otherwise gives true. */
export async function migrate(
  boot: Boot,
  migrator: Migrator,
  say: (line: string) => void,
  onApplied: (name: string) => void,
): Promise<boolean> {
  const wasStopped = await untilStopped(migrator, say, () => migrator.migrate(onApplied));
  const left = wasStopped ? await pendingMigrations(boot) : [];
  if (left.length === 0) return wasStopped;
  const problem = `A signal stopped the migrations, with ${left.length} left: ${left.join(', ')}.`;
  throw new FastrError('FASTR_PENDING_MIGRATIONS', problem, 'Migrate again to run those.');
}

/** Lets a stop signal end `work` between two migrations, and a second one at once. Says whether one came. */
export async function untilStopped(
  migrator: Migrator,
  say: (line: string) => void,
  work: () => Promise<unknown>,
): Promise<boolean> {
  const stopping = new AbortController();
  const stop = (): void => {
    stopping.abort();
    if (migrator.running) say(`Finishing ${migrator.running} before stopping. A second signal cuts it off.`);
  };
  const cutOff = (): void => {
    // A worker may get one signal from a service manager and another from its supervisor, which does the cutting.
    if (cluster.isWorker) return;
    const problem = `A second signal cut off ${migrator.running ?? 'the migrations'}.`;
    exitWith(new FastrError('FASTR_MIGRATION_FAILED', problem, 'To see what is left, run: fastr db status'));
  };
  // Ctrl-C is how a person takes back a migration, where the database can.
  const stopListening = onStopSignals(stop, cutOff, migrator.isAtomic ? ['SIGTERM'] : undefined);
  migrator.onWait = say;
  migrator.signal = stopping.signal;
  try {
    await work();
    // A signal that came while SQLite blocked the process would go unheard.
    await nextTurn().then(() => nextTurn());
  } catch (error) {
    if (!stopping.signal.aborted || (error as Error)?.name !== 'AbortError') throw error;
  } finally {
    stopListening();
  }
  return stopping.signal.aborted;
}

/** Spares an app with no migrations the loading of `#record`. */
function hasMigrations({ folders }: Boot): boolean {
  return folders.pathsOf('db/migrations').some((folder) => existsSync(folder));
}
