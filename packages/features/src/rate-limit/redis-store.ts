import { connectRedis, type RedisTarget } from '../redis/index.ts';
import type { CountStore } from './shared-counts.ts';

const HIT = `local hits = redis.call('incr', KEYS[1])
if redis.call('pttl', KEYS[1]) < 0 then redis.call('pexpire', KEYS[1], ARGV[1]) end
return { hits, redis.call('pttl', KEYS[1]) }`;

export async function openRedisStore(target: RedisTarget, prefix: string): Promise<CountStore> {
  const { call, close } = await connectRedis(target);
  return {
    async hit(key, windowMs) {
      const [hits, leftMs] = (await call(
        'eval',
        HIT,
        1,
        `${prefix}:rate-limits:${key}`,
        windowMs,
      )) as number[];
      return { hits: Number(hits), leftMs: Number(leftMs) };
    },
    close,
  };
}
