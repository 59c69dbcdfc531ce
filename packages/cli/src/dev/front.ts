import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { type Boot, http, isAllowedHost, seeRepliesFirst } from '#boot';
import { type Browsers, scriptAt } from './browsers.ts';
import { problemReply } from './problem.ts';
import type { Reloader } from './reloader.ts';

// A connection that was in use this lately may have its next request on the way at the moment of a restart.
const IN_USE_MS = 1000;
const POLL_MS = 10;
const SUBRESOURCE = /^(script|style|image|font|audio|video)$/;
const GATED_EVENTS = ['request', 'checkContinue', 'upgrade'];

/** The HTTP server before the app. It holds requests during a reload, and answers them while the app cannot. */
export class Front {
  readonly #app: Reloader;
  readonly #browsers: Browsers;
  readonly #server = http.createServer();
  /** Each with the time at which it was last in use. */
  readonly #sockets = new Map<Socket, number>();
  #isClosing = false;

  constructor(app: Reloader, browsers: Browsers) {
    this.#app = app;
    this.#browsers = browsers;
    const emit = this.#server.emit.bind(this.#server) as (event: string, ...args: unknown[]) => boolean;
    this.#server.emit = (event: string, ...args: unknown[]): boolean => {
      if (!GATED_EVENTS.includes(event)) return emit(event, ...args);
      void this.#admit(args as [IncomingMessage, ServerResponse | Socket, Buffer], () =>
        emit(event, ...args),
      );
      return true;
    };
    // With no listener, Node would take a handshake for a plain request.
    this.#server.on('upgrade', () => {});
  }

  serve(boot: Boot): void {
    boot.app.attach(this.#server);
    seeRepliesFirst(boot, {
      name: 'fastr dev',
      call: (request, reply) => this.#browsers.markReply(request, reply),
    });
    // It never listens, but this is when Node starts to enforce its timeouts.
    this.#server.emit('listening');
  }

  accept(socket: Socket): void {
    socket.allowHalfOpen = true;
    this.#sockets.set(socket, performance.now());
    socket.on('close', () => this.#sockets.delete(socket));
    this.#server.emit('connection', socket);
  }

  /** Answers what has come, has those clients reconnect, and shuts the app down. */
  async close(): Promise<void> {
    const { boot } = this.#app;
    this.#isClosing = true;
    while ([...this.#sockets.values()].some((usedAt) => performance.now() - usedAt < IN_USE_MS))
      await sleep(POLL_MS);
    // Timers run before sockets are read, and closing one with a request unread would reset it.
    await nextTurn();
    const replies = new Map(Array.from(boot?.runtime.open ?? [], ({ wire }) => [wire.req.socket, wire.res]));
    for (const socket of this.#sockets.keys()) {
      const res = replies.get(socket);
      // A stream's headers have promised to keep the connection, and its client would send the next request here.
      if (res) res.once('finish', () => socket.destroySoon());
      else socket.destroySoon();
    }
    await boot?.close();
  }

  async #admit(
    [req, out, head]: [IncomingMessage, ServerResponse | Socket, Buffer],
    toApp: () => void,
  ): Promise<void> {
    const res = out instanceof http.ServerResponse ? out : undefined;
    if (!res) out.on('error', () => out.destroy());
    // A look that is under way may have begun before the migration that this client has just run.
    await this.#app.busy;
    const script = scriptAt(req.url);
    if (!script && !this.#isClosing && !SUBRESOURCE.test(String(req.headers['sec-fetch-dest'])))
      await this.#app.lookForRollback();
    this.#app.lookAtMigrations();
    while (this.#app.busy) await this.#app.busy;
    if (res && this.#isClosing) res.shouldKeepAlive = false;
    res?.once(
      'finish',
      () => this.#sockets.has(req.socket) && this.#sockets.set(req.socket, performance.now()),
    );

    const { problem, boot, root } = this.#app;
    if (!problem && !script) return toApp();
    const { host = 'localhost' } = req.headers;
    // Source lines are for this machine's browser, not for a site whose name has been pointed here.
    const isAllowed = isAllowedHost(host.toLowerCase(), boot?.config.allowedHosts ?? []);
    if (!res) {
      if (isAllowed && script) await this.#browsers.connect(req, out as Socket, head);
      else out.end('HTTP/1.1 503 Service Unavailable\r\nConnection: close\r\n\r\n');
    } else if (!isAllowed) {
      res.writeHead(403, { 'content-type': 'text/plain' }).end('This host is not in config.allowedHosts.\n');
    } else if (script) {
      this.#browsers.sendScript(res, script);
    } else {
      const [status, type, body] = problemReply(req, problem?.error, root);
      res.writeHead(status, { 'content-type': type, 'cache-control': 'no-store' });
      res.end(this.#browsers.mark(req, body));
      this.#app.retryStart();
    }
  }
}
