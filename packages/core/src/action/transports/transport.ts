import { badValue, checkOptions, type Duration, type Maybe, toMilliseconds } from '#common';
import { oneLine, Packet } from '../../channels/packet.ts';
import type { Exchange, StreamingAction } from '../../exchange/exchange.ts';
import { addHeaders, type Reply, type ReplyHeaders } from '../../reply/reply.ts';
import type { Producer } from '../../reply/reply-stream.ts';

export type TransportName = 'chunked' | 'sse' | 'longPolling' | 'websocket';

/** What `respondWith` returns. */
export type Head = readonly [status: number, headers: Readonly<ReplyHeaders>];

/** Fields of a server-sent event. A long poll takes `id`; the other transports have no place for any. */
export interface SendOptions {
  event?: string | undefined;
  id?: string | number | undefined;
  /** How long a browser waits before it reconnects. */
  retry?: Duration | undefined;
}

/** How a WebSocket closes. The other transports have no place for either. */
export interface FinishOptions {
  /** Default: 1000. 4000 to 4999 are the app's own. */
  code?: number | undefined;
  /** At most 123 bytes. */
  reason?: string | undefined;
}

/** The action, as its transport sees it. */
export interface Owner extends Producer {
  readonly exchange: Exchange;
  /** Undefined unless it has subscribed. */
  readonly cursor: string | undefined;
  receive(data: string | Buffer): void;
}

/** How an action's messages reach its client. */
export interface Transport {
  readonly keepAliveDelay: number | false;
  readonly switchProtocols?: StreamingAction['switchProtocols'];
  /** Gives the reply, and calls the owner's `start` when the action may begin. */
  open(head: Head): Maybe<Reply | Response>;
  send(packet: Packet): Promise<void>;
  /** A handler is about to get the message with this cursor. */
  beginMessage?(cursor: string): void;
  /** The client has had all messages up to this cursor. */
  passCursor(cursor: string): void;
  reset(cursor: string): void;
  keepAlive(): void;
  setPaused?(isPaused: boolean): void;
  halt(reply: Reply | Response): void;
  end(how: FinishOptions): void;
  /** The server is stopping, and the action has not finished. `wasAtWork`: one of its callbacks is running. */
  leave(wasAtWork: boolean): void;
  /** What is sent from here on is the last word of an action that has failed. */
  beginFailing?(error: unknown): void;
  fail(error: unknown): void;
  /** Disconnects a client that is too slow. */
  drop(): void;
}

export type TransportClass = new (owner: Owner) => Transport;

export function packetOf(data: unknown, options: SendOptions | undefined): Packet {
  if (options !== undefined) checkOptions('render', options, ['event', 'id', 'retry']);
  const { event, id, retry } = options ?? {};
  const packet = Packet.of('render', data, event);
  if (id !== undefined) packet.id = oneLine("An event's id", typeof id === 'number' ? `${id}` : id);
  if (retry !== undefined) packet.retry = toMilliseconds(retry, "render's retry");
  return packet;
}

/** Those of `respondWith` win over `this.headers`, and both over the transport's own. */
export function headersOf({ pending }: Exchange, defaults: ReplyHeaders, given: Head[1]): ReplyHeaders {
  return addHeaders({ ...defaults, ...pending?.values }, given);
}

export const GOING_AWAY: FinishOptions = { code: 1001 };
export const OVERLOADED: FinishOptions = { code: 1013, reason: 'The server is busy.' };
export const FAILED: FinishOptions = { code: 1011 };

// A close frame holds 125 bytes, and the code takes two.
const LONGEST_REASON = 123;

/** On every transport, so that a mistake shows whichever one the client chose. */
export function checkFinishOptions(options: FinishOptions): void {
  checkOptions('finish', options, ['code', 'reason']);
  const { code = 1000, reason = '' } = options;
  const isStandard = (code >= 1000 && code <= 1003) || (code >= 1007 && code <= 1014);
  if (!Number.isInteger(code) || !(isStandard || (code >= 3000 && code <= 4999))) {
    throw badValue("finish's code", code, 'one that a server may send, such as 1008, or 4000 to 4999');
  }
  if (typeof reason !== 'string' || Buffer.byteLength(reason) > LONGEST_REASON) {
    throw badValue("finish's reason", reason, `a string of at most ${LONGEST_REASON} bytes`);
  }
}
