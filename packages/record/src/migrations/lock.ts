import { setTimeout as sleep } from 'node:timers/promises';
import { FastrError } from '#common';
import type { PooledConnection } from '../connection/connection.ts';
import { currentRunner, withConnection } from '../connection/scope.ts';
import { type Transaction, transactionOn } from '../connection/transaction.ts';
import type { Dialect, Link } from '../databases/database.ts';
import { codeOf } from '../support/errors.ts';

interface Session {
  /** Gives a true value once this session alone may migrate. */
  readonly lock: string;
  readonly enter: string;
  readonly leave: string;
}

const POSTGRES_LOCK = "hashtext('fastr_migrations')";
const MYSQL_LOCK = "left(concat('fastr_migrations.', database()), 64)";

const SESSIONS: Record<Dialect, Session> = {
  // The transaction is the lock. With foreign keys on, rebuilding a table by hand would cascade to its children.
  sqlite: { lock: 'select 1', enter: 'pragma foreign_keys = off', leave: 'pragma foreign_keys = on' },
  postgres: {
    lock: `select pg_try_advisory_lock(${POSTGRES_LOCK})`,
    enter: '',
    leave: `select pg_advisory_unlock(${POSTGRES_LOCK})`,
  },
  // A change to a table commits. With autocommit off, what follows it is in a transaction again.
  mysql: {
    lock: `select get_lock(${MYSQL_LOCK}, 0)`,
    enter: 'set autocommit = 0',
    leave: `set autocommit = 1; select release_lock(${MYSQL_LOCK})`,
  },
};

/** Runs `work` in a transaction while no other process migrates, however long that takes to come about. */
export async function exclusively<T>(
  connection: PooledConnection,
  work: (transaction: Transaction) => Promise<T>,
): Promise<T> {
  const { lock, enter, leave } = SESSIONS[connection.database.dialect];
  const link = await connection.writers.take();
  try {
    while (!Number((await link.run(lock, [])).rows[0]?.[0])) await sleep(100);
    if (enter) await link.script(enter);
    return await withConnection(connection, () => onceBegun(connection, link, work));
  } finally {
    await link.script(leave).catch(() => {
      link.isBroken = true;
    });
    connection.writers.release(link);
    connection.forgetColumns();
  }
}

async function onceBegun<T>(
  connection: PooledConnection,
  link: Link,
  work: (transaction: Transaction) => Promise<T>,
): Promise<T> {
  for (let hasBegun = false; ; ) {
    const attempt = async (): Promise<T> => {
      const transaction = currentRunner(connection) as Transaction;
      await transaction.send('select 1', []);
      hasBegun = true;
      return await work(transaction);
    };
    try {
      return await transactionOn(connection, attempt, link);
    } catch (error) {
      if (hasBegun || codeOf(error) !== 'FASTR_DATABASE_BUSY') throw error;
    }
  }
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
