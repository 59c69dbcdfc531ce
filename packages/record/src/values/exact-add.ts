import { addDecimals } from './arithmetic.ts';
import type { ColumnType } from './column-type.ts';
import { parseDecimal } from './decimals.ts';
import { encode, Misfit } from './encode.ts';

export const OVERFLOW = 'The sum does not fit its column.';

/** Adds for SQLite, which would add decimals as floats and let any sum into any column. `type` is JSON. */
export function exactAdd(stored: unknown, amount: unknown, type: unknown): string {
  const [left, right] = [String(stored), String(amount)];
  if (!parseDecimal(left) || !parseDecimal(right)) throw new Error(OVERFLOW);
  const sum = encode(JSON.parse(String(type)) as ColumnType, addDecimals(left, right));
  if (sum instanceof Misfit) throw new Error(OVERFLOW);
  return String(sum);
}
