import { executionAsyncResource } from 'node:async_hooks';

const kept: object[] = [];

/**
 * Holds on to one of the objects that `process.nextTick` makes. A full collection that finds none alive makes V8
 * forget their shape, and from then on it builds each one by its slowest path. Node's HTTP makes several for a
 * request, so a server that this befalls spends about a tenth more on small replies for the rest of its life.
 */
export function keepTickShape(): void {
  process.nextTick(() => kept.push(executionAsyncResource()));
}
