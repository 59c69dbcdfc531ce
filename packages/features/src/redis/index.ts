export { connectRedis } from './client.ts';
export { redis } from './plugin.ts';
export { type RedisTarget, readRedisUrl } from './url.ts';
