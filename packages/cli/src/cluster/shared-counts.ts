// Rate limits count in the supervisor, so that all workers share the counts and a reload keeps them. Both ends are here.

import type { ChildProcess } from 'node:child_process';
import type { Count, CountStore, MemoryCounts } from '#plugins';

type Hit = { fastr: 'hit'; id: number; key: string; windowMs: number };
type Counted = { fastr: 'counted'; id: number; count: Count };

/** The supervisor's end, for one worker. */
export function serveCounts(counts: MemoryCounts, worker: ChildProcess): void {
  worker.on('message', (hit: Hit) => {
    if (hit?.fastr !== 'hit') return;
    const count = counts.hit(hit.key, hit.windowMs);
    worker.send({ fastr: 'counted', id: hit.id, count } satisfies Counted, () => {});
  });
}

/** The worker's end. */
export function supervisorCounts(): CountStore {
  const waiting = new Map<number, (count: Count) => void>();
  let lastId = 0;
  process.on('message', (answer: Counted) => {
    if (answer?.fastr !== 'counted') return;
    waiting.get(answer.id)?.(answer.count);
    waiting.delete(answer.id);
  });
  return {
    hit: (key, windowMs) =>
      new Promise((resolve, reject) => {
        const id = ++lastId;
        waiting.set(id, resolve);
        const onSent = (error: Error | null): unknown => error && waiting.delete(id) && reject(error);
        process.send?.({ fastr: 'hit', id, key, windowMs } satisfies Hit, onSent);
      }),
  };
}
