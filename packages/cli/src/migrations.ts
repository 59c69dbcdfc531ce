import { existsSync } from 'node:fs';
import type { Boot } from '#boot';
import { importSource } from '#loader';
import { databaseOf } from '#plugins';
import type { Migrator } from '#record';

/** Connects the app's models and gives its migrator, or undefined for an app with no `database()`. */
export async function migratorOf(boot: Boot): Promise<Migrator | undefined> {
  await checkHasDatabase(boot);
  const { config, folders } = boot;
  const { migratorFor } = await import('#record');
  const database = databaseOf(config);
  return database && migratorFor(database, folders, (file) => importSource(config.root, file));
}

/** Throws if a plugin has migrations and the app has no `database()`. It connects to nothing. */
export async function checkHasDatabase(boot: Boot): Promise<void> {
  if (databaseOf(boot.config) || !hasMigrations(boot)) return;
  (await import('#record')).refusePluginMigrations(boot.folders);
}

/** The names of the migrations that have not run. A failed one is an error that says how to resolve it. */
export async function pendingMigrations(boot: Boot): Promise<string[]> {
  const all = (hasMigrations(boot) && (await (await migratorOf(boot))?.status())) || [];
  const failed = all.find(({ state }) => state === 'failed');
  if (failed) throw (await import('#record')).failedBefore(failed.name);
  return all.filter(({ state }) => state === 'pending').map(({ name }) => name);
}

/** Applies the pending migrations, and gives their names. */
export async function migrate(boot: Boot): Promise<string[]> {
  const migrator = hasMigrations(boot) && (await migratorOf(boot));
  if (!migrator) return [];
  migrator.onWait = (line) => boot.app.log.info(line);
  return await migrator.migrate();
}

/** Spares an app with no migrations the loading of `#record`. */
function hasMigrations({ folders }: Boot): boolean {
  return folders.pathsOf('db/migrations').some((folder) => existsSync(folder));
}
