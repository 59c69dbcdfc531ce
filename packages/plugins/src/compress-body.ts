import { pipeline, Readable, type Transform } from 'node:stream';
import { promisify } from 'node:util';
import type * as Zlib from 'node:zlib';

export type Encoding = 'br' | 'gzip' | 'deflate';

type Options = Zlib.ZlibOptions & Zlib.BrotliOptions;

interface Codec {
  now(body: string | Uint8Array, options: Options): Buffer;
  later(body: string | Uint8Array, options: Options): Promise<Buffer>;
  stream(options: Options): Transform;
  /** For a reply, for a file that is compressed once, and for a stream. */
  readonly options: Record<'quick' | 'small' | 'flushing', Options>;
}

// Up to here, the trip to the thread pool costs about as much as the work.
const LARGEST_INLINE_BYTES = 16 * 1024;

let codecs: Record<Encoding, Codec> | undefined;

/** A static file keeps its bytes for as long as it is unchanged and in memory, and these go with them. */
const compressedFiles = new WeakMap<
  Uint8Array,
  { etag: string } & Partial<Record<Encoding, Buffer | Promise<Buffer>>>
>();

export function compressWhole(body: string | Uint8Array, encoding: Encoding): Buffer | Promise<Buffer> {
  const { now, later, options } = codecOf(encoding);
  return (body.length <= LARGEST_INLINE_BYTES ? now : later)(body, options.quick);
}

export function compressFile(bytes: Uint8Array, encoding: Encoding, etag: string): Buffer | Promise<Buffer> {
  const known = compressedFiles.get(bytes);
  const copies = known?.etag === etag ? known : { etag };
  if (copies !== known) compressedFiles.set(bytes, copies);
  const { later, options } = codecOf(encoding);
  copies[encoding] ??= later(bytes, options.small).then((compressed) => {
    copies[encoding] = compressed;
    return compressed;
  });
  return copies[encoding];
}

/** Reads `source` only once it is read itself, so that a HEAD request starts no producer. */
export function compressStream(source: Readable, encoding: Encoding, declaredLength: number): Readable {
  let compressor: Transform | undefined;
  const start = (): Transform => {
    const { stream, options } = codecOf(encoding);
    const started = stream(options.flushing);
    started.on('data', (chunk) => output.push(chunk) || started.pause()).on('end', () => output.push(null));
    pipeline(measured(source, declaredLength), started, (error) => {
      // Whoever closed the source early has already said why.
      if (error) output.destroy(error.code === 'ERR_STREAM_PREMATURE_CLOSE' ? undefined : error);
    });
    return started;
  };
  const output: Readable = new Readable({
    read() {
      compressor ??= start();
      compressor.resume();
    },
    destroy(error, done) {
      compressor?.destroy();
      done(error);
    },
  });
  return output;
}

/** With Content-Length gone, a client could not tell that a body was short. */
async function* measured(source: Readable, declaredLength: number): AsyncIterable<string | Uint8Array> {
  let length = 0;
  for await (const chunk of source) {
    length += Buffer.byteLength(chunk);
    yield chunk;
  }
  if (!Number.isNaN(declaredLength) && length !== declaredLength) {
    throw new Error(`A streamed body had ${length} bytes, not the ${declaredLength} of its Content-Length.`);
  }
}

/** Every app imports this file, and few need zlib. */
function codecOf(encoding: Encoding): Codec {
  codecs ??= codecsOf(process.getBuiltinModule('node:zlib'));
  return codecs[encoding];
}

function codecsOf(zlib: typeof Zlib): Record<Encoding, Codec> {
  const { BROTLI_PARAM_QUALITY: QUALITY, BROTLI_PARAM_LGWIN: WINDOW } = zlib.constants;

  const zlibOptions = { quick: {}, small: { level: 9 }, flushing: { flush: zlib.constants.Z_SYNC_FLUSH } };

  return {
    br: {
      now: zlib.brotliCompressSync,
      later: promisify(zlib.brotliCompress),
      stream: zlib.createBrotliCompress,
      options: {
        // The default quality, 11, takes seconds for a megabyte.
        quick: { params: { [QUALITY]: 4 } },
        small: { params: { [QUALITY]: 9 } },
        // An open stream holds its window, so that is 256 KiB and not 4 MiB.
        flushing: { params: { [QUALITY]: 4, [WINDOW]: 18 }, flush: zlib.constants.BROTLI_OPERATION_FLUSH },
      },
    },
    gzip: { now: zlib.gzipSync, later: promisify(zlib.gzip), stream: zlib.createGzip, options: zlibOptions },
    deflate: {
      now: zlib.deflateSync,
      later: promisify(zlib.deflate),
      stream: zlib.createDeflate,
      options: zlibOptions,
    },
  };
}
