// Quicker ways to the socket. docs/benchmarks.md has what each gains.
import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { asHttpChunk } from '../reply/batches.ts';
import { ReplyStream } from '../reply/reply-stream.ts';
import { http } from './http.ts';

// Well under a socket's buffer, so that such a write never calls for a pause.
const SMALL_BYTES = 8 * 1024;

/** Lets a pushed body write small chunks straight to an idle socket. */
export function offerShortcut(body: Readable, res: ServerResponse): void {
  if (!(body instanceof ReplyStream) || !res.chunkedEncoding || isWrapped(res)) return;
  body.shortcut = (chunk) => {
    const { socket } = res;
    // The response counts what waits in its socket, and also what newer Nodes hold back until the next tick.
    if (chunk.length >= SMALL_BYTES || res.writableEnded || !socket?.writable || res.writableLength > 0)
      return false;
    socket.write(asHttpChunk(chunk));
    return true;
  };
}

/** The same for a WebSocket, whose chunks are whole frames. */
export function offerFrameShortcut(body: Readable, socket: Socket, isOpen: () => boolean): void {
  if (!(body instanceof ReplyStream)) return;
  body.shortcut = (frames) => {
    if (frames.length >= SMALL_BYTES || !isOpen() || socket.writableLength > 0) return false;
    socket.write(frames);
    return true;
  };
}

/** Middleware that compresses, or stores a session before the reply leaves, must see the usual calls. */
export function isWrapped({ write, end }: ServerResponse): boolean {
  const { prototype } = http.OutgoingMessage;
  return write !== prototype.write || end !== prototype.end;
}
