import { isIpAddress } from '../node/http.ts';
import type { HttpRequest } from './request.ts';

/** An origin such as `https://app.example.com`, or a function that says whether to trust one. */
export type TrustedOrigin = string | ((origin: string, request: HttpRequest) => boolean);

export function isSafeMethod(method: string | undefined): boolean {
  return method === 'GET' || method === 'HEAD' || method === 'OPTIONS';
}

/** Whether a browser sent this request for a page of another origin, and not one of the `trusted`. */
export function isCrossOrigin(request: HttpRequest, trusted: readonly TrustedOrigin[] = []): boolean {
  const { origin, 'sec-fetch-site': site } = request.headers;
  if (site === 'same-origin' || site === 'none') return false;
  if (origin === undefined) return site !== undefined;
  if (site === undefined && isOriginOf(origin, request.host)) return false;
  // Only `true` counts, or the promise of an async function would let everyone in.
  return !trusted.some((entry) =>
    typeof entry === 'string' ? entry === origin : entry(origin, request) === true,
  );
}

/** Guards a development server against DNS rebinding. `.example.com` allows that domain and all under it. */
export function isAllowedHost(host: string, allowed: readonly string[]): boolean {
  const name = host.replace(/:\d+$/, '').replace(/^\[(.*)\]$/, '$1');
  const matches = (entry: string): boolean =>
    entry.startsWith('.') ? `.${name}`.endsWith(entry) : entry === name || entry === host;
  return isIpAddress(name) || matches('.localhost') || allowed.some((entry) => matches(entry.toLowerCase()));
}

/** Whether an origin, or a whole URL, is on `host`. */
export function isOriginOf(origin: string, host: string): boolean {
  if (!URL.canParse(origin)) return false;
  const url = new URL(origin);
  const defaultPort = url.protocol === 'https:' ? 443 : 80;
  return url.host !== '' && (host === url.host || host === `${url.host}:${defaultPort}`);
}
