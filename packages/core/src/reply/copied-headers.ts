// `new Response(body, other)` copies the Content-Length and Content-Encoding of another body, and nothing tells it
// from a Response whose headers are right. So they are checked against the body itself.
import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type * as Zlib from 'node:zlib';
import { lazy } from '#common';
import type { Chunk, ReplyHeaders } from './reply.ts';

const HOP_BY_HOP = ['connection', 'keep-alive', 'transfer-encoding'];
const SAMPLE_BYTES = 64 * 1024;
const DECODED_BY_EVERY_FETCH = /^(gzip|x-gzip|deflate|br|[, ])+$/i;
const DECODERS = new Map([
  ['gzip', 'unzipSync'],
  ['x-gzip', 'unzipSync'],
  ['deflate', 'unzipSync'],
  ['br', 'brotliDecompressSync'],
  // Only newer Nodes have it, and only their fetch() decodes it.
  ['zstd', 'zstdDecompressSync'],
]);

const zlib = lazy<Partial<Record<string, typeof Zlib.unzipSync>>>('node:zlib');

/** Bodies whose start the writer must see, through `fitHeaders`, before it sends their headers. */
export const unchecked = new WeakSet<Readable>();

export function dropStaleHeaders(response: Response, headers: ReplyHeaders, body: Chunk | Readable): void {
  for (const name of HOP_BY_HOP) headers[name] = undefined;
  const { 'content-encoding': encoding, 'content-length': length } = headers;
  const isFetched = response.url !== '';
  // A range's length is given by its Content-Range too, and its bytes cannot be decoded alone.
  const mayBeStale = response.status !== 206 && (encoding || (length && !isFetched));
  if (isFetched && DECODED_BY_EVERY_FETCH.test(String(encoding))) {
    headers['content-encoding'] = headers['content-length'] = undefined;
  } else if (mayBeStale && body instanceof Readable) {
    headers['content-length'] = undefined;
    unchecked.add(body);
  }
}

/**
 * Reads the start of `body`, and drops a Content-Encoding that does not decode it. Gives all of the body if that
 * was at hand, so that it gets its true length, or else a stream of it.
 */
export async function fitHeaders(headers: ReplyHeaders, body: Readable): Promise<Buffer | Readable> {
  const chunks: AsyncIterableIterator<Buffer> = body[Symbol.asyncIterator]();
  const start: Buffer = (await chunks.next()).value ?? Buffer.alloc(0);
  const second = chunks.next();
  const isWhole = (await Promise.race([second, nextTurn()]))?.done === true;
  if (!decodes(start, headers['content-encoding'], isWhole)) delete headers['content-encoding'];
  async function* all(): AsyncIterable<Buffer> {
    yield start;
    for (let next = await second; !next.done; next = await chunks.next()) yield next.value;
  }
  return isWhole ? start : Readable.from(all(), { objectMode: false });
}

function decodes(start: Buffer, encoding: unknown, isWhole: boolean): boolean {
  const name = DECODERS.get(
    String(encoding)
      .toLowerCase()
      .replace(/.*,\s*/, ''),
  );
  const decode = name && zlib()[name];
  if (!decode) return true;
  try {
    decode(start, { maxOutputLength: SAMPLE_BYTES });
    return true;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // Z_BUF_ERROR: all was well until the bytes ran out.
    return code === 'ERR_BUFFER_TOO_LARGE' || (code === 'Z_BUF_ERROR' && !isWhole);
  }
}
