import type { ColumnType } from '../values/column-type.ts';
import type { Dialect } from './dialect.ts';

export interface Field {
  readonly name: string;
  readonly type: ColumnType;
}

export interface ColumnInfo extends Field {
  readonly isNullable: boolean;
  readonly isKey: boolean;
  /** Set by the database at each update. */
  readonly isGenerated?: boolean;
  /** On MySQL, which would not tell it: a key whose default is a random UUID. */
  readonly isRandom?: boolean;
  /** Left out of `select *`. */
  readonly isInvisible?: boolean;
}

export interface IndexInfo {
  readonly name: string;
  readonly columns: readonly string[];
}

export interface Result {
  /** As the driver gave them, not yet decoded. */
  readonly rows: unknown[][];
  /** The rows that a write matched. */
  readonly count: number;
  readonly insertId?: number | string;
  fields(): Field[];
}

export type Send = (sql: string, values: readonly unknown[]) => Promise<Result>;

/** One session with a database. It runs one statement at a time, and rejects with the errors of errors.ts. */
export interface Link {
  /** Once set, the pool drops the link. */
  isBroken: boolean;
  /** Once set, the pool closes the link when it comes back. */
  isRetired?: boolean;
  /** Whether its session is also that of other clients. */
  readonly isBehindPooler?: boolean;
  /** Set once its server has said that it is read-only. */
  readonly hasRefusedWrite?: boolean;
  /** How long its present user has waited for it, in milliseconds. */
  waited: number;
  run(sql: string, values: readonly unknown[]): Promise<Result>;
  /** Where the database is in this process: a read's result, or undefined if it failed and is left to `run`. */
  readNow?(sql: string, values: readonly unknown[]): Result | undefined;
  /** Runs any number of statements, with no values and no result. */
  script(sql: string): Promise<void>;
  /** Begins a transaction, where that takes more than `begin`. */
  begin?(): Promise<void>;
  /**
   * Where a commit returns before it is on disk: the wait for that. Await it after releasing the link, so that commits share it.
   * With `mayLag` there is none, and the commit gets there a moment later.
   */
  flush?(mayLag?: boolean): Promise<void> | undefined;
  /** Cancels the statement that is running, where the database can. */
  interrupt?(): void;
  close(): Promise<void>;
}

/** One database: how to reach it and read its tables, and the dialect of its kind. */
export interface Database {
  readonly dialect: Dialect;
  /** Set where the database takes one writer at a time: whether reads can go on beside it. */
  readonly oneWriter?: { readonly hasReaders: boolean };
  /** Whether an insert takes `returning`. Known once a table's columns have been read. */
  insertReturns: boolean;
  open(): Promise<Link>;
  /** None for a table that does not exist. */
  columns(send: Send, table: string): Promise<ColumnInfo[]>;
  /** Those that `create index` made. */
  indexes(send: Send, table: string): Promise<IndexInfo[]>;
}

/** How many prepared statements a link keeps, and how long the text of one may be. */
export const STATEMENTS = { most: 200, longest: 10_000 };

/** How long a connection may be idle before TCP probes it. */
export const KEEP_ALIVE_MS = 30_000;

/** Gathers rows of an index's name and one of its columns. */
export function groupIndexes(rows: unknown[][]): IndexInfo[] {
  const names = new Set(rows.map(([name]) => String(name)));
  return [...names].map((name) => ({
    name,
    columns: rows.filter((row) => String(row[0]) === name).map((row) => String(row[1])),
  }));
}
