import { setImmediate as nextTurn } from 'node:timers/promises';
import { badValue, checkOptions } from '#common';
import { type Runner, run } from '../connection/connection.ts';
import { isHeard } from '../connection/on-commit.ts';
import { transactionOn } from '../connection/transaction.ts';
import type { SqlWithValues } from '../databases/dialect.ts';
import type { Fields } from '../definition/state.ts';
import { type Column, runnerFor, type Table } from '../definition/table.ts';
import { fixedValues, type Plan, PlanSql } from '../query/plan.ts';
import { storable } from '../query/statement.ts';
import { isPlainObject, refuseRequestData } from '../support/arguments.ts';
import { ignore } from '../support/errors.ts';
import { announceWrite, keysOfInserts } from './announce.ts';
import { type Changes, encodeAll, stampNew } from './changes.ts';
import { type Cell, insertsOf } from './insert-batches.ts';
import { advanceSequence } from './writes.ts';

export interface InsertOptions {
  /** What a row that a unique index refuses does. Default: `'fail'`, which inserts none. */
  onDuplicate?: 'fail' | 'skip';
}

export async function insertAll(
  plan: Plan,
  rows: readonly unknown[],
  options: InsertOptions,
): Promise<number> {
  checkOptions('insertAll', options, ['onDuplicate']);
  const { onDuplicate = 'fail' } = options;
  if (onDuplicate !== 'fail' && onDuplicate !== 'skip') {
    throw badValue('The option onDuplicate', onDuplicate, "'fail' or 'skip'");
  }
  const names = namesIn(rows);
  const { runner, table } = await PlanSql.for(plan);
  const fixed = fixedValues(plan);
  const cells = cellsOf(table, names, encodeAll(table, fixed));
  if (rows.length === 0) return 0;
  return await transactionOn(runner, async () => {
    const inside = runnerFor(plan.model);
    await advanceSequence(inside, table, (key) => greatest(rows as Fields[], cells.get(key)));
    const inserts = insertsOf(table, cells, rows as Fields[]);
    const count = await (onDuplicate === 'skip'
      ? insertNew(inside, table, inserts)
      : sendAll(inside, inserts, ''));
    if (count > 0 && isHeard())
      await announceWrite(inside, table, 'create', keysOfInserts(table, rows as Fields[], fixed, count));
    return count;
  });
}

/** Skips the rows that a unique index refuses, and counts the others. It needs a transaction to itself. */
export async function insertNew(
  runner: Runner,
  table: Table,
  inserts: Iterable<SqlWithValues>,
): Promise<number> {
  return await table.database.dialect.skippingDuplicates(
    (sql, values) => run(runner, sql, values),
    table.columns,
    (ending) => sendAll(runner, inserts, ending),
  );
}

/** Each statement is made while the server works on the one before. */
async function sendAll(runner: Runner, inserts: Iterable<SqlWithValues>, ending: string): Promise<number> {
  let total = 0;
  let sending = Promise.resolve({ count: 0 });
  for (const { sql, values } of inserts) {
    total += (await sending).count;
    // SQLite takes nothing after `default values`.
    sending = run(runner, sql.endsWith('default values') ? sql : sql + ending, values);
    sending.catch(ignore);
    await nextTurn();
  }
  return total + (await sending).count;
}

function namesIn(rows: readonly unknown[]): Set<string> {
  if (!Array.isArray(rows)) throw badValue('The rows of insertAll', rows, 'an array');
  const names = new Set<string>();
  for (const row of rows) {
    if (!isPlainObject(row)) throw badValue('A row of insertAll', row, "an object, such as { name: 'Ada' }");
    refuseRequestData('A row of insertAll', row);
    for (const name in row) if (row[name] !== undefined) names.add(name);
  }
  return names;
}

function cellsOf(table: Table, names: Set<string>, fixed: Changes): Map<Column, Cell> {
  const stamps: Changes = new Map();
  stampNew(stamps, table);
  const cells = new Map<Column, Cell>();
  for (const [column, value] of stamps) cells.set(column, () => value);
  for (const name of names) {
    const column = table.column(name);
    const otherwise = stamps.get(column);
    cells.set(column, ({ [name]: value }) => (value === undefined ? otherwise : storable(column, value)));
  }
  for (const [column, value] of fixed) cells.set(column, () => value);
  // A statement must name some column.
  if (cells.size === 0) cells.set(table.columns[0] as Column, () => undefined);
  return cells;
}

function greatest(rows: readonly Fields[], cell: Cell = ignore): unknown {
  let most: number | undefined;
  for (const row of rows) {
    const value = cell(row) as number | undefined;
    if (value !== undefined && (most === undefined || value > most)) most = value;
  }
  return most;
}
