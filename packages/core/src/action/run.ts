import { FastrError, type Maybe } from '#common';
import type { Exchange, StreamingAction } from '../exchange/exchange.ts';
import { reportFailure } from '../exchange/failures.ts';
import type { Reply } from '../reply/reply.ts';
import { exposedStatus } from '../support/http-error.ts';
import type { Blueprint, Step } from './blueprint.ts';
import { Caller } from './caller.ts';
import { Inbox } from './inbox.ts';
import { Subscriptions } from './subscriptions.ts';
import type { Transport } from './transports/transport.ts';
import {
  type FinishOptions,
  type Head,
  OVERLOADED,
  type Owner,
  packetOf,
  type SendOptions,
  type TransportClass,
} from './transports/transport.ts';

const ALWAYS = (): boolean => true;

/** One action's life, the same on every transport. `failing`: its `onError` callbacks are having their say. */
export class Run implements Owner, StreamingAction {
  readonly exchange: Exchange;
  halted: Reply | Response | undefined;
  #state: 'preparing' | 'started' | 'failing' | 'finished' = 'preparing';
  readonly #action: object;
  #blueprint!: Blueprint;
  #caller!: Caller;
  #transport: Transport | undefined;
  #subscriptions: Subscriptions | undefined;
  #inbox: Inbox | undefined;
  #failure: unknown;
  #timers: NodeJS.Timeout[] | undefined;
  /** Set until the start callbacks are done. */
  #starting: Promise<void> | undefined;
  /** How many callbacks are running, or waiting for the pool. */
  #running = 0;
  #onIdle: (() => void) | undefined;
  /** A drain has ended it, which a WebSocket's client has yet to hear. */
  #isLeaving = false;

  constructor(action: object, exchange: Exchange) {
    this.#action = action;
    this.exchange = exchange;
  }

  get isFinished(): boolean {
    return this.#state === 'finished';
  }

  get isStarting(): boolean {
    return this.#state === 'preparing' || this.#starting !== undefined;
  }

  /** Undefined until it has started, and again once it has finished. */
  get transport(): Transport | undefined {
    return this.#state === 'started' || this.#state === 'failing' ? this.#transport : undefined;
  }

  get subscriptions(): Subscriptions {
    this.#subscriptions ??= new Subscriptions(this);
    return this.#subscriptions;
  }

  get cursor(): string | undefined {
    return this.#subscriptions?.cursor;
  }

  get switchProtocols(): StreamingAction['switchProtocols'] {
    return this.#transport?.switchProtocols;
  }

  follow(blueprint: Blueprint): void {
    this.#blueprint = blueprint;
    this.#caller = new Caller(this.#action, this.exchange, blueprint.pool);
  }

  call(step: Step, args: unknown[] = [], isWanted = (): boolean => this.#isLive): Maybe<unknown> {
    return this.#caller.call(step, args, isWanted);
  }

