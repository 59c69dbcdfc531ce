import { badValue, describe, FastrError } from '#common';
import type { HttpRequest } from '../http/request.ts';
import { HttpError } from '../support/http-error.ts';

/** The Location header for a redirect to `target`, which leaves this origin only when `external` says so. */
export function locationFor(target: string | URL, request: HttpRequest, external: boolean): string {
  if (typeof target !== 'string' && !(target instanceof URL))
    throw badValue("A redirect's URL", target, 'a string');
  const given = String(target);
  const here = `${request.protocol}://${request.host}`;
  const base = URL.canParse(here) ? here : 'http://unknown.invalid';
  // Judged as a browser reads it, for which `/\host` and `/<tab>/host` name another host.
  const destination = URL.canParse(given, base) ? new URL(given, base) : undefined;
  const location = encodeLocation(given);
  if (external) return location;

  const staysHere = (url: URL | undefined): boolean =>
    url?.host === new URL(base).host && (url.protocol === 'https:' || url.protocol === 'http:');
  // `http:host` is a path to a browser that came by HTTP, and a host to one that came by HTTPS.
  const isAmbiguous = /^https?:(?!\/\/)/i.test(location);
  if (
    staysHere(destination) &&
    !isAmbiguous &&
    URL.canParse(location, base) &&
    staysHere(new URL(location, base))
  ) {
    return location;
  }
  // The target is usually a client's own `?next=`, so this is the client's error, with the fix in the log.
  throw new HttpError(400, 'The redirect would leave this site.', {
    cause: new FastrError(
      'FASTR_UNSAFE_REDIRECT',
      `redirect() refused ${describe(given)}, which is on another origin.`,
      'If that is meant, pass { external: true }.',
    ),
  });
}

/** Escapes what a header or a URL cannot hold, and leaves escapes that are already there. */
function encodeLocation(url: string): string {
  return url.replace(/[^!#-;=?-[\]_a-z~]+|%(?![0-9a-f]{2})/gi, (run) =>
    Array.from(Buffer.from(run), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join(''),
  );
}
