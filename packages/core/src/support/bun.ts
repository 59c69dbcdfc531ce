// Where Bun answers to Node's API with something else.
import { totalmem } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import { IS_BUN } from '#common';

const MIB = 1024 ** 2;

/** Bun's heap has no limit, and it reports ten times its peak so far. So this takes about what Node would. */
export function heapLimit(): number {
  if (!IS_BUN) return getHeapStatistics().heap_size_limit;
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  const memory = Math.min(process.constrainedMemory() || Infinity, totalmem());
  return Number(given) * MIB || Math.min(memory / 4, 4096 * MIB);
}
