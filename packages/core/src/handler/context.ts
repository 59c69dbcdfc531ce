import { FastrError } from '#common';
import { type Cookies, readCookies } from '../http/cookies.ts';
import { Exchange } from '../http/exchange.ts';
import type { Params } from '../http/params.ts';
import { addHeaders, type OpenReply } from '../http/reply.ts';
import type { Match } from '../routing/router.ts';
import { HttpError } from '../support/http-error.ts';
import { createLog, type Log } from '../support/log.ts';
import { Clock, type Timed } from './clock.ts';
import type { Endpoint, Host } from './host.ts';
import { PendingHeaders } from './pending-headers.ts';
import { type Flash, flashOf, SessionCookie } from './session.ts';

/** An exchange as its handler sees it. Each part is made when it is first used. */
export abstract class Context extends Exchange implements Timed {
  declare readonly host: Host<Context>;
  match: Match<Endpoint<Context>> | undefined;
  /** Set once something has asked for `headers`. */
  pending: PendingHeaders | undefined;
  /** Set by an endpoint that waits on purpose under a timeout of its own, as a long poll does. */
  isClockHeld = false;
  dueAt: number | undefined;
  #params: Params | undefined;
  #cookies: Cookies | undefined;
  #session: SessionCookie | undefined;
  #flash: Flash | undefined;
  #log: Log | undefined;

  get params(): Params {
    if (this.#params) return this.#params;
    const { query, body } = this.request;
    const isFields =
      typeof body === 'object' && body !== null && Object.getPrototypeOf(body) === Object.prototype;
    // Spreads take several times as long on Node 20, and none of these can have a `__proto__` key.
    this.#params = Object.assign({}, query, isFields ? body : undefined, this.match?.variables) as Params;
    return this.#params;
  }

  get cookies(): Cookies {
    this.#cookies ??= readCookies(this.request);
    return this.#cookies;
  }

  get headers(): PendingHeaders {
    this.pending ??= new PendingHeaders();
    if (this.stage !== 'working') this.pending.isClosed = true;
    return this.pending;
  }

  get sessionCookie(): SessionCookie {
    this.#session ??= new SessionCookie(this.cookies, this.host.session, this.host.sealer);
    if (this.stage !== 'working') this.#session.close();
    return this.#session;
  }

  get flash(): Flash {
    this.#flash ??= flashOf(() => this.sessionCookie);
    return this.#flash;
  }

  get log(): Log {
    this.#log ??= createLog(() => this.host.logOutput, this.request.id);
    return this.#log;
  }

  /** Gives the request `timeouts.action` from now to send its headers. */
  startClock(): void {
    if (this.stage === 'sent' || this.stage === 'ended') return;
    this.dueAt = performance.now() + this.timeouts.action;
    Clock.of(this.host.open as Iterable<Context>).wakeBy(this.dueAt);
  }

  stopClock(): void {
    this.dueAt = undefined;
  }

  expire(): void {
    this.stopClock();
    this.fail(this.#timedOut());
  }

  /** Adds the cookies that were set, and the session if it has changed. */
  addCookies(reply: OpenReply): OpenReply {
    if (!this.pending && !this.#session) return reply;
    const session = this.#session?.header(this.request);
    const cookies = [...(this.pending?.cookies ?? []), ...(session === undefined ? [] : [session])];
    if (cookies.length > 0) addHeaders(reply[1], { 'set-cookie': cookies });
    return reply;
  }

  /** The reply is chosen: from here on, a change to headers, cookies or session would be lost, so it throws. */
  protected markAnswered(): void {
    this.stage = 'answered';
    if (this.pending) this.pending.isClosed = true;
    this.#session?.close();
  }

  #timedOut(): HttpError {
    const name = this.match?.route.target.name ?? 'A plugin';
    return new HttpError(
      503,
      `The server did not answer within ${this.timeouts.action} ms (timeouts.action).`,
      {
        cause: new FastrError(
          'FASTR_TIMEOUT',
          `${name} gave no reply within ${this.timeouts.action} ms.`,
          "Answer sooner, or raise the route's timeouts.action.",
        ),
      },
    );
  }
}
