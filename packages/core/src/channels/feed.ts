import type { ChannelBackend, ChannelMessage, ChannelPosition } from './backend.ts';
import { NOWHERE } from './cursor.ts';
import { type Delivery, deliveryOf } from './delivery.ts';
import { type Replay, Replays } from './replays.ts';

export interface FeedReader {
  take(delivery: Delivery): void;
  /** The feed is about to skip ahead, past messages that it never saw. */
  fallBehind(): void;
}

/** An app's end of its backend: it follows the one sequence, and hands each message to its channel's readers. */
export class Feed {
  /** Of the last message that was handed round. */
  position = NOWHERE;
  #backend: ChannelBackend;
  #stop: () => void;
  readonly #readers = new Map<string, Set<FeedReader>>();
  #replays: Replays;

  constructor(backend: ChannelBackend) {
    this.#backend = backend;
    this.#replays = new Replays(backend, NOWHERE);
    this.#stop = backend.listen((update) => this.#receive(update));
  }

  get backend(): ChannelBackend {
    return this.#backend;
  }

  /** Moves to another backend, as a worker does to its supervisor's. */
  connect(backend: ChannelBackend): void {
    this.#stop();
    this.#backend = backend;
    this.#replays = new Replays(backend, this.position);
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
    return this.#replays.since(channels, after);
  }

  #receive(update: ChannelPosition | ChannelMessage): void {
    const { epoch, sequence } = this.position;
    if (update.epoch === epoch && update.sequence <= sequence) return;
    const position = { epoch: update.epoch, sequence: update.sequence };

    if (update.epoch === epoch && update.sequence === sequence + 1 && 'payload' in update) {
      const readers = this.#readers.get(update.channel);
      const delivery = readers && deliveryOf(update);
      this.#replays.advance(update, delivery);
      if (delivery) for (const reader of readers) reader.take(delivery);
    } else {
      this.#replays = new Replays(this.#backend, position);
      const everyone = new Set([...this.#readers.values()].flatMap((readers) => [...readers]));
      for (const reader of everyone) reader.fallBehind();
    }
    this.position = position;
  }
}
