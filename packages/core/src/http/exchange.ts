import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import { LSpace } from 'fastr/lspace';
import { HttpError } from '../support/http-error.ts';
import type { Limits, Timeouts } from '../support/limits.ts';
import type { Roster } from '../support/roster.ts';
import type { Proxies } from './proxies.ts';
import { LazyRequest } from './request.ts';

/** What the exchanges of one app share. */
export interface ExchangeHost {
  readonly root: string;
  readonly space: LSpace;
  readonly limits: Limits;
  readonly timeouts: Timeouts;
  readonly proxies: Proxies;
  /** The exchanges that are under way, which a drain waits for. */
  readonly open: Roster<Exchange>;
  draining: boolean;
}

/** The reason of `request.signal` when the client has gone. 499 is nginx's status for that. */
export class ClientLeft extends HttpError {
  override name = 'AbortError';

  constructor() {
    super(499, 'The client closed the connection.');
  }
}

class RequestSpace extends LSpace {
  readonly exchange: Exchange;

  constructor(exchange: Exchange, parent: LSpace) {
    super({ requestId: exchange.request.id }, parent);
    this.exchange = exchange;
  }
}

/** The exchange that the calling code runs under, if any. */
export function currentExchange(): Exchange | undefined {
  return LSpace.current.hierarchy.find((space) => space instanceof RequestSpace)?.exchange;
}

/** One request and its reply, from the first byte to the last clean-up. */
export abstract class Exchange {
  readonly req: IncomingMessage;
  readonly res: ServerResponse;
  readonly request: LazyRequest;
  readonly space: LSpace;
  readonly host: ExchangeHost;
  /** The app's, until a route is found. */
  limits: Limits;
  timeouts: Timeouts;
  /** `answered`: the reply is chosen, and plugins are looking at it. */
  stage: 'working' | 'answered' | 'sent' | 'ended' = 'working';
  /** Set by a stream with no end of its own: finishes it well when the server drains. */
  stop: (() => void) | undefined;
  /** Set by a WebSocket action: takes the socket over in place of writing a 101 reply. */
  switchProtocols: ((headers: Readonly<Record<string, unknown>>, body: Readable) => void) | undefined;
  /** Set by a running action: gets what would fail the request, so that its `onError` callbacks see that too. */
  takeFailure: ((error: unknown) => void) | undefined;
  rosterIndex = -1;
  #aborter: AbortController | undefined;
  #cleanUps: (() => void)[] | undefined;
  #closed = false;

  constructor(req: IncomingMessage, res: ServerResponse, host: ExchangeHost) {
    this.req = req;
    this.res = res;
    this.host = host;
    this.limits = host.limits;
    this.timeouts = host.timeouts;
    this.request = new LazyRequest(this, host.proxies);
    this.space = new RequestSpace(this, host.space);
  }

  /** Answers with `error` if there is still time. Otherwise logs it and cuts an unfinished reply. */
  abstract fail(error: unknown): void;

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
    this.host.open.add(this);
    const { socket } = this.req;
    const onClose = (): void => {
      if (!this.#closed) this.#onClose();
    };
    if (this.res.destroyed || socket.destroyed) {
      onClose();
      return;
    }
    this.res.on('close', onClose);
    if (!this.res.socket && !this.res.writableEnded) {
      // A pipelined reply that waits for its turn is not told when the connection goes.
      socket.setMaxListeners(0).on('close', onClose);
      this.#cleanUps.push(() => socket.off('close', onClose));
    }
  }

  markSent(): void {
    const { res } = this;
    this.stage = 'sent';
    if (this.#closed) this.#end();
    // A reply that is written but too large to have left is still something for a drain to wait for.
    else if (!res.writableEnded || res.socket?.writableLength) this.watch();
    else if (!this.#cleanUps) this.host.open.delete(this);
  }

  #onClose(): void {
    this.#closed = true;
    if (!this.res.writableEnded) {
      // A signal's listeners are the app's code, and socket events come from outside the request's space.
      void this.callback(() => this.abort(new ClientLeft()))();
    }
    if (this.stage === 'sent') this.#end();
  }

  #end(): void {
    this.stage = 'ended';
    this.host.open.delete(this);
    for (const cleanUp of this.#cleanUps?.splice(0) ?? []) cleanUp();
  }
}

const owned = new WeakSet<Readable>();
