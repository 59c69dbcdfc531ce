import { badValue } from '#common';
import type { Context } from '../handler/context.ts';
import type { Reply } from '../http/reply.ts';

export type Answer = Reply | Response;

/** The reply that `renderAsync` promises and `asyncResp` gives. Either may be called first. */
export class LateReply {
  readonly promise: Promise<Answer>;
  readonly #context: Context;
  #resolve: (reply: Answer | PromiseLike<Answer>) => void = () => {};
  #isGiven = false;

  constructor(context: Context) {
    this.#context = context;
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      const { signal } = context;
      if (signal.aborted) reject(signal.reason);
      else signal.addEventListener('abort', () => reject(signal.reason));
    });
    // The action may have answered in another way, and then nothing waits for this.
    this.promise.catch(() => {});
  }

  give(make: () => Answer | Promise<Answer>): void {
    if (typeof make !== 'function') throw badValue('What asyncResp takes', make, '() => this.render(…)');
    const context = this.#context;
    if (context.signal.aborted) return;
    if (this.#isGiven || context.stage !== 'working') {
      context.log.warn(`${context.match?.route.target.name} called asyncResp after it had answered.`);
      return;
    }
    this.#isGiven = true;
    const entered = context.space.wrap(make);
    this.#resolve((async () => entered())());
  }
}
