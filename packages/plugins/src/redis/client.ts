import { LSpace } from 'fastr/lspace';
import type { Redis } from 'ioredis';
import { SCRIPTS } from './scripts.ts';

export type Client = Redis & Record<keyof typeof SCRIPTS, (...args: (string | number)[]) => Promise<unknown>>;

export interface Server {
  /** For the log: it has no password. */
  readonly address: string;
  readonly database: string;
  connect(): Client;
}

const SILENCE_MS = 10_000;

export async function loadClient(url: string): Promise<Server> {
  const { Redis } = await import('ioredis').catch((cause: NodeJS.ErrnoException) => {
    if (cause.code !== 'ERR_MODULE_NOT_FOUND') throw cause;
    const message = 'redis() needs the package ioredis, which is not installed. Run: npm install ioredis';
    throw Object.assign(new Error(message, { cause }), { code: 'FASTR_MISSING_PACKAGE' });
  });
  const connect = (): Client =>
    new Redis(url, {
      protocol: 2,
      // The outbox sends again what was not confirmed, in order and only for as long as its caller waits.
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      maxRetriesPerRequest: 0,
      autoResubscribe: false,
      socketTimeout: SILENCE_MS,
      retryStrategy: (attempts) => Math.min(attempts * 50, 1000),
      // After a failover, the old primary stays connected as a replica.
      reconnectOnError: ({ message }) => message.includes('READONLY'),
      scripts: Object.fromEntries(Object.entries(SCRIPTS).map(([name, lua]) => [name, { lua }])),
    }) as Client;
  const { host, pathname } = new URL(url);
  return { address: host, database: pathname.slice(1) || '0', connect: () => LSpace.clean(connect) };
}
