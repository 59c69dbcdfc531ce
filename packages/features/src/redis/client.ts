import { once } from 'node:events';
import { missingPackages } from 'fastr';
import { LSpace } from 'fastr/lspace';
import type { Redis } from 'ioredis';
import { explain, type Failure, isOfflineError } from './explain.ts';
import { SCRIPTS } from './scripts.ts';
import type { RedisTarget } from './url.ts';

export type Client = Redis & Record<keyof typeof SCRIPTS, (...args: (string | number)[]) => Promise<unknown>>;

export interface Server extends Pick<RedisTarget, 'address' | 'database' | 'keyPrefix'> {
  connect(): Client;
}

const SILENCE_MS = 10_000;
const BOOT_WAIT_MS = 5000;

/**
 * A connection for a plugin's own commands, which reconnects by itself. It resolves once Redis has answered or failed
 * to, since an app must boot without it. While Redis is down, `call` rejects at once with the cause.
 */
export async function connectRedis(target: RedisTarget): Promise<{
  call(command: string, ...args: (string | number)[]): Promise<unknown>;
  close(): void;
}> {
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
  return {
    call: (command, ...args) =>
      client.call(command, ...args).catch((cause: Failure) => {
        throw new Error(`Redis at ${target.address}: ${explain(trouble ?? cause, target.plugin)}`);
      }),
    close: () => disconnect(client),
  };
}

export async function loadClient({
  plugin,
  url,
  tls,
  address,
  database,
  keyPrefix,
}: RedisTarget): Promise<Server> {
  const { Redis } = await import('ioredis').catch(missingPackages(`${plugin}()`, 'ioredis'));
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
