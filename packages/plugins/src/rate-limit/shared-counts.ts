import type { App } from 'fastr';

export interface Count {
  readonly hits: number;
  /** Milliseconds since 1970. */
  readonly endsAt: number;
}

/** Where every process counts. */
export interface Store {
  /** Adds one, atomically. A window that has ended starts again. */
  hit(key: string, windowMs: number): Promise<Count>;
  /** Deletes the windows that have ended, in a store that does not do so itself. */
  prune?(signal: AbortSignal): Promise<void>;
  close?(): void;
}

const DEADLINE_MS = 3000;

/** A store that may be down. Once it has failed, no request waits for it until it has answered again. */
export class SharedCounts {
  readonly #store: Store;
  readonly #log: App['log'];
  #state: 'up' | 'down' | 'probing' = 'up';

  constructor(store: Store, log: App['log']) {
    this.#store = store;
    this.#log = log;
  }

  /** Undefined while the store is down. */
  async hit(key: string, windowMs: number): Promise<Count | undefined> {
    if (this.#state === 'down') void this.#probe(key, windowMs);
    if (this.#state !== 'up') return undefined;
    try {
      return await this.#hitInTime(key, windowMs);
    } catch (error) {
      if (this.#state !== 'up') return undefined;
      this.#state = 'down';
      const cause = (error as Error).message.replace(/\.?$/, '.');
      this.#log.warn(
        `The store of the rate limits failed: ${cause} Until it is back, this process counts alone.`,
      );
      return undefined;
    }
  }

  async #probe(key: string, windowMs: number): Promise<void> {
    this.#state = 'probing';
    try {
      await this.#hitInTime(key, windowMs);
      this.#state = 'up';
      this.#log.info('The store of the rate limits is back.');
    } catch {
      this.#state = 'down';
    }
  }

  #hitInTime(key: string, windowMs: number): Promise<Count> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void => reject(new Error(`It did not answer in ${DEADLINE_MS / 1000} s.`));
      const timer = setTimeout(giveUp, DEADLINE_MS).unref();
      this.#store
        .hit(key, windowMs)
        .then(resolve, reject)
        .finally(() => clearTimeout(timer));
    });
  }
}
