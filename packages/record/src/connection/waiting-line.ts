import { LSpace } from 'fastr/lspace';
import { type Borrower, Queue } from '#common';
import type { Link } from '../databases/database.ts';
import { busy, WAIT_MS } from '../support/errors.ts';

export interface Waiter {
  readonly since: number;
  readonly borrower: Borrower | undefined;
  resolve(link: Link): void;
  reject(error: Error): void;
}

// How long a new request may wait while the pool is overloaded, and how long after its last refusal that lasts.
const OVERLOADED_WAIT_MS = 500;
const OVERLOAD_LASTS_MS = 1000;
// So many more waits must have been in vain than not, so that a few impatient clients do not spoil a burst.
const VAIN_WAITS = 10;
// A request goes first for this many of its statements. With no end to that, a few loops would starve all others.
const HEAD_START = 20;

/**
 * Those who wait for a connection. A long line may be a burst that will clear, so it is served in order until waits
 * turn out to be in vain: their clients have left, or they time out while others are served. Serving it in order
 * then would answer everyone too late, so new requests are refused early until there is room again.
 */
export class WaitingLine {
  /** Requests that have begun go first, or what has been done for them could be wasted. */
  readonly #begun = new Queue<Waiter>();
  readonly #others = new Queue<Waiter>();
  #timer: NodeJS.Timeout | undefined;
  #vainWaits = 0;
  #servedAt = -Infinity;
  #overloadedUntil = -Infinity;

  get isEmpty(): boolean {
    return !this.#begun.first && !this.#others.first;
  }

  add(waiter: Waiter): void {
    const { borrower } = waiter;
    // With another statement in the other queue, it would overtake itself.
    if (borrower && borrower.lent > 0 && borrower.lent < HEAD_START && borrower.queued === 0) {
      this.#begun.push(waiter);
    } else {
      if (borrower) borrower.queued++;
      this.#others.push(waiter);
    }
    this.#watch();
  }

  /** Whoever should have the connection that has come free. */
  next(): Waiter | undefined {
    if (this.isEmpty) return undefined;
    const now = performance.now();
    const waiter = this.#begun.shift() ?? this.#nextOther(now);
    this.#servedAt = now;
    if (this.isEmpty) this.#rest();
    return waiter;
  }

  rejectAll(errorFor: () => Error): void {
    while (!this.isEmpty) (this.#begun.shift() ?? this.#shiftOther())?.reject(errorFor());
    this.#rest();
  }

  #nextOther(now: number): Waiter | undefined {
    for (let waiter = this.#shiftOther(); waiter; waiter = this.#shiftOther()) {
      const { borrower, since } = waiter;
      // Only a request that has done nothing yet is refused: never a job, a script or the rest of a half-done write.
      if (!borrower?.isUnanswered || borrower.lent > 0 || now - since < OVERLOADED_WAIT_MS) return waiter;
      if (now >= this.#overloadedUntil) {
        this.#noteWait(borrower.hasClientLeft, now);
        return waiter;
      }
      this.#overloadedUntil = now + OVERLOAD_LASTS_MS;
      waiter.reject(busy('more requests come than it can serve'));
    }
    return undefined;
  }

  #shiftOther(): Waiter | undefined {
    const waiter = this.#others.shift();
    if (waiter?.borrower) waiter.borrower.queued--;
    return waiter;
  }

  #noteWait(wasInVain: boolean, now: number): void {
    this.#vainWaits = Math.max(0, this.#vainWaits + (wasInVain ? 1 : -1));
    if (this.#vainWaits < VAIN_WAITS) return;
    this.#vainWaits = 0;
    this.#overloadedUntil = now + OVERLOAD_LASTS_MS;
  }

  #rest(): void {
    this.#vainWaits = 0;
    this.#timer?.unref();
  }

  /** One timer serves the whole line, since in each queue the first to come is the first to time out. */
  #watch(): void {
    this.#timer?.ref();
    if (this.#timer) return;
    const since = Math.min(this.#begun.first?.since ?? Infinity, this.#others.first?.since ?? Infinity);
    this.#timer = LSpace.clean(() => setTimeout(() => this.#expire(), since + WAIT_MS - performance.now()));
  }

  #expire(): void {
    const now = performance.now();
    const isOverdue = ({ first }: Queue<Waiter>): boolean =>
      first !== undefined && now - first.since >= WAIT_MS;
    while (isOverdue(this.#begun) || isOverdue(this.#others)) {
      const waiter = isOverdue(this.#begun) ? this.#begun.shift() : this.#shiftOther();
      waiter?.reject(busy(`no connection was free after ${WAIT_MS / 1000} s`));
      // A line that stands still is held up by something slow, which is no overload.
      if (waiter?.borrower && now - this.#servedAt < OVERLOAD_LASTS_MS) this.#noteWait(true, now);
    }
    this.#timer = undefined;
    if (this.isEmpty) this.#rest();
    else this.#watch();
  }
}
