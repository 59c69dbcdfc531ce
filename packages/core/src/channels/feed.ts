import type { ChannelBackend, ChannelHistory, ChannelMessage, ChannelPosition } from './backend.ts';
import { cursorOf, NOWHERE } from './cursor.ts';
import { Packet } from './packet.ts';

/** A message as this process hands it to all its subscribers. */
export interface Delivery {
  readonly message: ChannelMessage;
  /** Undefined if the payload cannot be read, which to a subscriber is a gap. */
  readonly packet: Packet | undefined;
}

export interface FeedReader {
  take(delivery: Delivery): void;
  /** The feed is about to skip ahead, past messages that it never saw. */
  fallBehind(): void;
}

export interface Replay {
  readonly position: ChannelPosition;
  readonly deliveries: readonly Delivery[] | undefined;
}

/** An app's end of its backend: it follows the one sequence, and hands each message to its channel's readers. */
export class Feed {
  /** Of the last message that was handed round. */
  position = NOWHERE;
  #backend: ChannelBackend;
  #stop: () => void;
  readonly #readers = new Map<string, Set<FeedReader>>();
  /** After a gap every reader asks at once, and most of them for the same. */
  readonly #replays = new Map<string, Promise<Replay>>();

  constructor(backend: ChannelBackend) {
    this.#backend = backend;
    this.#stop = backend.listen((update) => this.#receive(update));
  }

  get backend(): ChannelBackend {
    return this.#backend;
  }

  /** Moves to another backend, as a worker does to its supervisor's. */
  connect(backend: ChannelBackend): void {
    this.#stop();
    this.#backend = backend;
    this.#stop = backend.listen((update) => this.#receive(update));
  }

  add(channel: string, reader: FeedReader): void {
    this.#readers.set(channel, (this.#readers.get(channel) ?? new Set()).add(reader));
  }

  remove(channel: string, reader: FeedReader): void {
    const readers = this.#readers.get(channel);
    if (readers?.delete(reader) && readers.size === 0) this.#readers.delete(channel);
  }

  /** The history from `after` up to at least the feed's present position. */
  replay(channels: readonly string[], after: ChannelPosition): Promise<Replay> {
    const key = JSON.stringify([after.epoch, after.sequence, channels]);
    const read = async (): Promise<Replay> => replayOf(await this.#backend.history(channels, after));
    const replay = this.#replays.get(key) ?? read().finally(() => this.#replays.delete(key));
    this.#replays.set(key, replay);
    return replay;
  }

  #receive(update: ChannelPosition | ChannelMessage): void {
    const { epoch, sequence } = this.position;
    if (update.epoch === epoch && update.sequence <= sequence) return;
    if (this.#replays.size > 0) this.#replays.clear();

    if (update.epoch === epoch && update.sequence === sequence + 1 && 'payload' in update) {
      const readers = this.#readers.get(update.channel);
      if (readers) {
        const delivery = deliveryOf(update);
        for (const reader of readers) reader.take(delivery);
      }
    } else {
      const everyone = new Set([...this.#readers.values()].flatMap((readers) => [...readers]));
      for (const reader of everyone) reader.fallBehind();
    }
    this.position = { epoch: update.epoch, sequence: update.sequence };
  }
}

function replayOf({ position, messages }: ChannelHistory): Replay {
  return { position, deliveries: messages?.map(deliveryOf) };
}

function deliveryOf(message: ChannelMessage): Delivery {
  const packet = Packet.fromPayload(message.payload);
  if (packet) packet.id = cursorOf(message);
  return { message, packet };
}
