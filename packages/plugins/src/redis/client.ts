import { LSpace } from 'fastr/lspace';
import type { Redis } from 'ioredis';
import { explainMissing } from '../missing-package.ts';
import type { Failure } from './explain.ts';
import { SCRIPTS } from './scripts.ts';
import type { Target } from './url.ts';

export type Client = Redis & Record<keyof typeof SCRIPTS, (...args: (string | number)[]) => Promise<unknown>>;

export interface Server extends Pick<Target, 'address' | 'database' | 'keyPrefix'> {
  connect(): Client;
}

const SILENCE_MS = 10_000;

export async function loadClient({
  plugin,
  url,
  tls,
  address,
  database,
  keyPrefix,
}: Target): Promise<Server> {
  const { Redis } = await import('ioredis').catch(explainMissing(plugin, 'ioredis'));
  const connect = (): Client => {
    const client = new Redis(url, {
      ...(tls && { tls }),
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
    // ioredis would go on in database 0, among another app's messages.
    client.on('error', (error: Failure) => error.command?.name === 'select' && client.disconnect(true));
    return client;
  };
  return { address, database, keyPrefix, connect: () => LSpace.clean(connect) };
}

/** ioredis listens for one error of its socket, and one that is closed during its TLS handshake has several. */
export function disconnect(client: Client | undefined): void {
  client?.stream?.on('error', () => {});
  client?.disconnect();
}
