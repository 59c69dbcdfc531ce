// Exact arithmetic on decimals written as text.
import type { ColumnType } from './column-type.ts';
import { type Decimal, formatDecimal, parseDecimal } from './decimals.ts';
import { encode, Misfit } from './encode.ts';

const ZERO: Decimal = { sign: '', whole: '', fraction: '' };

/** What is no number counts as zero, as in SQLite's own `sum`. */
export function addDecimals(left: string, right: string): string {
  const [a, b] = [parseDecimal(left) ?? ZERO, parseDecimal(right) ?? ZERO];
  const places = Math.max(a.fraction.length, b.fraction.length);
  return textOf(unitsOf(a, places) + unitsOf(b, places), places, 0);
}

/** Has at least `scale` places and, where it needs them, `morePlaces` more. A half is rounded away from zero. */
export function divideDecimal(
  text: string,
  by: number,
  scale: number | undefined,
  morePlaces: number,
): string {
  const decimal = parseDecimal(text);
  // PostgreSQL's NaN and infinities.
  if (!decimal) return text;
  const places = Math.max(scale ?? 0, decimal.fraction.length) + morePlaces;
  const twice = (2n * unitsOf(decimal, places)) / BigInt(by);
  return textOf((twice + (decimal.sign ? -1n : 1n)) / 2n, places, scale);
}

function unitsOf({ sign, whole, fraction }: Decimal, places: number): bigint {
  return BigInt(`${sign}0${whole}${fraction.padEnd(places, '0')}`);
}

function textOf(units: bigint, places: number, scale: number | undefined): string {
  return formatDecimal(parseDecimal(`${units}e-${places}`) ?? ZERO, scale);
}

export const OVERFLOW = 'The sum does not fit its column.';

/** Adds for SQLite, which would add decimals as floats and let any sum into any column. `type` is JSON. */
export function exactAdd(stored: unknown, amount: unknown, type: unknown): string {
  const [left, right] = [String(stored), String(amount)];
  if (!parseDecimal(left) || !parseDecimal(right)) throw new Error(OVERFLOW);
  const sum = encode(JSON.parse(String(type)) as ColumnType, addDecimals(left, right));
  if (sum instanceof Misfit) throw new Error(OVERFLOW);
  return String(sum);
}
