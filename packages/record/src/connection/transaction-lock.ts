import { Queue } from '#common';
import { busy, WAIT_MS } from '../support/errors.ts';

interface Waiter {
  readonly runsAppCode: boolean;
  resolve(): void;
  reject(error: Error): void;
}

/**
 * Lets a transaction's statements and nested transactions run one at a time. Otherwise a rollback to a
 * savepoint would erase what a sibling wrote meanwhile.
 */
export class TransactionLock {
  readonly #waiters = new Queue<Waiter>();
  #holder: Waiter | undefined;
  #timer: NodeJS.Timeout | undefined;

  take(runsAppCode: boolean): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#waiters.push({ runsAppCode, resolve, reject });
      if (this.#holder) this.#watchHolder();
      else this.pass();
    });
  }

  pass(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#holder = this.#waiters.shift();
    this.#holder?.resolve();
    this.#watchHolder();
  }

  /** App code may be awaiting one of the waiters, which would never end. */
  #watchHolder(): void {
    if (!this.#holder?.runsAppCode || !this.#waiters.first) return;
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      const reason = `a nested transaction kept its turn for ${WAIT_MS / 1000} s`;
      while (this.#waiters.first) this.#waiters.shift()?.reject(busy(reason));
    }, WAIT_MS);
  }
}
