import type * as MimeTypes from 'mime-types';
import type Negotiator from 'negotiator';
import { lazy } from '#common';
import type { IncomingHttpHeaders } from '../node/http.ts';

export const TEXT = 'text/plain; charset=utf-8';
export const HTML = 'text/html; charset=utf-8';
export const JSON_TYPE = 'application/json; charset=utf-8';
export const BYTES_TYPE = 'application/octet-stream';

const SHORT_NAMES = new Map([
  ['html', 'text/html'],
  ['json', 'application/json'],
  ['text', 'text/plain'],
]);

const PARAMETER = /;\s*([\w*-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g;

const mimeTypes = lazy<typeof MimeTypes>('mime-types');
const negotiator = lazy<typeof Negotiator>('negotiator');

/** The Content-Type for an extension such as `.css`, if it is a known one. */
export function contentTypeOf(extension: string): string | undefined {
  return mimeTypes().contentType(extension) || undefined;
}

/** The one of `offers`, extensions or whole types, that the client likes best. */
export function preferredOf<T extends string>(headers: IncomingHttpHeaders, offers: T[]): T | undefined {
  const types = offers.map(
    (offer) => SHORT_NAMES.get(offer) ?? (offer.includes('/') ? offer : mimeTypes().lookup(offer) || offer),
  );
  const best = new (negotiator())({ headers }).mediaType(types);
  return best === undefined ? undefined : offers[types.indexOf(best)];
}

/** `text/html` for `Text/HTML; charset=utf-8`. */
export function mediaTypeOf(header = ''): string {
  const end = header.indexOf(';');
  return (end < 0 ? header : header.slice(0, end)).trim().toLowerCase();
}

/** A header's `; name=value` pairs. A backslash escapes only `"` and itself, since Windows paths come bare. */
export function parametersOf(header: string): Map<string, string> {
  const parameters = new Map<string, string>();
  for (const [, name = '', quoted, bare = ''] of header.matchAll(PARAMETER)) {
    parameters.set(name.toLowerCase(), quoted?.replace(/\\(["\\])/g, '$1') ?? bare.trim());
  }
  return parameters;
}
