import { LSpace } from 'fastr/lspace';

/** Something that may have to be told that its time is up. */
export interface Timed {
  /** On the clock of `performance.now()`; undefined while nothing is timed. */
  readonly dueAt: number | undefined;
  expire(): void;
}

// Each look goes through all that are open, so those that fall due close together share one.
const SHORTEST_WAIT_MS = 10;

const clocks = new WeakMap<object, Clock>();

/** One timer for all of an app's open requests, since nearly all of them end long before theirs would fire. */
export class Clock {
  readonly #open: Iterable<Timed>;
  #timer: NodeJS.Timeout | undefined;
  #wakesAt = Infinity;

  static of(open: Iterable<Timed>): Clock {
    return clocks.get(open) ?? new Clock(open);
  }

  private constructor(open: Iterable<Timed>) {
    this.#open = open;
    clocks.set(open, this);
  }

  wakeBy(time: number): void {
    if (time >= this.#wakesAt) return;
    this.#wakesAt = time;
    clearTimeout(this.#timer);
    const wait = Math.max(time - performance.now(), SHORTEST_WAIT_MS);
    // Not in a request's space, which it would keep alive.
    this.#timer = LSpace.clean(() => setTimeout(() => this.#wake(), wait).unref());
  }

  #wake(): void {
    const now = performance.now();
    let next = Infinity;
    this.#wakesAt = Infinity;
    for (const timed of this.#open) {
      if (timed.dueAt === undefined) continue;
      if (timed.dueAt <= now) timed.expire();
      else next = Math.min(next, timed.dueAt);
    }
    this.wakeBy(next);
  }
}
