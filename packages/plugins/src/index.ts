export { compress } from './compress.ts';
export { cors } from './cors.ts';
export { database } from './database.ts';
export { inspectorTab } from './inspector/tab.ts';
export { inspector } from './inspector.ts';
export { live, refresh } from './live.ts';
export { middleware } from './middleware.ts';
export { rateLimit, resetRateLimits } from './rate-limit.ts';
export { redis } from './redis.ts';
