import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { ChannelPosition } from './backend.ts';
import { type Delivery, weightOf } from './delivery.ts';
import type { Feed, FeedReader } from './feed.ts';
import { LIFE_MS } from './history.ts';

const RETRY_MS = 500;
// A replay goes in slices, since each write is a copy, and thousands of clients may be owed one at once.
const SLICE_BYTES = 16 * 1024;

export interface Sink {
  /** Each message of its channels once, in order. Resolves when the client is ready for more. */
  receive(delivery: Delivery): Promise<void> | undefined;
  /** How much it is owed, while it catches up. */
  owe(bytes: number): void;
  /** There was a gap that could not be filled. Messages go on from `position`. */
  lose(position: ChannelPosition): void;
}

/** One client's place in the feed. Whenever that is behind the feed's own, it catches up from the history. */
export class Subscriber implements FeedReader {
  readonly #feed: Feed;
  readonly #sink: Sink;
  #channels: string[] = [];
  #position: ChannelPosition;
  /** What arrives while it catches up. Undefined while it is level with the feed. */
  #arrived: Delivery[] | undefined = [];
  #owedBytes = 0;
  #isFetching = false;
  #isStarted = false;

  constructor(feed: Feed, from: ChannelPosition, sink: Sink) {
    this.#feed = feed;
    this.#sink = sink;
    this.#position = from;
  }

  /** The sink has had every message up to here. */
  get position(): ChannelPosition {
    const own = this.#position;
    return !this.#arrived && isAfter(this.#feed.position, own) ? this.#feed.position : own;
  }

  get isStarted(): boolean {
    return this.#isStarted;
  }

  add(channel: string): void {
    if (this.#channels.includes(channel)) return;
    // With no channel it was not among the feed's readers, and may have slept through a new epoch.
    if (this.#channels.length === 0 && this.#isStarted && !this.#isFetching) {
      this.#position = this.#feed.position;
      this.#restart(undefined);
    }
    this.#channels = this.#channels.concat(channel);
    if (!this.#isStarted) return;
    this.#feed.add(channel, this);
    // The history that is on its way does not cover this channel.
    if (this.#isFetching) void this.#catchUp();
  }

  remove(channel: string): void {
    this.#channels = this.#channels.filter((other) => other !== channel);
    this.#feed.remove(channel, this);
  }

  start(): void {
    if (this.#isStarted) return;
    this.#isStarted = true;
    for (const channel of this.#channels) this.#feed.add(channel, this);
    const { epoch, sequence } = this.#feed.position;
    if (epoch === this.#position.epoch && sequence === this.#position.sequence) this.#arrived = undefined;
    else void this.#catchUp();
  }

  stop(): void {
    for (const channel of this.#channels) this.#feed.remove(channel, this);
    this.#position = this.position;
    this.#channels = [];
    this.#restart([]);
  }

  take(delivery: Delivery): void {
    if (!this.#arrived) return void this.#pass(delivery);
    this.#arrived.push(delivery);
    this.#owe(delivery.bytes);
  }

  fallBehind(): void {
    this.#position = this.position;
    void this.#catchUp();
  }

  #pass(delivery: Delivery): Promise<void> | undefined {
    const { epoch, sequence } = delivery.message;
    if (!isAfter(delivery.message, this.#position)) return undefined;
    this.#position = { epoch, sequence };
    return this.#sink.receive(delivery);
  }

  /** Ends any catching up that is under way. */
  #restart(arrived: Delivery[] | undefined): void {
    this.#arrived = arrived;
    this.#owe(-this.#owedBytes);
  }

  #owe(bytes: number): void {
    this.#owedBytes += bytes;
    if (bytes !== 0) this.#sink.owe(this.#owedBytes);
  }

  async #catchUp(deadline = performance.now() + LIFE_MS): Promise<void> {
    const arrived: Delivery[] = [];
    this.#restart(arrived);
    // A stop, or a newer catching up, takes over. The sink can cause either.
    const isOvertaken = (): boolean => this.#arrived !== arrived;

    this.#isFetching = true;
    const replay = await this.#feed.replay(this.#channels, this.#position).catch(() => undefined);
    if (!replay) await sleep(RETRY_MS * (1 + Math.random()), undefined, { ref: false });
    if (isOvertaken()) return;
    if (!replay && performance.now() < deadline) return this.#catchUp(deadline);
    this.#isFetching = false;

    const { position, deliveries } = replay ?? { position: this.#feed.position };
    this.#owe(weightOf(deliveries ?? []));
    await this.#passAll(deliveries ?? [], isOvertaken);
    if (isOvertaken()) return;
    this.#position = position;
    if (!deliveries) this.#sink.lose(position);
    while (arrived.length > 0 && !isOvertaken()) await this.#passAll(arrived.splice(0), isOvertaken);
    if (!isOvertaken()) this.#restart(undefined);
  }

  async #passAll(deliveries: readonly Delivery[], isOvertaken: () => boolean): Promise<void> {
    let bytes = 0;
    for (const delivery of deliveries) {
      if (isOvertaken()) return;
      const sent = this.#pass(delivery);
      bytes += delivery.bytes;
      if (bytes < SLICE_BYTES) continue;
      await sent;
      await nextTurn();
      if (!isOvertaken()) this.#owe(-bytes);
      bytes = 0;
    }
    if (!isOvertaken()) this.#owe(-bytes);
  }
}

function isAfter(position: ChannelPosition, other: ChannelPosition): boolean {
  return position.sequence > other.sequence && position.epoch === other.epoch;
}
