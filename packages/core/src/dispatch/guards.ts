import { describe, FastrError } from '#common';
import type { Exchange } from '../exchange/exchange.ts';
import { isAllowedHost, isCrossOrigin, isSafeMethod } from '../http/origins.ts';
import { HttpError } from '../support/http-error.ts';

export function checkHost({ runtime, request }: Exchange): void {
  if (!runtime.isDevelopment || request.host === '' || isAllowedHost(request.host, runtime.allowedHosts))
    return;
  const problem = `In development, the host ${describe(request.host)} is refused.`;
  throw new HttpError(403, `${problem} Add it to config.allowedHosts in app/config/settings.ts.`);
}

/** Refuses what a browser sent for another site's page, if it could change something. */
export function checkOrigin({ runtime, request, wire }: Exchange, isAllowedByRoute: boolean): void {
  const isSafe = isSafeMethod(wire.method) && isSafeMethod(request.method) && !wire.asksForWebSocket;
  if (isSafe || isAllowedByRoute || !isCrossOrigin(request, runtime.trustedOrigins)) return;
  throw new HttpError(403, 'A page of another origin may not send this request.', {
    cause: new FastrError(
      'FASTR_CROSS_ORIGIN',
      `Refused a cross-origin request from ${describe(request.headers.origin ?? 'an unnamed origin')}.`,
      'To allow it, use config.trustedOrigins, the cors() plugin or the route option crossOrigin: true.',
    ),
  });
}
