import { type App, service } from 'fastr';
import { type Count, type CountStore, SharedCounts } from './shared-counts.ts';

export type { CountStore };

const GENERATION_SIZE = 50_000;

/** Where all machines count. `rateLimitStore()` provides it, and so can a plugin with a store of its own. */
export const StoredCounts = service<CountStore>('rate limit store');

/** Where the workers of one machine count, without a store or while it is down. `fastr start --workers` provides it. */
export const WorkerCounts = service<CountStore>('rate limit supervisor');

const guardsOf = new WeakMap<App, Map<CountStore, SharedCounts>>();
let own = new WeakMap<App, MemoryCounts>();

function guarded(store: CountStore | undefined, name: string, app: App): SharedCounts | undefined {
  if (!store) return undefined;
  const guards = guardsOf.get(app) ?? new Map<CountStore, SharedCounts>();
  if (!guards.has(store)) guardsOf.set(app, guards.set(store, new SharedCounts(store, name, app.log)));
  return guards.get(store);
}

export function forgetCounts(): void {
  own = new WeakMap();
}

/**
 * The process always counts too, and goes on from the last shared count. So a client that is past its limit costs the
 * others nothing, and stays refused through an outage.
 */
export async function countHit(app: App, key: string, to: number, windowMs: number): Promise<Count> {
  const counts = own.get(app) ?? new MemoryCounts();
  own.set(app, counts);
  const count = counts.hit(key, windowMs);
  if (count.hits > to) return count;
  const store = guarded(StoredCounts.find(app), 'The store', app);
  const stored = store && (await store.hit(key, windowMs));
  const shared = stored ?? (await guarded(WorkerCounts.find(app), 'The supervisor', app)?.hit(key, windowMs));
  // Standing in for a store, the supervisor has missed the earlier hits.
  if (!shared || (store && !stored && shared.hits < count.hits)) return count;
  counts.set(key, shared);
  return shared;
}

interface Window {
  readonly hits: number;
  /** On the clock of `performance.now()`. */
  readonly endsAt: number;
}

/** When the newer map is full the older is dropped, and with it the keys that have been idle for longest. */
export class MemoryCounts {
  #newer = new Map<string, Window>();
  #older = new Map<string, Window>();

  hit(key: string, windowMs: number): Count {
    const now = performance.now();
    const { hits = 0, endsAt = now } = this.#newer.get(key) ?? this.#older.get(key) ?? {};
    const count = endsAt > now ? { hits: hits + 1, leftMs: endsAt - now } : { hits: 1, leftMs: windowMs };
    this.set(key, count, now);
    return count;
  }

  set(key: string, { hits, leftMs }: Count, now = performance.now()): void {
    if (this.#newer.size >= GENERATION_SIZE) [this.#older, this.#newer] = [this.#newer, new Map()];
    this.#newer.set(key, { hits, endsAt: now + leftMs });
  }
}
