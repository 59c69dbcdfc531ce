import { HttpError } from '../support/http-error.ts';

const ABSOLUTE_FORM = /^https?:\/\/[^/?#]*/i;
const NEEDS_TIDYING = /[%#\x80-\xff]/;
const ESCAPE_OR_RAW_BYTE = /%[0-9a-f]{2}|[\x80-\xff]/gi;
const UNRESERVED = /[\w.~-]/;

/**
 * One spelling for each request target, so that a plugin that guards `/admin` also sees `/%61dmin` as that.
 * Escapes that change the meaning, such as `%2F`, stay.
 */
export function tidyUrl(target: string): string {
  const url = target[0] === '/' ? target : target.replace(ABSOLUTE_FORM, '').replace(/^(?=\?|$)/, '/');
  if (!NEEDS_TIDYING.test(url)) return url;
  const withoutFragment = url.split('#', 1)[0] as string;
  // After a stray %, decoding could complete an escape that the client never sent.
  const isWellFormed = !/%(?![0-9a-f]{2})/i.test(withoutFragment);
  return withoutFragment.replace(ESCAPE_OR_RAW_BYTE, (found) => {
    if (found.length === 1) return `%${found.charCodeAt(0).toString(16).toUpperCase()}`;
    const character = String.fromCharCode(Number.parseInt(found.slice(1), 16));
    return isWellFormed && UNRESERVED.test(character) ? character : found.toUpperCase();
  });
}

/** Splits a path and then decodes each segment once. A trailing slash is ignored. */
export function segmentsOf(path: string): string[] {
  if (path[0] !== '/') throw new HttpError(400, "The URL's path must start with a slash.");
  const segments: string[] = [];
  // `split` takes three times as long.
  for (let start = 1; start < path.length; ) {
    const slash = path.indexOf('/', start);
    const end = slash < 0 ? path.length : slash;
    segments.push(path.slice(start, end));
    start = end + 1;
  }
  if (!path.includes('%')) return segments;
  try {
    return segments.map(decodeURIComponent);
  } catch {
    throw new HttpError(400, "The URL's path is not percent-encoded UTF-8. Write a literal % as %25.");
  }
}
