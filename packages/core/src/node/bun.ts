import type { Socket } from 'node:net';
import { IS_BUN } from '#common';

/** What has been written to a client and has not left. Bun keeps a reply's bytes in the handle alone. */
export function unsentBytes(socket: Socket): number {
  return socket.writableLength || (IS_BUN ? (Object(Reflect.get(socket, '_handle')).writeQueueSize ?? 0) : 0);
}
