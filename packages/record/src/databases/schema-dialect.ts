import type { Catalog } from '../migrations/catalog.ts';
import type { TypeName } from '../migrations/columns.ts';
import type { ColumnChange } from '../migrations/conversion.ts';
import { quote } from '../support/names.ts';
import type { ColumnType, Kind } from '../values/column-type.ts';
import type { Send } from './database.ts';
import type { DialectName } from './dialect.ts';

export type Script = (sql: string) => Promise<void>;

export interface Locking {
  /** Each gives a true value once this session, or this transaction, alone may migrate. */
  readonly ofSession?: string;
  readonly ofTransaction?: string;
  readonly enter?: string;
  readonly leave?: string;
  /** Where a migration is not atomic: what shows that one is under way until `leave`, and what asks for that. */
  readonly running?: { readonly mark: string; readonly ask: string };
}

/** All that differs between the databases in migrations. It is apart from `Dialect`, so that serving loads none of it. */
export interface SchemaDialect {
  readonly name: DialectName;

  // Defining a column.

  readonly types: Record<TypeName, string>;
  readonly idColumn: string;
  /** Set where a UUID is plain text: it gets the collation of text, and this comment as its mark. */
  readonly uuidComment?: string;
  /** Version 4. */
  readonly randomUuid: string;
  /** Whether a check and a foreign key are written, renamed and dropped with their column. */
  readonly hasColumnConstraints: boolean;
  /** Matches a type that, as the one column of a primary key, would count by itself. */
  readonly countingType?: RegExp;
  /** The name of the type for a decimal of so many digits, where that depends on them. */
  decimalType?(precision: number): string;
  /** One that compares and sorts by code point. */
  collation(send: Send): string | Promise<string>;
  text(text: string): string;
  bytes(hex: string): string;
  /** The default of a `text` or `json` column, where `text` will not do. */
  longDefault?(text: string): string;
  /** What an enum's check tests, where that is not always `column in (…)`. */
  enumTest?(column: string, values: readonly string[]): string | undefined;
  /** A column in an index that is not unique. */
  indexPart(name: string, type: ColumnType): string;

  // Asking about tables.

  /** Of a table and a column: its type, its collation, and whether the database computes its values. */
  readonly declarationSql: string;
  /** Of a table and a column: the names of its foreign keys, where those have names. */
  readonly foreignKeysSql?: string;
  /** Of a table and an index: a row if that is unique. */
  readonly isUniqueSql: string;
  /** Of a name: a row if it is taken, where no index may have the name of another table's. */
  readonly nameInUseSql?: string;
  /** Where foreign keys are off in a migration: the tables that refer to a table, and each table's count of orphans. */
  readonly childrenSql?: string;
  readonly orphansSql?: string;

  // Changing them.

  /** Whether a change to a table is rolled back with its transaction. */
  readonly isAtomic: boolean;
  readonly locking: Locking;
  dropIndex(table: string, name: string): string;
  alterColumn(catalog: Catalog, script: Script, change: ColumnChange): Promise<void>;
  /** For the temporary table in which a column's values are tried. */
  readonly trial: {
    readonly type: string;
    readonly drop: string;
    /** Set where there are no casts to speak of, so the table also holds what each value becomes. */
    readonly holdsResults?: boolean;
    asText?(column: string, kind: Kind): string;
  };
  /** Undefined for a database in a file. `home` is the one to connect to while another is created or dropped. */
  readonly server?: { readonly home: string; readonly dropOptions: string };
}

/** The types that at least two of the three name alike. */
export const USUAL_TYPES = {
  string: 'varchar',
  text: 'text',
  integer: 'integer',
  bigint: 'bigint',
  decimal: 'decimal',
  boolean: 'boolean',
  date: 'date',
  enum: 'varchar',
  references: 'bigint',
};

export const USUAL = {
  hasColumnConstraints: true,
  text: (text) => `'${text.replaceAll("'", "''")}'`,
  bytes: (hex) => `(x'${hex}')`,
  indexPart: (name) => quote(name),
  isAtomic: true,
  dropIndex: (_table, name) => `drop index ${quote(name)}`,
} satisfies Partial<SchemaDialect>;

/** `bytes` names a function that gives random bytes, and `number` is a random integer. */
export function uuidOf(bytes: string, number: string): string {
  const digits = (count: number): string => `substr(hex(${bytes}(6)), 1, ${count})`;
  const variant = `substr('89ab', 1 + (${number} & 3), 1)`;
  return `(lower(concat(${[digits(8), "'-'", digits(4), "'-4'", digits(3), "'-'", variant, digits(3), "'-'", digits(12)].join(', ')})))`;
}
