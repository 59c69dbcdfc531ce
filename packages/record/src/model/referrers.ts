import { type Runner, run } from '../connection/connection.ts';
import { quote } from '../support/names.ts';
import type { StoredRow } from './state.ts';
import type { Table } from './table.ts';

const SQLITE_REFERENCES = `select t.name, k."from", k."to" from sqlite_schema t, pragma_foreign_key_list(t.name) k
  where t.type = 'table' and k."table" = ? collate nocase and k.on_delete in ('NO ACTION', 'RESTRICT')`;

/** The table whose rows kept `row` from being deleted, where that can be told. `cause` is the driver's error. */
export async function referrerOf(
  runner: Runner,
  table: Table,
  row: StoredRow,
  cause: Error & { table?: string },
): Promise<string | undefined> {
  const { dialect } = table.database;
  if (dialect === 'postgres') return cause.table;
  if (dialect === 'mysql') return /\(`[^`]+`\.`([^`]+)`, CONSTRAINT/.exec(cause.message)?.[1];
  // SQLite's error names nothing.
  for (const [referrer, from, to] of (await run(runner, SQLITE_REFERENCES, [table.model.tableName])).rows) {
    const target = to === null ? table.keys[0] : table.columns.find(({ name }) => name === to);
    const sql = `select 1 from ${quote(String(referrer))} where ${quote(String(from))} = ? limit 1`;
    if (target && (await run(runner, sql, [row[target.index]])).rows.length > 0) return String(referrer);
  }
  return undefined;
}
