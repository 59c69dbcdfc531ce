import { badValue, FastrError, isRequestData } from '#common';

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** In such an object the client chooses the columns, and not only their values. */
export function refuseRequestData(what: string, object: object): void {
  if (!isRequestData(object)) return;
  throw new FastrError(
    'FASTR_NOT_VALIDATED',
    `${what} came straight from a request, so a client could name any column.`,
    "Pass the result of await this.validate(schema), or name each column: { title: this.param('title') }.",
  );
}

/** Takes digits too, since counts often come from a query string or the environment. */
export function wholeNumber(what: string, given: unknown, least = 0, most = Number.MAX_SAFE_INTEGER): number {
  const value = typeof given === 'string' && /^\d+$/.test(given) ? Number(given) : (given as number);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
  throw badValue(what, given, `a whole number ${range}`);
}
