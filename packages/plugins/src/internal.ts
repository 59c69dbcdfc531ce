// What the command line, jobs and `fastr/testing` need of the built-in plugins. Apps cannot import this entry, so it is no promise.
export { databaseOf } from './database.ts';
export { FIELDS_SCRIPT } from './live/scripts.ts';
export { countInSupervisor, MemoryCounts } from './rate-limit/counters.ts';
export type { Count, CountStore } from './rate-limit/shared-counts.ts';
export { readUrl as readRedisUrl, type Target as RedisTarget } from './redis/url.ts';
