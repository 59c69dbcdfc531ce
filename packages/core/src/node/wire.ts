import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import type { Exchange } from '../exchange/exchange.ts';
import type { OpenReply } from '../reply/reply.ts';
import { unsentBytes } from './bun.ts';
import type { Proxies } from './proxies.ts';
import { receive, takeArrived } from './receive.ts';
import { asksForWebSocket } from './upgrades.ts';
import { acceptWebSocket, type WebSocketHost } from './websocket.ts';
import { cutReply, writeReply } from './writer.ts';

/** One request's connection to its client. Only this folder reads `req` and `res`; the others ask in Fastr's terms. */
export class Wire {
  readonly req: IncomingMessage;
  readonly res: ServerResponse;
  /** Whether it came while an earlier request on its connection was still being answered. */
  readonly isPipelined: boolean;
  readonly #proxies: Proxies;

  constructor(req: IncomingMessage, res: ServerResponse, proxies: Proxies) {
    this.req = req;
    this.res = res;
    this.isPipelined = res.socket === null;
    this.#proxies = proxies;
    // A closed socket knows its peer only if it was asked before. Node asks the system once for each connection.
    void req.socket.remoteAddress;
  }

  /** For `request.raw`. */
  get raw(): { req: IncomingMessage; res: ServerResponse } {
    return { req: this.req, res: this.res };
  }

  /** As the client sent it, whatever `_method` or a plugin has made of the request's. */
  get method(): string {
    return this.req.method as string;
  }

  get url(): string {
    return this.req.url as string;
  }

  get headers(): IncomingHttpHeaders {
    return this.req.headers;
  }

  /** Names and values in turn. */
  get rawHeaders(): readonly string[] {
    return this.req.rawHeaders;
  }

  get ip(): string {
    return this.#proxies.clientOf(this.req);
  }

  get protocol(): 'http' | 'https' {
    const { req } = this;
    const forwarded = this.#proxies.forwarded(req, 'x-forwarded-proto');
    const isSecure = forwarded ? forwarded === 'https' || forwarded === 'wss' : 'encrypted' in req.socket;
    return isSecure ? 'https' : 'http';
  }

  get host(): string {
    return this.#proxies.forwarded(this.req, 'x-forwarded-host') ?? this.headers.host?.toLowerCase() ?? '';
  }

  get asksForWebSocket(): boolean {
    return asksForWebSocket(this.req);
  }

  get hasClientLeft(): boolean {
    return this.req.socket.destroyed;
  }

  get hasBody(): boolean {
    const { headers } = this.req;
    return headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;
  }

  /** The body, if all of it is here already, as a small one nearly always is. It then needs no timer or listener. */
  takeBody(): Buffer | undefined {
    return takeArrived(this.req);
  }

  /**
   * Hands the body to `take` as it arrives, and resolves to its size. It rejects when the body passes `limit`, comes
   * too slowly or breaks off. `take` may pause the body, or throw to refuse it.
   */
  receiveBody(exchange: Exchange, limit: 'body' | 'upload', take: (chunk: Buffer) => void): Promise<number> {
    return receive(exchange, limit, take);
  }

  pauseBody(): void {
    this.req.pause();
  }

  resumeBody(): void {
    this.req.resume();
  }

  /** Undefined until the reply's headers have left. */
  get sentStatus(): number | undefined {
    return this.res.headersSent ? this.res.statusCode : undefined;
  }

  /** Whether the whole reply has been written, though some may not have left. */
  get isWritten(): boolean {
    return this.res.writableEnded;
  }

  get hasUnsentBytes(): boolean {
    const { socket } = this.res;
    return socket !== null && unsentBytes(socket) > 0;
  }

  /** What middleware has set for the reply. */
  presetHeader(name: string): unknown {
    return this.res.getHeader(name);
  }

  send(exchange: Exchange, reply: OpenReply): void {
    writeReply(exchange, reply);
  }

  /** Ends the reply in a way that no client can take for a complete one. */
  cut(): void {
    cutReply(this);
  }

  /** Shakes hands with `headers`, and from then on writes the frames that `body` gives. */
  acceptWebSocket(headers: Readonly<Record<string, unknown>>, body: Readable, host: WebSocketHost): void {
    acceptWebSocket(this.req, headers, body, host);
  }

  /** Calls `listener`, perhaps twice, when the connection is done with the reply. It may add to `cleanUps`. */
  onClose(listener: () => void, cleanUps: (() => void)[]): void {
    const { res } = this;
    const { socket } = this.req;
    if (res.destroyed || socket.destroyed) {
      listener();
      return;
    }
    res.on('close', listener);
    if (!res.socket && !res.writableEnded) {
      // A pipelined reply that waits for its turn is not told when the connection goes.
      socket.setMaxListeners(0).on('close', listener);
      cleanUps.push(() => socket.off('close', listener));
    }
  }
}
