import { FastrError } from '#common';
import { codeOf } from '../support/errors.ts';
import type { ColumnType } from '../values/column-type.ts';

export type Dialect = 'sqlite' | 'postgres' | 'mysql';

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
  /** Where a commit returns before it is on disk: the wait for that. Await it after releasing the link, so that commits share it. */
  flush?(): Promise<void> | undefined;
  /** Cancels the statement that is running, where the database can. */
  interrupt?(): void;
  close(): Promise<void>;
}

/** Binds a value and gives its placeholder. */
export type Bind = (value: unknown) => string;

/** All that models need to know of one kind of database. */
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
  /** Matches case too. A part is `%`, `_`, or a backslash and the character that it stands for. */
  like(column: string, parts: readonly string[], bind: Bind): string;
  /** `text` has no ASCII capitals. */
  contains(column: string, text: string, bind: Bind): string;
}

/** How many prepared statements a link keeps, and how long the text of one may be. */
export const STATEMENTS = { most: 200, longest: 10_000 };

/** How long a connection may be idle before TCP probes it. */
export const KEEP_ALIVE_MS = 30_000;

/** A pattern for `like … escape '!'`. A backslash would need another spelling on MySQL. */
export function likePattern(parts: readonly string[]): string {
  return parts.map((part) => part.replace(/^\\([%_!])/, '!$1').replace(/^\\/, '')).join('');
}

/** Gathers rows of an index's name and one of its columns. */
export function groupIndexes(rows: unknown[][]): IndexInfo[] {
  const names = new Set(rows.map(([name]) => String(name)));
  return [...names].map((name) => ({
    name,
    columns: rows.filter((row) => String(row[0]) === name).map((row) => String(row[1])),
  }));
}

export async function importDriver<T>(name: string, load: () => Promise<{ default: T }>): Promise<T> {
  try {
    return (await load()).default;
  } catch (error) {
    if (!/^(ERR_)?MODULE_NOT_FOUND$/.test(String(codeOf(error)))) throw error;
    const problem = `This database needs the package ${name}, which is not installed.`;
    throw new FastrError('FASTR_MISSING_PACKAGE', problem, `Run: npm install ${name}`);
  }
}
