import { LSpace } from 'fastr/lspace';
import { Semaphore, withDeadline } from '#common';
import type { ChannelBackend, ChannelHistory, ChannelMessage, ChannelPosition } from './backend.ts';
import { type Delivery, deliveryOf, weightOf } from './delivery.ts';
import { MESSAGES_A_CHANNEL, MOST_BYTES } from './history.ts';

const KEEP_MS = 10_000;
const FETCH_MS = 30_000;
// Broadcasts share the backend's connection, and must not wait behind thousands of fetches.
const FETCHES_AT_ONCE = 64;

export interface Replay {
  readonly position: ChannelPosition;
  /** Undefined if the gap cannot be filled. */
  readonly deliveries: readonly Delivery[] | undefined;
}

/** The end of one channel's history. It grows forwards from the feed, and backwards by fetching. */
interface Tail {
  /** Every message after `from`, in order. */
  deliveries: Delivery[];
  from: number;
  /** The newest sequence number that the backend could not fill in from. */
  lost: number;
  fetching?: Promise<void> | undefined;
}

/** Fetches each channel's gap once for all the subscribers of a process, while the feed skips nothing. */
export class Replays {
  readonly #backend: ChannelBackend;
  readonly #tails = new Map<string, Tail>();
  readonly #fetches = new Semaphore(FETCHES_AT_ONCE);
  #position: ChannelPosition;
  #bytes = 0;
  #expires = 0;
  #sweep: NodeJS.Timeout | undefined;

  constructor(backend: ChannelBackend, position: ChannelPosition) {
    this.#backend = backend;
    this.#position = position;
  }

  /** Moves on by one message. `delivery` is there if someone subscribes to it. */
  advance(message: ChannelMessage, delivery: Delivery | undefined): void {
    this.#position = { epoch: message.epoch, sequence: message.sequence };
    const tail = this.#tails.get(message.channel);
    if (!tail) return;
    const kept = delivery ?? deliveryOf(message);
    if (tail.deliveries.push(kept) > MESSAGES_A_CHANNEL) this.#tails.delete(message.channel);
    this.#count([kept]);
  }

  /** What `channels` have had from `after` up to the present position. */
  async since(channels: readonly string[], after: ChannelPosition): Promise<Replay> {
    const position = this.#position;
    if (after.epoch !== position.epoch) return { position, deliveries: undefined };
    // The cursor is from a process that is further on.
    if (after.sequence >= position.sequence) return { position: after, deliveries: [] };

    if (performance.now() >= this.#expires) this.#forget();
    const tails = await Promise.all(channels.map((channel) => this.#tailOf(channel, after)));
    if (tails.some(({ from }) => from > after.sequence)) return { position, deliveries: undefined };
    const isMissed = ({ message }: Delivery): boolean =>
      message.sequence > after.sequence && message.sequence <= position.sequence;
    const deliveries = tails.flatMap((tail) => tail.deliveries.filter(isMissed));
    return { position, deliveries: deliveries.sort((a, b) => a.message.sequence - b.message.sequence) };
  }

  async #tailOf(channel: string, { epoch, sequence }: ChannelPosition): Promise<Tail> {
    const newest = this.#position.sequence;
    const tail = this.#tails.get(channel) ?? { deliveries: [], from: newest, lost: -1 };
    if (this.#tails.size === 0) {
      this.#expires = performance.now() + KEEP_MS;
      this.#sweep ??= LSpace.clean(() => setTimeout(() => this.#forget(), KEEP_MS).unref());
    }
    this.#tails.set(channel, tail);
    while (sequence < tail.from && sequence > tail.lost) {
      // A further fetch reaches back twice as far, or ever older cursors would each cause one.
      const from = Math.max(sequence - (newest - tail.from), Math.ceil((tail.lost + 1 + sequence) / 2));
      tail.fetching ??= this.#extend(tail, channel, { epoch, sequence: from }).finally(() => {
        tail.fetching = undefined;
      });
      await tail.fetching;
    }
    return tail;
  }

  async #extend(tail: Tail, channel: string, after: ChannelPosition): Promise<void> {
    const { messages } = await this.#fetch(channel, after);
    if (!messages) {
      tail.lost = after.sequence;
      return;
    }
    const older = messages.filter(({ sequence }) => sequence <= tail.from).map(deliveryOf);
    tail.deliveries = older.concat(tail.deliveries);
    tail.from = after.sequence;
    this.#count(older);
  }

  #fetch(channel: string, after: ChannelPosition): Promise<ChannelHistory> {
    const deadline = performance.now() + FETCH_MS;
    return this.#fetches.use(() => {
      const left = deadline - performance.now();
      return left > 0
        ? withDeadline(left, () => LSpace.clean(() => this.#backend.history([channel], after)))
        : Promise.reject();
    });
  }

  #count(deliveries: readonly Delivery[]): void {
    this.#bytes += weightOf(deliveries);
    if (this.#bytes > MOST_BYTES) this.#forget();
  }

  /** Replays that are under way hold on to their tails, which have all that they asked for. */
  #forget(): void {
    clearTimeout(this.#sweep);
    this.#sweep = undefined;
    this.#tails.clear();
    this.#bytes = 0;
  }
}
