import { setTimeout as sleep } from 'node:timers/promises';
import type { ConnectionOptions } from 'node:tls';
import { checkOptions, type Plugin } from 'fastr';
import { badArgument } from './bad-argument.ts';
import { databaseOf } from './database.ts';
import { countInStore } from './rate-limit/counters.ts';
import type { CountStore } from './rate-limit/shared-counts.ts';
import { readUrl } from './redis/url.ts';

export interface RateLimitStoreOptions {
  /** Of a Redis or Valkey. Without one, the counts are in the app's database. */
  url?: string | undefined;
  /** Keeps apart the apps that share one Redis. Default: `'fastr'`. */
  prefix?: string | undefined;
  /** Turns TLS on, with these options of `tls.connect`. */
  tls?: ConnectionOptions | undefined;
}

const PRUNE_EVERY_MS = 600_000;

/**
 * Makes every `rateLimit` exact across machines, and keeps its counts through a restart.
 *
 * @example
 * config.plugins.push(rateLimitStore()); // or, in Redis: rateLimitStore({ url: process.env.REDIS_URL })
 */
export function rateLimitStore(options: RateLimitStoreOptions = {}): Plugin {
  checkOptions('rateLimitStore', options, ['url', 'prefix', 'tls']);
  const { url, prefix = 'fastr', tls } = options;
  const redis = url ? readUrl(url, tls, 'rateLimitStore') : undefined;
  let store: CountStore | undefined;

  return {
    name: 'rateLimitStore',
    ...(!redis && { appFolder: `${import.meta.dirname}/rate-limit` }),

    async afterBoot(app) {
      if (!redis && !databaseOf(app.config)) {
        throw badArgument(
          'rateLimitStore() has nowhere to count.',
          "Add database() to config.plugins, or give it a Redis: rateLimitStore({ url: 'redis://host:6379' }).",
        );
      }
      // One test's counts must not reach another's.
      if (app.config.env === 'test') return;
      for (const warning of redis?.warnings ?? []) app.log.warn(warning);
      store = redis
        ? await (await import('./rate-limit/redis-store.ts')).openRedisStore(redis, prefix)
        : (await import('./rate-limit/database-store.ts')).databaseStore;
      countInStore(app, store);
    },

    async whileServing(app, signal) {
      while (store?.prune) {
        await store.prune(signal).catch((error) => {
          if (!signal.aborted)
            app.log.warn(`Old counts of rate limits could not be deleted: ${error.message}`);
        });
        await sleep(PRUNE_EVERY_MS, undefined, { signal });
      }
    },

    beforeShutdown: () => store?.close?.(),
  };
}
