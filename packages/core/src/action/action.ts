import type { Duration } from '#common';
import type { Callback, ClassOf } from '../handler/callbacks.ts';
import { exchangeOf, Handler } from '../handler/handler.ts';
import { ViewScope } from '../handler/view-scope.ts';
import type { Body, Reply, ReplyHeaders } from '../reply/reply.ts';
import {
  declareHook,
  declareKeepAlive,
  declarePool,
  declareTimer,
  type PoolOptions,
} from './declarations.ts';
import { Run } from './run.ts';
import type { MessageHandler } from './subscriptions.ts';
import type { FinishOptions, SendOptions, TransportName } from './transports/transport.ts';
import { checkFinishOptions } from './transports/transport.ts';

export let runOf: (action: Action) => Run;

/**
 * One instance serves one client for as long as it stays, on any of four transports.
 *
 * @example
 * export default class ClockAction extends Action {
 *   static {
 *     this.transport = 'sse';
 *     this.periodicTimer('tick', { every: '1s' });
 *   }
 *   tick() {
 *     return this.render(new Date().toISOString());
 *   }
 * }
 */
export abstract class Action extends Handler {
  static transport: TransportName = 'chunked';

  static {
    runOf = (action) => action.#run;
  }

  /** The class's, unless a `beforeStart` callback sets another for this request. */
  transport: TransportName = (this.constructor as typeof Action).transport;
  readonly #run = new Run(this, exchangeOf(this));

  /** These run in order, before the headers leave. Each goes on by returning nothing, or calls `halt`. */
  static beforeStart<T extends Action>(this: ClassOf<T>, ...callbacks: Callback<T>[]): void {
    declareHook(this, 'beforeStart', callbacks);
  }

  /** These begin together once the headers have left, after `start()` if there is one. */
  static onStart<T extends Action>(this: ClassOf<T>, ...callbacks: Callback<T>[]): void {
    declareHook(this, 'onStart', callbacks);
  }

  /** These get a WebSocket's messages one at a time, in order, once the `onStart` callbacks are done. */
  static onData<T extends Action>(
    this: ClassOf<T>,
    ...callbacks: Callback<T, [data: string | Buffer]>[]
  ): void {
    declareHook(this, 'onData', callbacks);
  }

  /** These run when the client has missed messages that are no longer in the history. */
  static onReset<T extends Action>(this: ClassOf<T>, ...callbacks: Callback<T>[]): void {
    declareHook(this, 'onReset', callbacks);
  }

  /** These get the error that ends a started action, and may render a last message. */
  static onError<T extends Action>(this: ClassOf<T>, ...callbacks: Callback<T, [error: unknown]>[]): void {
    declareHook(this, 'onError', callbacks);
  }

  /** These run exactly once for a started action, however it ended. */
  static onFinish<T extends Action>(this: ClassOf<T>, ...callbacks: Callback<T>[]): void {
    declareHook(this, 'onFinish', callbacks);
  }

  /** A turn that comes while the last run is still going is skipped. */
  static periodicTimer<T extends Action>(
    this: ClassOf<T>,
    callback: Callback<T>,
    options: { every: Duration },
  ): void {
    declareTimer(this, callback, options);
  }

  /** On by default for SSE and WebSocket, every 15 s. `false` turns it off. */
  static keepConnectionAlive(options: { every?: Duration } | false = {}): void {
    declareKeepAlive(this, options);
  }

  /** Lets at most `size` callbacks of this class run at once. The rest wait their turn. */
  static usePool<T extends Action>(this: ClassOf<T>, options: PoolOptions<T>): void {
    declarePool(this, options);
  }

  get finished(): boolean {
    return this.#run.isFinished;
  }

  /** Sends now: a string or bytes as they are, anything else as JSON. Await it to go at the client's pace. */
  render(data: unknown, options?: SendOptions): Promise<void> {
    return this.#run.render(data, options);
  }

  /** A view's HTML, with no layout. */
  view(name: string, vars?: object): string {
    return ViewScope.of(exchangeOf(this), this).partial(name, { vars });
  }

  /**
   * Forwards a channel's messages to the client, or hands them to `handler`. Gives a function that stops it.
   *
   * @example
   * this.subscribe<Post>('posts', (post) => this.render(this.view('posts/_post', { post })));
   */
  subscribe<T = unknown>(channel: string, handler?: MessageHandler<T>): () => void {
    return this.#run.subscriptions.add(channel, handler as MessageHandler | undefined);
  }

  /** Answers with this in place of a stream, whether or not its result is returned. */
  halt(status: number, headers: Readonly<ReplyHeaders> = {}, body: Body = ''): Reply {
    return this.#run.halt([status, headers, body]);
  }

  finish(options: FinishOptions = {}): void {
    checkFinishOptions(options);
    this.#run.finish(options);
  }
}
