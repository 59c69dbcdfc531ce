import { LSpace } from 'fastr/lspace';
import { Borrower, FastrError } from '#common';
import type { DialectName } from '../databases/dialect.ts';
import { ignore } from '../support/errors.ts';
import { type Connection, type PooledConnection, pooled, type Runner, UNSYNCED } from './connection.ts';
import { URGENT } from './pool.ts';

const CHOSEN = Symbol('connection');
const SCOPED = Symbol("the app's connection");

let fallback: PooledConnection | undefined;
/** Once `Model.setConnection` has been called last, its connection is the default everywhere. */
let isScoped = false;

export function setDefaultConnection(connection: PooledConnection): void {
  [fallback, isScoped] = [connection, false];
}

/** As `Model.setConnection`, but the current space keeps it when another space, such as another app's, sets its own. */
export function setScopeConnection(connection: Connection): void {
  [fallback, isScoped] = [pooled(connection), true];
  LSpace.set(SCOPED, fallback);
}

/** The one that `withConnection` chose, or else a model's `own`, or else the default. */
export function currentConnection(own?: PooledConnection): PooledConnection {
  const connection =
    LSpace.get<PooledConnection>(CHOSEN) ??
    own ??
    ((isScoped && LSpace.get<PooledConnection>(SCOPED)) || fallback);
  if (connection) return connection;
  throw new FastrError(
    'FASTR_NO_CONNECTION',
    'No database is connected.',
    'Add database({ url }) to config.plugins. In a task or a script, call Model.setConnection(await connect({ url })).',
  );
}

export function currentRunner(connection: PooledConnection = currentConnection()): Runner {
  return LSpace.get<Runner>(connection.transactionKey) ?? connection;
}

/** The kind of the current connection's database, for SQL that differs between them. */
export function dialect(): DialectName {
  return currentConnection().database.dialect.name;
}

/**
 * Sends every query in `work` to `connection`.
 *
 * @example
 * const total = await withConnection(replica, () => User.count());
 */
export async function withConnection<T>(connection: Connection, work: () => T): Promise<Awaited<T>> {
  return await within({ [CHOSEN]: pooled(connection) }, work);
}

/**
 * Says that the current `app.run` is a job's. Its queries keep to the jobs' share of each pool, and `beforeCommit` runs
 * last in each of its transactions on the current connection, which it rolls back by throwing.
 */
export function markAsJob(name: string, beforeCommit: () => Promise<void>): void {
  const borrower = Borrower.in(LSpace.current);
  if (borrower) borrower.job = { name, connection: currentConnection(), beforeCommit };
}

/** Runs `work` outside the caller's transaction, and on a server without waiting for a busy pool. */
export function urgently<T>(work: () => T): Promise<Awaited<T>> {
  const scoped = LSpace.get(SCOPED);
  const inScope = () => within({ [URGENT]: !currentConnection().database.oneWriter }, work);
  return LSpace.clean(() => LSpace.with({ [SCOPED]: scoped }, inScope));
}

/** For writes that a power cut may undo with no harm: on SQLite, those outside a transaction do not wait for the disk. */
export function unsynced<T>(work: () => T): Promise<Awaited<T>> {
  return within({ [UNSYNCED]: true }, work);
}

/** Runs `work` in a child space. Its outcome bypasses the around filters, which could swallow an error. */
export async function within<T>(values: Record<symbol, unknown>, work: () => T): Promise<Awaited<T>> {
  let outcome: Promise<Awaited<T>> | undefined;
  await LSpace.with(values, () => {
    // Awaited in here, since a query runs in the space that awaits it.
    outcome = (async (): Promise<Awaited<T>> => await work())();
    return outcome.then(ignore, ignore);
  });
  if (outcome) return await outcome;
  const fix = 'Have every around filter call next() and return its result.';
  throw new FastrError('FASTR_FILTER_SKIPPED', 'An around filter skipped a database callback.', fix);
}
