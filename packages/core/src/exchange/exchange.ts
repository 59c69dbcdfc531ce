import type { Readable } from 'node:stream';
import { asRequestData, FastrError } from '#common';
import { createLog, type Log } from '#log';
import { type Cookies, readCookies } from '../http/cookies.ts';
import { MemoryAccount } from '../http/memory.ts';
import type { Params } from '../http/params.ts';
import { LazyRequest } from '../http/request.ts';
import type { Wire } from '../node/wire.ts';
import { addHeaders, type OpenReply } from '../reply/reply.ts';
import type { RouteInfo } from '../routing/route.ts';
import type { Match } from '../routing/router.ts';
import { ClientLeft, HttpError } from '../support/http-error.ts';
import type { Limits, Timeouts } from '../support/limits.ts';
import { PendingHeaders } from './pending-headers.ts';
import type { Endpoint, Runtime } from './runtime.ts';
import { type Flash, flashOf, SessionCookie } from './session.ts';
import { RequestSpace } from './spaces.ts';

/** An Action that has chosen to stream, as its exchange sees it. */
export interface StreamingAction {
  /** A WebSocket's: takes the socket in place of writing a 101 reply. */
  readonly switchProtocols:
    | ((headers: Readonly<Record<string, unknown>>, body: Readable) => void)
    | undefined;
  /** Is offered what would fail the request, so that `onError` callbacks see that too. Says whether it took it. */
  takeFailure(error: unknown): boolean;
  /** Ends the stream, unless it is at work and there is still time. A drain calls it again and again. */
  stop(isTimeUp: boolean): void;
}

/** The attributes of a request's span. */
class RequestAttributes {
  [name: string]: unknown;
  method: string;
  path: string;
  route: string | undefined;
  action: string | undefined;
  status: number | undefined;
  readonly #request: LazyRequest;

  constructor(request: LazyRequest) {
    this.method = request.method;
    this.path = request.path;
    this.#request = request;
  }

  /** Not an own property, so that a listener that logs or exports all attributes does not give away its secrets. */
  get request(): LazyRequest {
    return this.#request;
  }
}

/** One request and its reply, from the first byte to the last clean-up. Each part is made when it is first used. */
export class Exchange {
  readonly wire: Wire;
  readonly runtime: Runtime;
  readonly request: LazyRequest;
  readonly space: RequestSpace;
  readonly memory: MemoryAccount;
  /** The app's, until a route is found. */
  limits: Limits;
  timeouts: Timeouts;
  match: Match<Endpoint> | undefined;
  /** The controller or Action, once there is one. */
  handler: object | undefined;
  /** `answered`: the reply is chosen, and plugins are looking at it. */
  stage: 'working' | 'answered' | 'sent' | 'ended' = 'working';
  /** Set once something has asked for `headers`. */
  pending: PendingHeaders | undefined;
  /** The name of the plugin's hook that the request is in, if any. */
  hook: string | undefined;
  streamingAction: StreamingAction | undefined;
  /** These two are on the clock of `performance.now()`, and undefined while nothing needs them. */
  startedAt: number | undefined;
  dueAt: number | undefined;
  /** They are completed as the route matches and as the reply leaves. */
  readonly attributes: RequestAttributes;
  /** Its place among the open requests; -1 is none. */
  openIndex = -1;
  readonly #recover: (exchange: Exchange, error: unknown) => void;
  #params: Params | undefined;
  #cookies: Cookies | undefined;
  #session: SessionCookie | undefined;
  #flash: Flash | undefined;
  #log: Log | undefined;
  #aborter: AbortController | undefined;
  #cleanUps: (() => void)[] | undefined;
  #closed = false;

  constructor(wire: Wire, runtime: Runtime, recover: (exchange: Exchange, error: unknown) => void) {
    this.wire = wire;
    this.runtime = runtime;
    this.limits = runtime.limits;
    this.timeouts = runtime.timeouts;
    this.request = new LazyRequest(this);
    this.space = new RequestSpace(this);
    this.attributes = new RequestAttributes(this.request);
    this.memory = new MemoryAccount(wire.isPipelined);
    this.#recover = recover;
  }

  /** What is at work on the request, and so is named when it fails. */
  get source(): string {
    return this.hook ?? this.match?.route.target.name ?? 'The request';
  }

  /** Its entry of `app.routes`, for code that runs only once there is one. */
  get route(): RouteInfo {
    return (this.match as Match<Endpoint>).route.info;
  }

