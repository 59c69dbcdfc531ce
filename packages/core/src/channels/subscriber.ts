import { setTimeout as sleep } from 'node:timers/promises';
import type { ChannelPosition } from './backend.ts';
import type { Delivery, Feed, FeedReader } from './feed.ts';

const RETRY_MS = 500;

export interface Sink {
  /** Each message of its channels once, in order. */
  receive(delivery: Delivery): void;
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
    if (this.#channels.length === 0 && !this.#arrived) this.#position = this.#feed.position;
    this.#channels = this.#channels.concat(channel);
    if (!this.#isStarted) return;
    this.#feed.add(channel, this);
    // The history that is on its way does not cover this channel.
    if (this.#arrived) void this.#catchUp();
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
    this.#arrived = [];
  }

  take(delivery: Delivery): void {
    if (this.#arrived) this.#arrived.push(delivery);
    else this.#pass(delivery);
  }

  fallBehind(): void {
    this.#position = this.position;
    void this.#catchUp();
  }

  #pass(delivery: Delivery): void {
    const { epoch, sequence } = delivery.message;
    if (!isAfter(delivery.message, this.#position)) return;
    this.#position = { epoch, sequence };
    this.#sink.receive(delivery);
  }

  async #catchUp(): Promise<void> {
    const arrived: Delivery[] = [];
    this.#arrived = arrived;
    // A stop, or a newer catching up, takes over. The sink can cause either.
    const isOvertaken = (): boolean => this.#arrived !== arrived;

    const replay = await this.#feed.replay(this.#channels, this.#position).catch(() => undefined);
    if (!replay) await sleep(RETRY_MS * (1 + Math.random()), undefined, { ref: false });
    if (isOvertaken()) return;
    if (!replay) return this.#catchUp();

    for (const delivery of replay.deliveries ?? []) {
      this.#pass(delivery);
      if (isOvertaken()) return;
    }
    this.#position = replay.position;
    if (!replay.deliveries) this.#sink.lose(replay.position);
    for (const delivery of arrived) if (!isOvertaken()) this.#pass(delivery);
    if (!isOvertaken()) this.#arrived = undefined;
  }
}

function isAfter(position: ChannelPosition, other: ChannelPosition): boolean {
  return position.sequence > other.sequence && position.epoch === other.epoch;
}
