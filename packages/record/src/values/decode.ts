import { isPlainObject } from '../support/arguments.ts';
import type { ColumnType, Kind } from './column-type.ts';
import { formatDecimal, parseDecimal } from './decimals.ts';
import { Unchecked } from './encode.ts';
import { bitsAsNumber } from './structures.ts';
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
  if (Array.isArray(stored)) return stored.map(other);
  return isPlainObject(stored) ? structuredClone(stored) : stored;
}

const DECODERS: Record<Exclude<Kind, 'decimal' | 'array' | 'interval' | 'point'>, Decoder> = {
  string: other,
  uuid: other,
  integer,
  float: Number,
  boolean: (stored) => (typeof stored === 'string' ? /^(1|t|true)$/i.test(stored) : Boolean(stored)),
  date: other,
  datetime: (stored) => (typeof stored === 'string' ? (parseTime(stored) ?? stored) : other(stored)),
  json,
  binary: other,
  bits: other,
  other,
};

/** The decoder is never given null. */
export function decoderFor(type: ColumnType): Decoder {
  const decode = type.storage ? castDecoder(type, type.storage) : plainDecoder(type);
  if (!(type.storage ?? type).isUnchecked) return decode;
  return (stored) => decode(stored instanceof Unchecked ? stored.value : stored);
}

function plainDecoder(type: ColumnType): Decoder {
  const { kind, scale, parse } = type;
  if (kind === 'array') return arrayDecoder(type);
  if (kind === 'interval' || kind === 'point') {
    return (stored) => (parse && typeof stored === 'string' ? parse(stored) : stored);
  }
  if (type.hasMixedForms) return epochDecoder(1);
  if (kind !== 'decimal') return DECODERS[kind];
  return (stored) => {
    if (typeof stored === 'string') return stored;
    const decimal = parseDecimal(String(stored));
    return decimal ? formatDecimal(decimal, scale) : String(stored);
  };
}

function arrayDecoder({ element, parse }: ColumnType): Decoder {
  const decode = element ? plainDecoder(element) : other;
  const each = (part: unknown): unknown => {
    if (Array.isArray(part)) return part.map(each);
    return part === null ? null : decode(part);
  };
  return (stored) => {
    try {
      return each(parse && typeof stored === 'string' ? parse(stored) : stored);
    } catch {
      // Malformed text that an app is about to write, which the server will refuse.
      return stored;
    }
  };
}

function epochDecoder(unit: number): Decoder {
  return (stored) => {
    const isCount = typeof stored !== 'object' && /^-?\d+(\.\d+)?$/.test(String(stored));
    return isCount ? new Date(Number(stored) * unit) : DECODERS.datetime(stored);
  };
}

function castDecoder(type: ColumnType, storage: ColumnType): Decoder {
  if (type.epochUnit) return epochDecoder(type.epochUnit);
  if (type.kind === 'string') return String;
  const decode = plainDecoder(type);
  if (storage.kind === 'bits') return (stored) => decode(bitsAsNumber(stored as Uint8Array));
  return storage.kind === 'decimal' && type.kind === 'boolean' ? (stored) => Number(stored) !== 0 : decode;
}
