// Node checks and joins every header of every reply, though nearly all are the same as in the one before. For the
// usual reply, a whole body on a connection that stays open, this writes the same bytes from remembered lines.
import type { ServerResponse } from 'node:http';
import type { Exchange } from '../exchange/exchange.ts';
import { type Chunk, checkHeader, keepAliveHint, type ReplyHeaders } from '../reply/reply.ts';
import { http } from './http.ts';
import { isWrapped } from './shortcuts.ts';

interface Internals {
  _header: string;
  _headerSent: boolean;
  readonly _removedConnection: boolean;
  readonly maxRequestsOnConnectionReached?: boolean;
}

/** Fastr writes these itself, or Node acts on them. */
const NOT_PLAIN =
  /^(x-request-id|x-content-type-options|content-(length|disposition)|keep-alive|connection|transfer-encoding|date|expect|trailer)$/i;
const MOST_NAMES = 200;
const STATUS_LINES = new Map(
  [200, 201, 202].map((status) => [
    status,
    joined('HTTP/1.1 ', status, ' ', http.STATUS_CODES[status], '\r\n'),
  ]),
);

const { writeHead } = http.ServerResponse.prototype;
/** Not on Bun, nor where a tracer has put its own in the place of Node's. */
const isNodesOwn = String(writeHead).includes('this._storeHeader(');

/** For each name, the line that was last sent under it. */
const lastLines = new Map<string, { readonly value: string; readonly text: string }>();
let ending = { second: 0, keepAlive: 0, text: '' };

/** Sends the whole reply, or does nothing and gives false if it is not such a one. */
export function sendPlain(exchange: Exchange, status: number, headers: ReplyHeaders, body: Chunk): boolean {
  const { wire, request, timeouts } = exchange;
  const res = wire.res as ServerResponse & Internals;
  const { socket } = res;
  let head = STATUS_LINES.get(status);
  if (head === undefined || !socket?.writable || wire.method === 'HEAD' || !isUntouched(res)) return false;
  for (const name in headers) {
    const line = lineOf(name, headers[name]);
    if (line === undefined) return false;
    head += line;
  }
  http.validateHeaderValue('x-request-id', request.id);
  head += `x-request-id: ${request.id}\r\ncontent-length: ${Buffer.byteLength(body)}${endOfHead(timeouts.keepAlive)}`;

  res.statusCode = status;
  res.statusMessage = http.STATUS_CODES[status] as string;
  res._header = head;
  res._headerSent = true;
  if (typeof body !== 'string') {
    socket.cork();
    socket.write(head, 'latin1');
    socket.write(body);
    socket.uncork();
  } else socket.write(head + body);
  res.end();
  return true;
}

function isUntouched(res: ServerResponse & Internals): boolean {
  return (
    isNodesOwn &&
    res.writeHead === writeHead &&
    !isWrapped(res) &&
    res.shouldKeepAlive &&
    res.sendDate &&
    !res.statusMessage &&
    !res.strictContentLength &&
    !res._removedConnection &&
    !res.maxRequestsOnConnectionReached &&
    res.req.headers.expect === undefined &&
    res.getHeaderNames().length === 0
  );
}

function lineOf(name: string, value: unknown): string | undefined {
  const last = lastLines.get(name);
  if (last !== undefined && last.value === value) return last.text;
  if (typeof value !== 'string' || NOT_PLAIN.test(name)) return undefined;
  checkHeader(name, value);
  if (lastLines.size === MOST_NAMES) lastLines.clear();
  const text = joined(name, ': ', value, '\r\n');
  lastLines.set(name, { value, text });
  return text;
}

function endOfHead(keepAlive: number): string {
  const second = Math.floor(Date.now() / 1000);
  if (second !== ending.second || keepAlive !== ending.keepAlive) {
    const text = joined(
      '\r\nx-content-type-options: nosniff',
      `\r\nkeep-alive: ${keepAliveHint(keepAlive)}`,
      `\r\nDate: ${new Date(second * 1000).toUTCString()}`,
      '\r\nConnection: keep-alive\r\n\r\n',
    );
    ending = { second, keepAlive, text };
  }
  return ending.text;
}

/** In one piece. V8 keeps the result of `+` as a tree, which each write would walk again. */
function joined(...parts: unknown[]): string {
  return parts.join('');
}
