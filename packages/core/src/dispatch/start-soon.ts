import { AsyncResource } from 'node:async_hooks';
import type { ServerResponse } from 'node:http';

interface Startable {
  readonly res: ServerResponse;
  begin(): void;
}

/** Keeps the async context that a tracer gave the request. */
class Arrival extends AsyncResource {
  readonly #request: Startable;

  constructor(request: Startable) {
    super('FastrRequest', { requireManualDestroy: true });
    this.#request = request;
  }

  begin(): void {
    this.runInAsyncScope(this.#request.begin, this.#request);
    this.emitDestroy();
  }
}

let waiting: Arrival[] = [];

/**
 * Begins a request once the event loop has read all the sockets that are ready, which adds no wait to a lone one.
 * By then a small body has arrived and needs no listener, and under load, reads and writes cost less in runs than
 * in alternation. They share one immediate, which is cheaper than one each.
 */
export function startSoon(request: Startable): void {
  if (request.res.socket) {
    if (waiting.push(new Arrival(request)) === 1) setImmediate(beginWaiting);
    return;
  }
  // It is pipelined. Node stops reading from such a client only when replies pile up, so these must not wait.
  beginWaiting();
  request.begin();
}

function beginWaiting(): void {
  const arrivals = waiting;
  waiting = [];
  for (const arrival of arrivals) arrival.begin();
}
