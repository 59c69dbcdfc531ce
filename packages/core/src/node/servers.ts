import { executionAsyncResource } from 'node:async_hooks';
import { once } from 'node:events';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { type AddressInfo, Server as NetServer } from 'node:net';
import { LSpace } from 'fastr/lspace';
import { checkOptions, FastrError } from '#common';
import type { Deadline } from '../app/deadline.ts';
import { handleRequest } from '../dispatch/pipeline.ts';
import { loggablePath } from '../exchange/request-log.ts';
import type { Runtime } from '../exchange/runtime.ts';
import { listenError, urlOf } from './address.ts';
import { Connections } from './connections.ts';
import { http } from './http.ts';
import { refuseUnreadable } from './unreadable.ts';
import { handleUpgrades } from './upgrades.ts';
import { Wire } from './wire.ts';

export interface ListenOptions {
  /** Default: 3000. 0 picks a free one. */
  port?: number;
  /** Default: 127.0.0.1. */
  host?: string;
}

// Node's own limit on a whole request would cut a healthy upload, and 0 would turn off the one on headers too.
const NO_REQUEST_TIMEOUT = 2 ** 31 - 1;
// Node's 511 would make the clients of a restart, who all come back at once, wait to try again.
const BACKLOG = 4096;
// A client may be sending on a kept-alive connection at the moment of the drain.
const IDLE_GRACE_MS = 1000;
const CLEAN_UP_MS = 1000;

const kept: object[] = [];

/**
 * Holds on to one of the objects that `process.nextTick` makes. A full collection that finds none alive makes V8
 * forget their shape, and from then on it builds each one by its slowest path. Node's HTTP makes several for a
 * request, so a server that this befalls spends about a tenth more on small replies for the rest of its life.
 */
function keepTickShape(): void {
  process.nextTick(() => kept.push(executionAsyncResource()));
}

keepTickShape();

/** The servers that an app answers on. */
export class Servers {
  readonly #runtime: Runtime;
  readonly #own: Server[] = [];
  readonly #connections: Connections;
  #state: 'serving' | 'draining' | 'closed' = 'serving';

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
    this.#connections = new Connections(
      runtime.timeouts.keepAlive,
      () => new Set(Array.from(runtime.open, ({ wire }) => wire.req.socket)),
    );
  }

  attach(server: Server): void {
    if (this.#state !== 'serving') throw closedError();
    const { headers, keepAlive } = this.#runtime.timeouts;
    Object.assign(server, {
      requestTimeout: NO_REQUEST_TIMEOUT,
      headersTimeout: headers,
      keepAliveTimeout: keepAlive,
      connectionsCheckingInterval: Math.ceil(Math.min(1000, headers / 4)),
    });
    server.on('request', this.#handle).on('checkContinue', this.#handle);
    server.on('clientError', (error, socket) => refuseUnreadable(error, socket, this.#runtime.timeouts));
    handleUpgrades(server, this.#handle);
    server.on('listening', () => this.#noteAddress(server));
    this.#noteAddress(server);
  }

  async listen(options: ListenOptions = {}): Promise<{ url: string }> {
    checkOptions('app.listen', options, ['port', 'host']);
    const { port = 3000, host = '127.0.0.1' } = options;
    const server = http.createServer().on('connection', (socket) => this.#connections.add(socket));
    this.attach(server);
    // Node would make a timer for each request. `Connections` closes idle ones with a single sweep.
    server.keepAliveTimeout = 0;
    try {
      await LSpace.clean(() => once(server.listen({ port, host, backlog: BACKLOG }), 'listening'));
    } catch (error) {
      throw listenError(error as NodeJS.ErrnoException, host, port);
    }
    if (this.#state !== 'serving') {
      server.close();
      throw closedError();
    }
    this.#own.push(server);
    return { url: urlOf(host, (server.address() as AddressInfo).port) };
  }

  /**
   * Stops accepting, and resolves when all requests have ended, to the names of those that were cut off.
   * Development and tests are not `isPatient`: they wait for no idle connection and no streaming action.
   */
  async drain(deadline: Deadline, isPatient: boolean): Promise<string[]> {
    const { open } = this.#runtime;
    this.#state = 'draining';
    // HTTP's own close() resets idle connections at once, and counts one that is still flushing as idle.
    for (const server of this.#own) NetServer.prototype.close.call(server);
    for (const { wire } of open) wire.res.shouldKeepAlive = false;

    const isDone = (): boolean => open.size === 0 && (open.leftovers.size === 0 || !isPatient);
    await deadline.waitFor(() => {
      open.stopStreams(!isPatient);
      this.#connections.closeIdle(isPatient ? IDLE_GRACE_MS : 0);
      return isDone() && this.#connections.size === 0;
    });

    const left = [...open];
    const callbacks = isPatient ? [...open.leftovers.values()] : [];
    this.#state = 'closed';
    open.stopStreams(true);
    for (const { wire } of left) wire.cut();
    // Their `closed` and `onFinish` callbacks should run before the plugins shut down.
    await deadline.waitFor(isDone, CLEAN_UP_MS);
    this.#connections.destroyAll();
    // Stops the timer with which Node checks its timeouts.
    for (const server of this.#own.splice(0)) server.close();
    for (const exchange of left) exchange.stopClock();
    return left.map((exchange) => `${exchange.request.method} ${loggablePath(exchange)}`).concat(callbacks);
  }

  #noteAddress(server: Server): void {
    const bound = server.address();
    if (bound === null || typeof bound === 'string') return;
    const url = urlOf(bound.address, bound.port);
    this.#runtime.localUrl &&= 'setSecureContext' in server ? url.replace('http', 'https') : url;
  }

  readonly #handle = (req: IncomingMessage, res: ServerResponse): void => {
    if (this.#state !== 'serving') res.shouldKeepAlive = false;
    if (this.#state === 'closed') {
      res.writeHead(503).end();
      return;
    }
    handleRequest(new Wire(req, res, this.#runtime.proxies), this.#runtime);
  };
}

function closedError(): FastrError {
  return new FastrError('FASTR_CLOSED', 'This app has been closed.', 'Make another with createApp.');
}
