import { LSpace } from 'fastr/lspace';
import { Borrower, badValue, FastrError } from '#common';
import type { ColumnInfo, Link, Result } from '../databases/database.ts';
import { ignore } from '../support/errors.ts';
import type { PooledConnection, Runner } from './connection.ts';
import { Lease } from './lease.ts';
import { currentRunner, within } from './scope.ts';
import { TransactionLock } from './transaction-lock.ts';

/** The transaction that began last, on whichever connection. */
const INNERMOST = Symbol('innermost transaction');

/** What is to happen once a write's fate is known. */
export interface Outcome {
  /** Runs before any `committed`, which may send clients to a cache that a listener of `onCommit` has yet to clear. */
  announce?(): Promise<void>;
  committed?(): unknown;
  rolledBack?(): void;
}

/**
 * Commits all that `work` writes, or, if it throws, none of it. Every query in it joins the transaction, and
 * a nested one is a savepoint.
 *
 * @example
 * await transaction(async () => {
 *   await from.update({ cents: from.cents - 500 });
 *   await to.update({ cents: to.cents + 500 });
 * });
 */
export async function transaction<T>(work: () => T): Promise<Awaited<T>> {
  if (typeof work !== 'function') throw badValue('The work of a transaction', work, 'a function');
  return await transactionOn(currentRunner(), work);
}

/**
 * Runs `work` once the outermost transaction has committed, and never after a rollback. Outside a transaction it runs
 * at once, and the promise is its own.
 *
 * @example
 * afterCommit(() => broadcast('orders', { id: order.id }));
 */
export function afterCommit(work: () => unknown): Promise<void> {
  if (typeof work !== 'function') throw badValue('The work of afterCommit', work, 'a function');
  const open = LSpace.get<Transaction>(INNERMOST);
  if (!open) return Promise.resolve(work()).then(ignore);
  // It asks again, since a transaction on another connection may lie around this one.
  open.onCommit(() => afterCommit(work));
  return Promise.resolve();
}

export function transactionOn<T>(runner: Runner, work: () => T, link?: Link): Promise<Awaited<T>> {
  if (runner instanceof Transaction) return runner.nest(work);
  return new Transaction(runner.connection, new Lease(runner.connection, link)).runOutermost(work);
}

export class Transaction implements Runner {
  readonly connection: PooledConnection;
  readonly reading = new Map<string, Promise<ColumnInfo[]>>();
  readonly outcomes: Outcome[] = [];
  readonly #lease: Lease;
  readonly #parent: Transaction | undefined;
  readonly #depth: number;
  readonly #lock = new TransactionLock();
  /** While it is ending, what was asked before still runs. */
  #state: 'open' | 'ending' | 'over' = 'open';
  /** PostgreSQL aborts a transaction at a failed statement, and MySQL at some. Here all three always do. */
  #failure: Error | undefined;
  #isUsed = false;

  constructor(connection: PooledConnection, lease: Lease, parent?: Transaction) {
    this.connection = connection;
    this.#lease = lease;
    this.#parent = parent;
    this.#depth = parent ? parent.#depth + 1 : 0;
  }

  get isOver(): boolean {
    return this.#state === 'over';
  }

  send(sql: string, values: readonly unknown[]): Promise<Result> {
    return this.use((link) => this.#lease.run(link, sql, values));
  }

  use<T>(work: (link: Link) => Promise<T>): Promise<T> {
    return this.#inTurn(false, () => this.#watch(this.#lease.use(work)));
  }

  onCommit(committed: () => unknown): void {
    if (this.#state === 'over') throw finished();
    this.outcomes.push({ committed });
  }

  async runOutermost<T>(work: () => T): Promise<Awaited<T>> {
    const borrower = Borrower.in(LSpace.current);
    // A commit that is on its way cannot be called back.
    const stopWatching = borrower?.onTimeout((error) => this.#state === 'over' || this.#lease.abort(error));
    const job = borrower?.job;
    const workOfJob = async (): Promise<Awaited<T>> => {
      const value = await work();
      if (this.#isUsed) await job?.beforeCommit();
      return value;
    };
    const result = await this.#run<T | Promise<Awaited<T>>>(
      job?.connection === this.connection ? workOfJob : work,
      () => this.#lease.commit(),
      () => this.#lease.rollBack(),
    ).finally(stopWatching);
    for (const { announce } of this.outcomes) if (announce) await announce();
    const errors: unknown[] = [];
    for (const outcome of this.outcomes.splice(0)) {
      try {
        await outcome.committed?.();
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
    return result;
  }

  nest<T>(work: () => T): Promise<Awaited<T>> {
    const savepoint = `savepoint fastr_${this.#depth + 1}`;
    const control = async (sql: string): Promise<void> => {
      this.#checkUsable();
      await this.#watch(this.#lease.control(sql));
    };
    return this.#inTurn(true, async (): Promise<Awaited<T>> => {
      await control(savepoint);
      const nested = new Transaction(this.connection, this.#lease, this);
      const release = async (): Promise<void> => {
        await control(`release ${savepoint}`);
        this.#checkUsable();
        for (const outcome of nested.outcomes.splice(0)) this.outcomes.push(outcome);
      };
      // If this fails, `control` has doomed the transaction around it, and the first error says more.
      const rollBack = (): Promise<void> =>
        control(`rollback to ${savepoint}; release ${savepoint}`).catch(() => undefined);
      return await nested.#run(work, release, rollBack);
    });
  }

  async #run<T>(
    work: () => T,
    commit: () => Promise<void>,
    rollBack: () => Promise<void>,
  ): Promise<Awaited<T>> {
    try {
      const result = await within({ [this.connection.transactionKey]: this, [INNERMOST]: this }, work);
      this.#state = 'ending';
      await this.#lock.take(false);
      this.#lock.pass();
      this.#checkUsable();
      this.#state = 'over';
      await commit();
      return result;
    } catch (error) {
      this.#state = 'over';
      await rollBack();
      for (const outcome of this.outcomes.splice(0).reverse()) outcome.rolledBack?.();
      throw error;
    }
  }

  async #inTurn<T>(runsAppCode: boolean, work: () => Promise<T>): Promise<T> {
    if (this.#state !== 'open') throw finished();
    this.#isUsed = true;
    await this.#lock.take(runsAppCode);
    try {
      this.#checkUsable();
      return await work();
    } finally {
      this.#lock.pass();
    }
  }

  async #watch<T>(statement: Promise<T>): Promise<T> {
    try {
      return await statement;
    } catch (error) {
      this.#failure ??= error as Error;
      throw this.#lease.abortedBy ?? this.connection.failed(error as Error);
    }
  }

  #checkUsable(): void {
    if (this.#lease.abortedBy) throw this.#lease.abortedBy;
    if (this.#state === 'over') throw finished();
    if (this.#parent) this.#parent.#checkUsable();
    if (!this.#failure) return;
    throw new FastrError(
      'FASTR_TRANSACTION_FAILED',
      `The transaction is rolled back, since a statement in it failed (${this.#failure.message}).`,
      'To go on after such an error, put the statement in a nested transaction() and catch that.',
      { cause: this.#failure },
    );
  }
}

function finished(): FastrError {
  return new FastrError(
    'FASTR_TRANSACTION_FINISHED',
    'This query was started in a transaction that has finished.',
    'Await it before the transaction ends, or start it afterwards, as afterCommit does.',
  );
}
