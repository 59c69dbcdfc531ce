import { once } from 'node:events';
import { RateLimiterRedis } from 'rate-limiter-flexible';
import { disconnect, loadClient } from '../redis/client.ts';
import { explain, type Failure, isOfflineError } from '../redis/explain.ts';
import type { Target } from '../redis/url.ts';
import type { CountStore } from './shared-counts.ts';

const BOOT_WAIT_MS = 5000;

/** Resolves when Redis has answered or failed to: an app must boot without it. */
export async function openRedisStore(target: Target, prefix: string): Promise<CountStore> {
  const client = (await loadClient(target)).connect();
  // A command that finds no connection does not say why there is none.
  let trouble: Failure | undefined;
  client.on('error', (error) => {
    if (!isOfflineError(error)) trouble = error;
  });
  client.on('ready', () => {
    trouble = undefined;
  });
  await once(client, 'ready', { signal: AbortSignal.timeout(BOOT_WAIT_MS) }).catch(() => {});

  // One for all limits: each hit brings its own window, and `penalty` counts without judging.
  const limiter = new RateLimiterRedis({
    storeClient: client,
    keyPrefix: `${prefix}:rate-limits`,
    points: 1,
    duration: 1,
  });
  return {
    async hit(key, windowMs) {
      try {
        const { consumedPoints, msBeforeNext } = await limiter.penalty(key, 1, {
          customDuration: windowMs / 1000,
        });
        return { hits: consumedPoints, leftMs: msBeforeNext };
      } catch (cause) {
        throw new Error(
          `Redis at ${target.address}: ${explain(trouble ?? (cause as Failure), target.plugin)}`,
        );
      }
    },
    close: () => disconnect(client),
  };
}
