import { setImmediate as nextTurn } from 'node:timers/promises';
import { badValue, checkOptions } from '#common';
import { type Runner, run } from '../connection/connection.ts';
import { transactionOn } from '../connection/transaction.ts';
import { isPlainObject } from '../support/arguments.ts';
import { ignore } from '../support/errors.ts';
import { type Changes, encodeAll, stampNew } from './changes.ts';
import { fixedValues } from './fixed-values.ts';
import { type Plan, PlanSql } from './plan.ts';
import type { Fields } from './state.ts';
import { Statement, storable } from './statement.ts';
import { type Column, runnerFor, type Table } from './table.ts';
import { advanceSequence } from './writes.ts';

export interface InsertOptions {
  /** What a row that a unique index refuses does. Default: `'fail'`, which inserts none. */
  onDuplicate?: 'fail' | 'skip';
}

/** A statement ends once it has this much: its text is then short enough to stay prepared, and it fits MySQL's packet. */
const BATCH = { values: 2000, characters: 500_000 };

interface Insert {
  readonly sql: string;
  readonly values: readonly unknown[];
}

/** The encoded value of a column for one row, or undefined for the column's default. */
type Cell = (row: Fields) => unknown;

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
  const cells = cellsOf(table, names, encodeAll(table, fixedValues(plan)));
  if (rows.length === 0) return 0;
  return await transactionOn(runner, async () => {
    const inside = runnerFor(plan.model);
    await advanceSequence(inside, table, (key) => greatest(rows as Fields[], cells.get(key)));
    const inserts = insertsOf(table, cells, rows as Fields[]);
    return await (onDuplicate === 'skip' ? insertNew(inside, table, inserts) : sendAll(inside, inserts, ''));
  });
}

/** Skips the rows that a unique index refuses, and counts the others. It needs a transaction to itself. */
export async function insertNew(runner: Runner, table: Table, inserts: Iterable<Insert>): Promise<number> {
  if (table.database.dialect !== 'mysql') return await sendAll(runner, inserts, ' on conflict do nothing');
  // `insert ignore` would hide bad values too. This way MySQL counts a duplicate as written, so we count those.
  const { quoted } = table.keys[0] ?? (table.columns[0] as Column);
  const skip = ` on duplicate key update ${quoted} = if(@fastr_skipped := @fastr_skipped + 1, ${quoted}, ${quoted})`;
  await run(runner, 'set @fastr_skipped = 0', []);
  const count = await sendAll(runner, inserts, skip);
  return count - Number((await run(runner, 'select @fastr_skipped', [])).rows[0]?.[0]);
}

/** Each statement is made while the server works on the one before. */
async function sendAll(runner: Runner, inserts: Iterable<Insert>, ending: string): Promise<number> {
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
    cells.set(column, (row) => (row[name] === undefined ? otherwise : storable(column, row[name])));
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

/** A statement also ends where the next row leaves out other columns, of those that cannot be given `default`. */
function* insertsOf(table: Table, cells: Map<Column, Cell>, rows: readonly Fields[]): Generator<Insert> {
  const { dialect } = table.database;
  const [columns, readers] = [[...cells.keys()], [...cells.values()]];
  const rowAt = (at: number): unknown[] | undefined =>
    rows[at] && readers.map((cell) => cell(rows[at] as Fields));
  // SQLite has no such word, and for an auto-increment key MySQL takes it as 0.
  const takesDefault = columns.map(({ isKey }) => dialect === 'postgres' || (dialect === 'mysql' && !isKey));
  let at = 0;
  let row = rowAt(at);
  while (row) {
    const statement = new Statement(dialect);
    const isNamed = row.map((value, place) => takesDefault[place] || value !== undefined);
    const names = columns.filter((_, place) => isNamed[place]).map(({ quoted }) => quoted);
    const tuples: string[] = [];
    let characters = 0;
    do {
      let tuple = '';
      for (let place = 0; place < row.length; place++) {
        if (!isNamed[place]) continue;
        const value = row[place];
        tuple += (tuple && ',') + (value === undefined ? 'default' : statement.bind(value));
        if (typeof value === 'string' || value instanceof Uint8Array) characters += value.length;
      }
      tuples.push(tuple);
      row = rowAt(++at);
    } while (
      row &&
      names.length > 0 &&
      tuples.length * names.length < BATCH.values &&
      characters < BATCH.characters &&
      row.every((value, place) => takesDefault[place] || (value !== undefined) === isNamed[place])
    );
    const rest =
      names.length > 0 || dialect === 'mysql'
        ? `(${names.join(', ')}) values (${tuples.join('),(')})`
        : 'default values';
    yield { sql: `insert into ${table.quoted} ${rest}`, values: statement.values };
  }
}
