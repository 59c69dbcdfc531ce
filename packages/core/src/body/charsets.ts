import { TextDecoder } from 'node:util';
import { describe } from '#common';
import type { Unescape } from '../http/params.ts';
import { HttpError } from '../support/http-error.ts';

const CHARSET_OF_BOM: Record<string, string> = { efbbbf: 'utf-8', fffe: 'utf-16le', feff: 'utf-16be' };
const UTF8 = new TextDecoder('utf-8', { fatal: true });

/** Decodes a body by its BOM, or else by its charset. Bytes that do not fit are refused, never replaced. */
export function decodeText(bytes: Buffer, declared: string): string {
  const decoder = decoderFor(CHARSET_OF_BOM[bytes.toString('hex', 0, bytes[0] === 0xef ? 3 : 2)] ?? declared);
  try {
    return decode(decoder, bytes);
  } catch {
    const charset = decoder.encoding.toUpperCase();
    throw new HttpError(400, `The body is not valid ${charset}. Name its real charset in Content-Type.`);
  }
}

/** Decodes the escapes of a form, and throws where they do not fit its charset. */
export function unescapeIn(charset: string): Unescape {
  const decoder = decoderFor(charset);
  // The URL standard has UTF-8 in the escapes of a UTF-16 form too.
  if (decoder.encoding.startsWith('utf-')) {
    return (text) => decodeURIComponent(text.replace(/%(?![0-9a-f]{2})/gi, '%25'));
  }
  // The second byte of a double-byte character may be a plain letter, so runs of ASCII are decoded whole.
  return (text) => text.replace(/[ -~]+/g, (run) => decode(decoder, bytesOf(run)));
}

function bytesOf(escaped: string): Buffer {
  const byteOf = (_escape: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));
  return Buffer.from(escaped.replace(/%([0-9a-f]{2})/gi, byteOf), 'latin1');
}

function decoderFor(charset: string): TextDecoder {
  if (charset === 'utf-8') return UTF8;
  try {
    return new TextDecoder(charset, { fatal: true });
  } catch {
    throw new HttpError(415, `The charset ${describe(charset)} is not supported. Send UTF-8.`);
  }
}

function decode(decoder: TextDecoder, bytes: Buffer): string {
  // Unless it is streaming, Node 20 reads windows-1252 as Latin-1 and so loses the euro sign.
  return decoder.decode(bytes, { stream: decoder.encoding === 'windows-1252' });
}
