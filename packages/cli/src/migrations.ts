import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Boot, importSource } from '#boot';
import type { Migrator } from '#record';

/** Connects the app's models and gives its migrator, or undefined for an app with no `database()`. */
export async function migratorOf({ config }: Boot): Promise<Migrator | undefined> {
  const { databaseOf, migratorFor } = await import('#record');
  const database = databaseOf(config);
  return database && migratorFor(database, config.root, (file) => importSource(config.root, file));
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
  return (hasMigrations(boot) && (await (await migratorOf(boot))?.migrate())) || [];
}

/** Spares an app with no migrations the loading of `#record`. */
function hasMigrations({ config }: Boot): boolean {
  return existsSync(join(config.root, 'db/migrations'));
}
