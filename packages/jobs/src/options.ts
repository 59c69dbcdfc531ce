import { inspect } from 'node:util';
import { FastrError } from 'fastr';

/** As everywhere in Fastr: a number with its unit. */
export type Duration = `${number}${'ms' | 's' | 'm' | 'h' | 'd'}`;

const MILLISECONDS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };

export function badValue(name: string, value: unknown, expected: string): FastrError {
  const shown = inspect(value, { depth: 0, maxStringLength: 80, breakLength: Infinity });
  return new FastrError('FASTR_BAD_VALUE', `${name} cannot be ${shown}.`, `Use ${expected}.`);
}

export function checkOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null)
    throw badValue(`The options of ${owner}`, options, 'an object');
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  throw new FastrError(
    'FASTR_BAD_OPTION',
    `${owner} has no option ${unknown}.`,
    `Use one of: ${known.join(', ')}.`,
  );
}

export function toMilliseconds(name: string, duration: unknown): number {
  const [, amount, unit = ''] =
    (typeof duration === 'string' && /^(\d+(?:\.\d+)?) ?(ms|s|m|h|d)$/i.exec(duration)) || [];
  const ms = Math.round(Number(amount) * (MILLISECONDS[unit.toLowerCase()] as number));
  if (ms < 1e15) return ms;
  throw badValue(name, duration, "a duration with a unit, such as '30s' or '5m'");
}

export function toCount(name: string, count: unknown, least: number): number {
  if (Number.isSafeInteger(count) && (count as number) >= least) return count as number;
  throw badValue(name, count, `a whole number of ${least} or more`);
}
