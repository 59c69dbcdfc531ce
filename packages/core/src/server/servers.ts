import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { type AddressInfo, Server as NetServer, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { LSpace } from 'fastr/lspace';
import type { AppHost } from '../dispatch/app-host.ts';
import { Dispatch } from '../dispatch/dispatch.ts';
import { loggablePath } from '../dispatch/request-log.ts';
import { FastrError } from '../support/errors.ts';
import { handleUpgrades } from './upgrades.ts';

export interface ListenOptions {
  /** Default: 3000. 0 picks a free one. */
  port?: number;
  /** Default: 127.0.0.1. */
  host?: string;
}

const DRAIN_POLL_MS = 10;
// Node's own limit on a whole request would cut a healthy upload, and 0 would turn off the one on headers too.
const NO_REQUEST_TIMEOUT = 2 ** 31 - 1;

/** The servers that an app answers on. */
export class Servers {
  readonly #host: AppHost;
  readonly #own: Server[] = [];
  /** Those of its own servers. An attached server's connections are its owner's to close. */
  readonly #sockets = new Set<Socket>();
  #deadline = Infinity;
  #isClosed = false;

  constructor(host: AppHost) {
    this.#host = host;
  }

  attach(server: Server): void {
    const { headers, keepAlive } = this.#host.timeouts;
    Object.assign(server, {
      requestTimeout: NO_REQUEST_TIMEOUT,
      headersTimeout: headers,
      keepAliveTimeout: keepAlive,
      connectionsCheckingInterval: Math.ceil(Math.min(1000, headers / 4)),
    });
    const handle = (req: IncomingMessage, res: ServerResponse): void => {
      if (this.#isClosed) res.writeHead(503, { connection: 'close' }).end();
      else new Dispatch(req, res, this.#host).start();
    };
    server.on('request', handle).on('checkContinue', handle);
    handleUpgrades(server, handle);
  }

  async listen({ port = 3000, host = '127.0.0.1' }: ListenOptions = {}): Promise<{ url: string }> {
    const server = createServer();
    this.attach(server);
    server.on('connection', (socket) => {
      if (!this.#sockets.has(socket))
        this.#sockets.add(socket.on('close', () => this.#sockets.delete(socket)));
    });
    try {
      await LSpace.clean(() => once(server.listen(port, host), 'listening'));
    } catch (error) {
      throw listenError(error as NodeJS.ErrnoException, host, port);
    }
    this.#own.push(server);
    const shown = host === '0.0.0.0' || host === '::' ? 'localhost' : host.includes(':') ? `[${host}]` : host;
    return { url: `http://${shown}:${(server.address() as AddressInfo).port}` };
  }

  /**
   * Stops accepting, and resolves when all requests have ended, to the names of those that were cut off.
   * Idle connections stay open for `graceMs`, since a request may be on its way down one.
   */
  async drain(graceMs: number): Promise<string[]> {
    const { open, timeouts } = this.#host;
    const start = performance.now();
    this.#host.draining = true;
    this.#deadline = Math.min(this.#deadline, start + timeouts.shutdown);
    // HTTP's own close() resets idle connections at once, and counts one that is still flushing as idle.
    for (const server of this.#own) NetServer.prototype.close.call(server);

    while ((open.size > 0 || this.#sockets.size > 0) && performance.now() < this.#deadline) {
      for (const exchange of open) {
        const { stop } = exchange;
        exchange.stop = undefined;
        stop?.();
      }
      if (performance.now() - start >= graceMs) this.#closeIdle();
      await sleep(DRAIN_POLL_MS);
    }
    return this.#cutOff();
  }

  /** Brings the deadline of a drain forward to now. */
  hurry(): void {
    this.#deadline = 0;
  }

  #closeIdle(): void {
    const busy = new Set(Array.from(this.#host.open, ({ req }) => req.socket));
    for (const socket of this.#sockets) {
      if (!busy.has(socket) && !socket.writableEnded) socket.destroySoon();
    }
  }

  async #cutOff(): Promise<string[]> {
    const left = [...this.#host.open] as Dispatch[];
    this.#isClosed = true;
    for (const socket of [...this.#sockets, ...left.map(({ req }) => req.socket)]) socket.destroy();
    // Stops the timer with which Node checks its timeouts.
    for (const server of this.#own.splice(0)) server.close();
    // Their `closed` and `onFinish` callbacks should start before the plugins shut down.
    if (left.length > 0) await sleep(DRAIN_POLL_MS);
    for (const exchange of left) exchange.stopClock();
    return left.map((exchange) => `${exchange.request.method} ${loggablePath(exchange)}`);
  }
}

function listenError(cause: NodeJS.ErrnoException, host: string, port: number): FastrError {
  if (cause.code === 'EADDRINUSE') {
    const fix = 'Stop what is using it, or choose another with -p.';
    return new FastrError('FASTR_PORT_TAKEN', `Port ${port} is already in use.`, fix, { cause });
  }
  const problem = `Cannot listen on ${host}, port ${port} (${cause.code}).`;
  return new FastrError('FASTR_CANNOT_LISTEN', problem, 'Choose another with --host or -p.', { cause });
}
