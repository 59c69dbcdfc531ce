import type { Definition, Definitions } from './definition.ts';

export interface Concurrency {
  /** For all queues together. */
  readonly total: number;
  /** Lower bounds on that, by queue. */
  readonly queues: ReadonlyMap<string, number>;
}

// So three names can hang at once, and a fourth still starts.
const MOST_KEPT = 3;

/**
 * How many more jobs of a name may start beside those that are `running`. Any job may hang, and a slot cannot be taken
 * back, so a queue leaves one to the other queues, and a name leaves one to each of a few names that have none.
 */
export function roomFor(
  { name, queue }: Definition,
  running: readonly Definition[],
  definitions: Definitions,
  { total, queues }: Concurrency,
): number {
  const worked = [...definitions.values()].filter((other) => queues.get(other.queue) !== 0);
  const busy = new Set(running.map((one) => one.name));
  const idle = worked.filter((other) => other.name !== name && !busy.has(other.name));
  const isInQueue = (other: Definition): boolean => other.queue === queue;

  function roomIn(slots: number, taken: number, idleNames: number): number {
    const kept = Math.min(idleNames, MOST_KEPT, Math.ceil(slots / 4));
    const free = Math.max(0, slots - taken);
    return Math.max(free - kept, busy.has(name) ? 0 : Math.min(free, 1));
  }

  const ofQueue = Math.min(queues.get(queue) ?? total, worked.every(isInQueue) ? total : total - 1 || 1);
  return Math.min(
    roomIn(total, running.length, idle.length),
    roomIn(ofQueue, running.filter(isInQueue).length, idle.filter(isInQueue).length),
  );
}
