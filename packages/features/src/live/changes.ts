import type { ChannelBackend, ChannelMessage, ChannelPosition } from 'fastr';
import { withDeadline } from 'fastr';

const MOST_CHANNELS = 10_000;
const FETCH_MS = 5000;

interface Known {
  /** Every message after this has been seen. */
  from: number;
  /** Whoever is behind this has missed a message, or may have. */
  changed: number;
  fetching?: Promise<void> | undefined;
}

/** When each channel last had a message, so that thousands of pages that reconnect cause one fetch for each name. */
export class Changes {
  position: ChannelPosition | undefined;
  readonly #backend: ChannelBackend;
  readonly #channels = new Map<string, Known>();

  constructor(backend: ChannelBackend) {
    this.#backend = backend;
  }

  note(update: ChannelPosition | ChannelMessage): void {
    const { epoch, sequence } = update;
    const step = epoch === this.position?.epoch ? sequence - this.position.sequence : Infinity;
    if (step <= 0) return;
    this.position = { epoch, sequence };
    if (step === 1 && 'channel' in update) {
      const known = this.#channels.get(update.channel);
      if (known) known.changed = Math.max(known.changed, sequence);
    } else this.#channels.clear();
  }

  /** True in doubt. */
  async hasAnySince(channel: string, stamp: ChannelPosition): Promise<boolean> {
    if (stamp.epoch !== this.position?.epoch) return true;
    const known = this.#channels.get(channel) ?? { from: this.position.sequence, changed: 0 };
    // The one that was asked for longest ago makes room.
    this.#channels.delete(channel);
    this.#channels.set(channel, known);
    if (this.#channels.size > MOST_CHANNELS)
      this.#channels.delete(this.#channels.keys().next().value as string);
    try {
      while (stamp.sequence >= known.changed && stamp.sequence < known.from) {
        known.fetching ??= this.#fetch(known, channel, stamp).finally(() => {
          known.fetching = undefined;
        });
        await known.fetching;
      }
    } catch {
      return true;
    }
    return stamp.sequence < known.changed;
  }

  async #fetch(known: Known, channel: string, stamp: ChannelPosition): Promise<void> {
    const { messages } = await withDeadline(FETCH_MS, () => this.#backend.history([channel], stamp));
    if (messages) known.from = stamp.sequence;
    known.changed = Math.max(known.changed, messages ? (messages.at(-1)?.sequence ?? 0) : stamp.sequence + 1);
  }
}
