import type { Socket } from 'node:net';
import { LSpace } from 'fastr/lspace';
import { unsentBytes } from './bun.ts';

const BLOCKED_MS = 100;

/** A count of bytes, and when it last changed. */
type Progress = WeakMap<Socket, { bytes: number; since: number }>;

/** The connections of an app's own servers. An attached server's are its owner's to close. */
export class Connections {
  readonly #sockets = new Set<Socket>();
  /** Apart, since a drain's grace counts from the drain's start. */
  readonly #readWhileServing: Progress = new WeakMap();
  readonly #readWhileDraining: Progress = new WeakMap();
  readonly #sent: Progress = new WeakMap();
  readonly #stallMs: number;
  readonly #findBusy: () => ReadonlySet<Socket>;
  #sweep: NodeJS.Timeout | undefined;
  #lookedAt = 0;

  /** After `stallMs`, an idle connection is closed, and a client that takes none of its reply is dropped. */
  constructor(stallMs: number, findBusy: () => ReadonlySet<Socket>) {
    this.#stallMs = stallMs;
    this.#findBusy = findBusy;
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

  /** A drain calls it again and again. Just after the process was blocked, a request may lie unread on any of them. */
  closeIdle(graceMs: number): void {
    const wasBlocked = graceMs > 0 && performance.now() - this.#lookedAt > BLOCKED_MS;
    this.#closeQuiet(wasBlocked ? Infinity : graceMs, this.#readWhileDraining);
    this.#lookedAt = performance.now();
  }

  destroyAll(): void {
    clearInterval(this.#sweep);
    for (const socket of this.#sockets) socket.destroy();
  }

  /** Closes those that have been neither busy nor sending for `quietMs`. */
  #closeQuiet(quietMs: number, read: Progress): void {
    const busy = this.#findBusy();
    for (const socket of this.#sockets) {
      if (busy.has(socket) || unsentBytes(socket) > 0) read.delete(socket);
      else if (!socket.writableEnded && stillFor(read, socket, socket.bytesRead) >= quietMs) {
        socket.destroySoon();
      }
    }
  }

  /** Apart from `add`, where the timer's closure would keep the first socket alive. */
  #startSweep(): NodeJS.Timeout {
    const sweep = (): void => {
      this.#closeQuiet(this.#stallMs, this.#readWhileServing);
      this.#dropStalled();
    };
    // An immediate runs after the sockets have been read.
    return LSpace.clean(() => setInterval(() => setImmediate(sweep), this.#stallMs / 8).unref());
  }

  #dropStalled(): void {
    for (const socket of this.#sockets) {
      if (unsentBytes(socket) === 0) this.#sent.delete(socket);
      else if (stillFor(this.#sent, socket, bytesSent(socket)) >= this.#stallMs) socket.destroy();
    }
  }
}

function stillFor(progress: Progress, socket: Socket, bytes: number): number {
  const now = performance.now();
  const last = progress.get(socket);
  if (last !== undefined && last.bytes === bytes) return now - last.since;
  progress.set(socket, { bytes, since: now });
  return 0;
}

/** Only the handle shows progress within one large write. NaN, which equals no earlier count, without it. */
function bytesSent(socket: Socket): number {
  const handle = Object(Reflect.get(socket, '_handle'));
  return handle.bytesWritten - handle.writeQueueSize;
}