  /** Calls a callback whose error fails the action. It never rejects. */
  async attempt(step: Step, args?: unknown[], isWanted?: () => boolean): Promise<void> {
    this.#running++;
    try {
      await this.call(step, args, isWanted);
    } catch (error) {
      void this.#fail(error);
    }
    if (--this.#running === 0) this.#onIdle?.();
  }

  open(Class: TransportClass, head: Head): Maybe<Reply | Response> {
    this.#transport = new Class(this);
    this.exchange.streamingAction = this;
    return this.#transport.open(head);
  }

  start(): void {
    if (this.isFinished) this.#transport?.end({});
    if (this.#state !== 'preparing') return;
    this.#state = 'started';
    this.#timers = startTimers(this, this.#blueprint, this.#transport as Transport);
    this.#starting = Promise.resolve().then(() => this.#runStartCallbacks());
  }

  render(data: unknown, options: SendOptions | undefined): Promise<void> {
    if (this.#state === 'preparing') {
      const fix =
        'Render in start() or an onStart callback; to answer at once, use this.halt(status, headers, body).';
      throw new FastrError(
        'FASTR_NOT_STARTED',
        `${this.#blueprint?.name} rendered before it had started.`,
        fix,
      );
    }
    // A loop that awaits this must still let the event loop turn.
    if (this.isFinished) return new Promise((resolve) => setImmediate(resolve));
    return (this.#transport as Transport).send(packetOf(data, options));
  }

  receive(data: string | Buffer): void {
    if ((this.#state !== 'started' && !this.#isLeaving) || this.#blueprint.onData.length === 0) return;
    this.#inbox ??= new Inbox(this, this.#blueprint.onData, this.#starting);
    if (this.#inbox.add(data)) return;
    // Not `finish`, which would drop the messages that came before it.
    this.#transport?.end(OVERLOADED);
    this.#end();
  }

  /** Tells the client and the app of a gap in its messages. */
  async reset(cursor: string): Promise<void> {
    if (!this.transport) return;
    this.transport.reset(cursor);
    for (const step of this.#blueprint.onReset) await this.attempt(step, [], ALWAYS);
  }

  halt<R extends Reply | Response>(reply: R): R {
    if (this.#state === 'preparing') {
      this.halted = reply;
      this.abandon();
    } else if (this.transport) {
      this.transport.halt(reply);
    }
    return reply;
  }

  /** Ends an action that never started, and so has no `onFinish` due. */
  abandon(): void {
    if (this.#state === 'preparing') this.#state = 'finished';
  }

  finish(how: FinishOptions): void {
    if (this.#state === 'preparing') this.halt([204, {}, '']);
    // An action that is failing ends as a failure, whatever its onError callbacks do.
    else if (this.#state === 'started') {
      this.#inbox?.close();
      this.#transport?.end(how);
      this.#end();
    }
  }

  stop(isTimeUp: boolean): void {
    if (this.#running > 0 && !isTimeUp) return;
    if (this.#state === 'failing') this.#breakOff(this.#failure);
    if (this.#state !== 'started') return;
    this.#isLeaving = true;
    this.#transport?.leave(this.#running > 0);
    this.#end();
  }

  takeFailure(error: unknown): boolean {
    if (!this.transport) return false;
    void this.#fail(error);
    return true;
  }

  closed(dropped: boolean): void {
    if (dropped) this.exchange.log.warn(`${this.#blueprint.name} dropped a client that was too far behind.`);
    this.abandon();
    this.#end();
  }

  get #isLive(): boolean {
    return this.#state === 'preparing' || this.#state === 'started';
  }

  async #runStartCallbacks(): Promise<void> {
    const { start, onStart } = this.#blueprint;
    this.#subscriptions?.begin();
    if (start) await this.attempt(start);
    await Promise.all(onStart.map((step) => this.attempt(step)));
    this.#starting = undefined;
    this.#subscriptions?.begin();
  }

  async #fail(error: unknown): Promise<void> {
    const { exchange } = this;
    const isRefusal = exchange.stage === 'working' && (exposedStatus(error) ?? 500) < 500;
    if (!exchange.wasAbortedWith(error) && !isRefusal) {
      reportFailure(exchange.runtime, error, { source: this.#blueprint.name, exchange });
    }
    this.#inbox?.close();
    if (this.#state !== 'started') return;
    this.#state = 'failing';
    this.#failure = error;
    this.#transport?.beginFailing?.(error);
    for (const step of this.#blueprint.onError) await this.attempt(step, [error], ALWAYS);
    this.#breakOff(error);
  }

  #breakOff(error: unknown): void {
    const { transport } = this;
    this.#end(error);
    transport?.fail(error);
  }

  #end(reason?: unknown): void {
    if (this.isFinished) return;
    const { exchange } = this;
    this.#state = 'finished';
    for (const timer of this.#timers ?? []) clearInterval(timer);
    this.#subscriptions?.stop();
    void exchange.callback(() => exchange.abort(reason))();
    if (this.#running > 0)
      this.#onIdle = exchange.runtime.open.addLeftover(this.#blueprint.name, exchange.timeouts.action);
    if (this.#blueprint.onFinish.length > 0 || this.#inbox || this.#isLeaving)
      void this.#runFinishCallbacks();
  }

  async #runFinishCallbacks(): Promise<void> {
    const { exchange } = this;
    let isDone = false;
    // A drain waits for the open exchanges, and these callbacks may need what the plugins then shut down.
    exchange.onEnd(() => isDone || exchange.runtime.open.add(exchange));
    // Messages may cross the close frame, until the client answers it.
    if (this.#isLeaving && this.switchProtocols)
      await new Promise<void>((resolve) => exchange.onEnd(resolve));
    await this.#inbox?.emptied();
    for (const step of this.#blueprint.onFinish) await this.attempt(step, [], ALWAYS);
    isDone = true;
    if (exchange.stage === 'ended') exchange.runtime.open.delete(exchange);
  }
}

/** Starts an action's periodic timers and its keep-alive. */
function startTimers(run: Run, blueprint: Blueprint, transport: Transport): NodeJS.Timeout[] {
  const timers = blueprint.timers.map(({ step, delay }) => {
    let isRunning = false;
    return setInterval(async () => {
      if (isRunning) return;
      isRunning = true;
      await run.attempt(step);
      isRunning = false;
    }, delay);
  });
  const delay = blueprint.keepAlive ?? transport.keepAliveDelay;
  return delay ? timers.concat(setInterval(() => transport.keepAlive(), delay)) : timers;
}
