import { badValue } from '#common';
import type { ChannelMessage, ChannelPosition } from '../channels/backend.ts';
import { checkChannel } from '../channels/broadcast.ts';
import { cursorOf, NOWHERE, positionOf } from '../channels/cursor.ts';
import type { Delivery } from '../channels/delivery.ts';
import type { Packet } from '../channels/packet.ts';
import { type Sink, Subscriber } from '../channels/subscriber.ts';
import type { Exchange } from '../exchange/exchange.ts';
import { Backlog } from '../reply/backlog.ts';
import type { Step } from './blueprint.ts';
import { SerialQueue } from './serial-queue.ts';
import type { Transport } from './transports/transport.ts';

export type MessageHandler<T = unknown> = (
  data: T,
  meta: { id: string; event: string | undefined },
) => unknown;

// How long a replay waits for start callbacks that may still subscribe to more. They may also never return.
const HOLD_MS = 1000;

interface Entry {
  readonly channel: string;
  /** Undefined forwards to the client. */
  readonly handler: MessageHandler | undefined;
}

interface Client {
  readonly exchange: Exchange;
  readonly transport: Transport | undefined;
  readonly isStarting: boolean;
  readonly isFinished: boolean;
  attempt(step: Step): Promise<void>;
  reset(cursor: string): Promise<void>;
}

/** The cursor that a client came back with. A browser's own header is newer than a param in its URL. */
export function givenCursor({ request, params }: Exchange): unknown {
  return request.headers['last-event-id'] || params.lastEventId || undefined;
}

/** One action's channels: one cursor and one order for them all. */
export class Subscriptions implements Sink {
  readonly #client: Client;
  readonly #subscriber: Subscriber;
  readonly #isResuming: boolean;
  #entries: Entry[] = [];
  #hold: NodeJS.Timeout | undefined;
  /** Made for the first handler. Forwarded messages queue behind it too, while it is busy. */
  #queue: SerialQueue | undefined;
  #owed: Backlog | undefined;
  /** While the queue is busy, the client has had everything up to here. */
  #handled: ChannelPosition;

  constructor(client: Client) {
    const feed = client.exchange.runtime.channels;
    const cursor = givenCursor(client.exchange);
    this.#client = client;
    this.#isResuming = cursor !== undefined;
    this.#handled = this.#isResuming ? positionOf(cursor, feed.position.epoch) : feed.position;
    this.#subscriber = new Subscriber(feed, this.#handled, this);
  }

  get cursor(): string {
    return cursorOf(this.#queue?.busy ? this.#handled : this.#subscriber.position);
  }

  add(channel: string, handler: MessageHandler | undefined): () => void {
    checkChannel(channel);
    if (handler !== undefined && typeof handler !== 'function') {
      throw badValue("subscribe's second argument", handler, '(data, { id, event }) => { … }');
    }
    const entry = this.#entries.find((e) => e.channel === channel && e.handler === handler) ?? {
      channel,
      handler,
    };
    if (!this.#client.isFinished && !this.#entries.includes(entry)) {
      // The replay has gone ahead without this channel.
      const isTooLate = this.#isResuming && this.#subscriber.isStarted && this.#client.isStarting;
      this.#entries = this.#entries.concat(entry);
      this.#subscriber.add(channel);
      if (isTooLate) this.lose(this.#subscriber.position);
      this.begin();
    }
    return () => this.#remove(entry);
  }

  /** Lets messages flow, unless the action has not started, or a replay should wait for more channels. */
  begin(): void {
    const { transport, isStarting } = this.#client;
    if (!transport || this.#subscriber.isStarted) return;
    if (this.#isResuming && isStarting) this.#hold ??= setTimeout(() => this.#flow(), HOLD_MS);
    else this.#flow();
  }

  stop(): void {
    clearTimeout(this.#hold);
    this.#subscriber.stop();
    this.#queue?.clear();
    this.#entries = [];
  }

  receive({ message, packet }: Delivery): Promise<void> | undefined {
    if (!packet) this.lose(message);
    else if (this.#queue?.busy || this.#entries.some(hasHandler)) {
      // Nothing of this client's lies between what it has had and this message.
      if (!this.#queue?.busy) this.#handled = { epoch: message.epoch, sequence: message.sequence - 1 };
      this.#enqueue(message.payload.length, () => this.#handle(message, packet));
    } else if (this.#entries.some(({ channel }) => channel === message.channel)) {
      return this.#client.transport?.send(packet);
    }
    return this.#queue?.busy;
  }

  owe(bytes: number): void {
    this.#owed ??= new Backlog(() => this.#client.transport?.drop());
    this.#owed.measure(bytes);
  }

  lose(position: ChannelPosition): void {
    this.#enqueue(0, () => {
      this.#handled = position;
      return this.#client.reset(cursorOf(position));
    });
  }

  #flow(): void {
    clearTimeout(this.#hold);
    this.#hold = undefined;
    // A cursor that is no good is replaced by the reset that follows.
    if (!this.#isResuming || this.#handled !== NOWHERE) this.#client.transport?.passCursor(this.cursor);
    this.#subscriber.start();
  }

  #remove(entry: Entry): void {
    this.#entries = this.#entries.filter((other) => other !== entry);
    if (!this.#entries.some(({ channel }) => channel === entry.channel))
      this.#subscriber.remove(entry.channel);
  }

  #enqueue(bytes: number, job: () => Promise<void>): void {
    if (!this.#queue) {
      const backlog = new Backlog(() => this.#client.transport?.drop());
      this.#queue = new SerialQueue((waiting) => backlog.measure(waiting));
    }
    this.#queue.add(bytes, job);
  }

  async #handle({ channel, epoch, sequence }: ChannelMessage, packet: Packet): Promise<void> {
    const id = packet.id as string;
    this.#client.transport?.beginMessage?.(id);
    for (const { handler } of this.#entries.filter((entry) => entry.channel === channel)) {
      if (handler) await this.#client.attempt(() => handler(packet.data, { id, event: packet.event }));
      else await this.#client.transport?.send(packet);
    }
    this.#handled = { epoch, sequence };
    this.#client.transport?.passCursor(id);
  }
}

function hasHandler({ handler }: Entry): boolean {
  return handler !== undefined;
}
