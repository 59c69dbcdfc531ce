import { randomBytes } from 'node:crypto';
import type { ChannelBackend, ChannelHistory, ChannelMessage, ChannelPosition } from './backend.ts';
import { History } from './history.ts';

type Listener = Parameters<ChannelBackend['listen']>[0];

/** The default backend. With several workers, their supervisor holds the one that they share. */
export class MemoryHub implements ChannelBackend {
  readonly isInProcess = true;
  readonly #epoch = randomBytes(16).toString('base64url');
  readonly #history = new History();
  readonly #listeners = new Set<Listener>();
  #sequence = 0;

  async publish(channel: string, payload: string): Promise<void> {
    // A listener may publish too, and its message must not overtake the one that is being handed round.
    await undefined;
    const message: ChannelMessage = { epoch: this.#epoch, sequence: ++this.#sequence, channel, payload };
    this.#history.add(message);
    for (const listener of this.#listeners) listener(message);
  }

  listen(listener: Listener): () => void {
    this.#listeners.add(listener);
    listener(this.#position);
    return () => this.#listeners.delete(listener);
  }

  async history(channels: readonly string[], after: ChannelPosition): Promise<ChannelHistory> {
    const isOurs = after.epoch === this.#epoch && after.sequence <= this.#sequence;
    const messages = isOurs ? this.#history.since(channels, after.sequence) : undefined;
    return { position: this.#position, messages };
  }

  get #position(): ChannelPosition {
    return { epoch: this.#epoch, sequence: this.#sequence };
  }
}
