import type { Plugin } from 'fastr';
import { badArgument } from './bad-argument.ts';
import { RedisBackend } from './redis/backend.ts';
import { loadClient } from './redis/client.ts';

export interface RedisOptions {
  /** Default: `REDIS_URL`, or else `redis://127.0.0.1:6379`. */
  url?: string | undefined;
  /** Keeps apart the apps that share one database. Default: `'fastr'`. */
  prefix?: string | undefined;
}

/**
 * Puts channels on Redis or Valkey, so that a broadcast reaches every machine.
 *
 * @example
 * config.plugins.push(redis({ url: process.env.REDIS_URL }));
 */
export function redis(options: RedisOptions = {}): Plugin {
  if (typeof options !== 'object' || Object.keys(options).some((key) => key !== 'url' && key !== 'prefix')) {
    throw badArgument(
      'redis() takes an object with url and prefix.',
      "Write redis({ url: 'redis://host:6379' }).",
    );
  }
  const { url = process.env.REDIS_URL || 'redis://127.0.0.1:6379', prefix = 'fastr' } = options;
  // The URL stays out of the message, since it may hold a password.
  if (!/^rediss?:\/\//.test(url) || !URL.canParse(url)) {
    throw badArgument(
      'The url of redis() is not a Redis URL.',
      'Use redis://host:6379, or rediss:// for TLS.',
    );
  }

  let backend: RedisBackend;
  return {
    name: 'redis',
    async configure(config) {
      backend = new RedisBackend(await loadClient(url), prefix);
      config.channels = backend;
    },
    afterBoot: (app) => backend.open(app.log),
    beforeShutdown: () => backend.close(),
  };
}
