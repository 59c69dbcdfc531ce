import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { LSpace } from 'fastr/lspace';
import { Backlog } from './backlog.ts';
import { forgetBatches, inBatches } from './batches.ts';
import type { Chunk } from './reply.ts';

const SENT = Promise.resolve();

export interface Producer {
  /** Called when the stream is first read: never for HEAD, nor for a reply that a filter replaced. */
  start(): void;
  /** Called once, however the stream ended. `dropped` says that its client was too slow. */
  closed(dropped: boolean): void;
}

/**
 * The body of every reply that the app pushes to: deferred replies and actions on all transports. What is sent in
 * one turn of the event loop leaves in one write, since a write costs far more than its bytes do.
 */
export class ReplyStream extends Readable {
  static #due: ReplyStream[] = [];

  /**
   * Set by a reader that only passes chunks to a socket: writes one there if it can at once. The way through `push`
   * and `res.write` costs two ticks and four writes, for each client of a broadcast.
   */
  shortcut: ((chunk: Uint8Array) => boolean) | undefined;
  readonly #producer: Producer;
  #started = false;
  #open = true;
  #dropped = false;
  #batch: Uint8Array[] | undefined;
  #batchBytes = 0;
  #caughtUp: { promise: Promise<void>; resolve(): void } | undefined;
  #backlog: Backlog | undefined;

  constructor(producer: Producer) {
    super();
    this.#producer = producer;
  }

  /** Whether it still takes chunks. */
  get isOpen(): boolean {
    return this.#open;
  }

  /** Sends in this turn. The promise, which never rejects, resolves when the client is ready for more. */
  send(chunk: Chunk): Promise<void> {
    // A loop that awaits a closed stream must still let the event loop turn.
    if (!this.#open || chunk.length === 0) return nextTurn();
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    this.#batchBytes += bytes.length;
    if (this.#batch) this.#batch.push(bytes);
    else {
      this.#batch = [bytes];
      if (ReplyStream.#due.push(this) === 1) LSpace.clean(() => setImmediate(ReplyStream.#flushAll));
    }

    const waiting = this.#batchBytes + this.readableLength;
    if (waiting < this.readableHighWaterMark) return SENT;
    this.#backlog ??= new Backlog(() => this.dropClient());
    this.#backlog.measure(waiting);
    return this.#open ? this.#whenCaughtUp() : nextTurn();
  }

  /** Ends the reply well, once the client has all that was sent. */
  finish(): void {
    if (!this.#open) return;
    this.#open = false;
    this.#flush();
    forgetBatches();
    this.push(null);
    this.#release();
  }

  /** Hands on what was sent and then breaks off, so that the client sees a failure. */
  cut(): void {
    this.#open = false;
    this.#flush();
    forgetBatches();
    while (this.readableLength > 0 && this.read() !== null);
    this.destroy();
  }

  /** Disconnects a client that is too slow. */
  dropClient(): void {
    this.#dropped = true;
    this.destroy();
  }

  override read(size?: number): Buffer | null {
    const chunk = super.read(size);
    if (!this.destroyed) this.#backlog?.measure(this.#batchBytes + this.readableLength);
    return chunk;
  }

  override _read(): void {
    if (!this.#batch) this.#release();
    if (this.#started) return;
    this.#started = true;
    // What is pushed from inside _read is held back, and the first chunk should leave at once.
    process.nextTick(() => this.destroyed || this.#producer.start());
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#open = false;
    this.#batch = undefined;
    this.#backlog?.measure(0);
    this.#release();
    this.#producer.closed(this.#dropped);
    done(error);
  }

  static #flushAll(): void {
    const due = ReplyStream.#due;
    ReplyStream.#due = [];
    for (const stream of due) stream.#flush();
    forgetBatches();
  }

  #flush(): void {
    const batch = this.#batch;
    if (!batch) return;
    this.#batch = undefined;
    this.#batchBytes = 0;
    let hasRoom = true;
    for (const chunk of inBatches(batch)) hasRoom = this.#takesShortcut(chunk) || this.push(chunk);
    if (!this.destroyed) this.#backlog?.measure(this.readableLength);
    if (hasRoom) this.#release();
  }

  #takesShortcut(chunk: Uint8Array): boolean {
    const isClear = this.readableFlowing && this.readableLength === 0 && this.listenerCount('data') === 1;
    return isClear === true && this.shortcut?.(chunk) === true;
  }

  #whenCaughtUp(): Promise<void> {
    if (!this.#caughtUp) {
      let resolve = (): void => {};
      const promise = new Promise<void>((settle) => {
        resolve = settle;
      });
      this.#caughtUp = { promise, resolve };
    }
    return this.#caughtUp.promise;
  }

  #release(): void {
    this.#caughtUp?.resolve();
    this.#caughtUp = undefined;
  }
}
