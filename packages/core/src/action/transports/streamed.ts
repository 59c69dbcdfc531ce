import { FastrError } from '#common';
import type { Packet } from '../../channels/packet.ts';
import type { Reply } from '../../reply/reply.ts';
import { ReplyStream } from '../../reply/reply-stream.ts';
import type { FinishOptions, Head, Owner, Transport } from './transport.ts';

export const KEEP_ALIVE_MS = 15_000;

/** Asks caches and nginx to pass each message on at once. */
export const UNBUFFERED = { 'cache-control': 'no-store', 'x-accel-buffering': 'no' };

/** A transport whose headers leave first, and whose messages then go down a `ReplyStream`. */
export abstract class Streamed implements Transport {
  protected readonly owner: Owner;
  protected readonly stream: ReplyStream;

  constructor(owner: Owner) {
    this.owner = owner;
    this.stream = new ReplyStream(owner);
  }

  abstract get keepAliveDelay(): number | false;
  abstract open(head: Head): Reply;
  abstract send(packet: Packet): Promise<void>;
  abstract keepAlive(): void;

  passCursor(_cursor: string): void {}

  reset(_cursor: string): void {}

  halt(): void {
    const fix = 'Halt in beforeStart or respondWith; after that, call finish().';
    throw new FastrError('FASTR_HEADERS_SENT', "halt cannot answer once the reply's headers have left.", fix);
  }

  end(_how: FinishOptions): void {
    this.stream.finish();
  }

  /** A clean end would pass for the whole reply. */
  leave(_wasAtWork: boolean): void {
    this.stream.cut();
  }

  fail(): void {
    this.stream.cut();
  }

  drop(): void {
    this.stream.dropClient();
  }
}
