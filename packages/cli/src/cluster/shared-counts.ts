// Rate limits count in the supervisor, so that all workers share the counts and a reload keeps them. Both ends are here.

import type { ChildProcess } from 'node:child_process';
import type { CountStore, MemoryCounts } from 'fastr/plugins';

type Count = ReturnType<MemoryCounts['hit']>;
type Hits = { fastr: 'hits'; hits: [key: string, windowMs: number][] };
/** One for each hit, in their order. */
type Counts = { fastr: 'counts'; counts: Count[] };

/** The supervisor's end, for one worker. */
export function serveCounts(memory: MemoryCounts, worker: ChildProcess): void {
  worker.on('message', (message: Hits) => {
    if (message?.fastr !== 'hits') return;
    const counts = message.hits.map(([key, windowMs]) => memory.hit(key, windowMs));
    worker.send({ fastr: 'counts', counts } satisfies Counts, () => {});
  });
}

/** The worker's end. The hits of one turn share a message, since a write costs far more than a count. */
export function supervisorCounts(): CountStore {
  const waiting: { resolve(count: Count): void; reject(error: Error): void }[] = [];
  const unsent: Hits['hits'] = [];
  const send = (): void => {
    process.send?.({ fastr: 'hits', hits: unsent.splice(0) } satisfies Hits, (error: Error | null) => {
      // The supervisor has gone.
      if (error) for (const { reject } of waiting.splice(0)) reject(error);
    });
  };
  process.on('message', (message: Counts) => {
    if (message?.fastr !== 'counts') return;
    const answered = waiting.splice(0, message.counts.length);
    for (const [at, { resolve }] of answered.entries()) resolve(message.counts[at] as Count);
  });
  return {
    hit(key, windowMs) {
      if (unsent.push([key, windowMs]) === 1) setImmediate(send);
      return new Promise((resolve, reject) => waiting.push({ resolve, reject }));
    },
  };
}
