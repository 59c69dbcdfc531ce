import type { App } from 'fastr';
import { type Count, SharedCounts, type Store } from './shared-counts.ts';

const GENERATION_SIZE = 50_000;

const shared = new WeakMap<App, SharedCounts>();
let own = new WeakMap<App, OwnCounts>();

export function shareCounts(app: App, store: Store): void {
  shared.set(app, new SharedCounts(store, app.log));
}

export function forgetCounts(): void {
  own = new WeakMap();
}

/**
 * The process counts too where there is a store, and goes on from the store's last word. So a client that is past its
 * limit costs the store nothing, and stays refused through an outage.
 */
export async function countHit(app: App, key: string, to: number, windowMs: number): Promise<Count> {
  const counts = own.get(app) ?? new OwnCounts();
  own.set(app, counts);
  const count = counts.hit(key, windowMs);
  const exact = count.hits <= to && (await shared.get(app)?.hit(key, windowMs));
  return exact ? counts.set(key, exact) : count;
}

/** When the newer map is full the older is dropped, and with it the keys that have been idle for longest. */
class OwnCounts {
  #newer = new Map<string, Count>();
  #older = new Map<string, Count>();

  hit(key: string, windowMs: number): Count {
    const now = Date.now();
    const { hits = 0, endsAt = now } = this.#newer.get(key) ?? this.#older.get(key) ?? {};
    return this.set(key, endsAt > now ? { hits: hits + 1, endsAt } : { hits: 1, endsAt: now + windowMs });
  }

  set(key: string, count: Count): Count {
    if (this.#newer.size >= GENERATION_SIZE) [this.#older, this.#newer] = [this.#newer, new Map()];
    this.#newer.set(key, count);
    return count;
  }
}
