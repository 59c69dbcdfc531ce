import { inspect } from 'node:util';
import { RecordError } from './errors.ts';

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** A short, one-line picture of any value, for an error message. */
export function describe(value: unknown): string {
  return inspect(value, { depth: 0, maxStringLength: 60, maxArrayLength: 3, breakLength: Infinity });
}

export function oneOfThese(names: Iterable<string>): string {
  return `Use one of: ${[...names].join(', ')}.`;
}

export function badArgument(what: string, given: unknown, wanted: string): RecordError {
  return new RecordError('FASTR_BAD_VALUE', `${what} is ${describe(given)}.`, `Give ${wanted}.`);
}

export function checkOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (!isPlainObject(options)) throw badArgument(`The options of ${owner}`, options, 'an object');
  for (const name of Object.keys(options)) {
    if (known.includes(name)) continue;
    throw new RecordError('FASTR_BAD_OPTION', `${owner} has no option ${describe(name)}.`, oneOfThese(known));
  }
}

/** Takes digits too, since counts often come from a query string or the environment. */
export function wholeNumber(what: string, given: unknown, least = 0, most = Number.MAX_SAFE_INTEGER): number {
  const value = typeof given === 'string' && /^\d+$/.test(given) ? Number(given) : (given as number);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
  throw badArgument(what, given, `a whole number ${range}`);
}
