import { badValue, checkOptions, FastrError } from '#common';
import type { Runner } from '../connection/connection.ts';
import { Transaction } from '../connection/transaction.ts';

export interface LockOptions {
  /** Leaves out the rows that others have locked, and so never waits for one. */
  skipLocked?: boolean;
}

export type Lock = 'wait' | 'skip';

export function lockOf(options: LockOptions): Lock {
  checkOptions('lock', options, ['skipLocked']);
  const { skipLocked = false } = options;
  if (typeof skipLocked !== 'boolean') throw badValue('The option skipLocked', skipLocked, 'true or false');
  return skipLocked ? 'skip' : 'wait';
}

/** The end of a `select`. */
export function lockSql(runner: Runner, lock: Lock | undefined): string {
  if (!lock) return '';
  if (!(runner instanceof Transaction)) {
    const problem = 'Outside a transaction, lock() would let go of its rows at once.';
    throw new FastrError(
      'FASTR_NO_TRANSACTION',
      problem,
      'Await the query inside transaction(async () => { … }).',
    );
  }
  // A transaction of SQLite already holds the whole database.
  if (runner.connection.database.oneWriter) return '';
  return lock === 'skip' ? ' for update skip locked' : ' for update';
}
