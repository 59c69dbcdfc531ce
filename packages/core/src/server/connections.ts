import type { Socket } from 'node:net';
import { LSpace } from 'fastr/lspace';

/** A count of bytes, and when it last changed. */
type Progress = WeakMap<Socket, { bytes: number; since: number }>;

/** The connections of an app's own servers. An attached server's are its owner's to close. */
export class Connections {
  readonly #sockets = new Set<Socket>();
  readonly #read: Progress = new WeakMap();
  readonly #sent: Progress = new WeakMap();
  readonly #stallMs: number;
  #sweep: NodeJS.Timeout | undefined;

  /** A client that takes none of its reply for `stallMs` is dropped, which Node would never do. */
  constructor(stallMs: number) {
    this.#stallMs = stallMs;
  }

  get size(): number {
    return this.#sockets.size;
  }

  add(socket: Socket): void {
    // One whose upgrade was declined arrives a second time.
    if (this.#sockets.has(socket)) return;
    this.#sockets.add(socket.on('close', () => this.#sockets.delete(socket)));
    this.#sweep ??= this.#startSweep();
  }

  /** Closes those that have been neither busy nor sending for `quietMs`. */
  closeQuiet(busy: ReadonlySet<Socket>, quietMs: number): void {
    for (const socket of this.#sockets) {
      if (busy.has(socket) || socket.writableLength > 0) this.#read.delete(socket);
      else if (!socket.writableEnded && stillFor(this.#read, socket, socket.bytesRead) >= quietMs) {
        socket.destroySoon();
      }
    }
  }

  destroyAll(): void {
    clearInterval(this.#sweep);
    for (const socket of this.#sockets) socket.destroy();
  }

  /** Apart from `add`, where the timer's closure would keep the first socket alive. */
  #startSweep(): NodeJS.Timeout {
    return LSpace.clean(() => setInterval(() => this.#dropStalled(), this.#stallMs / 8).unref());
  }

  #dropStalled(): void {
    for (const socket of this.#sockets) {
      if (socket.writableLength === 0) this.#sent.delete(socket);
      else if (stillFor(this.#sent, socket, bytesSent(socket)) >= this.#stallMs) socket.destroy();
    }
  }
}

function stillFor(progress: Progress, socket: Socket, bytes: number): number {
  const now = performance.now();
  const last = progress.get(socket);
  if (last?.bytes === bytes) return now - last.since;
  progress.set(socket, { bytes, since: now });
  return 0;
}

/** Only the handle shows progress within one large write. NaN, which equals no earlier count, without it. */
function bytesSent(socket: Socket): number {
  const handle = Object(Reflect.get(socket, '_handle'));
  return handle.bytesWritten - handle.writeQueueSize;
}
