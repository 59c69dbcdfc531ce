import { cursorOf } from '../../channels/cursor.ts';
import type { Packet } from '../../channels/packet.ts';
import { BYTES_TYPE, JSON_TYPE, TEXT } from '../../http/media-types.ts';
import type { Body, Reply, ReplyHeaders } from '../../reply/reply.ts';
import { exposedStatus } from '../../support/http-error.ts';
import { givenCursor } from '../subscriptions.ts';
import { type Head, headersOf, type Owner, type Transport } from './transport.ts';

const TYPES = { text: TEXT, json: JSON_TYPE, bytes: BYTES_TYPE };

interface Settle {
  resolve(reply: Reply | Response): void;
  reject(error: unknown): void;
}

/** One message a request. The headers wait for it, so that they can carry its cursor. */
export class LongPolling implements Transport {
  readonly keepAliveDelay = false;
  readonly #owner: Owner;
  #head: Head = [200, {}];
  /** The cursor of the message that a handler is working on, which a `render` then stands for. */
  #inHand: string | undefined;
  #timer: NodeJS.Timeout | undefined;
  #settle: Settle | undefined;

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  open(head: Head): Reply | Promise<Reply | Response> {
    const { exchange } = this.#owner;
    const { signal } = exchange;
    this.#head = head;
    signal.throwIfAborted();
    if (exchange.wire.method === 'HEAD') return this.#replyOf(head[0], '');
    // It waits on purpose, under a timeout of its own.
    exchange.stopClock();
    return new Promise((resolve, reject) => {
      this.#settle = { resolve, reject };
      this.#timer = setTimeout(() => this.#answer(this.#replyOf(204, '')), exchange.timeouts.longPoll);
      signal.addEventListener('abort', () => this.fail(signal.reason));
      this.#owner.start();
    });
  }

  async send({ kind, body, id = this.#inHand }: Packet): Promise<void> {
    this.#answer(this.#replyOf(this.#head[0], body, id, { 'content-type': TYPES[kind] }));
  }

  beginMessage(cursor: string): void {
    this.#inHand = cursor;
  }

  passCursor(): void {
    this.#inHand = undefined;
  }

  reset(cursor: string): void {
    this.#answer(this.#replyOf(205, '', cursor));
  }

  keepAlive(): void {}

  halt(reply: Reply | Response): void {
    this.#answer(reply);
  }

  end(): void {
    this.#answer(this.#replyOf(204, ''));
  }

  leave(): void {
    this.end();
  }

  beginFailing(error: unknown): void {
    this.#head = [exposedStatus(error) ?? 500, this.#head[1]];
  }

  fail(error: unknown): void {
    this.#close()?.reject(error);
  }

  /** The next poll takes up from the same cursor. */
  drop(): void {
    this.end();
  }

  #answer(reply: Reply | Response): void {
    this.#close()?.resolve(reply);
  }

  #close(): Settle | undefined {
    const settle = this.#settle;
    this.#settle = undefined;
    clearTimeout(this.#timer);
    this.#owner.closed(false);
    return settle;
  }

  #replyOf(status: number, body: Body, id?: string, own: ReplyHeaders = {}): Reply {
    const { exchange, cursor } = this.#owner;
    // An action that has not subscribed yet has delivered nothing, so the client's place stays where it was.
    const given = givenCursor(exchange);
    const unmoved = typeof given === 'string' && /^[ -~]+$/.test(given) ? given : undefined;
    const last = id ?? cursor ?? unmoved ?? cursorOf(exchange.runtime.channels.position);
    const defaults = { ...own, 'cache-control': 'no-store', 'last-event-id': last };
    return [status, headersOf(exchange, defaults, this.#head[1]), body];
  }
}
