// What the command line and `fastr/testing` need of the built-in plugins. Apps cannot import this entry, so it is no promise.
export { databaseOf } from './database.ts';
export { FIELDS_SCRIPT } from './live/scripts.ts';
export { countInSupervisor, MemoryCounts } from './rate-limit/counters.ts';
export type { Count, CountStore } from './rate-limit/shared-counts.ts';
