import type { Exchange } from '../exchange/exchange.ts';
import type { Step } from './blueprint.ts';
import { SerialQueue } from './serial-queue.ts';

// Below this the socket is still read, so that pongs and a close are seen while a callback is at work.
const PAUSE_BYTES = 64 * 1024;
const MESSAGE_BYTES = 512;

interface Reader {
  readonly exchange: Exchange;
  readonly transport: { setPaused?(isPaused: boolean): void } | undefined;
  attempt(step: Step, args: unknown[], isWanted: () => boolean): Promise<void>;
}

/** A WebSocket's incoming messages, on their way to `onData`. A sender that outruns it is paused. */
export class Inbox {
  readonly #reader: Reader;
  readonly #steps: readonly Step[];
  readonly #queue: SerialQueue;
  #isOpen = true;
  /** Set once the client has left. Each message that is handled starts it again. */
  #patience: NodeJS.Timeout | undefined;

  constructor(reader: Reader, steps: readonly Step[], starting: Promise<void> | undefined) {
    this.#reader = reader;
    this.#steps = steps;
    this.#queue = new SerialQueue((bytes) => reader.transport?.setPaused?.(bytes > PAUSE_BYTES));
    if (starting) this.#queue.add(0, () => starting);
  }

  /** Says whether there was room for it. */
  add(data: string | Buffer): boolean {
    const { memory } = this.#reader.exchange;
    const cost = MESSAGE_BYTES + data.length * 2;
    if (!memory.tryCharge(cost)) return false;
    this.#queue.add(data.length, async () => {
      for (const step of this.#steps) await this.#reader.attempt(step, [data], () => this.#isOpen);
      memory.add(-cost);
      if (this.#isOpen) this.#patience?.refresh();
    });
    return true;
  }

  /** The server has ended the action, so it wants no more messages. */
  close(): void {
    this.#isOpen = false;
    this.#queue.clear();
  }

  /** What a client sent before it left is still delivered, unless a callback hangs. */
  async emptied(): Promise<void> {
    const { busy } = this.#queue;
    if (!busy || !this.#isOpen) return;
    const { log, timeouts } = this.#reader.exchange;
    await new Promise<void>((resolve) => {
      const problem = `A callback took over ${timeouts.action} ms (timeouts.action), so the last messages of a client that has left are dropped.`;
      this.#patience = setTimeout(() => resolve(log.warn(problem)), timeouts.action).unref();
      void busy.then(() => resolve(clearTimeout(this.#patience)));
    });
    this.close();
  }
}
