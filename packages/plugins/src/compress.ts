import { createRequire } from 'node:module';
import { Readable } from 'node:stream';
import { addVary, badOption, type HttpRequest, type OpenReply, type Plugin } from 'fastr';
import type Negotiating from 'negotiator';
import { compressFile, compressStream, compressWhole, type Encoding } from './compress-body.ts';

// Below this, a reply fits in one packet anyway.
const SMALLEST_BYTES = 1024;
const OFFERS = ['br', 'gzip', 'deflate', 'identity'];
const COMPRESSIBLE =
  /^(text\/(?!event-stream)|[^;]*[/+](x-)?(json|ndjson|jsonl|xml|yaml|javascript|wasm|ttf|otf)\s*(;|$))/i;

let Negotiator: typeof Negotiating;

/**
 * Compresses replies with br, gzip or deflate, whichever the client takes.
 *
 * @example
 * config.plugins.push(compress());
 */
export function compress(...none: []): Plugin {
  if (none.length > 0) {
    throw badOption('compress() takes no options.', 'To exempt a reply, set Cache-Control: no-transform.');
  }
  Negotiator ??= createRequire(import.meta.url)('negotiator');
  return { name: 'compress', afterDispatch: (_app, request, reply) => compressReply(request, reply) };
}

function compressReply(request: HttpRequest, reply: OpenReply): OpenReply | Promise<OpenReply> | undefined {
  const [status, headers, body] = reply;
  if (!mayVary(reply)) return undefined;
  addVary(headers, 'Accept-Encoding');
  // It must repeat the tag of the copy that the client holds.
  if (status === 304 && request.headers['if-none-match']?.includes(`W/${headers.etag}`)) weakenTag(headers);

  const encoding = isWorthPacking(reply) && encodingFor(request);
  if (!encoding) return undefined;
  const { etag, 'accept-ranges': ranges, 'content-length': length } = headers;
  weakenTag(headers);
  // Ranges count the plain bytes, so a client must not resume a compressed download with one.
  Object.assign(headers, {
    'content-encoding': encoding,
    'content-length': undefined,
    'accept-ranges': undefined,
  });

  if (body instanceof Readable) return [status, headers, compressStream(body, encoding, Number(length))];
  const isFile = typeof body !== 'string' && etag !== undefined && ranges !== undefined;
  const compressed = isFile ? compressFile(body, encoding, String(etag)) : compressWhole(body, encoding);
  return compressed instanceof Promise
    ? compressed.then((bytes): OpenReply => [status, headers, bytes])
    : [status, headers, compressed];
}

function mayVary([status, headers]: OpenReply): boolean {
  const type = headers['content-type'];
  return (
    headers['content-encoding'] === undefined &&
    !/\bno-transform\b/i.test(String(headers['cache-control'])) &&
    (type === undefined ? status === 304 : COMPRESSIBLE.test(String(type)))
  );
}

function isWorthPacking([status, headers, body]: OpenReply): boolean {
  if (status === 101 || (status >= 204 && status <= 206) || status === 304) return false;
  if (!(body instanceof Readable)) return Buffer.byteLength(body) >= SMALLEST_BYTES;
  // A spent stream is the app's mistake, which the writer reports.
  return body.readable && !(Number(headers['content-length']) < SMALLEST_BYTES);
}

function encodingFor({ headers }: HttpRequest): Encoding | undefined {
  if (headers['accept-encoding'] === undefined) return undefined;
  // Its published types lack `preferred`, without which browsers' order would always choose gzip.
  const negotiator: { encoding(offers: string[], options: object): string | undefined } = new Negotiator({
    headers,
  });
  const best = negotiator.encoding(OFFERS, { preferred: OFFERS });
  return best === 'identity' ? undefined : (best as Encoding | undefined);
}

/** A strong tag promises these very bytes. */
function weakenTag(headers: OpenReply[1]): void {
  if (typeof headers.etag === 'string' && !headers.etag.startsWith('W/')) headers.etag = `W/${headers.etag}`;
}
