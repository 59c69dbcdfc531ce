import { type Runner, run } from '../connection/connection.ts';
import { Transaction } from '../connection/transaction.ts';
import type { Result } from '../databases/database.ts';
import type { Table } from '../definition/table.ts';
import { codeOf } from '../support/errors.ts';

export interface RowsQuery {
  /** The statement, given what is to stand for the table's columns. */
  readonly sql: (list: string) => string;
  readonly values: readonly unknown[];
  readonly isRead: boolean;
  /** The table's alias and a dot, in a join. */
  readonly prefix?: string;
  /** How many more values follow the table's columns. */
  readonly extras?: number;
}

/**
 * Gives rows in the order of `table.columns`, though another process may have dropped one of those since they were
 * read. A statement that names it fails with no effect, and is sent once more with `*`. A transaction would not outlive
 * that failure, so it asks for `*` at once.
 */
export function wholeRows(runner: Runner, table: Table, query: RowsQuery): Promise<unknown[][]> {
  if (runner instanceof Transaction) return rowsByName(runner, table, query);
  const { sql, values, isRead, prefix } = query;
  const list = prefix ? table.columns.map(({ quoted }) => prefix + quoted).join(', ') : table.list;
  return run(runner, sql(list), values, isRead).then(rowsOf, (error: Error) =>
    isMissingColumn(error) ? rowsByName(runner, table, query) : Promise.reject(error),
  );
}

async function rowsByName(runner: Runner, table: Table, query: RowsQuery): Promise<unknown[][]> {
  const { sql, values, isRead, prefix = '', extras = 0 } = query;
  const invisible = table.columns.filter(({ isInvisible }) => isInvisible).map(({ quoted }) => quoted);
  const list = ['*', ...invisible].map((name) => prefix + name).join(', ');
  const result = await run(runner, sql(list), values, isRead);
  if (result.rows.length === 0) return result.rows;
  const names = result.fields().map(({ name }) => name);
  const places = table.columns.map(({ name }) => names.indexOf(name));
  if (places.includes(-1)) runner.connection.forgetColumns();
  for (let at = names.length - extras; at < names.length; at++) places.push(at);
  const isInOrder = places.length === names.length && places.every((place, at) => place === at);
  return isInOrder ? result.rows : result.rows.map((row) => places.map((place) => row[place]));
}

function rowsOf({ rows }: Result): unknown[][] {
  return rows;
}

function isMissingColumn(error: Error): boolean {
  const code = codeOf(error);
  return code === '42703' || code === 'ER_BAD_FIELD_ERROR' || error.message.startsWith('no such column');
}
