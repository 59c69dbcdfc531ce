import type { Exchange } from '../exchange/exchange.ts';
import { HttpError } from '../support/http-error.ts';
import { tooLarge } from '../support/limits.ts';
import { isMultipart } from './body.ts';

/** The request as a Fetch handler takes it. Its body streams, within the route's limits; `onData` marks progress. */
export function toFetchRequest(exchange: Exchange, onData: () => void): Request {
  const { wire, request } = exchange;
  const url = `${request.protocol}://${request.host || 'localhost'}${request.url}`;
  if (/[/\\?#@]/.test(request.host) || !URL.canParse(url))
    throw new HttpError(400, 'The Host header is not a host.');
  // Parsing resolves dot segments, and the handler must not see another path than the one that was routed.
  if (/\/\.\.?(\/|$)|\\/.test(request.path))
    throw new HttpError(400, "The URL's path has a dot segment or a backslash.");
  if (request.method === 'TRACE') throw new HttpError(405, 'TRACE is not supported here.');

  const headers = new Headers();
  for (const [name, value] of Object.entries(wire.headers)) {
    for (const item of [value ?? []].flat()) headers.append(name, item);
  }
  const takesBody = wire.hasBody && request.method !== 'GET' && request.method !== 'HEAD';
  const body = takesBody ? bodyOf(exchange, onData) : undefined;
  return new Request(url, { method: request.method, headers, body, duplex: 'half', signal: request.signal });
}

/** Not `Readable.toWeb`, which on Node 20 counts its buffer in chunks and so holds a whole upload. */
function bodyOf(exchange: Exchange, onData: () => void): ReadableStream<Uint8Array> {
  const { wire, limits } = exchange;
  const limit = isMultipart(wire) ? 'upload' : 'body';
  if (Number(wire.headers['content-length']) > limits[limit]) throw tooLarge(limits, limit);

  let isWanted = true;
  const start = (body: ReadableStreamDefaultController<Uint8Array>): void => {
    const take = (chunk: Buffer): void => {
      onData();
      if (!isWanted) return;
      body.enqueue(chunk);
      if ((body.desiredSize ?? 0) < 0 && exchange.stage !== 'ended') wire.pauseBody();
    };
    wire.receiveBody(exchange, limit, take).then(
      () => isWanted && body.close(),
      (error: unknown) => {
        // First, or the handler would answer a refused body with an error of its own.
        if (exchange.stage === 'working') exchange.fail(error);
        body.error(error);
      },
    );
    exchange.onEnd(() => wire.resumeBody());
  };
  const cancel = (): void => {
    isWanted = false;
    wire.resumeBody();
  };
  return new ReadableStream({ start, cancel, pull: () => wire.resumeBody() });
}
