import { type Runner, run } from '../connection/connection.ts';
import { Transaction } from '../connection/transaction.ts';
import type { StoredRow } from '../definition/state.ts';
import type { Table } from '../definition/table.ts';
import { foreignKeyViolation } from '../support/errors.ts';
import { quote } from '../support/names.ts';

type DriverError = Error & { table?: string };

const SQLITE_REFERENCES = `select t.name, k."from", k."to" from sqlite_schema t, pragma_foreign_key_list(t.name) k
  where t.type = 'table' and k."table" = ? collate nocase and k.on_delete in ('NO ACTION', 'RESTRICT') order by 1`;

/** The refusal to delete `row`, naming the tables that stand in its way where they can be told. */
export async function nameReferrers(
  runner: Runner,
  table: Table,
  row: StoredRow,
  refusal: Error,
): Promise<Error> {
  const names = await referrersOf(runner, table, row, refusal.cause as DriverError);
  if (names.length === 0) return refusal;
  const others = names.join(' and ').replaceAll('_', ' ');
  return foreignKeyViolation(
    refusal.cause,
    `This ${table.model.name} cannot be deleted while ${others} refer to it.`,
  );
}

async function referrersOf(
  runner: Runner,
  table: Table,
  row: StoredRow,
  cause: DriverError,
): Promise<string[]> {
  const { dialect } = table.database;
  if (dialect === 'postgres') return cause.table ? [cause.table] : [];
  if (dialect === 'mysql') return /\.[`"]([^`"]+)[`"], CONSTRAINT/.exec(cause.message)?.slice(1) ?? [];
  // SQLite's error names nothing, and a transaction takes no statement after one that failed.
  if (runner instanceof Transaction) return [];
  const names = new Set<string>();
  for (const [name, from, to] of (await run(runner, SQLITE_REFERENCES, [table.model.tableName], true)).rows) {
    const target = to === null ? table.keys[0] : table.columns.find((column) => column.name === to);
    const sql = `select 1 from ${quote(String(name))} where ${quote(String(from))} = ? limit 1`;
    if (target && (await run(runner, sql, [row[target.index]], true)).rows.length > 0)
      names.add(String(name));
  }
  return [...names];
}
