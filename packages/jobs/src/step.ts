// A worker is several loops, so that one which fails or waits for a lock holds up no other.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { App } from 'fastr';

export const RETRY_MS = 1000;

const REPORT_EVERY_MS = 60_000;
const LONGEST_SLEEP_MS = 3_600_000;

/** Reports what fails in a worker: each error at once, and again every minute for as long as it lasts. */
export class Troubles {
  readonly #app: App;
  readonly #failing = new Set<unknown>();
  /** By message, so that an outage is one report and not one for each step. */
  readonly #reportedAt = new Map<string, number>();

  constructor(app: App) {
    this.#app = app;
  }

  /** Says whether `work` succeeded. One that has not must be tried again under the same `key`. */
  async attempt(key: unknown, work: () => Promise<unknown>): Promise<boolean> {
    try {
      await work();
    } catch (error) {
      this.#failing.add(key);
      this.#report(error);
      return false;
    }
    if (this.#failing.delete(key) && this.#failing.size === 0) {
      this.#reportedAt.clear();
      this.#app.log.info('Jobs are being worked again');
    }
    return true;
  }

  #report(error: unknown): void {
    const now = performance.now();
    for (const [message, at] of this.#reportedAt)
      if (now - at >= REPORT_EVERY_MS) this.#reportedAt.delete(message);
    if (this.#reportedAt.has(String(error))) return;
    this.#reportedAt.set(String(error), now);
    this.#app.reportError(error);
  }
}

/** One loop. Each turn gives the milliseconds until the next, which pass on the monotonic clock. */
export class Step {
  readonly #troubles: Troubles;
  readonly #turn: () => Promise<number>;
  #hasRung = false;
  #wake: (() => void) | undefined;

  constructor(troubles: Troubles, turn: () => Promise<number>) {
    this.#troubles = troubles;
    this.#turn = turn;
  }

  /** Cuts the sleep short, or the next one if a turn is under way. */
  ring(): void {
    this.#hasRung = true;
    this.#wake?.();
  }

  /** Resolves when `signal` has aborted and the turn has ended. */
  async run(signal: AbortSignal): Promise<void> {
    signal.addEventListener('abort', () => this.ring());
    while (!signal.aborted) {
      const began = performance.now();
      let ms: number | undefined;
      await this.#troubles.attempt(this, async () => {
        ms = await this.#turn();
      });
      // Counted from its start, so that one which has waited in vain for a lock gets back in line at once.
      await this.#sleep(ms ?? began + RETRY_MS - performance.now());
    }
  }

  /** It always lets the event loop turn, which SQLite's answers do not, and so gathers what rings meanwhile. */
  async #sleep(ms: number): Promise<void> {
    if (!this.#hasRung && ms > 0) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        if (ms < Infinity) timer = setTimeout(resolve, Math.min(ms, LONGEST_SLEEP_MS));
      });
      clearTimeout(timer);
      this.#wake = undefined;
    }
    await nextTurn();
    this.#hasRung = false;
  }
}
