import type * as Cookie from 'cookie';
import {
  asRequestData,
  badValue,
  checkOptions,
  type Duration,
  FastrError,
  lazy,
  toMilliseconds,
} from '#common';
import type { HttpRequest } from './request.ts';

export interface CookieOptions {
  expires?: Date;
  maxAge?: Duration;
  /** Default: `/`. */
  path?: string;
  domain?: string;
  /** Default: true. */
  httpOnly?: boolean;
  /** Default: whether the request came over HTTPS, or the app's URL is https. */
  secure?: boolean;
  /** Default: `lax`. */
  sameSite?: 'lax' | 'strict' | 'none';
}

export type Cookies = Readonly<Record<string, string | undefined>>;

const OPTIONS = ['expires', 'maxAge', 'path', 'domain', 'httpOnly', 'secure', 'sameSite'];
// Browsers drop a larger cookie without a word.
const LARGEST_COOKIE = 4096;

const cookie = lazy<typeof Cookie>('cookie');

export function readCookies({ headers }: HttpRequest): Cookies {
  // Node reads header bytes as Latin-1, and browsers send a cookie that a script set as raw UTF-8.
  const header = headers.cookie ?? '';
  const text = /[\x80-\xff]/.test(header) ? Buffer.from(header, 'latin1').toString() : header;
  return asRequestData(cookie().parseCookie(text));
}

/** The value of one Set-Cookie header. */
export function formatCookie(name: string, value: string, options: CookieOptions, isSecure: boolean): string {
  checkOptions('A cookie', options, OPTIONS);
  if (typeof value !== 'string' && typeof value !== 'number')
    throw badValue(`The cookie ${name}`, value, 'a string');
  const { maxAge, sameSite = 'lax', path = '/', httpOnly = true } = options;
  // Browsers refuse these cookies unless they are Secure.
  const mustBeSecure = sameSite.toLowerCase() === 'none' || /^__(Host|Secure)-/i.test(name);
  const header = cookie().stringifySetCookie({
    ...options,
    name,
    // Through a Buffer, since the encoder throws on half a surrogate pair, which JSON can carry.
    value: Buffer.from(String(value)).toString(),
    path,
    httpOnly,
    sameSite,
    secure: options.secure ?? (mustBeSecure || isSecure),
    maxAge: maxAge === undefined ? undefined : Math.ceil(toMilliseconds(maxAge, "A cookie's maxAge") / 1000),
  });
  if (header.length > LARGEST_COOKIE) {
    throw new FastrError(
      'FASTR_COOKIE_TOO_LARGE',
      `The cookie ${name} would take ${header.length} bytes, and browsers keep ${LARGEST_COOKIE}.`,
      'Store the data on the server, and keep its id in the session or cookie.',
    );
  }
  return header;
}
