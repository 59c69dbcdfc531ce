import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { FastrError } from '#common';
import type { PooledConnection } from '../connection/connection.ts';
import { currentRunner, withConnection } from '../connection/scope.ts';
import { type Transaction, transactionOn } from '../connection/transaction.ts';
import type { Dialect, Link, Result } from '../databases/database.ts';
import { codeOf } from '../support/errors.ts';

interface Locking {
  /** Each gives a true value once this session, or this transaction, alone may migrate. */
  readonly ofSession?: string;
  readonly ofTransaction?: string;
  readonly enter?: string;
  readonly leave?: string;
}

const RETRY_MS = 100;
const REMINDER_MS = 30_000;
const MYSQL_LOCK = "left(concat('fastr_migrations.', database()), 64)";
// Apart from that one, which is also held by a process that is about to find an earlier failure.
const MYSQL_RUNNING = "left(concat('fastr_running.', database()), 64)";

const LOCKING: Record<Dialect, Locking> = {
  // The transaction is the lock. With foreign keys on, rebuilding a table by hand would cascade to its children.
  sqlite: { enter: 'pragma foreign_keys = off', leave: 'pragma foreign_keys = on' },
  // A pooler would keep a session's lock after the process had gone.
  postgres: { ofTransaction: "select pg_try_advisory_xact_lock(hashtext('fastr_migrations'))" },
  // A change to a table commits. With autocommit off, what follows it is in a transaction again.
  mysql: {
    ofSession: `select get_lock(${MYSQL_LOCK}, 0)`,
    enter: 'set autocommit = 0',
    leave: `set autocommit = 1; select release_lock(${MYSQL_RUNNING}), release_lock(${MYSQL_LOCK})`,
  },
};

/**
 * Runs `work` in a transaction while no other process migrates, however long that takes to come about. `onWait` gets
 * a line for the log when a wait begins, and now and then while it lasts. `signal` ends the wait, but never the work.
 */
export async function exclusively<T>(
  connection: PooledConnection,
  work: (transaction: Transaction) => Promise<T>,
  { onWait, signal }: { onWait?: ((line: string) => void) | undefined; signal?: AbortSignal | undefined },
): Promise<T> {
  // SQLite may have blocked the process since it last heard of signals, and that takes a whole turn of the loop.
  if (signal) await nextTurn().then(() => nextTurn(undefined, { signal }));
  const { ofSession, enter, leave } = LOCKING[connection.database.dialect];
  let remindAt = 0;
  const wait = (): Promise<void> => {
    if (performance.now() >= remindAt) {
      remindAt = performance.now() + REMINDER_MS;
      onWait?.('Waiting for another process to finish migrating');
    }
    return sleep(RETRY_MS, undefined, { signal });
  };
  const link = await connection.writers.take();
  try {
    while (ofSession && !isTrue(await link.run(ofSession, []))) await wait();
    if (enter) await link.script(enter);
    return await withConnection(connection, () => onceLocked(connection, link, work, wait));
  } finally {
    if (leave) {
      await link.script(leave).catch(() => {
        link.isBroken = true;
      });
    }
    // A migration's own SQL may have changed the session's settings.
    if (!connection.database.oneWriter) link.isRetired = true;
    connection.writers.release(link);
    connection.forgetColumns();
  }
}

/** It waits between transactions, and so takes up none of a pooler's sessions. */
async function onceLocked<T>(
  connection: PooledConnection,
  link: Link,
  work: (transaction: Transaction) => Promise<T>,
  wait: () => Promise<void>,
): Promise<T> {
  const { ofTransaction = 'select 1' } = LOCKING[connection.database.dialect];
  for (let isLocked = false; ; await wait()) {
    const attempt = async (): Promise<T | undefined> => {
      const transaction = currentRunner(connection) as Transaction;
      isLocked = isTrue(await transaction.send(ofTransaction, []));
      return isLocked ? await work(transaction) : undefined;
    };
    try {
      const result = await transactionOn(connection, attempt, link);
      if (isLocked) return result as T;
    } catch (error) {
      if (isLocked || codeOf(error) !== 'FASTR_DATABASE_BUSY') throw error;
    }
  }
}

/** On MySQL, shows that a migration is under way, until `exclusively` or the session ends. */
export async function markRunning(transaction: Transaction): Promise<void> {
  await transaction.send(`select get_lock(${MYSQL_RUNNING}, 0)`, []);
}

export async function isRunning(connection: PooledConnection): Promise<boolean> {
  if (connection.database.dialect !== 'mysql') return false;
  return isTrue(await connection.send(`select is_used_lock(${MYSQL_RUNNING})`, [], true));
}

function isTrue({ rows }: Result): boolean {
  return Boolean(Number(rows[0]?.[0]));
}

/** Does at the end what SQLite's foreign keys, which are off in a migration, would have done along the way. */
export async function keepingReferences(transaction: Transaction, work: () => Promise<void>): Promise<void> {
  if (transaction.connection.database.dialect !== 'sqlite') return await work();
  const sql = 'select "table", count(*) from pragma_foreign_key_check group by 1';
  const orphans = async (): Promise<[string, bigint][]> =>
    (await transaction.send(sql, [])).rows as [string, bigint][];
  const before = new Map(await orphans());
  await work();
  const [table] = (await orphans()).find(([name, count]) => count > (before.get(name) ?? 0n)) ?? [];
  if (table === undefined) return;
  const problem = `It would leave rows of ${table} that refer to nothing.`;
  throw new FastrError('FASTR_BAD_MIGRATION', problem, 'Delete or update those rows in the migration too.');
}
