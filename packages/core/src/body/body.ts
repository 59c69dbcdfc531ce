import type * as Zlib from 'node:zlib';
import { describe, lazy, type Maybe, then } from '#common';
import type { Exchange } from '../exchange/exchange.ts';
import { mediaTypeOf } from '../http/media-types.ts';
import { costOfJson, costOfParams } from '../http/memory.ts';
import { parseParams } from '../http/params.ts';
import type { Wire } from '../node/wire.ts';
import { HttpError } from '../support/http-error.ts';
import { type Limits, tooLarge } from '../support/limits.ts';
import { decodeText, unescapeIn } from './charsets.ts';
import { parseJson } from './json.ts';
import { readMultipart } from './multipart.ts';

const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data';

const zlib = lazy<typeof Zlib>('node:zlib');

export function isForm({ headers }: Wire): boolean {
  const type = mediaTypeOf(headers['content-type']);
  return type === FORM || type === MULTIPART;
}

export function isMultipart({ headers }: Wire): boolean {
  return mediaTypeOf(headers['content-type']) === MULTIPART;
}

/**
 * Reads and parses the body into `request.body`. Gives a function that checks it against other limits, for a
 * form whose `_method` turns out to lead to a stricter route.
 */
export function readBody(exchange: Exchange): Maybe<(limits: Limits) => void> {
  const { wire, limits } = exchange;
  const type = mediaTypeOf(wire.headers['content-type']);
  const encoding = wire.headers['content-encoding']?.trim().toLowerCase() || 'identity';
  if (type === MULTIPART) {
    if (encoding !== 'identity') throw new HttpError(415, 'Send a multipart body with no Content-Encoding.');
    return readMultipart(exchange);
  }
  return then(wire.takeBody() ?? receiveWhole(exchange), (sent) => {
    if (sent.length > limits.body) throw tooLarge(limits, 'body');
    const isCompressed = encoding !== 'identity' && sent.length > 0;
    return then(isCompressed ? decompress(sent, encoding, exchange) : sent, (bytes) =>
      keep(exchange, bytes, type),
    );
  });
}

async function receiveWhole(exchange: Exchange): Promise<Buffer> {
  const chunks: Buffer[] = [];
  const size = await exchange.wire.receiveBody(exchange, 'body', (chunk) => {
    exchange.memory.charge(chunk.length);
    chunks.push(chunk);
  });
  return chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks, size);
}

function keep(exchange: Exchange, bytes: Buffer, type: string): (limits: Limits) => void {
  const { request } = exchange;
  const parseWithin = (limits: Limits): void => {
    if (bytes.length > limits.body) throw tooLarge(limits, 'body');
    request.body = bytes.length === 0 ? undefined : parse(exchange, bytes, type, limits);
  };
  request.rawBody = bytes;
  parseWithin(exchange.limits);
  return parseWithin;
}

function parse({ wire, memory }: Exchange, bytes: Buffer, type: string, limits: Limits): unknown {
  const charset = charsetOf(wire);
  const textAt = (costOf: (text: string) => number): string => {
    const text = decodeText(bytes, charset);
    memory.charge(costOf(text));
    return text;
  };
  if (type === 'application/json' || type === 'text/json' || type.endsWith('+json')) {
    return parseJson(textAt(costOfJson), limits);
  }
  if (type === FORM) {
    return parseParams(withoutBlankLines(textAt(costOfParams)), limits, unescapeIn(charset));
  }
  const isText = type.startsWith('text/') || /^application\/(xml|x-ndjson|graphql|.+\+xml)$/.test(type);
  return isText ? textAt(({ length }) => length * 2) : bytes;
}

/** A form that was saved in a file ends in line breaks. One that belongs to a value is escaped. */
function withoutBlankLines(form: string): string {
  const end = form.trimEnd().length;
  const lineBreak = form.slice(end).search(/[\r\n]/);
  return lineBreak < 0 ? form : form.slice(0, end + lineBreak);
}

function decompress(compressed: Buffer, encoding: string, { limits, memory }: Exchange): Promise<Buffer> {
  const isZip = /^(gzip|x-gzip|deflate)$/.test(encoding);
  if (!isZip && encoding !== 'br') {
    throw new HttpError(415, `The encoding ${describe(encoding)} is not supported. Use gzip, deflate or br.`);
  }
  // Until it is decompressed, it may be any size.
  memory.charge(limits.body);
  return new Promise((resolve, reject) => {
    const inflate = isZip ? zlib().unzip : (zlib().brotliDecompress as typeof Zlib.unzip);
    inflate(
      compressed,
      { maxOutputLength: limits.body },
      (error: NodeJS.ErrnoException | null, bytes: Buffer) => {
        memory.add((bytes?.length ?? 0) - limits.body);
        if (!error) resolve(bytes);
        else if (error.code === 'ERR_BUFFER_TOO_LARGE') reject(tooLarge(limits, 'body'));
        else reject(new HttpError(400, `The body is not valid ${encoding}: ${error.message}.`));
      },
    );
  });
}

function charsetOf({ headers }: Wire): string {
  return (
    /;\s*charset\s*=\s*["']?([^\s;"']+)/i.exec(headers['content-type'] ?? '')?.[1]?.toLowerCase() ?? 'utf-8'
  );
}
