import type { Readable } from 'node:stream';
import type { Packet } from '../../channels/packet.ts';
import type { StreamingAction } from '../../exchange/exchange.ts';
import type { Peer } from '../../node/websocket.ts';
import type { Wire } from '../../node/wire.ts';
import type { Reply } from '../../reply/reply.ts';
import { HttpError } from '../../support/http-error.ts';
import { KEEP_ALIVE_MS, Streamed } from './streamed.ts';
import type { FinishOptions, Head } from './transport.ts';
import { FAILED, GOING_AWAY } from './transport.ts';

/** `ws` shakes hands, reads, pings and closes. Messages are framed here, so that a broadcast is framed once. */
export class WebSocketTransport extends Streamed {
  switchProtocols: StreamingAction['switchProtocols'];
  #peer: Peer | undefined;
  #close: FinishOptions | undefined;
  #awaitsPong = false;

  get keepAliveDelay(): number {
    return KEEP_ALIVE_MS;
  }

  open([status, headers]: Head): Reply {
    const { exchange } = this.owner;
    if (status >= 300) {
      this.stream.destroy();
      return [status, headers, ''];
    }
    checkHandshake(exchange.wire);
    this.switchProtocols = (final, body) =>
      exchange.wire.acceptWebSocket(final, body, {
        maxBytes: exchange.limits.message,
        serve: (peer) => this.#serve(peer, body),
      });
    return [101, headers, this.stream];
  }

  send(packet: Packet): Promise<void> {
    packet.encoded.frame ??= frameOf(packet.body);
    return this.stream.send(packet.encoded.frame);
  }

  keepAlive(): void {
    const peer = this.#peer as Peer;
    // A paused socket's pong has not been read yet.
    if (this.#awaitsPong && !peer.isPaused) peer.terminate();
    else peer.ping();
    this.#awaitsPong = true;
  }

  setPaused(isPaused: boolean): void {
    const peer = this.#peer as Peer;
    if (isPaused === peer.isPaused) return;
    this.#awaitsPong = false;
    if (isPaused) peer.pause();
    else peer.resume();
  }

  override end(how: FinishOptions): void {
    this.#close = how;
    // The client's own close frame must be read.
    if (this.#peer) this.setPaused(false);
    this.stream.finish();
  }

  override leave(): void {
    this.end(GOING_AWAY);
  }

  override fail(): void {
    this.end(FAILED);
  }

  #serve(peer: Peer, body: Readable): void {
    this.#peer = peer;
    peer.on('message', (data: Buffer, isBinary) => this.owner.receive(isBinary ? data : data.toString()));
    peer.on('pong', () => {
      this.#awaitsPong = false;
    });
    // A broken or oversized frame, to which `ws` has answered with the right close code.
    peer.on('error', (error) => {
      this.owner.exchange.log.debug(`Closed a WebSocket: ${error.message}`);
      this.owner.closed(false);
    });

    body.on('close', () => {
      if (body.readableEnded) peer.close(this.#close?.code ?? 1000, this.#close?.reason);
      else peer.terminate();
    });
    // Now, since messages that came with the handshake are read before the stream is.
    this.owner.start();
  }
}

/** Refuses what cannot be upgraded while that can still be an ordinary reply, which plugins and the log see. */
function checkHandshake(wire: Wire): void {
  const { connection = '', 'sec-websocket-key': key = '', 'sec-websocket-version': version } = wire.headers;
  if (!wire.asksForWebSocket || !/\bupgrade\b/i.test(connection) || version !== '13') {
    const headers = { upgrade: 'websocket', 'sec-websocket-version': '13' };
    throw new HttpError(426, 'This address takes WebSocket connections (version 13).', { headers });
  }
  if (!/^[+/\w]{22}==$/.test(key)) throw new HttpError(400, 'Sec-WebSocket-Key must be 16 bytes in base64.');
}

/** A whole, unmasked message, as RFC 6455 lays it out in section 5.2. */
function frameOf(body: string | Buffer): Buffer {
  const length = Buffer.byteLength(body);
  const start = length < 126 ? 2 : length < 65_536 ? 4 : 10;
  const frame = Buffer.allocUnsafe(start + length);
  frame[0] = typeof body === 'string' ? 0x81 : 0x82;
  frame[1] = start === 2 ? length : start === 4 ? 126 : 127;
  if (start === 4) frame.writeUInt16BE(length, 2);
  if (start === 10) frame.writeBigUInt64BE(BigInt(length), 2);
  if (typeof body === 'string') frame.write(body, start);
  else body.copy(frame, start);
  return frame;
}
