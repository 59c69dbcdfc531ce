import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Chunk } from './reply.ts';

const BEHIND_BYTES = 1024 ** 2;
const BEHIND_MS = 10_000;
const HOPELESS_BYTES = 64 * 1024 ** 2;
const SENT = Promise.resolve();

export interface Producer {
  /** Called when the stream is first read: never for HEAD, nor for a reply that a filter replaced. */
  start(): void;
  /** Called once, however the stream ended. `dropped` says that its client was too slow. */
  closed(dropped: boolean): void;
}

/** The body of every reply that the app pushes to: deferred replies and actions on all transports. */
export class ReplyStream extends Readable {
  readonly #producer: Producer;
  #started = false;
  #open = true;
  #dropped = false;
  #caughtUp: { promise: Promise<void>; resolve(): void } | undefined;
  #behindTimer: NodeJS.Timeout | undefined;

  constructor(producer: Producer) {
    super();
    this.#producer = producer;
  }

  /** Whether it still takes chunks. */
  get isOpen(): boolean {
    return this.#open;
  }

  /** Sends now. The promise, which never rejects, resolves when the client is ready for more. */
  send(chunk: Chunk): Promise<void> {
    // A loop that awaits a closed stream must still let the event loop turn.
    if (!this.#open) return nextTurn();
    if (chunk.length === 0 || this.push(chunk)) return SENT;

    if (this.readableLength > HOPELESS_BYTES) this.#drop();
    else if (this.readableLength > BEHIND_BYTES)
      this.#behindTimer ??= setTimeout(() => this.#drop(), BEHIND_MS);
    if (!this.#open) return nextTurn();

    if (!this.#caughtUp) {
      let resolve = (): void => {};
      const promise = new Promise<void>((settle) => {
        resolve = settle;
      });
      this.#caughtUp = { promise, resolve };
    }
    return this.#caughtUp.promise;
  }

  /** Ends the reply well, once the client has all that was sent. */
  finish(): void {
    if (!this.#open) return;
    this.#open = false;
    this.push(null);
  }

  /** Hands on what was sent and then breaks off, so that the client sees a failure. */
  cut(): void {
    this.#open = false;
    while (this.readableLength > 0 && this.read() !== null);
    this.destroy();
  }

  override read(size?: number): Buffer | null {
    const chunk = super.read(size);
    if (this.#behindTimer && this.readableLength <= BEHIND_BYTES) {
      clearTimeout(this.#behindTimer);
      this.#behindTimer = undefined;
    }
    return chunk;
  }

  override _read(): void {
    this.#release();
    if (this.#started) return;
    this.#started = true;
    // What is pushed from inside _read is held back, and the first chunk should leave at once.
    process.nextTick(() => this.destroyed || this.#producer.start());
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#open = false;
    clearTimeout(this.#behindTimer);
    this.#release();
    this.#producer.closed(this.#dropped);
    done(error);
  }

  #release(): void {
    this.#caughtUp?.resolve();
    this.#caughtUp = undefined;
  }

  #drop(): void {
    this.#dropped = true;
    this.destroy();
  }
}
