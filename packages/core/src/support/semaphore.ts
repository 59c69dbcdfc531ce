import { Queue } from '#common';
import type { PoolOptions } from '../action/declarations.ts';

/** A number of places, such as the callbacks of one class share, handed out in the order in which they were asked for. */
export class Semaphore {
  readonly afterEach: PoolOptions<unknown>['afterEach'];
  readonly #waiting = new Queue<() => void>();
  #free: number;

  constructor({ size, afterEach }: PoolOptions<unknown>) {
    this.afterEach = afterEach;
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
