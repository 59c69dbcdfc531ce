import { Readable } from 'node:stream';
import { HttpError } from '../support/errors.ts';
import { isMultipart } from './body.ts';
import type { Exchange } from './exchange.ts';
import { hasBody, receive, tooLarge } from './receive.ts';

/** The request as a Fetch handler takes it. Its body streams, within the route's limits; `onData` marks progress. */
export function toFetchRequest(exchange: Exchange, onData: () => void): Request {
  const { req, request } = exchange;
  const url = `${request.protocol}://${request.host || 'localhost'}${request.url}`;
  if (/[/\\?#@]/.test(request.host) || !URL.canParse(url))
    throw new HttpError(400, 'The Host header is not a host.');
  // Parsing resolves dot segments, and the handler must not see another path than the one that was routed.
  if (/\/\.\.?(\/|$)|\\/.test(request.path))
    throw new HttpError(400, "The URL's path has a dot segment or a backslash.");
  if (request.method === 'TRACE') throw new HttpError(405, 'TRACE is not supported here.');

  const headers = new Headers();
  for (const [name, value] of Object.entries(req.headers)) {
    for (const item of [value ?? []].flat()) headers.append(name, item);
  }
  const takesBody = hasBody(req) && request.method !== 'GET' && request.method !== 'HEAD';
  const body = takesBody ? (Readable.toWeb(bodyOf(exchange, onData)) as ReadableStream) : undefined;
  return new Request(url, { method: request.method, headers, body, duplex: 'half', signal: request.signal });
}

function bodyOf(exchange: Exchange, onData: () => void): Readable {
  const { req, limits } = exchange;
  const limit = isMultipart(req) ? 'upload' : 'body';
  if (Number(req.headers['content-length']) > limits[limit]) throw tooLarge(limits, limit);

  const body = new Readable({ read: () => req.resume() });
  const take = (chunk: Buffer): void => {
    onData();
    if (exchange.stage !== 'ended' && !body.destroyed && !body.push(chunk)) req.pause();
  };
  receive(exchange, limit, take).then(
    () => body.push(null),
    (error: Error) => {
      // First, or the handler would answer a refused body with an error of its own.
      if (exchange.stage === 'working') exchange.fail(error);
      body.destroy(error);
    },
  );
  exchange.onEnd(() => req.resume());
  return body;
}
