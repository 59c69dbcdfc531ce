import type { Borrower } from '#common';

interface Waiter {
  readonly name: string;
  admit(): void;
}

/**
 * The part of a pool that jobs may hold. A fifth is kept for requests, and another for jobs whose name holds none.
 * Nobody awaits a job, so it waits for its turn here until its own timeout, where a request would be refused.
 */
export class JobShare {
  readonly #size: number;
  /** The name of the job that holds each link. */
  readonly #holders: string[] = [];
  readonly #waiters = new Set<Waiter>();

  constructor(size: number) {
    this.#size = size;
  }

  /** Resolves when the job may take a link. Each entry needs its `leave`. */
  enter(name: string, borrower: Borrower): Promise<void> {
    return new Promise((resolve, reject) => {
      const admit = (): void => {
        stopWatching();
        this.#waiters.delete(waiter);
        this.#holders.push(name);
        resolve();
      };
      const waiter = { name, admit };
      const stopWatching = borrower.onTimeout((error) => this.#waiters.delete(waiter) && reject(error));
      if (this.#hasRoomFor(name)) admit();
      else this.#waiters.add(waiter);
    });
  }

  leave(name: string): void {
    this.#holders.splice(this.#holders.indexOf(name), 1);
    for (const waiter of this.#waiters) {
      if (!this.#hasRoomFor(waiter.name)) continue;
      waiter.admit();
      return;
    }
  }

  #hasRoomFor(name: string): boolean {
    const kept = Math.ceil(this.#size / 5) * (this.#holders.includes(name) ? 2 : 1);
    return this.#holders.length < Math.max(1, this.#size - kept);
  }
}
