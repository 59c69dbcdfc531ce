// `/:controller/:action` gives every public method a GET, which any other site can make a signed-in browser send.
import { LSpace } from 'fastr/lspace';
import { FastrError, REFUSE_WRITE } from '#common';
import { isCrossOrigin, isOriginOf, isSafeMethod } from '../http/origins.ts';
import { HttpError } from '../support/http-error.ts';
import type { Exchange } from './exchange.ts';

/** Throws if the calling code may change nothing. Models, jobs, mail and `broadcast` call it before they do. */
export function assertWritable(): void {
  LSpace.get<() => never>(REFUSE_WRITE)?.();
}

/** Makes the rest of such a request read-only. */
export function guardExpandedRoute(exchange: Exchange): void {
  const route = exchange.match?.route;
  if (!route?.isExpanded || route.crossOrigin || !isLinkFromElsewhere(exchange)) return;
  exchange.space.set(REFUSE_WRITE, () => {
    const add = `route.post('${route.pattern}', '${route.target.name}'), or route.get if any site's link may do that`;
    const problem = `${route.target.name} tried to change data for a link from another site, and has no route of its own.`;
    const cause = new FastrError('FASTR_CROSS_ORIGIN', problem, `Add ${add}.`);
    const message = `A link from another site may not change anything here. The app needs ${add}.`;
    throw new HttpError(403, message, { cause });
  });
}

/** For plugins' hooks, which keep their own records of any request. */
export function withWrites<T>(work: () => T): T {
  return LSpace.get(REFUSE_WRITE) ? LSpace.with({ [REFUSE_WRITE]: undefined }, work) : work();
}

function isLinkFromElsewhere({ request, wire, runtime }: Exchange): boolean {
  if (!isSafeMethod(wire.method)) return false;
  const { referer, origin, 'sec-fetch-site': site } = request.headers;
  // To a plain HTTP host, browsers name a link's page only so.
  if (site === undefined && origin === undefined)
    return referer !== undefined && !isOriginOf(referer, request.host);
  return isCrossOrigin(request, runtime.trustedOrigins);
}
