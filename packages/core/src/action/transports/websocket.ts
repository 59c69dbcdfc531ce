import type { Readable } from 'node:stream';
import type * as Ws from 'ws';
import { lazy } from '#common';
import type { Packet } from '../../channels/packet.ts';
import type { Handover } from '../../exchange/exchange.ts';
import { checkHandshake } from '../../http/handshake.ts';
import { checkHeader, type Reply } from '../../reply/reply.ts';
import { offerFrameShortcut } from '../../reply/shortcuts.ts';
import { FAILED, GOING_AWAY } from '../close-codes.ts';
import { KEEP_ALIVE_MS, Streamed } from './streamed.ts';
import type { FinishOptions, Head } from './transport.ts';

const CLOSE_MS = 5000;
// `ws` writes these itself, and a 101 has no body for the rest to describe.
const NOT_FOR_HANDSHAKES = /^(connection|upgrade|transfer-encoding|content-(type|length)|sec-websocket-.*)$/;

const ws = lazy<typeof Ws>('ws');

/** `ws` shakes hands, reads, pings and closes. Messages are framed here, so that a broadcast is framed once. */
export class WebSocketTransport extends Streamed {
  switchProtocols: Handover['switchProtocols'];
  #peer: Ws.WebSocket | undefined;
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
    checkHandshake(exchange.req);
    this.switchProtocols = (final, body) => this.#upgrade(final, body);
    return [101, headers, this.stream];
  }

  send(packet: Packet): Promise<void> {
    packet.encoded.frame ??= frameOf(packet.body);
    return this.stream.send(packet.encoded.frame);
  }

  keepAlive(): void {
    const peer = this.#peer as Ws.WebSocket;
    // A paused socket's pong has not been read yet.
    if (this.#awaitsPong && !peer.isPaused) peer.terminate();
    else peer.ping();
    this.#awaitsPong = true;
  }

  setPaused(isPaused: boolean): void {
    const peer = this.#peer as Ws.WebSocket;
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

  #upgrade(headers: Readonly<Record<string, unknown>>, body: Readable): void {
    const { req, limits } = this.owner.exchange;
    const chosen = headers['sec-websocket-protocol'];
    const options = {
      noServer: true,
      clientTracking: false,
      // To `ws`, 0 is no limit.
      maxPayload: Math.max(limits.message, 1),
      closeTimeout: CLOSE_MS,
      handleProtocols: chosen === undefined ? undefined : () => String(chosen),
    };
    new (ws().WebSocketServer)(options)
      .on('headers', (lines) => lines.push(...linesOf(headers)))
      .handleUpgrade(req, req.socket, Buffer.alloc(0), (peer) => this.#serve(peer, body));
  }

  #serve(peer: Ws.WebSocket, body: Readable): void {
    const { socket } = this.owner.exchange.req;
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

    const isOpen = (): boolean => peer.readyState === peer.OPEN;
    offerFrameShortcut(body, socket, isOpen);
    body.on('data', (frames: Buffer) => {
      if (isOpen() && !socket.write(frames)) body.pause();
    });
    socket.on('drain', () => body.resume());
    body.on('close', () => {
      if (body.readableEnded) peer.close(this.#close?.code ?? 1000, this.#close?.reason);
      else peer.terminate();
    });
    // Now, since messages that came with the handshake are read before the stream is.
    this.owner.start();
  }
}

function linesOf(headers: Readonly<Record<string, unknown>>): string[] {
  return Object.entries(headers)
    .filter(([name, value]) => value !== undefined && !NOT_FOR_HANDSHAKES.test(name))
    .flatMap(([name, value]) => [value].flat().map((one) => lineOf(name, String(one))));
}

function lineOf(name: string, value: string): string {
  checkHeader(name, value);
  return `${name}: ${value}`;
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
