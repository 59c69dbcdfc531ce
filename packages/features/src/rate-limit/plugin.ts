import { setTimeout as sleep } from 'node:timers/promises';
import type { ConnectionOptions } from 'node:tls';
import { checkOptions, type Plugin } from 'fastr';
import { readRedisUrl } from '../redis/index.ts';
import { StoredCounts } from './counters.ts';
import type { CountStore } from './shared-counts.ts';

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
  const redis = url ? readRedisUrl(url, tls, 'rateLimitStore') : undefined;
  let store: CountStore | undefined;

  return {
    name: 'rateLimitStore',
    ...(!redis && { requires: ['database'], appFolder: import.meta.dirname }),

    async afterBoot(app) {
      // One test's counts must not reach another's.
      if (app.config.env === 'test') return;
      for (const warning of redis?.warnings ?? []) app.log.warn(warning);
      store = redis
        ? await (await import('./redis-store.ts')).openRedisStore(redis, prefix)
        : (await import('./database-store.ts')).databaseStore;
      app.provide(StoredCounts, store);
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
