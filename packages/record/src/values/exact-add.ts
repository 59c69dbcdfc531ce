import type { ColumnType } from './column-type.ts';
import { type Decimal, parseDecimal } from './decimals.ts';
import { encode, Misfit } from './encode.ts';

export const OVERFLOW = 'The sum does not fit its column.';

/** Adds for SQLite, which would add decimals as floats and let any sum into any column. `type` is JSON. */
export function exactAdd(stored: unknown, amount: unknown, type: unknown): string {
  const terms = [stored, amount].map((term) => parseDecimal(String(term)));
  if (terms.includes(undefined)) throw new Error(OVERFLOW);
  const scale = Math.max(...(terms as Decimal[]).map(({ fraction }) => fraction.length));
  const [a = 0n, b = 0n] = (terms as Decimal[]).map(({ sign, whole, fraction }) =>
    BigInt(`${sign}0${whole}${fraction.padEnd(scale, '0')}`),
  );
  const sum = encode(JSON.parse(String(type)) as ColumnType, scale > 0 ? `${a + b}e-${scale}` : a + b);
  if (sum instanceof Misfit) throw new Error(OVERFLOW);
  return String(sum);
}
