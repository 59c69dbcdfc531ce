import type { ConnectionOptions } from 'node:tls';
import type { Plugin } from 'fastr';
import { badArgument } from './bad-argument.ts';
import type { RedisBackend } from './redis/backend.ts';
import { readUrl } from './redis/url.ts';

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
  if (
    typeof options !== 'object' ||
    Object.keys(options).some((key) => !['url', 'prefix', 'tls'].includes(key))
  ) {
    throw badArgument(
      'redis() takes an object with url, prefix and tls.',
      "Write redis({ url: 'redis://host:6379' }).",
    );
  }
  const { url = process.env.REDIS_URL || 'redis://127.0.0.1:6379', prefix = 'fastr' } = options;
  const target = readUrl(url, options.tls, 'redis');

  let backend: RedisBackend;
  return {
    name: 'redis',
    async configure(config) {
      const { RedisBackend } = await import('./redis/backend.ts');
      const { loadClient } = await import('./redis/client.ts');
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
