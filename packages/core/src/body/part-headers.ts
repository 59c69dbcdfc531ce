import { describe } from '#common';
import { BYTES_TYPE, mediaTypeOf, parametersOf } from '../http/media-types.ts';
import { HttpError } from '../support/http-error.ts';
import { decodeText, unescapeIn } from './charsets.ts';

/** What the headers of one part of a multipart form say. */
export interface PartHeaders {
  readonly name: string;
  /** Undefined for a field, and empty for a file with no name. */
  readonly fileName: string | undefined;
  readonly type: string;
  readonly charset: string;
}

/** Takes each header's values as Latin-1, which is to say as bytes. */
export function readPartHeaders(headers: Record<string, string[] | undefined>): PartHeaders {
  const contentType = headers['content-type']?.[0] ?? 'text/plain';
  const disposition = parametersOf(textOf(headers['content-disposition']?.[0] ?? ''));
  const name = disposition.get('name');
  if (name === undefined) throw nameless();
  const transfer = headers['content-transfer-encoding']?.[0]?.trim() ?? 'binary';
  if (!/^(7bit|8bit|binary)$/i.test(transfer)) {
    throw new HttpError(
      415,
      `The part ${describe(name)} has a Content-Transfer-Encoding. Send its plain bytes.`,
    );
  }
  const type = mediaTypeOf(contentType);
  const fileName =
    extendedValue(disposition.get('filename*')) ??
    disposition.get('filename') ??
    (type === BYTES_TYPE ? '' : undefined);
  return {
    name: unescapeBrowser(name),
    fileName: fileName && plainName(unescapeBrowser(fileName)),
    type,
    charset: parametersOf(contentType).get('charset') ?? 'utf-8',
  };
}

export function nameless(): HttpError {
  return new HttpError(400, 'A part of the multipart body has no name in a Content-Disposition header.');
}

function textOf(header: string): string {
  try {
    return decodeText(Buffer.from(header, 'latin1'), 'utf-8');
  } catch {
    throw new HttpError(
      400,
      `The name in ${describe(header)} is not valid UTF-8. Send field and file names as UTF-8.`,
    );
  }
}

/** Reads `UTF-8''%C5%BC.txt`, as in RFC 8187. */
function extendedValue(value: string | undefined): string | undefined {
  if (value === undefined) return undefined;
  const [, charset = 'utf-8', escaped = value] = /^([\w-]+)'[\w-]*'(.*)$/.exec(value) ?? [];
  try {
    return unescapeIn(charset)(escaped);
  } catch {
    throw new HttpError(400, `The file name ${describe(value)} is not percent-encoded ${describe(charset)}.`);
  }
}

/** Browsers escape these three characters and no other, not even the percent sign. */
function unescapeBrowser(text: string): string {
  return text.replace(/%(22|0D|0A)/g, decodeURIComponent);
}

/** No folder, no control characters, and each accent as one character, though macOS sends two. */
function plainName(fileName: string): string {
  const start = Math.max(fileName.lastIndexOf('/'), fileName.lastIndexOf('\\')) + 1;
  const name = fileName.slice(start).replace(/\p{Cc}/gu, '');
  return /^\.\.?$/.test(name) ? '' : name.normalize();
}
