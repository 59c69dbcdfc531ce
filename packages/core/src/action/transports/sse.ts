import type { Packet } from '../../channels/packet.ts';
import type { Reply } from '../../reply/reply.ts';
import { KEEP_ALIVE_MS, Streamed, UNBUFFERED } from './streamed.ts';
import { type Head, headersOf } from './transport.ts';

const HEADERS = { 'content-type': 'text/event-stream; charset=utf-8', ...UNBUFFERED };

export class ServerSentEvents extends Streamed {
  /** What the client would come back with. */
  #lastId: string | undefined;

  get keepAliveDelay(): number {
    return KEEP_ALIVE_MS;
  }

  open([status, headers]: Head): Reply {
    return [status, headersOf(this.owner.exchange, HEADERS, headers), this.stream];
  }

  send(packet: Packet): Promise<void> {
    packet.encoded.event ??= eventOf(packet);
    this.#lastId = packet.id ?? this.#lastId;
    return this.stream.send(packet.encoded.event);
  }

  /** An id with no data moves the client's cursor and raises no event. */
  override passCursor(cursor: string): void {
    if (cursor !== this.#lastId) void this.stream.send(`id: ${cursor}\n\n`);
    this.#lastId = cursor;
  }

  override reset(cursor: string): void {
    this.#lastId = cursor;
    void this.stream.send(`event: reset\nid: ${cursor}\ndata: \n\n`);
  }

  /** A client that was only waiting for events takes the end as its cue to reconnect. */
  override leave(wasAtWork: boolean): void {
    if (wasAtWork) this.stream.cut();
    else this.stream.finish();
  }

  keepAlive(): void {
    void this.stream.send(':\n\n');
    // On a quiet channel the cursor would grow older than the history, and a reconnect would bring a reset.
    const { cursor } = this.owner;
    if (cursor !== undefined) this.passCursor(cursor);
  }
}

function eventOf({ event, id, retry, body }: Packet): Buffer {
  const field = (name: string, value: unknown): string => (value === undefined ? '' : `${name}: ${value}\n`);
  const data = body.toString().replace(/\r\n?|\n/g, '\ndata: ');
  return Buffer.from(`${field('event', event)}${field('id', id)}${field('retry', retry)}data: ${data}\n\n`);
}
