import { describe, FastrError } from '#common';
import { asksForWebSocket } from '../http/handshake.ts';
import { isAllowedHost, isForeign, isSafeMethod } from '../http/origins.ts';
import { HttpError } from '../support/http-error.ts';
import type { AppContext } from './app-host.ts';

export function checkHost({ host, request }: AppContext): void {
  if (!host.isDevelopment || request.host === '' || isAllowedHost(request.host, host.allowedHosts)) return;
  const problem = `In development, the host ${describe(request.host)} is refused.`;
  throw new HttpError(403, `${problem} Add it to config.allowedHosts in app/config/settings.ts.`);
}

/** Refuses what a browser sent for another site's page, if it could change something. */
export function checkOrigin({ host, request, req }: AppContext, isAllowedByRoute: boolean): void {
  const isSafe = isSafeMethod(req.method) && isSafeMethod(request.method) && !asksForWebSocket(req);
  if (isSafe || isAllowedByRoute || !isForeign(request, host.trustedOrigins)) return;
  throw new HttpError(403, 'A page of another origin may not send this request.', {
    cause: new FastrError(
      'FASTR_CROSS_ORIGIN',
      `Refused a cross-origin request from ${describe(request.headers.origin ?? 'an unnamed origin')}.`,
      'To allow it, use config.trustedOrigins, the cors() plugin or the route option crossOrigin: true.',
    ),
  });
}
