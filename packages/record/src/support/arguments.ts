import { badValue } from '#common';

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Takes digits too, since counts often come from a query string or the environment. */
export function wholeNumber(what: string, given: unknown, least = 0, most = Number.MAX_SAFE_INTEGER): number {
  const value = typeof given === 'string' && /^\d+$/.test(given) ? Number(given) : (given as number);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
  throw badValue(what, given, `a whole number ${range}`);
}
