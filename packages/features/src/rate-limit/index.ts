export { type CountStore, MemoryCounts, StoredCounts, WorkerCounts } from './counters.ts';
export { rateLimit, resetRateLimits } from './limit.ts';
export { rateLimitStore } from './plugin.ts';
