import { placeholder } from '../connection/sql-text.ts';
import type { Dialect } from '../databases/database.ts';
import type { Fields } from '../definition/state.ts';
import type { Column, Table } from '../definition/table.ts';

/** A statement ends once it has this much: its text is then short enough to stay prepared, and it fits MySQL's packet. */
const BATCH = { values: 4000, characters: 500_000 };

/** The kinds whose values can be the elements of one of PostgreSQL's arrays. */
const SCALARS = new Set([
  'string',
  'uuid',
  'integer',
  'float',
  'decimal',
  'boolean',
  'date',
  'datetime',
  'json',
]);

export interface Insert {
  readonly sql: string;
  readonly values: readonly unknown[];
}

/** The encoded value of a column for one row, or undefined for the column's default. */
export type Cell = (row: Fields) => unknown;

interface Batch {
  readonly columns: readonly Column[];
  /** One row after another. */
  readonly values: readonly unknown[];
}

/** The statements that insert `rows`, each made when it is asked for. */
export function* insertsOf(
  table: Table,
  cells: Map<Column, Cell>,
  rows: readonly Fields[],
): Generator<Insert> {
  const { dialect } = table.database;
  for (const batch of batchesOf(dialect, cells, rows)) {
    const { columns, values } = batch;
    const into = `insert into ${table.quoted} (${columns.map(({ quoted }) => quoted).join(', ')})`;
    if (columns.length === 0) {
      yield {
        sql: dialect === 'mysql' ? `${into} values ()` : `insert into ${table.quoted} default values`,
        values,
      };
    } else if (values.includes(undefined)) {
      yield {
        sql: `${into} values ${tuplesSql(dialect, batch)}`,
        values: values.filter((value) => value !== undefined),
      };
    } else if (dialect !== 'postgres') {
      const tuple = `(${columns.map(() => '?')})`;
      yield {
        sql: `${into} values ${`${tuple},`.repeat(values.length / columns.length - 1)}${tuple}`,
        values,
      };
    } else if (columns.every(({ type }) => SCALARS.has(type.kind))) yield fromArrays(table, into, batch);
    else yield { sql: `${into} values ${tuplesSql(dialect, batch)}`, values };
  }
}

/** A batch also ends where the next row leaves out other columns, of those that cannot be given `default`. */
function* batchesOf(dialect: Dialect, cells: Map<Column, Cell>, rows: readonly Fields[]): Generator<Batch> {
  const [all, readers] = [[...cells.keys()], [...cells.values()]];
  // SQLite has no such word, and for an auto-increment key MySQL takes it as 0.
  const takesDefault = all.map(({ isKey }) => dialect === 'postgres' || (dialect === 'mysql' && !isKey));
  const rowAt = (at: number): unknown[] | undefined =>
    rows[at] && readers.map((cell) => cell(rows[at] as Fields));
  let at = 0;
  let row = rowAt(at);
  while (row) {
    const isNamed = row.map((value, place) => takesDefault[place] || value !== undefined);
    const isAlike = (value: unknown, place: number): boolean =>
      takesDefault[place] || (value !== undefined) === isNamed[place];
    const values: unknown[] = [];
    let characters = 0;
    do {
      for (let place = 0; place < row.length; place++) {
        const value = row[place];
        if (isNamed[place]) values.push(value);
        if (typeof value === 'string' || value instanceof Uint8Array) characters += value.length;
      }
      row = rowAt(++at);
    } while (
      values.length > 0 &&
      values.length < BATCH.values &&
      characters < BATCH.characters &&
      row?.every(isAlike)
    );
    yield { columns: all.filter((_, place) => isNamed[place]), values };
  }
}

function tuplesSql(dialect: Dialect, { columns, values }: Batch): string {
  let bound = 0;
  const marks = values.map((value, at) => {
    const separator = at === 0 ? '' : at % columns.length === 0 ? '),(' : ',';
    return separator + (value === undefined ? 'default' : placeholder(dialect, ++bound));
  });
  return `(${marks.join('')})`;
}

/** In a transaction PostgreSQL plans each statement anew, which for a long `values` takes longer than the insert. */
function fromArrays(table: Table, into: string, { columns, values }: Batch): Insert {
  // The subquery never runs: it gives the array the type of its column.
  const arrays = columns.map(
    ({ quoted }, at) => `coalesce($${at + 1}, array(select ${quoted} from ${table.quoted} where false))`,
  );
  const lists = columns.map((): unknown[] => []);
  for (let at = 0; at < values.length; at++) lists[at % columns.length]?.push(values[at]);
  return { sql: `${into} select * from unnest(${arrays.join(', ')})`, values: lists };
}
