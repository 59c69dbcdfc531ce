import { inspect } from 'node:util';
import { FastrError, toMilliseconds } from 'fastr';

export function badValue(name: string, value: unknown, expected: string): FastrError {
  const shown = inspect(value, { depth: 0, maxStringLength: 80, breakLength: Infinity });
  return new FastrError('FASTR_BAD_VALUE', `${name} cannot be ${shown}.`, `Use ${expected}.`);
}

/** A duration that can be added to the time of day, and still be stored. */
export function toWait(name: string, duration: unknown): number {
  const ms = toMilliseconds(duration, name);
  if (ms < 1e15) return ms;
  throw badValue(name, duration, 'a shorter duration');
}

export function toCount(name: string, count: unknown, least: number): number {
  if (Number.isSafeInteger(count) && (count as number) >= least) return count as number;
  throw badValue(name, count, `a whole number of ${least} or more`);
}
