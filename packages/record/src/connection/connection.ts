import { LSpace, span } from 'fastr/lspace';
import { Borrower, badOption, badValue, checkOptions, type Duration, REFUSE_WRITE, toDelay } from '#common';
import { Address } from '../databases/address.ts';
import type { ColumnInfo, Database, Link, Result } from '../databases/database.ts';
import { checkViolationIn } from '../databases/driver-errors.ts';
import { wholeNumber } from '../support/arguments.ts';
import { statementTimeout } from '../support/errors.ts';
import { Pool } from './pool.ts';

export interface ConnectOptions {
  /** `sqlite:FILE`, `postgres://…` or `mysql://…`. */
  url: string | undefined;
  /** The most connections to a server that this process opens. Default: 10. */
  pool?: number;
  /** `false` keeps no prepared statements on the server, for a pooler that cannot follow them. */
  prepare?: boolean;
  /** How long one statement may run on a server before it is cancelled. Default: no limit. */
  statementTimeout?: Duration;
}

/** A database, as `connect` gives it. */
export interface Connection {
  /** Lets running queries finish first. */
  close(): Promise<void>;
  /** Has models read their columns again, as is needed after another process added one. */
  forgetColumns(): void;
}

/** Where a statement goes: to the pool, or to the open transaction. */
export interface Runner {
  readonly connection: PooledConnection;
  /** Tables whose columns are being read. Each runner has its own, since one must never wait for another. */
  readonly reading: Map<string, Promise<ColumnInfo[]>>;
  send(sql: string, values: readonly unknown[], isRead: boolean): Promise<Result>;
}

/** In a space with this key, a single statement does not wait for SQLite's disk. */
export const UNSYNCED = Symbol('unsynced');

/** Runs one of the app's statements, as a span. */
export function run(
  runner: Runner,
  sql: string,
  values: readonly unknown[],
  isRead = false,
): Promise<Result> {
  if (!isRead) LSpace.get<() => never>(REFUSE_WRITE)?.();
  return span('sql', { sql, dialect: runner.connection.database.dialect.name }, () =>
    runner.send(sql, values, isRead),
  );
}

export class PooledConnection implements Connection, Runner {
  readonly connection = this;
  readonly reading = new Map<string, Promise<ColumnInfo[]>>();
  readonly database: Database;
  readonly writers: Pool;
  /** The key of this connection's open transaction in the request scope. */
  readonly transactionKey = Symbol('transaction');
  /** What is known of each model's table. */
  tables = new WeakMap<object, unknown>();
  readonly #readers: Pool;
  readonly #statementMs: number | undefined;

  constructor(database: Database, size: number, first: Link, statementMs?: number) {
    this.#statementMs = statementMs;
    const { open, oneWriter } = database;
    this.database = database;
    this.writers = new Pool(open, oneWriter ? 1 : size, first);
    this.#readers = oneWriter?.hasReaders ? new Pool(open, 1) : this.writers;
  }

  send(sql: string, values: readonly unknown[], isRead: boolean): Promise<Result> {
    const result = isRead && this.#readers.readNow(sql, values);
    return result ? Promise.resolve(result) : this.#sendBy(sql, values, isRead);
  }

  async #sendBy(sql: string, values: readonly unknown[], isRead: boolean): Promise<Result> {
    const pool = isRead ? this.#readers : this.writers;
    const borrower = Borrower.in(LSpace.current);
    let link: Link | undefined;
    let timeout: Error | undefined;
    let deadline: NodeJS.Timeout | undefined;
    let flushing: Promise<void> | undefined;
    let result: Result;
    const cancel = (error: Error): void => {
      timeout = error;
      link?.interrupt?.();
    };
    const stopWatching = borrower?.onTimeout(cancel);
    try {
      link = pool.takeIdle(borrower) ?? (await pool.take(borrower));
      if (timeout) throw timeout;
      deadline = this.deadlineOn(link, cancel);
      result = await link.run(sql, values);
      if (!isRead) flushing = link.flush?.(LSpace.get(UNSYNCED));
    } catch (error) {
      throw timeout ?? this.failed(error as Error);
    } finally {
      clearTimeout(deadline);
      stopWatching?.();
      if (link) pool.release(link);
    }
    if (flushing) await flushing;
    return result;
  }

  /** Timed here, since a pooler loses a session's settings and MySQL's own limit covers only `select`. */
  deadlineOn(link: Link, cancel: (error: Error) => void): NodeJS.Timeout | undefined {
    const limit = this.#statementMs;
    return limit && link.interrupt ? setTimeout(() => cancel(statementTimeout(limit)), limit) : undefined;
  }

  /** Gives a statement's error the app's stack instead of the socket's. */
  failed(cause: Error): Error {
    const error = checkViolationIn(cause) ?? cause;
    // The database's own refusal may mean that another process has migrated it.
    if (!('expose' in error)) this.forgetColumns();
    Error.captureStackTrace(error, this.failed);
    return error;
  }

  forgetColumns(): void {
    this.tables = new WeakMap();
  }

  async close(): Promise<void> {
    await Promise.all([this.#readers.close(), this.writers.close()]);
  }
}

/**
 * Connects to a database. An app leaves this to the `database()` plugin.
 *
 * @example
 * Model.setConnection(await connect({ url: 'sqlite:db/reports.sqlite3' }));
 */
export async function connect(options: ConnectOptions): Promise<Connection> {
  if (typeof options === 'string') {
    // Shown as it is, the URL's password would reach the message.
    throw badOption('connect takes options, not a bare URL.', 'Write connect({ url }).');
  }
  if ('strict' in Object(options)) {
    const fix = 'Every connection is strict: delete `strict: true` from database() or connect().';
    throw badOption('There is no option strict.', fix);
  }
  checkOptions('connect', options, ['url', 'pool', 'prepare', 'statementTimeout']);
  const address = new Address(options.url);
  const { pool = address.options.pool ?? 10, prepare = address.options.prepare ?? true } = options;
  const size = wholeNumber('The option pool', pool, 1);
  if (typeof prepare !== 'boolean') throw badValue('The option prepare', prepare, 'true or false');
  const limit = options.statementTimeout;
  const statementMs = limit === undefined ? undefined : toDelay(limit, 'The option statementTimeout');
  const database = await address.load(prepare);
  const first = await LSpace.clean(database.open).catch((error: unknown) => {
    throw address.refusal(error);
  });
  return new PooledConnection(database, size, first, statementMs);
}

export function pooled(connection: unknown): PooledConnection {
  if (connection instanceof PooledConnection) return connection;
  const given = connection instanceof Promise ? 'a promise' : typeof connection;
  throw badValue('The connection', given, 'the result of await connect({ url })');
}
