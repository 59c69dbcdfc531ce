import { isObject, type Maybe, then } from '#common';
import { isForm, readBody } from '../body/body.ts';
import type { Exchange } from '../exchange/exchange.ts';
import { loggablePath } from '../exchange/request-log.ts';
import type { Endpoint } from '../exchange/runtime.ts';
import type { Match } from '../routing/router.ts';
import { HttpError } from '../support/http-error.ts';
import type { Limits, Timeouts } from '../support/limits.ts';
import { checkOrigin } from './guards.ts';

type Found = Match<Endpoint>;

const OVERRIDES = ['PUT', 'PATCH', 'DELETE'];

/** The request's route. A POST form has several until its `_method` has been read. */
export function findRoute(exchange: Exchange): Found | Found[] {
  const { request, wire } = exchange;
  const { router } = exchange.runtime.loaded;
  const match = router.match(request.method, request.path);
  if (request.method !== 'POST' || match?.route.target.isRaw || !isForm(wire) || !wire.hasBody) {
    return take(exchange, match);
  }
  const candidates = [match, ...OVERRIDES.map((method) => router.match(method, request.path))].filter(
    (other): other is Found => other !== undefined && !other.route.target.isRaw,
  );
  if (candidates.length === 0) throw noRoute(exchange);
  const routes = candidates.map(({ route }) => route);
  checkOrigin(
    exchange,
    routes.some((route) => route.crossOrigin),
  );
  exchange.limits = routes.map((route) => route.limits).reduce(larger);
  exchange.timeouts = routes.map((route) => route.timeouts).reduce(larger);
  return candidates;
}

/** Reads the query and the body, so that a malformed one is refused before any filter runs. */
export function readRequest(exchange: Exchange, found: Found | Found[]): Maybe<Found> {
  if (!Array.isArray(found)) {
    if (found.route.target.isRaw) return found;
    void exchange.request.query;
    if (!exchange.wire.hasBody) return found;
  }
  // The body has a timeout of its own.
  exchange.stopClock();
  return then(readBody(exchange), (checkAgainst) => {
    exchange.throwIfAnswered();
    return Array.isArray(found) ? rerouteForm(exchange, checkAgainst) : found;
  });
}

function rerouteForm(exchange: Exchange, checkAgainst: (limits: Limits) => void): Found {
  const { request, limits: provisional } = exchange;
  const given = isObject(request.body) ? request.body._method : undefined;
  const method = typeof given === 'string' ? given.toUpperCase() : '';
  if (OVERRIDES.includes(method)) request.method = method;

  const match = exchange.runtime.loaded.router.match(request.method, request.path);
  const found = take(exchange, match?.route.target.isRaw ? undefined : match);
  if (found.route.limits !== provisional) checkAgainst(found.route.limits);
  const { params } = exchange;
  if (request.method === method) delete params._method;
  return found;
}

function take(exchange: Exchange, match: Found | undefined): Found {
  if (!match) throw noRoute(exchange);
  exchange.match = match;
  const { attributes } = exchange;
  attributes.route = match.route.pattern;
  attributes.action = match.route.target.name;
  attributes.path = loggablePath(exchange);
  exchange.limits = match.route.limits;
  exchange.timeouts = match.route.timeouts;
  checkOrigin(exchange, match.route.crossOrigin);
  return match;
}

function noRoute({ runtime, request: { method, path } }: Exchange): HttpError {
  const allowed = runtime.loaded.router.methodsAt(path).join(', ');
  const cause = runtime.loaded.absentActions?.match(method, path)?.route.target;
  const why = cause ? ` ${cause.message}` : '';
  if (allowed === '') return new HttpError(404, `There is nothing at this address.${why}`, { cause });
  const headers = { allow: allowed };
  return new HttpError(405, `This address takes ${allowed}, not ${method}.${why}`, { headers, cause });
}

function larger<T extends Limits | Timeouts>(one: T, other: T): T {
  if (one === other) return one;
  const entries = Object.entries(one).map(([name, value]) => [
    name,
    Math.max(value, Reflect.get(other, name) as number),
  ]);
  return Object.fromEntries(entries) as T;
}
