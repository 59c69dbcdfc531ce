import { randomBytes, randomUUID } from 'node:crypto';
import {
  type App,
  type ChannelBackend,
  type ChannelHistory,
  type ChannelMessage,
  type ChannelPosition,
  log,
} from 'fastr';
import { LSpace } from 'fastr/lspace';
import { type Client, disconnect, type Server } from './client.ts';
import { explain, type Failure, isOfflineError } from './explain.ts';
import { Outbox } from './outbox.ts';

type Update = ChannelPosition | ChannelMessage;

const HEARTBEAT_MS = 5000;
const BOOT_WAIT_MS = 2000;

/** Channels on one Redis: a connection for commands, and one on which every message and position arrives. */
export class RedisBackend implements ChannelBackend {
  readonly #server: Server;
  readonly #key: string;
  readonly #topic: string;
  readonly #outbox = new Outbox();
  readonly #listeners = new Set<(update: Update) => void>();
  #log = log;
  #commands: Client | undefined;
  #feed: Client | undefined;
  #heartbeat: NodeJS.Timeout | undefined;
  #position: ChannelPosition | undefined;
  #isDown = false;
  #onSettled: (() => void) | undefined;

  constructor(server: Server, prefix: string) {
    this.#server = server;
    this.#key = `${prefix}:channels:v1`;
    // Unlike keys, topics are shared by all the databases of a server.
    this.#topic = `${server.keyPrefix}${this.#key}:${server.database}`;
  }

  /** Resolves when Redis has answered or failed to: an app must boot without it. */
  async open(appLog: App['log']): Promise<void> {
    const feed = this.#server.connect();
    this.#log = appLog;
    this.#feed = feed;
    this.#connect();
    feed.on('error', (error) => this.#noteDown(error));
    feed.on('message', (_topic, text) => this.#receive(parse(text)));
    feed.on('ready', () =>
      feed.subscribe(this.#topic).then(
        () => this.#announce(),
        (error) => this.#noteDown(error),
      ),
    );
    // It finds a connection that has silently died, a flushed database, and a last message that was lost.
    const beat = (): void => {
      feed.ping().catch(() => {});
      this.#announce();
    };
    this.#heartbeat = LSpace.clean(() => setInterval(beat, HEARTBEAT_MS));
    await new Promise<void>((resolve) => {
      this.#onSettled = resolve;
      setTimeout(resolve, BOOT_WAIT_MS).unref();
    });
  }

  close(): void {
    clearInterval(this.#heartbeat);
    disconnect(this.#feed);
    this.#feed = undefined;
    this.#disconnectIfIdle();
  }

  async publish(channel: string, payload: string): Promise<void> {
    // In cluster mode a script's keys must share a slot. This hash tag gives the slot of the history's plain name.
    const keys = [this.#key, `${this.#key}:sent:{${this.#server.keyPrefix}${this.#key}}:${randomUUID()}`];
    await this.#send(
      (client) => client.append(2, ...keys, newEpoch(), this.#topic, JSON.stringify(channel), payload),
      payload.length,
    );
  }

  listen(listener: (update: Update) => void): () => void {
    this.#listeners.add(listener);
    if (this.#position) listener(this.#position);
    return () => this.#listeners.delete(listener);
  }

  async history(channels: readonly string[], { epoch, sequence }: ChannelPosition): Promise<ChannelHistory> {
    const names = [...new Set(channels)].map((channel) => JSON.stringify(channel));
    const reply = await this.#send((client) =>
      client.readHistory(1, this.#key, newEpoch(), epoch, sequence, ...names),
    );
    const [position, texts] = reply as [string, string[]?];
    const messages = texts
      ?.map((text) => parse(text) as ChannelMessage)
      .sort((a, b) => a.sequence - b.sequence);
    return { position: parse(position), messages };
  }

  #send(run: (client: Client) => Promise<unknown>, bytes = 0): Promise<unknown> {
    this.#connect();
    return this.#outbox.send(run, bytes).finally(() => this.#disconnectIfIdle());
  }

  #connect(): void {
    if (this.#commands) return;
    const client = this.#server.connect();
    this.#commands = client;
    client.on('error', (error) => {
      if (!isOfflineError(error)) this.#outbox.trouble = explain(error);
      this.#noteDown(error);
    });
    client.on('close', () => client === this.#commands && this.#outbox.pause());
    client.on('ready', () => {
      // First, so that nothing is added to the epoch of a server that has restarted.
      this.#announce();
      this.#outbox.resume(client);
    });
  }

  /** A seed script or the console broadcasts with no server running, and must be able to exit. */
  #disconnectIfIdle(): void {
    if (this.#feed || !this.#outbox.isEmpty) return;
    this.#outbox.pause();
    disconnect(this.#commands);
    this.#commands = undefined;
  }

  #announce(): void {
    if (this.#commands?.status !== 'ready') return;
    this.#commands.announce(1, this.#key, newEpoch(), this.#topic).catch((error) => this.#noteDown(error));
  }

  #receive(update: Update): void {
    this.#position = { epoch: update.epoch, sequence: update.sequence };
    for (const listener of this.#listeners) listener(update);
    if (this.#isDown && this.#commands?.status === 'ready') {
      this.#isDown = false;
      this.#log.info(`Redis at ${this.#server.address} is back.`);
    }
    this.#onSettled?.();
  }

  /** Once for an outage, not for each try. */
  #noteDown(error: Failure): void {
    if (!this.#isDown && this.#commands) {
      this.#log.warn(
        `Redis at ${this.#server.address} failed: ${explain(error)} Broadcasts fail until it is back.`,
      );
    }
    this.#isDown = true;
    this.#onSettled?.();
  }
}

function newEpoch(): string {
  return randomBytes(16).toString('base64url');
}

function parse(text: string): Update {
  const [head = '', epoch = '', sequence, channel] = /^(\S+) (\d+)(?: ([^\n]+)\n)?/.exec(text) ?? [];
  const position = { epoch, sequence: Number(sequence) };
  return channel ? { ...position, channel: JSON.parse(channel), payload: text.slice(head.length) } : position;
}
