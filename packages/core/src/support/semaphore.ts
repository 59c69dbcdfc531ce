import { Queue } from '#common';

/** Lets `size` pieces of work run at once. The rest wait, and go in the order in which they came. */
export class Semaphore {
  readonly #waiting = new Queue<() => void>();
  #free: number;

  constructor(size: number) {
    this.#free = size;
  }

  async use<T>(work: () => Promise<T>): Promise<T> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      return await work();
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#free++;
    }
  }
}
