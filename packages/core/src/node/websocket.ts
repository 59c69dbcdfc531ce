import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import type * as Ws from 'ws';
import { lazy } from '#common';
import { checkHeader } from '../reply/reply.ts';
import { offerFrameShortcut } from './shortcuts.ts';

/** A WebSocket's client, for all but the sending of messages. */
export type Peer = Pick<
  Ws.WebSocket,
  'on' | 'ping' | 'pause' | 'resume' | 'isPaused' | 'close' | 'terminate'
>;

export interface WebSocketHost {
  /** Of one message from the client. */
  readonly maxBytes: number;
  serve(peer: Peer): void;
}

const CLOSE_MS = 5000;
// `ws` writes these itself, and a 101 has no body for the rest to describe.
const NOT_FOR_HANDSHAKES = /^(connection|upgrade|transfer-encoding|content-(type|length)|sec-websocket-.*)$/;

const ws = lazy<typeof Ws>('ws');

export function acceptWebSocket(
  req: IncomingMessage,
  headers: Readonly<Record<string, unknown>>,
  body: Readable,
  host: WebSocketHost,
): void {
  const chosen = headers['sec-websocket-protocol'];
  const options = {
    noServer: true,
    clientTracking: false,
    // To `ws`, 0 is no limit.
    maxPayload: Math.max(host.maxBytes, 1),
    closeTimeout: CLOSE_MS,
    handleProtocols: chosen === undefined ? undefined : () => String(chosen),
  };
  new (ws().WebSocketServer)(options)
    .on('headers', (lines) => lines.push(...linesOf(headers)))
    .handleUpgrade(req, req.socket, Buffer.alloc(0), (peer) => {
      pumpFrames(body, req.socket, peer);
      host.serve(peer);
    });
}

function pumpFrames(body: Readable, socket: Socket, peer: Ws.WebSocket): void {
  const isOpen = (): boolean => peer.readyState === peer.OPEN;
  offerFrameShortcut(body, socket, isOpen);
  body.on('data', (frames: Buffer) => {
    if (isOpen() && !socket.write(frames)) body.pause();
  });
  socket.on('drain', () => body.resume());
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
