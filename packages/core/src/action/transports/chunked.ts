import type { Packet } from '../../channels/packet.ts';
import { TEXT } from '../../http/media-types.ts';
import type { Reply } from '../../reply/reply.ts';
import { Streamed, UNBUFFERED } from './streamed.ts';
import { type Head, headersOf } from './transport.ts';

/** A plain body that arrives in pieces, with nothing added between them. */
export class Chunked extends Streamed {
  get keepAliveDelay(): false {
    return false;
  }

  open([status, headers]: Head): Reply {
    return [
      status,
      headersOf(this.owner.exchange, { 'content-type': TEXT, ...UNBUFFERED }, headers),
      this.stream,
    ];
  }

  send({ encoded, body }: Packet): Promise<void> {
    encoded.chunk ??= typeof body === 'string' ? Buffer.from(body) : body;
    return this.stream.send(encoded.chunk);
  }

  keepAlive(): void {
    void this.stream.send(' ');
  }
}
