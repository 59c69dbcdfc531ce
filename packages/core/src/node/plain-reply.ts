// Node checks and joins every header of every reply, though nearly all are the same as in the one before, and
// `res.end(text)` makes two writes. For a whole body, this sends the same bytes from remembered lines, in one.
import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { IS_BUN } from '#common';
import type { Chunk } from '../reply/reply.ts';
import { validateHeaderName, validateHeaderValue } from './http.ts';
import { isWrapped } from './shortcuts.ts';

type Headers = Record<string, unknown>;

interface Internals extends ServerResponse {
  /** Makes `_header`. `writeHead` ends with it, so whatever has wrapped that still sees every reply. */
  _storeHeader(statusLine: string, headers: Headers): void;
  _header: string;
  _headerSent: boolean;
  readonly _hasBody: boolean;
  readonly _removedConnection: boolean;
  readonly maxRequestsOnConnectionReached?: boolean;
}

/** Node acts on these. */
const NOT_PLAIN = /^(content-(length|disposition)|connection|transfer-encoding|date|expect|trailer)$/i;
const MOST_NAMES = 200;

/** For each name, the line that was last sent under it. */
const lastLines = new Map<string, { readonly value: string; readonly text: string }>();
let ending = { second: 0, text: '' };

export function sendWhole(response: ServerResponse, status: number, headers: Headers, body: Chunk): void {
  const res = response as Internals;
  const { socket } = res;
  const isDirect = !IS_BUN && socket?.writable && !res.strictContentLength && !isWrapped(res);
  if (isDirect) res._storeHeader = storeHead;
  res.writeHead(status, headers as OutgoingHttpHeaders);
  const takesBytes = res._header && !res._headerSent && res._hasBody && !res.chunkedEncoding;
  if (!isDirect || !takesBytes || body.length === 0) {
    // Middleware that delays the end would send the head at once for an empty string.
    res.end(body.length > 0 ? body : undefined);
    return;
  }
  res._headerSent = true;
  if (typeof body !== 'string') {
    socket.cork();
    socket.write(res._header, 'latin1');
    socket.write(body);
    socket.uncork();
  } else socket.write(res._header + body);
  res.end();
}

function storeHead(this: Internals, statusLine: string, headers: Headers): void {
  const staysOpen = this.shouldKeepAlive && !this._removedConnection && !this.maxRequestsOnConnectionReached;
  const lines = staysOpen && this.sendDate && headers?.['content-length'] ? linesOf(headers) : undefined;
  if (lines === undefined) Object.getPrototypeOf(this)._storeHeader.call(this, statusLine, headers);
  else this._header = statusLine + lines + endOfHead();
}

/** Undefined if one of them needs Node. */
function linesOf(headers: Headers): string | undefined {
  let lines = '';
  for (const name in headers) {
    const value = headers[name];
    if (typeof value !== 'string') return undefined;
    // These two differ from one reply to the next.
    if (name === 'content-length' || name === 'x-request-id') {
      validateHeaderValue(name, value);
      lines += `${name}: ${value}\r\n`;
      continue;
    }
    const last = lastLines.get(name);
    if (last?.value === value) lines += last.text;
    else if (NOT_PLAIN.test(name)) return undefined;
    else lines += remember(name, value);
  }
  return lines;
}

function remember(name: string, value: string): string {
  validateHeaderName(name);
  validateHeaderValue(name, value);
  if (lastLines.size === MOST_NAMES) lastLines.clear();
  const text = joined(name, ': ', value, '\r\n');
  lastLines.set(name, { value, text });
  return text;
}

function endOfHead(): string {
  const second = Math.floor(Date.now() / 1000);
  if (second !== ending.second) {
    const date = new Date(second * 1000).toUTCString();
    ending = { second, text: joined('Date: ', date, '\r\nConnection: keep-alive\r\n\r\n') };
  }
  return ending.text;
}

/** In one piece. V8 keeps the result of `+` as a tree, which each write would walk again. */
function joined(...parts: string[]): string {
  return parts.join('');
}
