import { existsSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { FastrError, type Plugin, service } from 'fastr';
import { onSpan } from 'fastr/lspace';
import type { Connection, ConnectOptions } from 'fastr/record';

/** An app's one connection, as the command line and `testApp` use it before the app starts. */
export interface AppDatabase {
  /** Tests and `fastr check` change these, to send the app to a scratch database. */
  options: ConnectOptions;
  /** Connects the models, unless they are connected. */
  open(): Promise<Connection>;
  close(): Promise<void>;
}

/** There from `beforeBoot` on. */
export const Database = service<AppDatabase>('database');

class OwnDatabase implements AppDatabase {
  options: ConnectOptions;
  connection: Connection | undefined;
  /** Why production must not connect, if it would have to guess where its data lives. */
  missing: string | undefined;

  constructor(options: ConnectOptions) {
    this.options = options;
  }

  async open(): Promise<Connection> {
    if (this.missing)
      throw new FastrError('FASTR_MISSING_SETTINGS', this.missing, 'Put it in the environment or in .env.');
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
 * config.plugins.push(database({ url: process.env.DATABASE_URL }));
 */
export function database(options: ConnectOptions = { url: process.env.DATABASE_URL }): Plugin {
  const own = new OwnDatabase(options);
  let stopLogging: (() => void) | undefined;
  let stopReporting: (() => void) | undefined;
  const plugin: Plugin = {
    name: 'database',

    configure({ root, env }) {
      const file = /^sqlite3?:(?:\/\/)?(?!:memory:$)(.+)$/i.exec(String(options?.url).trim())?.[1];
      own.options = file ? { ...options, url: `sqlite:${resolve(root, file)}` } : options;
      own.missing =
        env === 'development' || env === 'test' ? undefined : whatIsMissing(options?.url, root, file);
      // In development a migration may run beside the server, so each request reads the columns anew.
      plugin.beforeDispatch = env === 'development' ? () => own.connection?.forgetColumns() : undefined;
    },

    beforeBoot: (app) => app.provide(Database, own),
    missingSettings: () => (own.missing ? [own.missing] : []),

    async afterBoot({ config, log, reportError }) {
      const { onCommitError, setScopeConnection } = await import('fastr/record');
      setScopeConnection(await own.open());
      stopReporting = onCommitError(reportError);
      if (config.logLevel !== 'debug') return;
      // The values stay out, since they may be anything.
      stopLogging = onSpan(({ name, attributes, duration = 0 }) => {
        if (name === 'sql') log.debug(attributes.sql, { ms: Math.round(duration * 100) / 100 });
      });
    },

    async beforeShutdown() {
      stopLogging?.();
      await own.close();
      stopReporting?.();
    },
  };
  return plugin;
}

/** A file in the app's folder does not come along to the next release's, so only a variable may have one made there. */
function whatIsMissing(url: string | undefined, root: string, file: string | undefined): string | undefined {
  const example = 'such as sqlite:/var/lib/app/production.sqlite3 or postgres://user:password@host/name.';
  if (!url) return `DATABASE_URL is not set. It says where the data lives, ${example}`;
  if (
    !file ||
    isAbsolute(file) ||
    Object.values(process.env).includes(url) ||
    existsSync(resolve(root, file))
  )
    return undefined;
  return `DATABASE_URL is not set, and this folder has no ${file}. Say where the data lives, ${example}`;
}
