export interface Count {
  hits: number;
  /** Milliseconds since 1970. */
  endsAt: number;
}

const GENERATION_SIZE = 50_000;

/** One app's counts. */
export class Counters {
  // When the newer is full the older is dropped, and with it the keys that have been idle for longest.
  #newer = new Map<string, Count>();
  #older = new Map<string, Count>();

  async hit(key: string, { windowMs }: { to: number; windowMs: number }): Promise<Count> {
    const count = this.#find(key, windowMs);
    count.hits += 1;
    return { ...count };
  }

  #find(key: string, windowMs: number): Count {
    const now = Date.now();
    const known = this.#newer.get(key) ?? this.#older.get(key);
    const count = known && known.endsAt > now ? known : { hits: 0, endsAt: now + windowMs };
    if (this.#newer.size >= GENERATION_SIZE) [this.#older, this.#newer] = [this.#newer, new Map()];
    this.#newer.set(key, count);
    return count;
  }
}
