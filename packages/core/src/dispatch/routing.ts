import { isObject } from '#common';
import type { Context } from '../handler/context.ts';
import type { Endpoint } from '../handler/host.ts';
import { isForm, readBody } from '../http/body.ts';
import { hasBody } from '../http/receive.ts';
import type { Match } from '../routing/router.ts';
import { HttpError } from '../support/http-error.ts';
import type { Limits, Timeouts } from '../support/limits.ts';
import { type Maybe, then } from '../support/maybe.ts';
import type { AppContext } from './app-host.ts';
import { checkOrigin } from './guards.ts';

type Found = Match<Endpoint<Context>>;

const OVERRIDES = ['PUT', 'PATCH', 'DELETE'];

/** The request's route. A POST form has several until its `_method` has been read. */
export function findRoute(context: AppContext): Found | Found[] {
  const { request, req } = context;
  const { router } = context.host.site;
  const match = router.match(request.method, request.path);
  if (request.method !== 'POST' || match?.route.target.isRaw || !isForm(req) || !hasBody(req)) {
    return take(context, match);
  }
  const candidates = [match, ...OVERRIDES.map((method) => router.match(method, request.path))].filter(
    (other): other is Found => other !== undefined && !other.route.target.isRaw,
  );
  if (candidates.length === 0) throw noRoute(context);
  const routes = candidates.map(({ route }) => route);
  checkOrigin(
    context,
    routes.some((route) => route.crossOrigin),
  );
  context.limits = routes.map((route) => route.limits).reduce(larger);
  context.timeouts = routes.map((route) => route.timeouts).reduce(larger);
  return candidates;
}

/** Reads the query and the body, so that a malformed one is refused before any filter runs. */
export function readRequest(context: AppContext, found: Found | Found[]): Maybe<Found> {
  if (!Array.isArray(found)) {
    if (found.route.target.isRaw) return found;
    void context.request.query;
    if (!hasBody(context.req)) return found;
  }
  // The body has a timeout of its own.
  context.stopClock();
  return then(readBody(context), (checkAgainst) => {
    if (context.stage !== 'working') throw context.signal.reason;
    return Array.isArray(found) ? rerouteForm(context, checkAgainst) : found;
  });
}

function rerouteForm(context: AppContext, checkAgainst: (limits: Limits) => void): Found {
  const { request, limits: provisional } = context;
  const given = isObject(request.body) ? request.body._method : undefined;
  const method = typeof given === 'string' ? given.toUpperCase() : '';
  if (OVERRIDES.includes(method)) request.method = method;

  const match = context.host.site.router.match(request.method, request.path);
  const found = take(context, match?.route.target.isRaw ? undefined : match);
  if (found.route.limits !== provisional) checkAgainst(found.route.limits);
  const { params } = context;
  if (request.method === method) delete params._method;
  return found;
}

function take(context: AppContext, match: Found | undefined): Found {
  if (!match) throw noRoute(context);
  context.match = match;
  context.limits = match.route.limits;
  context.timeouts = match.route.timeouts;
  checkOrigin(context, match.route.crossOrigin);
  return match;
}

function noRoute({ host, request: { method, path } }: AppContext): HttpError {
  const allowed = host.site.router.methodsAt(path).join(', ');
  if (allowed === '') return new HttpError(404, 'There is nothing at this address.');
  const error = new HttpError(405, `This address takes ${allowed}, not ${method}.`);
  return Object.assign(error, { headers: { allow: allowed } });
}

function larger<T extends Limits | Timeouts>(one: T, other: T): T {
  if (one === other) return one;
  const entries = Object.entries(one).map(([name, value]) => [
    name,
    Math.max(value, Reflect.get(other, name) as number),
  ]);
  return Object.fromEntries(entries) as T;
}
