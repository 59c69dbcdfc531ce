import type { Socket } from 'node:net';

// Well under a socket's buffer, so that such a write never calls for a pause.
const SMALL_BYTES = 8 * 1024;

export function writeIfIdle(socket: Socket, bytes: Uint8Array): boolean {
  if (bytes.length >= SMALL_BYTES || socket.writableLength > 0 || !socket.writable) return false;
  socket.write(bytes);
  return true;
}