  get params(): Params {
    if (this.#params) return this.#params;
    const { query, body } = this.request;
    const isFields =
      typeof body === 'object' && body !== null && Object.getPrototypeOf(body) === Object.prototype;
    // Spreads take several times as long on Node 20, and none of these can have a `__proto__` key.
    const params = Object.assign({}, query, isFields ? body : undefined, this.match?.variables) as Params;
    this.#params = asRequestData(params);
    return this.#params;
  }

  get cookies(): Cookies {
    this.#cookies ??= readCookies(this.request);
    return this.#cookies;
  }

  /** Whether the reply may depend on who asks. The session and the flash are read from the cookies too. */
  get hasReadCookies(): boolean {
    return this.#cookies !== undefined;
  }

  get isSecure(): boolean {
    return this.runtime.isHttpsOnly || this.request.protocol === 'https';
  }

  get headers(): PendingHeaders {
    this.pending ??= new PendingHeaders();
    if (this.stage !== 'working') this.pending.isClosed = true;
    return this.pending;
  }

  get sessionCookie(): SessionCookie {
    this.#session ??= new SessionCookie(this.cookies, this.runtime.session, this.runtime.sealer);
    if (this.stage !== 'working') this.#session.close();
    return this.#session;
  }

  get flash(): Flash {
    this.#flash ??= flashOf(() => this.sessionCookie);
    return this.#flash;
  }

  get log(): Log {
    this.#log ??= createLog(() => this.runtime.logOutput, this.request.id);
    return this.#log;
  }

  /** Answers with `error` if there is still time. Otherwise logs it and cuts an unfinished reply. */
  fail(error: unknown): void {
    if (!this.streamingAction?.takeFailure(error)) this.#recover(this, error);
  }

  /** Gives the request `timeouts.action` from now to send its headers. */
  startClock(): void {
    if (this.stage === 'sent' || this.stage === 'ended') return;
    this.dueAt = performance.now() + this.timeouts.action;
    this.runtime.open.wakeBy(this.dueAt);
  }

  stopClock(): void {
    this.dueAt = undefined;
  }

  expire(): void {
    const ms = this.timeouts.action;
    const cause = new FastrError(
      'FASTR_TIMEOUT',
      `${this.source} gave no reply within ${ms} ms.`,
      "Answer sooner, or raise the route's timeouts.action.",
    );
    const error = new HttpError(503, `The server did not answer within ${ms} ms (timeouts.action).`, {
      cause,
    });
    this.stopClock();
    this.fail(error);
    this.space.timeOut(error);
  }

  /** After a timeout the client has been told that the request failed, so no further step may start. */
  throwIfAnswered(): void {
    if (this.stage !== 'working') throw this.signal.reason;
  }

  /** Adds the cookies that were set, and the session if it has changed. */
  addCookies(reply: OpenReply): OpenReply {
    if (!this.pending && !this.#session) return reply;
    const session = this.#session?.header(this.isSecure);
    const cookies = [...(this.pending?.cookies ?? []), ...(session === undefined ? [] : [session])];
    if (cookies.length > 0) addHeaders(reply[1], { 'set-cookie': cookies });
    return reply;
  }

  get signal(): AbortSignal {
    this.#aborter ??= new AbortController();
    this.watch();
    return this.#aborter.signal;
  }

  abort(reason: unknown): void {
    this.#aborter ??= new AbortController();
    this.#aborter.abort(reason);
  }

  /** Whether `error` is only the echo of this request's abort, whose cause has been dealt with. */
  wasAbortedWith(error: unknown): boolean {
    const signal = this.#aborter?.signal;
    return signal?.aborted === true && (error === signal.reason || (error as Error)?.name === 'AbortError');
  }

  /** Makes `fn` one of this request's callbacks: it enters the request's space, and its errors fail it. */
  callback<A extends unknown[]>(fn: (...args: A) => unknown): (...args: A) => Promise<void> {
    const entered = this.space.wrap(fn);
    return async (...args) => {
      try {
        await entered(...args);
      } catch (error) {
        this.fail(error);
      }
    };
  }

  /** Calls `cleanUp` once, when the reply has been dealt with and the connection is done with it. */
  onEnd(cleanUp: () => void): void {
    this.watch();
    if (this.stage === 'ended') cleanUp();
    else this.#cleanUps?.push(cleanUp);
  }

  /** Ties a stream to this request: its error fails the request, and it never outlives it. */
  own(stream: Readable): void {
    if (owned.has(stream)) return;
    owned.add(stream);
    stream.on('error', (error) => {
      if (this.stage !== 'ended') this.fail(error);
    });
    this.onEnd(() => stream.destroy());
  }

  /** Starts following the connection. Only a signal, a clean-up or a reply that is still leaving needs this. */
  watch(): void {
    if (this.#cleanUps) return;
    this.#cleanUps = [];
    this.runtime.open.add(this);
    this.wire.onClose(() => this.#onClose(), this.#cleanUps);
  }

  /** The reply is chosen: from here on, a change to headers, cookies or session would be lost, so it throws. */
  markAnswered(): void {
    this.stage = 'answered';
    if (this.pending) this.pending.isClosed = true;
    this.#session?.close();
  }

  markSent(): void {
    const { wire } = this;
    this.stage = 'sent';
    if (this.#closed) this.#end();
    // A reply that is written but too large to have left is still something for a drain to wait for.
    else if (!wire.isWritten || wire.hasUnsentBytes) this.watch();
    else if (!this.#cleanUps) this.runtime.open.delete(this);
  }

  #onClose(): void {
    if (this.#closed) return;
    this.#closed = true;
    if (!this.wire.isWritten) {
      // A signal's listeners are the app's code, and socket events come from outside the request's space.
      void this.callback(() => this.abort(new ClientLeft()))();
    }
    if (this.stage === 'sent') this.#end();
  }

  #end(): void {
    this.stage = 'ended';
    this.runtime.open.delete(this);
    for (const cleanUp of this.#cleanUps?.splice(0) ?? []) cleanUp();
  }
}

const owned = new WeakSet<Readable>();
