import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { http } from '../support/node-http.ts';
import { asHttpChunk } from './batches.ts';
import { ReplyStream } from './reply-stream.ts';

// Well under a socket's buffer, so that such a write never calls for a pause.
const SMALL_BYTES = 8 * 1024;

/** Lets a pushed body write small chunks straight to the socket, unless middleware has wrapped `res.write`. */
export function offerShortcut(body: Readable, res: ServerResponse): void {
  if (
    !(body instanceof ReplyStream) ||
    !res.chunkedEncoding ||
    res.write !== http.ServerResponse.prototype.write
  )
    return;
  body.shortcut = (chunk) =>
    chunk.length < SMALL_BYTES &&
    res.socket !== null &&
    !res.writableEnded &&
    writeIfIdle(res.socket, asHttpChunk(chunk));
}

export function writeIfIdle(socket: Socket, bytes: Uint8Array): boolean {
  if (bytes.length >= SMALL_BYTES || socket.writableLength > 0 || !socket.writable) return false;
  socket.write(bytes);
  return true;
}
