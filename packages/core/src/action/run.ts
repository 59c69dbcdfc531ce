import { FastrError } from '#common';
import type { Context } from '../handler/context.ts';
import type { Reply } from '../http/reply.ts';
import { exposedStatus } from '../support/http-error.ts';
import { logFailure } from '../support/log.ts';
import type { Maybe } from '../support/maybe.ts';
import { Caller } from './caller.ts';
import { GOING_AWAY } from './close-codes.ts';
import { Inbox } from './inbox.ts';
import type { Plan, Step } from './plan.ts';
import { Subscriptions } from './subscriptions.ts';
import { startTimers } from './timers.ts';
import {
  type FinishOptions,
  type Head,
  type Owner,
  packetOf,
  type SendOptions,
  type Transport,
  type TransportClass,
} from './transports/transport.ts';

const ALWAYS = (): boolean => true;

/** One action's life, the same on every transport. `failing`: its `onError` callbacks are having their say. */
export class Run implements Owner {
  readonly context: Context;
  halted: Reply | Response | undefined;
  #state: 'preparing' | 'started' | 'failing' | 'finished' = 'preparing';
  readonly #action: object;
  #plan!: Plan;
  #caller!: Caller;
  #transport: Transport | undefined;
  #subscriptions: Subscriptions | undefined;
  #inbox: Inbox | undefined;
  #timers: NodeJS.Timeout[] | undefined;
  /** Set until the start callbacks are done. */
  #starting: Promise<void> | undefined;

  constructor(action: object, context: Context) {
    this.#action = action;
    this.context = context;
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

  follow(plan: Plan): void {
    this.#plan = plan;
    this.#caller = new Caller(this.#action, this.context, plan.pool);
  }

  call(step: Step, args: unknown[] = [], isWanted = (): boolean => this.#isLive): Maybe<unknown> {
    return this.#caller.call(step, args, isWanted);
  }

  /** Calls a callback whose error fails the action. It never rejects. */
  async attempt(step: Step, args?: unknown[], isWanted?: () => boolean): Promise<void> {
    try {
      await this.call(step, args, isWanted);
    } catch (error) {
      void this.#fail(error);
    }
  }

  open(Class: TransportClass, head: Head): Maybe<Reply | Response> {
    this.#transport = new Class(this);
    return this.#transport.open(head);
  }

  start(): void {
    const { context } = this;
    if (this.isFinished) this.#transport?.end({});
    if (this.#state !== 'preparing') return;
    this.#state = 'started';
    context.stop = () => this.finish(GOING_AWAY);
    context.takeFailure = (error) => void this.#fail(error);
    this.#timers = startTimers(this, this.#plan, this.#transport as Transport);
    this.#starting = Promise.resolve().then(() => this.#runStartCallbacks());
  }

  render(data: unknown, options: SendOptions | undefined): Promise<void> {
    if (this.#state === 'preparing') {
      const fix =
        'Render in start() or an onStart callback; to answer at once, use this.halt(status, headers, body).';
      throw new FastrError('FASTR_NOT_STARTED', `${this.#plan?.name} rendered before it had started.`, fix);
    }
    // A loop that awaits this must still let the event loop turn.
    if (this.isFinished) return new Promise((resolve) => setImmediate(resolve));
    return (this.#transport as Transport).send(packetOf(data, options));
  }

  receive(data: string | Buffer): void {
    if (this.#state !== 'started' || this.#plan.onData.length === 0) return;
    this.#inbox ??= new Inbox(this, this.#plan.onData, this.#starting);
    this.#inbox.add(data);
  }

  /** Tells the client and the app of a gap in its messages. */
  async reset(cursor: string): Promise<void> {
    if (!this.transport) return;
    this.transport.reset(cursor);
    for (const step of this.#plan.onReset) await this.attempt(step, [], ALWAYS);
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

  closed(dropped: boolean): void {
    if (dropped) this.context.log.warn(`${this.#plan.name} dropped a client that was too far behind.`);
    this.abandon();
    this.#end();
  }

  get #isLive(): boolean {
    return this.#state === 'preparing' || this.#state === 'started';
  }

  async #runStartCallbacks(): Promise<void> {
    const { start, onStart } = this.#plan;
    this.#subscriptions?.begin();
    if (start) await this.attempt(start);
    await Promise.all(onStart.map((step) => this.attempt(step)));
    this.#starting = undefined;
    this.#subscriptions?.begin();
  }

  async #fail(error: unknown): Promise<void> {
    const { context } = this;
    const isRefusal = context.stage === 'working' && (exposedStatus(error) ?? 500) < 500;
    if (!context.wasAbortedWith(error) && !isRefusal) logFailure(context.log, this.#plan.name, error);
    this.#inbox?.close();
    if (this.#state !== 'started') return;
    this.#state = 'failing';
    context.stop = () => this.#breakOff(error);
    this.#transport?.beginFailing?.(error);
    for (const step of this.#plan.onError) await this.attempt(step, [error], ALWAYS);
    this.#breakOff(error);
  }

  #breakOff(error: unknown): void {
    const { transport } = this;
    this.#end(error);
    transport?.fail(error);
  }

  #end(reason?: unknown): void {
    if (this.isFinished) return;
    const { context } = this;
    this.#state = 'finished';
    context.stop = undefined;
    context.takeFailure = undefined;
    for (const timer of this.#timers ?? []) clearInterval(timer);
    this.#subscriptions?.stop();
    void context.callback(() => context.abort(reason))();
    if (this.#plan.onFinish.length > 0 || this.#inbox) void this.#runFinishCallbacks();
  }

  async #runFinishCallbacks(): Promise<void> {
    const { context } = this;
    let isDone = false;
    // A drain waits for the open exchanges, and these callbacks may need what the plugins then shut down.
    context.onEnd(() => isDone || context.host.open.add(context));
    await this.#inbox?.emptied();
    for (const step of this.#plan.onFinish) await this.attempt(step, [], ALWAYS);
    isDone = true;
    if (context.stage === 'ended') context.host.open.delete(context);
  }
}
