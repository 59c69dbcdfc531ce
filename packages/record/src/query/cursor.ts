// Format 1 is `1.<body>.<checksum>`, both in base64url. The body is the JSON of `[skip, ...values]`, where a value is
// null, a boolean, or text whose first letter tells its type. The checksum also covers the table and the order.
// It is no signature: whoever computes one can only choose a position among the rows that the query gives anyway.
import { hash } from 'node:crypto';
import { ExposedError } from '../support/errors.ts';

export interface Cursor {
  /** The stored values of the last row, as far as they may be shown. */
  readonly values: readonly unknown[];
  /** How many of the rows that tie on those values have been given. */
  readonly skip: number;
}

const VERSION = '1';

export function badCursor(cause?: unknown): Error {
  const message = 'The page cursor is damaged or belongs to another list. Start again from the first page.';
  return new ExposedError('FASTR_BAD_PAGE_CURSOR', 400, message, cause ? { cause } : undefined);
}

/** `list` names the table and its order. */
export function writeCursor(list: string, { skip, values }: Cursor): string {
  const body = Buffer.from(JSON.stringify([skip, ...values.map(pack)])).toString('base64url');
  return `${VERSION}.${body}.${checksum(list, body)}`;
}

export function readCursor(list: string, text: unknown): Cursor {
  const body = (typeof text === 'string' && text.split('.', 2)[1]) || '';
  if (text !== `${VERSION}.${body}.${checksum(list, body)}`) throw badCursor();
  try {
    const [skip, ...values] = JSON.parse(Buffer.from(body, 'base64url').toString());
    if (Number.isSafeInteger(skip) && skip >= 0) return { skip, values: values.map(unpack) };
  } catch (error) {
    throw badCursor(error);
  }
  throw badCursor();
}

function checksum(list: string, body: string): string {
  return hash('sha256', `${list}\n${body}`, 'base64url').slice(0, 12);
}

function pack(value: unknown): unknown {
  if (value === null || typeof value === 'boolean') return value;
  if (value instanceof Uint8Array) return `b${Buffer.from(value).toString('base64')}`;
  if (typeof value === 'bigint') return `i${value}`;
  return typeof value === 'number' ? `n${value}` : `s${value}`;
}

function unpack(packed: string | boolean | null): unknown {
  if (packed === null || typeof packed === 'boolean') return packed;
  const text = packed.slice(1);
  if (packed[0] === 's') return text;
  if (packed[0] === 'n') return Number(text);
  if (packed[0] === 'b') return Buffer.from(text, 'base64');
  if (/^i-?\d{1,19}$/.test(packed) && BigInt.asIntN(64, BigInt(text)) === BigInt(text)) return BigInt(text);
  throw new TypeError('A value has no known type.');
}
