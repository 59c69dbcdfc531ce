// The runtime's own SQLite reads rows in half the time of the bundled driver, which has the same API.
import { isBuiltin } from 'node:module';
import type * as Driver from '@photostructure/sqlite';
import { IS_BUN, lazy } from '#common';

export const DRIVER = hasSoundOwnDriver() ? 'node:sqlite' : '@photostructure/sqlite';
const driver = lazy<typeof Driver>(DRIVER);

/** Opens a database that gives the same answers whichever driver serves it. */
export function openSqlite(location: string): Driver.DatabaseSyncInstance {
  const db = new (driver().DatabaseSync)(location, { timeout: 0, enableDoubleQuotedStringLiterals: false });
  if (foldsEveryAlphabet()) foldAsciiOnly(db);
  return db;
}

/** Asked of a database in memory: on a file, even a `select` of no table fails while another process has the lock. */
function foldsEveryAlphabet(): boolean {
  const db = new (driver().DatabaseSync)(':memory:');
  const { letter } = db.prepare("select lower('É') as letter").get();
  db.close();
  return letter !== 'É';
}

/**
 * Earlier Nodes warn that theirs is experimental or, after a migration, give `select *` its old number of columns.
 * `--no-experimental-sqlite` takes it away.
 */
function hasSoundOwnDriver(): boolean {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  return (IS_BUN || major > 26 || (major === 26 && minor >= 10)) && isBuiltin('node:sqlite');
}

/**
 * A Node may be linked to a SQLite with ICU, whose `lower`, `upper` and `like` fold every alphabet. Searches would find
 * other rows there, and an index on `lower(…)` that another build wrote would be corrupt.
 */
function foldAsciiOnly(db: Driver.DatabaseSyncInstance): void {
  // Setting this puts SQLite's own `like` back.
  db.exec('pragma case_sensitive_like = off');
  const textOf = (value: unknown): string | null =>
    typeof value === 'string' ? value : db.prepare('select cast(? as text) as text').get(value).text;
  const options = { deterministic: true, useBigIntArguments: true };
  db.function(
    'lower',
    options,
    (value: unknown) => textOf(value)?.replace(/[A-Z]+/g, (run) => run.toLowerCase()) ?? null,
  );
  db.function(
    'upper',
    options,
    (value: unknown) => textOf(value)?.replace(/[a-z]+/g, (run) => run.toUpperCase()) ?? null,
  );
}
