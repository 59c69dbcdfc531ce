import { Semaphore } from 'fastr';

/** Up to this size a mail never waits for memory, and is stored in one row. */
export const SMALL_BYTES = 512 * 1024;

// Encoding and encrypting take several times this.
const MOST_BYTES = 24 * 1024 ** 2;

/** Bounds how many bytes of large mail are being worked on at once. */
export class MemoryBudget {
  readonly #semaphore = new Semaphore(MOST_BYTES);

  use<T>(bytes: number, work: () => Promise<T>): Promise<T> {
    return bytes <= SMALL_BYTES ? work() : this.#semaphore.use(work, bytes);
  }
}
