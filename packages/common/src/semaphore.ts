import { Queue } from './queue.ts';

/** Lets work run at once up to a total weight of `size`. The rest waits, and goes in the order in which it came. */
export class Semaphore {
  readonly #waiting = new Queue<{ readonly weight: number; readonly start: () => void }>();
  readonly #size: number;
  #used = 0;

  constructor(size: number) {
    this.#size = size;
  }

  /** Work that is heavier than `size` runs alone. */
  async use<T>(work: () => Promise<T>, weight = 1): Promise<T> {
    if (!this.#waiting.first && this.#hasRoomFor(weight)) this.#used += weight;
    else await new Promise<void>((start) => this.#waiting.push({ weight, start }));
    try {
      return await work();
    } finally {
      this.#used -= weight;
      for (
        let next = this.#waiting.first;
        next && this.#hasRoomFor(next.weight);
        next = this.#waiting.first
      ) {
        this.#used += next.weight;
        this.#waiting.shift();
        next.start();
      }
    }
  }

  #hasRoomFor(weight: number): boolean {
    return this.#used === 0 || this.#used + weight <= this.#size;
  }
}
