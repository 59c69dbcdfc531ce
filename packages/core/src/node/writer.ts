import type { IncomingMessage, OutgoingHttpHeaders } from 'node:http';
import { Readable } from 'node:stream';
import { FastrError } from '#common';
import type { Exchange } from '../exchange/exchange.ts';
import { fitHeaders, unchecked } from '../reply/copied-headers.ts';
import type { Chunk, OpenReply, ReplyHeaders } from '../reply/reply.ts';
import { ReplyStream } from '../reply/reply-stream.ts';
import { addSafeHeaders } from '../reply/safe-headers.ts';
import { sendWhole } from './plain-reply.ts';
import { offerShortcut } from './shortcuts.ts';
import type { Wire } from './wire.ts';

// Closing on a client that is still sending makes it lose the reply, so it gets this long to notice.
const LINGER_MS = 2000;
const SMALL_TEXT = 4096;
// A producer that never waits, with a client that keeps up or has gone unnoticed, would starve every other request.
const CHUNKS_A_TURN = 256;

let hint = { timeoutMs: -1, text: '' };

/** The one place where a reply reaches the socket. */
export function writeReply(exchange: Exchange, [status, headers, body]: OpenReply): void {
  const { req, res } = exchange.wire;
  // Otherwise the client has gone, or middleware has answered by itself.
  if (!res.headersSent && !req.socket.destroyed) sendAny(exchange, status, headers, body);
  exchange.markSent();
}

function sendAny(exchange: Exchange, status: number, headers: ReplyHeaders, body: Chunk | Readable): void {
  addSafeHeaders(exchange, headers);
  headers['x-request-id'] ??= exchange.request.id;
  if (status === 101 && exchange.streamingAction?.switchProtocols && body instanceof Readable) {
    exchange.streamingAction.switchProtocols(headers, body);
  } else if (body instanceof Readable && unchecked.has(body)) {
    void sendChecked(exchange, status, headers, body);
  } else {
    send(exchange, status, headers, body);
  }
}

export function cutReply({ req, res }: Wire): void {
  const cut = (): void => {
    const endsByClosing = req.httpVersion === '1.0' && req.socket.remotePort && !('encrypted' in req.socket);
    if (endsByClosing && !req.socket.destroyed) req.socket.resetAndDestroy();
    else res.destroy();
  };
  // What came before the failure should still leave. It may be written in the next turn, and Bun holds it until that ends.
  setImmediate(() => setImmediate(cut));
}

async function sendChecked(
  exchange: Exchange,
  status: number,
  headers: ReplyHeaders,
  body: Readable,
): Promise<void> {
  // The exchange owns `body`, and so reports its errors.
  const checked = await fitHeaders(headers, body).catch(() => undefined);
  if (!checked || exchange.stage === 'ended') return cutReply(exchange.wire);
  if (checked instanceof Readable) exchange.onEnd(() => checked.destroy());
  try {
    send(exchange, status, headers, checked instanceof Readable ? checked.on('error', () => {}) : checked);
  } catch (error) {
    exchange.fail(error);
  }
}

function send(exchange: Exchange, status: number, headers: ReplyHeaders, body: Chunk | Readable): void {
  const { req, res } = exchange.wire;
  const isHead = req.method === 'HEAD';
  const isBodiless = status === 204 || status === 304 || status === 205;
  const isStream = body instanceof Readable;

  if (isBodiless) {
    if ('content-length' in headers) delete headers['content-length'];
  } else if (!isStream && !(isHead && body.length === 0 && 'content-length' in headers)) {
    headers['content-length'] = `${Buffer.byteLength(body)}`;
  }
  if ('transfer-encoding' in headers) delete headers['transfer-encoding'];
  if (status === 408) headers.connection = 'close';
  else if (res.shouldKeepAlive) headers['keep-alive'] ??= keepAliveHint(exchange.timeouts.keepAlive);
  if ('set-cookie' in headers && res.hasHeader('set-cookie')) {
    headers['set-cookie'] = [res.getHeader('set-cookie'), headers['set-cookie']].flat().map(String);
  }

  if (isHead || isBodiless || isStream) res.writeHead(status, headers as OutgoingHttpHeaders);
  if (isHead || isBodiless) res.end();
  else if (isStream) pump(exchange, body, Number(headers['content-length']));
  else sendWhole(res, status, headers, body);
  afterSending(exchange, body);
}

/** So that clients stop reusing a connection before it is closed. Node adds this only with its own timer. */
function keepAliveHint(timeoutMs: number): string {
  if (hint.timeoutMs !== timeoutMs) hint = { timeoutMs, text: `timeout=${Math.floor(timeoutMs / 1000)}` };
  return hint.text;
}

function afterSending(exchange: Exchange, body: Chunk | Readable): void {
  const { req, res } = exchange.wire;
  // Text stays on the heap until the client has taken it. Bytes do not, and are often shared.
  if (typeof body === 'string' && body.length > SMALL_TEXT && res.writableLength > 0) {
    exchange.memory.add(body.length * 2);
    exchange.watch();
  }

  if (!exchange.wire.hasBody || req.complete) return;
  // A mounted handler may go on reading while it streams its answer.
  if (res.writableEnded || req.listenerCount('data') === 0) dropUnreadBody(req);
  else res.once('finish', () => dropUnreadBody(req));
}

function pump(exchange: Exchange, body: Readable, declaredLength: number): void {
  const { res } = exchange.wire;
  let length = 0;
  let chunks = 0;
  // Not `res.writableEnded`: middleware that compresses or stores a session ends the response later.
  let isComplete = false;
  const resumeNextTurn = (): unknown => setImmediate(() => body.resume());
  const refuse = (problem: string, fix: string): void => {
    body.destroy(new FastrError('FASTR_BAD_REPLY', `A streamed body ${problem}.`, fix));
  };
  const wrongLength = (): void =>
    refuse(`did not have the ${declaredLength} bytes of its Content-Length`, 'Leave that header out.');

  res.flushHeaders();
  if (body.readableEnded || body.destroyed) {
    exchange.fail(
      new FastrError('FASTR_BAD_REPLY', 'A streamed body had ended.', 'Make one for each request.'),
    );
    cutReply(exchange.wire);
    return;
  }
  offerShortcut(body, res);
  body.on('data', (chunk: unknown) => {
    if (typeof chunk !== 'string' && !(chunk instanceof Uint8Array)) {
      return refuse(`gave a chunk of type ${typeof chunk}`, 'Give strings or bytes.');
    }
    length += Buffer.byteLength(chunk);
    if (length > declaredLength) wrongLength();
    else if (!body.destroyed && !res.write(chunk)) body.pause();
    else if (++chunks % CHUNKS_A_TURN === 0) {
      body.pause();
      resumeNextTurn();
    }
    // Compression middleware adds this, and otherwise holds an event back until its buffer is full.
    if (body instanceof ReplyStream) (res as { flush?(): void }).flush?.();
  });
  res.on('drain', resumeNextTurn);
  body.on('end', () => {
    if (length < declaredLength) return wrongLength();
    isComplete = true;
    res.end();
  });
  body.on('close', () => isComplete || cutReply(exchange.wire));
  body.resume();
}

/** Node would go on reading a refused body for as long as the client cared to send it. */
function dropUnreadBody(req: IncomingMessage): void {
  const timer = setTimeout(() => req.complete || req.socket.destroySoon(), LINGER_MS).unref();
  req.once('end', () => clearTimeout(timer)).resume();
}
