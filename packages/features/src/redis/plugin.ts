import type { ConnectionOptions } from 'node:tls';
import { checkOptions, type Plugin } from 'fastr';
import type { RedisBackend } from './backend.ts';
import { loadClient } from './client.ts';
import { readRedisUrl } from './url.ts';

export interface RedisOptions {
  /** Default: `REDIS_URL`, or else `redis://127.0.0.1:6379`. */
  url?: string | undefined;
  /** Keeps apart the apps that share one database. Default: `'fastr'`. */
  prefix?: string | undefined;
  /** Turns TLS on, with these options of `tls.connect`, such as `{ ca }` for a private certificate. */
  tls?: ConnectionOptions | undefined;
}

/**
 * Puts channels on Redis or Valkey, so that a broadcast reaches every machine.
 *
 * @example
 * config.plugins.push(redis({ url: process.env.REDIS_URL }));
 */
export function redis(options: RedisOptions = {}): Plugin {
  checkOptions('redis', options, ['url', 'prefix', 'tls']);
  const { url = process.env.REDIS_URL || 'redis://127.0.0.1:6379', prefix = 'fastr' } = options;
  const target = readRedisUrl(url, options.tls, 'redis');

  let backend: RedisBackend;
  return {
    name: 'redis',
    async configure(config) {
      const { RedisBackend } = await import('./backend.ts');
      backend = new RedisBackend(await loadClient(target), prefix);
      config.channels = backend;
    },
    afterBoot(app) {
      for (const warning of target.warnings) app.log.warn(warning);
      return backend.open(app.log);
    },
    beforeShutdown: () => backend.close(),
  };
}
