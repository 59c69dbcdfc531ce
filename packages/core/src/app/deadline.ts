import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 10;

/** The time by which a shutdown must be over. It only ever moves closer. */
export class Deadline {
  #at = Infinity;

  within(ms: number): void {
    this.#at = Math.min(this.#at, performance.now() + ms);
  }

  /** Asks `isDone` until it says yes or the time is up, though for `atLeastMs`. Gives its last answer. */
  async waitFor(isDone: () => boolean, atLeastMs = 0): Promise<boolean> {
    const earliest = performance.now() + atLeastMs;
    while (!isDone()) {
      if (performance.now() >= Math.max(this.#at, earliest)) return false;
      await sleep(POLL_MS);
      // Timers run before the sockets are read, and `isDone` should know what has arrived.
      await nextTurn();
    }
    return true;
  }
}
