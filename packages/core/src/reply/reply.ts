import { AsyncResource } from 'node:async_hooks';
import { Readable } from 'node:stream';
import { describe, FastrError, isObject } from '#common';
import type { Exchange } from '../exchange/exchange.ts';
import { validateHeaderName, validateHeaderValue } from '../node/http.ts';
import { dropStaleHeaders } from './copied-headers.ts';

export type Chunk = string | Uint8Array;
export type Body = Chunk | readonly Chunk[] | NodeJS.ReadableStream | ReadableStream | AsyncIterable<Chunk>;
export type HeaderValue = string | number | readonly string[];
export type ReplyHeaders = Record<string, HeaderValue | undefined>;

/** What an action returns: `[200, { 'Content-Type': 'text/plain' }, 'Hello']`. */
export type Reply = readonly [status: number, headers: Readonly<ReplyHeaders>, body: Body];

/** A reply as filters and plugins get it: a copy that is theirs to change, with lower-case header names. */
export type OpenReply = [status: number, headers: ReplyHeaders, body: Chunk | Readable];

export function isReply(value: unknown): value is Reply | Response {
  if (Array.isArray(value)) return typeof value[0] === 'number' && isObject(value[1]) && value.length === 3;
  // By tag, since merely naming `Response` makes Node load all of fetch, and libraries bring their own.
  return isObject(value) && (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === 'Response';
}

/** Checks and copies what `source` returned. The exchange takes charge of a streamed body. */
export function openReply(value: unknown, source: string, exchange: Exchange): OpenReply {
  if (!isReply(value)) {
    throw new FastrError(
      'FASTR_NO_REPLY',
      `${source} returned ${value === undefined ? 'nothing' : describe(value)}, which is not a reply.`,
      'Return this.render(…), [status, headers, body] or a Response.',
    );
  }
  const reply = Array.isArray(value) ? (value as unknown as Reply) : fromResponse(value as Response);
  const body = openBody(reply[2], source);
  if (body instanceof Readable) exchange.own(body);

  const status = reply[0];
  if (!(Number.isInteger(status) && status >= 200 && status <= 599)) {
    if (status !== 101 || !exchange.streamingAction?.switchProtocols) {
      throw new FastrError('FASTR_BAD_REPLY', `${source} gave the status ${status}.`, 'Use 200 to 599.');
    }
  }
  return [status, addHeaders({}, reply[1]), body];
}

/** Copies `from` into `into` under lower-case names. Cookies add up; any other header is replaced. */
export function addHeaders(into: ReplyHeaders, from: Readonly<ReplyHeaders>): ReplyHeaders {
  const entries = Symbol.iterator in from ? headersOf(new Headers(from as unknown as Headers)) : from;
  for (const given in entries) {
    const value = entries[given];
    if (value === undefined) continue;
    checkHeader(given, value);
    const name = given.toLowerCase();
    if (name === 'set-cookie') into[name] = [into[name] ?? [], value].flat().map(String);
    else into[name] = Array.isArray(value) ? [...value] : value;
  }
  return into;
}

export function checkHeader(name: string, value: HeaderValue): void {
  try {
    validateHeaderName(name);
    validateHeaderValue(name, value as string);
  } catch {
    throw new FastrError(
      'FASTR_BAD_HEADER',
      `The header ${describe(name)} has a character that HTTP cannot carry, such as a line break.`,
      'Encode the value, with encodeURIComponent for instance.',
    );
  }
}

function openBody(body: unknown, source: string): Chunk | Readable {
  if (typeof body === 'string' || body instanceof Uint8Array || body instanceof Readable) return body;
  if (body === null || body === undefined) return '';
  if (body instanceof ArrayBuffer) return Buffer.from(body);
  if (Array.isArray(body)) {
    if (body.every((chunk) => typeof chunk === 'string')) return body.join('');
    if (body.every((chunk) => typeof chunk === 'string' || chunk instanceof Uint8Array)) {
      return Buffer.concat(body.map((chunk) => (typeof chunk === 'string' ? Buffer.from(chunk) : chunk)));
    }
  } else if (typeof body === 'object' && Symbol.asyncIterator in body) {
    return 'getReader' in body
      ? Readable.fromWeb(body as ReadableStream)
      : streamOf(body as AsyncIterable<Chunk>);
  }
  throw new FastrError(
    'FASTR_BAD_REPLY',
    `${source} gave the body ${describe(body)}.`,
    "Use a string, bytes, a stream or an async iterable; for data, this.render('json', value).",
  );
}

function streamOf(chunks: AsyncIterable<Chunk>): Readable {
  const iterator = chunks[Symbol.asyncIterator]();
  // A generator goes on in the space of whoever pulls on it, which is often the socket's.
  const bound: AsyncIterator<Chunk> = {
    next: AsyncResource.bind(() => iterator.next()),
    return: AsyncResource.bind(async () => (await iterator.return?.()) ?? { done: true, value: undefined }),
  };
  return Readable.from({ [Symbol.asyncIterator]: () => bound }, { objectMode: false, highWaterMark: 0 });
}

function fromResponse(response: Response): Reply {
  if (response.bodyUsed || response.body?.locked) {
    throw new FastrError(
      'FASTR_BAD_REPLY',
      "A Response's body was already read.",
      'Make one for each request.',
    );
  }
  const headers = headersOf(response.headers);
  const body = openBody(response.body, 'A Response');
  dropStaleHeaders(response, headers, body);
  return [response.status, headers, body];
}

function headersOf(headers: Headers): ReplyHeaders {
  const cookies = headers.getSetCookie();
  return { ...Object.fromEntries(headers), 'set-cookie': cookies.length > 0 ? cookies : undefined };
}
