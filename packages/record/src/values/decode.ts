import type { ColumnType, Kind } from './column-type.ts';
import { formatDecimal, parseDecimal } from './decimals.ts';
import { parseTime } from './times.ts';

/** Turns what a driver gave, or what `encode` made, into the app's value. It shares nothing mutable with it. */
export type Decoder = (stored: unknown) => unknown;

function integer(stored: unknown): unknown {
  if (typeof stored === 'number') return stored;
  const number = Number(stored);
  return Number.isSafeInteger(number) ? number : String(stored);
}

function json(stored: unknown): unknown {
  try {
    return typeof stored === 'string' ? JSON.parse(stored) : other(stored);
  } catch {
    return stored;
  }
}

// SQLite lets any column hold anything, so each decoder passes on what it does not know.
function other(stored: unknown): unknown {
  if (typeof stored === 'bigint') return integer(stored);
  if (typeof stored !== 'object') return stored;
  if (stored instanceof Uint8Array) return Buffer.from(stored);
  return Array.isArray(stored) ? stored.map(other) : stored;
}

const DECODERS: Record<Exclude<Kind, 'decimal'>, Decoder> = {
  string: other,
  uuid: other,
  integer,
  float: Number,
  boolean: (stored) => (typeof stored === 'string' ? /^(1|t|true)$/i.test(stored) : Boolean(stored)),
  date: other,
  datetime: (stored) => (typeof stored === 'string' ? (parseTime(stored) ?? stored) : other(stored)),
  json,
  binary: other,
  other,
};

/** The decoder is never given null. */
export function decoderFor({ kind, scale }: ColumnType): Decoder {
  if (kind !== 'decimal') return DECODERS[kind];
  return (stored) => {
    if (typeof stored === 'string') return stored;
    const decimal = parseDecimal(String(stored));
    return decimal ? formatDecimal(decimal, scale) : String(stored);
  };
}
