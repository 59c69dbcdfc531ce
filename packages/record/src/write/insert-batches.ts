import type { Dialect, SqlWithValues } from '../databases/dialect.ts';
import type { Fields } from '../definition/state.ts';
import type { Column, Table } from '../definition/table.ts';

/** A statement ends once it has this much: its text is then short enough to stay prepared, and it fits MySQL's packet. */
const BATCH = { values: 4000, characters: 500_000 };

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
): Generator<SqlWithValues> {
  const { dialect } = table.database;
  for (const batch of batchesOf(dialect, cells, rows)) {
    const { columns, values } = batch;
    if (columns.length === 0) {
      yield { sql: `insert into ${table.quoted} ${dialect.defaultRow}`, values };
      continue;
    }
    const quick = values.includes(undefined) ? undefined : dialect.bulkRows(table.quoted, columns, values);
    const rest = quick ?? plainRows(dialect, batch);
    const names = columns.map(({ quoted }) => quoted).join(', ');
    yield { sql: `insert into ${table.quoted} (${names}) ${rest.sql}`, values: rest.values };
  }
}

/** A batch also ends where the next row leaves out other columns, of those that cannot be given `default`. */
function* batchesOf(dialect: Dialect, cells: Map<Column, Cell>, rows: readonly Fields[]): Generator<Batch> {
  const [all, readers] = [[...cells.keys()], [...cells.values()]];
  const takesDefault = all.map(dialect.takesDefault);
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

function plainRows(dialect: Dialect, { columns, values }: Batch): SqlWithValues {
  let bound = 0;
  const marks = values.map((value, at) => {
    const separator = at === 0 ? '' : at % columns.length === 0 ? '),(' : ',';
    return separator + (value === undefined ? 'default' : dialect.placeholder(++bound));
  });
  return { sql: `values (${marks.join('')})`, values: values.filter((value) => value !== undefined) };
}
