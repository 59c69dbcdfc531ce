import type { Maybe } from '#common';
import type { Exchange } from '../exchange/exchange.ts';
import type { Pool, Step } from './blueprint.ts';

/** Calls one action's callbacks: each in its turn in the pool, and as an entry into the request's space. */
export class Caller {
  readonly #action: object;
  readonly #pool: Pool | undefined;
  /** Wrapped once, under the request: later calls come from timers, sockets and other requests' broadcasts. */
  readonly #enter: (work: () => unknown) => unknown;

  constructor(action: object, exchange: Exchange, pool: Pool | undefined) {
    this.#action = action;
    this.#pool = pool;
    this.#enter = exchange.space.wrap(invoke);
  }

  /** `isWanted` is asked when its turn comes, since the action may have ended meanwhile. */
  call(step: Step, args: unknown[], isWanted: () => boolean): Maybe<unknown> {
    const action = this.#action;
    const pool = this.#pool;
    if (!pool) return isWanted() ? this.#enter(() => step(action, ...args)) : undefined;
    const withAfterEach = async (): Promise<unknown> => {
      try {
        return await step(action, ...args);
      } finally {
        await pool.afterEach?.call(action, action);
      }
    };
    return pool.semaphore.use(async () => (isWanted() ? this.#enter(withAfterEach) : undefined));
  }
}

function invoke(work: () => unknown): unknown {
  return work();
}
