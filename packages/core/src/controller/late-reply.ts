import { badValue } from '#common';
import type { Exchange } from '../exchange/exchange.ts';
import type { Reply } from '../reply/reply.ts';

export type Answer = Reply | Response;

/** The reply that `renderAsync` promises and `asyncResp` gives. Either may be called first. */
export class LateReply {
  readonly promise: Promise<Answer>;
  readonly #exchange: Exchange;
  #resolve: (reply: Answer | PromiseLike<Answer>) => void = () => {};
  #isGiven = false;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      const { signal } = exchange;
      if (signal.aborted) reject(signal.reason);
      else signal.addEventListener('abort', () => reject(signal.reason));
    });
    // The action may have answered in another way, and then nothing waits for this.
    this.promise.catch(() => {});
  }

  give(make: () => Answer | Promise<Answer>): void {
    if (typeof make !== 'function') throw badValue('What asyncResp takes', make, '() => this.render(…)');
    const exchange = this.#exchange;
    if (exchange.signal.aborted) return;
    if (this.#isGiven || exchange.stage !== 'working') {
      exchange.log.warn(`${exchange.match?.route.target.name} called asyncResp after it had answered.`);
      return;
    }
    this.#isGiven = true;
    const entered = exchange.space.wrap(make);
    this.#resolve((async () => entered())());
  }
}
