import type { Cast } from '../values/casts.ts';
import type { ColumnType } from '../values/column-type.ts';
import type { IndexInfo, Send } from './database.ts';
import type { TimeConditions } from './time-conditions.ts';

export type DialectName = 'sqlite' | 'postgres' | 'mysql';

/** A statement that is being written. Values must be bound in the order in which they stand in its text. */
export interface Binder {
  /** Gives the value's placeholder. */
  bind(value: unknown): string;
}

export interface SqlColumn {
  readonly quoted: string;
  readonly type: ColumnType;
  readonly isKey: boolean;
  readonly isGenerated?: boolean;
}

export interface SqlWithValues {
  readonly sql: string;
  readonly values: readonly unknown[];
}

/** A row that a foreign key has kept from being deleted. */
export interface RefusedDelete {
  /** The driver's own error. */
  readonly cause: Error & { table?: string };
  readonly table: string;
  /** The row's value in a column, or with null in its key. Undefined if the model has no such column. */
  valueIn(column: unknown): unknown;
  /** Undefined in a transaction, which takes no statement after one that failed. */
  readonly read: Send | undefined;
}

/** All that differs between the databases in what models send. `SchemaDialect` has the same for migrations. */
export interface Dialect {
  readonly name: DialectName;

  // An app's own SQL.

  /** How the names of Kysely's classes for it begin. */
  readonly kyselyName: 'Sqlite' | 'Postgres' | 'Mysql';
  /** Matches each placeholder, and all that may hold a question mark which is none. */
  readonly tokens: RegExp;
  /** Matches a statement that leaves a setting or a lock in its session, beyond its transaction. */
  readonly sessionChange?: RegExp;
  readonly bindsArrays?: boolean;
  placeholder(position: number): string;

  // Reading.

  /** Whether any column can hold any value, whatever its declared type and size. */
  readonly isLooselyTyped?: boolean;
  /** Whether bytes pass for the binary form of any type, where wrong ones can give a protocol error. */
  readonly takesBytesAsAnyType?: boolean;
  readonly sortsNullsHighest?: boolean;
  /** Whether `(a, b) > (?, ?)` seeks in an index. Where it does, the long form does not seek past ties. */
  readonly seeksByRowValues: boolean;
  readonly times: TimeConditions;
  /** Matches case too. A part is `%`, `_`, or a backslash and the character that it stands for. */
  like(column: string, parts: readonly string[], statement: Binder): string;
  /** `text` has no ASCII capitals. */
  contains(column: string, text: string, statement: Binder): string;
  /** Each of these three wraps a placeholder: for a decimal to compare with, an integer's bound, and a limit. */
  decimalOperand?(placeholder: string): string;
  integerBound?(placeholder: string): string;
  limit?(placeholder: string): string;
  /** What makes text sort as a number. Blank text must sort as 0: a null or an error would end a walk through the pages. */
  textAsNumber(cast: Cast): [before: string, after: string];
  /** The exact total, or else two values: the sum of the units below a billion, and that of the billions. */
  sum(column: SqlColumn): string;

  // Writing.

  /** What follows the table's name to insert a row of defaults. */
  readonly defaultRow: string;
  readonly updateReturns: boolean;
  /** Whether `on conflict` can name the one index that an upsert is for. */
  readonly hasOnConflict: boolean;
  /** Takes a table, its key and a value that the app chose, where the counter would otherwise give that out again. */
  readonly advanceSequenceSql?: string;
  /** Whether `default` may stand for the column's value in a list of rows. */
  takesDefault(column: SqlColumn): boolean;
  /** The end of an insert of `values`, one row after another. Undefined if there is no quicker way than the plain one. */
  bulkRows(
    table: string,
    columns: readonly SqlColumn[],
    values: readonly unknown[],
  ): SqlWithValues | undefined;
  /** Has `insert` end its statements so that they skip what a unique index refuses, and counts the other rows. */
  skippingDuplicates(
    send: Send,
    columns: readonly SqlColumn[],
    insert: (ending: string) => Promise<number>,
  ): Promise<number>;
  /** Adds two integers or decimals exactly, and fails if the sum does not fit `type`. */
  add(left: string, right: string, type: ColumnType, statement: Binder): string;

  // Asking about tables.

  /**
   * Gives a row for each column of each foreign key: the table, the column, the table and the column that it refers to,
   * and its rules on delete and on update. Every other table and view has a row of its name and nulls.
   */
  readonly referencesSql: string;
  /** An expression is a column named `null`. Partial indexes are left out. */
  uniqueIndexes(send: Send, table: string): Promise<IndexInfo[]>;
  /** The tables that stand in the way, as far as they can be told. */
  referrers(refused: RefusedDelete): string[] | Promise<string[]>;
}

/** What at least two of the three do alike. */
export const USUAL = {
  placeholder: () => '?',
  seeksByRowValues: true,
  // Under a cast, the numbers may be stored as text or as floats.
  sum: ({ quoted, type }) =>
    type.storage && type.kind !== 'float' ? `sum(cast(${quoted} as decimal(65, 30)))` : `sum(${quoted})`,
  defaultRow: 'default values',
  updateReturns: true,
  hasOnConflict: true,
  bulkRows(_table, columns, values) {
    const tuple = `(${columns.map(() => '?')})`;
    return { sql: `values ${`${tuple},`.repeat(values.length / columns.length - 1)}${tuple}`, values };
  },
  skippingDuplicates: (_send, _columns, insert) => insert(' on conflict do nothing'),
} satisfies Partial<Dialect>;

export const COMMENTS = String.raw`--[^\n]*|/\*[^]*?(?:\*/|$)`;
export const ESCAPED_STRING = String.raw`'[^'\\]*(?:(?:\\[^]|'')[^'\\]*)*'`;

/** A doubled quote reads as two strings, which does as well. */
export function tokens(...patterns: string[]): RegExp {
  return new RegExp([...patterns, '"[^"]*"', String.raw`\?`].join('|'), 'g');
}

/** A pattern for `like … escape '!'`. A backslash would need another spelling on MySQL. */
export function likePattern(parts: readonly string[]): string {
  return parts.map((part) => part.replace(/^\\([%_!])/, '!$1').replace(/^\\/, '')).join('');
}
