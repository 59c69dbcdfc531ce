import { type App, withDeadline } from 'fastr';

export interface Count {
  readonly hits: number;
  /** Of its window. */
  readonly leftMs: number;
}

/** Where every process counts. */
export interface CountStore {
  /** Adds one, atomically. A window that has ended starts again. */
  hit(key: string, windowMs: number): Promise<Count>;
  /** Deletes the windows that have ended, in a store that does not do so itself. */
  prune?(signal: AbortSignal): Promise<void>;
  close?(): void;
}

const DEADLINE_MS = 3000;

/** A store that may be down. Once it has failed, no request waits for it until it has answered again. */
export class SharedCounts {
  readonly #store: CountStore;
  readonly #name: string;
  readonly #log: App['log'];
  #state: 'up' | 'down' | 'probing' = 'up';

  constructor(store: CountStore, name: string, log: App['log']) {
    this.#store = store;
    this.#name = name;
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
        `${this.#name} of the rate limits failed: ${cause} Until it is back, counting goes on without it.`,
      );
      return undefined;
    }
  }

  async #probe(key: string, windowMs: number): Promise<void> {
    this.#state = 'probing';
    try {
      await this.#hitInTime(key, windowMs);
      this.#state = 'up';
      this.#log.info(`${this.#name} of the rate limits is back.`);
    } catch {
      this.#state = 'down';
    }
  }

  #hitInTime(key: string, windowMs: number): Promise<Count> {
    return withDeadline(DEADLINE_MS, () => this.#store.hit(key, windowMs));
  }
}
