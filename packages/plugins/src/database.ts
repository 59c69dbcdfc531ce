import { resolve } from 'node:path';
import type { Config, Plugin } from 'fastr';
import { onSpan } from 'fastr/lspace';
import type { Connection, ConnectOptions } from 'fastr/record';

// A member and not a WeakMap's key, so that a copy of the plugin, as `{ ...database() }` makes, is found too.
const DATABASE = Symbol('database');

/** The app's one connection. The command line and `testApp` open it, or change its options, before the app starts. */
class AppDatabase {
  options: ConnectOptions;
  connection: Connection | undefined;

  constructor(options: ConnectOptions) {
    this.options = options;
  }

  async open(): Promise<Connection> {
    const { connect, Model } = await import('fastr/record');
    this.connection ??= await connect(this.options);
    Model.setConnection(this.connection);
    return this.connection;
  }

  async close(): Promise<void> {
    const { connection } = this;
    this.connection = undefined;
    await connection?.close();
  }
}

/**
 * Connects the models at boot, and closes the connection at shutdown.
 *
 * @example
 * config.plugins.push(database({ url: process.env.DATABASE_URL ?? `sqlite:db/${config.env}.sqlite3` }));
 */
export function database(options: ConnectOptions = { url: process.env.DATABASE_URL }): Plugin {
  const own = new AppDatabase(options);
  let stopLogging: (() => void) | undefined;
  const plugin: Plugin = {
    name: 'database',

    configure({ root, env }) {
      const file = /^sqlite3?:(?:\/\/)?(?!:memory:$)(.+)$/i.exec(String(options?.url).trim())?.[1];
      own.options = file ? { ...options, url: `sqlite:${resolve(root, file)}` } : options;
      // In development a migration may run beside the server, so each request reads the columns anew.
      plugin.beforeDispatch = env === 'development' ? () => own.connection?.forgetColumns() : undefined;
    },

    async afterBoot({ config, log }) {
      await own.open();
      if (config.logLevel !== 'debug') return;
      // The values stay out, since they may be anything.
      stopLogging = onSpan(({ name, attributes, duration = 0 }) => {
        if (name === 'sql') log.debug(attributes.sql, { ms: Math.round(duration * 100) / 100 });
      });
    },

    async beforeShutdown() {
      stopLogging?.();
      await own.close();
    },
  };
  return Object.assign(plugin, { [DATABASE]: own });
}

/** Undefined for an app with no `database()`. It works from `Boot.configure` on. */
export function databaseOf({ plugins }: Config): AppDatabase | undefined {
  return (plugins as { [DATABASE]?: AppDatabase }[]).findLast((plugin) => plugin[DATABASE])?.[DATABASE];
}
