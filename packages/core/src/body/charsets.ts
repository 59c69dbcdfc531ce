import { isUtf8 } from 'node:buffer';
import { describe } from '#common';
import type { Unescape } from '../http/params.ts';
import { HttpError } from '../support/http-error.ts';

export function isUtf8Name(charset: string): boolean {
  return charset === 'utf-8' || charset === 'utf8';
}

/** Decodes a body by its BOM, or else by its charset. Bytes that do not fit are refused, never replaced. */
export function decodeText(bytes: Buffer, declared: string): string {
  const charset = charsetOfBom(bytes) ?? declared;
  if (!isUtf8Name(charset)) return decoderFor(charset)(bytes);
  if (!isUtf8(bytes)) throw notValid('UTF-8');
  const text = bytes.toString();
  return text[0] === '\uFEFF' ? text.slice(1) : text;
}

/** Decodes the escapes of a form that was sent in an older charset. */
export function unescapeIn(charset: string): Unescape {
  const decode = decoderFor(charset);
  return (text) => {
    if (/%(?![0-9a-f]{2})/i.test(text)) throw new URIError('A stray percent sign');
    // The second byte of a double-byte character may be a plain letter, so runs of ASCII are decoded whole.
    return text.replace(/[ -~]+/g, (run) => decode(Buffer.from(run.replace(/%(..)/g, byteOf), 'latin1')));
  };
}

function byteOf(_escape: string, hex: string): string {
  return String.fromCharCode(Number.parseInt(hex, 16));
}

function charsetOfBom([first, second, third]: Buffer): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

function decoderFor(charset: string): (bytes: Buffer) => string {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(charset, { fatal: true });
  } catch {
    throw new HttpError(415, `The charset ${describe(charset)} is not supported. Send UTF-8.`);
  }
  return (bytes) => {
    try {
      // Unless it is streaming, Node 20 reads windows-1252 as Latin-1 and so loses the euro sign.
      return decoder.decode(bytes, { stream: true }) + decoder.decode();
    } catch {
      throw notValid(charset);
    }
  };
}

function notValid(charset: string): HttpError {
  return new HttpError(400, `The body is not valid ${charset}. Name its real charset in Content-Type.`);
}
