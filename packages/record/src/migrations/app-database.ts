import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FastrError } from '#common';
import { type Connection, type ConnectOptions, connect, pooled } from '../connection/connection.ts';
import { Address } from '../databases/address.ts';
import { schemaDialectOf } from '../databases/schema-dialects.ts';
import { codeOf } from '../support/errors.ts';
import { quote } from '../support/names.ts';
import { type Folders, pluginMigrationFiles } from './files.ts';
import { type Importer, Migrator } from './migrator.ts';

/** What tools need of the `database()` plugin. */
export interface AppDatabase {
  options: ConnectOptions;
  /** Connects the models, once: the plugin's `afterBoot` then finds the connection made. */
  open(): Promise<Connection>;
  close(): Promise<void>;
}

export async function migratorFor(
  database: AppDatabase,
  folders: Folders,
  importer: Importer,
): Promise<Migrator> {
  return new Migrator(pooled(await database.open()), folders, importer);
}

/** For an app with no `database()`. Its own migrations may be for a connection that it makes itself; a plugin's are not. */
export function refusePluginMigrations(folders: Folders): void {
  const [file] = pluginMigrationFiles(folders);
  if (!file) return;
  throw new FastrError(
    'FASTR_NO_CONNECTION',
    `The plugin ${file.plugin} has migrations, and this app has no database.`,
    "In app/config/settings.ts, import database from 'fastr/plugins' and add: config.plugins.push(database({ url: 'sqlite:db/app.sqlite3' }))",
  );
}

/**
 * Sends the app to a new, migrated database: a temporary file, or one beside the configured one on its server.
 * Call it before `boot.start()`, and what it gives, which drops that database, after `boot.close()`.
 */
export async function useTestDatabase(
  database: AppDatabase | undefined,
  folders: Folders,
  importer: Importer,
): Promise<() => Promise<void>> {
  if (!database) {
    refusePluginMigrations(folders);
    return async () => {};
  }
  await database.close();
  const scratch = await createScratch(new Address(database.options.url));
  database.options = { ...database.options, url: scratch.url };
  const drop = async (): Promise<void> => {
    await database.close();
    await scratch.drop();
  };
  try {
    await (await migratorFor(database, folders, importer)).migrate();
  } catch (error) {
    await drop();
    throw error;
  }
  return drop;
}

/** Creates the configured database if its server does not have it, and then gives its name. */
export async function createIfMissing(database: AppDatabase): Promise<string | undefined> {
  try {
    await database.open();
    return undefined;
  } catch (error) {
    if (codeOf(error) !== 'FASTR_DATABASE_MISSING') throw error;
    const address = new Address(database.options.url);
    await onServer(address, `create database ${quote(address.name)}`);
    return address.name;
  }
}

async function createScratch(address: Address): Promise<{ url: string; drop(): unknown }> {
  const { server } = schemaDialectOf(address.dialect);
  if (!server) {
    const folder = mkdtempSync(join(tmpdir(), 'fastr-database-'));
    return {
      url: `sqlite:${join(folder, 'test.sqlite3')}`,
      drop: () => rmSync(folder, { recursive: true, force: true }),
    };
  }
  const name = `${address.name.replace(/\W/g, '_').slice(0, 40)}_test_${randomBytes(6).toString('hex')}`;
  await onServer(address, `create database ${quote(name)}`);
  return {
    url: address.beside(name),
    drop: () => onServer(address, `drop database if exists ${quote(name)}${server.dropOptions}`),
  };
}

/** Runs a statement on the server, from outside the configured database, which need not exist. */
async function onServer(address: Address, sql: string): Promise<void> {
  const server = pooled(
    await connect({ url: address.beside(schemaDialectOf(address.dialect).server?.home ?? '') }),
  );
  const link = await server.writers.take();
  try {
    await link.script(sql);
  } catch (cause) {
    const problem = `The server refused "${sql}": ${(cause as Error).message}.`;
    throw new FastrError(
      'FASTR_CANNOT_CREATE_DATABASE',
      problem,
      'Let the user in DATABASE_URL create databases.',
    );
  } finally {
    server.writers.release(link);
    await server.close();
  }
}
