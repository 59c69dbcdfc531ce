import { LSpace } from 'fastr/lspace';
import type { ChannelMessage } from './backend.ts';

export const MESSAGES_A_CHANNEL = 1000;
export const LIFE_MS = 5 * 60_000;
// Half of what a client may fall behind, so that a whole replay never disconnects it.
export const MOST_BYTES = 32 * 1024 ** 2;
export const BOOKKEEPING_BYTES = 256;

interface Entry {
  readonly message: ChannelMessage;
  readonly expires: number;
  readonly bytes: number;
  older: Entry | undefined;
  newer: Entry | undefined;
}

interface Channel {
  readonly entries: Entry[];
  /** The newest message that made room for later ones of this channel. */
  trimmed: number;
}

/** The latest messages, and enough about those that have gone to know when a replay would have a gap. */
export class History {
  readonly #channels = new Map<string, Channel>();
  #oldest: Entry | undefined;
  #newest: Entry | undefined;
  #bytes = 0;
  /** The newest message, of any channel, that went for its age or for memory. */
  #floor = 0;
  #sweep: NodeJS.Timeout | undefined;

  add(message: ChannelMessage): void {
    const bytes = Buffer.byteLength(message.payload) + message.channel.length + BOOKKEEPING_BYTES;
    const entry: Entry = {
      message,
      bytes,
      expires: performance.now() + LIFE_MS,
      older: this.#newest,
      newer: undefined,
    };
    if (this.#newest) this.#newest.newer = entry;
    else this.#oldest = entry;
    this.#newest = entry;
    this.#bytes += bytes;

    const channel = this.#channels.get(message.channel) ?? { entries: [], trimmed: 0 };
    this.#channels.set(message.channel, channel);
    if (channel.entries.push(entry) > MESSAGES_A_CHANNEL)
      channel.trimmed = this.#dropFirstOf(message.channel);
    this.#prune();
  }

  /** Undefined if one of the messages may have gone. */
  since(names: readonly string[], sequence: number): ChannelMessage[] | undefined {
    this.#prune();
    const channels = [...new Set(names)].flatMap((name) => this.#channels.get(name) ?? []);
    if (sequence < this.#floor || channels.some(({ trimmed }) => sequence < trimmed)) return undefined;
    return channels
      .flatMap(({ entries }) =>
        entries.slice(entries.findLastIndex((e) => e.message.sequence <= sequence) + 1),
      )
      .map(({ message }) => message)
      .sort((a, b) => a.sequence - b.sequence);
  }

  #prune(): void {
    const now = performance.now();
    while (this.#oldest && (this.#bytes > MOST_BYTES || this.#oldest.expires <= now)) {
      this.#floor = this.#dropFirstOf(this.#oldest.message.channel);
    }
    if (!this.#oldest || this.#sweep) return;
    const sweep = (): void => {
      this.#sweep = undefined;
      this.#prune();
    };
    this.#sweep = LSpace.clean(() => setTimeout(sweep, LIFE_MS).unref());
  }

  #dropFirstOf(name: string): number {
    const { entries } = this.#channels.get(name) as Channel;
    const { older, newer, bytes, message } = entries.shift() as Entry;
    if (entries.length === 0) this.#channels.delete(name);
    if (older) older.newer = newer;
    else this.#oldest = newer;
    if (newer) newer.older = older;
    else this.#newest = older;
    this.#bytes -= bytes;
    return message.sequence;
  }
}
