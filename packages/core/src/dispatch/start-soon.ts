import type { ServerResponse } from 'node:http';

interface Startable {
  readonly res: ServerResponse;
  begin(): void;
}

let latest: { request: Startable; immediate: NodeJS.Immediate } | undefined;

/**
 * Begins a request once the event loop has read all the sockets that are ready, which adds no wait to a lone one.
 * By then a small body has arrived and needs no listener, and under load, reads and writes cost less in runs than
 * in alternation. Each has an immediate of its own, so that it keeps the async context that a tracer gave it.
 */
export function startSoon(request: Startable): void {
  if (request.res.socket) {
    latest = { request, immediate: setImmediate(begin, request) };
    return;
  }
  // It is pipelined. Node stops reading from such a client only when replies pile up, so these must not wait.
  if (latest) {
    clearImmediate(latest.immediate);
    begin(latest.request);
  }
  request.begin();
}

function begin(request: Startable): void {
  if (latest?.request === request) latest = undefined;
  request.begin();
}
