import { badValue, checkOptions, isObject } from '#common';
import { METHODS } from '../node/http.ts';
import { resolveLimits, resolveTimeouts } from '../support/limits.ts';
import type { RouteOptions } from './route.ts';

const SHARED = ['where', 'limits', 'timeouts', 'crossOrigin', 'meta'];

/** Checks the options that every kind of route takes. `extra` names those that only this kind does. */
export function checkRouteOptions(owner: string, options: RouteOptions, extra: string[] = []): void {
  checkOptions(owner, options, [...extra, ...SHARED]);
  const { where = {}, limits = {}, timeouts = {}, crossOrigin = false, meta = {} } = options;
  if (!isObject(where) || !Object.values(where).every((test) => test instanceof RegExp)) {
    throw badValue('where', where, 'regular expressions, such as { id: /\\d+/ }');
  }
  if (typeof crossOrigin !== 'boolean') throw badValue('crossOrigin', crossOrigin, 'true or false');
  if (!isObject(meta)) throw badValue('meta', meta, 'an object, such as { staff: true }');
  checkOptions("A route's timeouts", timeouts, ['action', 'body', 'longPoll']);
  resolveLimits(limits);
  resolveTimeouts(timeouts);
}

export function mergeRouteOptions(outer: RouteOptions, inner: RouteOptions): RouteOptions {
  return {
    where: { ...outer.where, ...inner.where },
    limits: { ...outer.limits, ...inner.limits },
    timeouts: { ...outer.timeouts, ...inner.timeouts },
    crossOrigin: inner.crossOrigin ?? outer.crossOrigin,
    meta: { ...outer.meta, ...inner.meta },
  };
}

export function hasTerms({ where, limits, timeouts, crossOrigin, meta }: RouteOptions): boolean {
  return (
    crossOrigin !== undefined || Reflect.ownKeys({ ...where, ...limits, ...timeouts, ...meta }).length > 0
  );
}

export function toMethods(methods: unknown): string[] {
  const names = Array.isArray(methods) ? methods.map((method) => String(method).toUpperCase()) : [];
  if (names.length === 0 || !names.every((name) => METHODS.includes(name))) {
    throw badValue('methods', methods, "a list of HTTP methods, such as ['get', 'post']");
  }
  return names;
}
