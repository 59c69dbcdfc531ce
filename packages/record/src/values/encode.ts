import { isPlainObject } from '../support/arguments.ts';
import type { ColumnType, Kind } from './column-type.ts';
import { formatDecimal, parseDecimal } from './decimals.ts';
import { bitsAsNumber, bytesOf, intervalText, pointText } from './structures.ts';
import { formatTime, isRealDay, isStorable, parseTime, timeKey, timeStep } from './times.ts';

/** Why a column cannot hold a value. It is returned, not thrown: in a condition it only means no match. */
export class Misfit {
  readonly demand: string;

  constructor(demand: string) {
    this.demand = demand;
  }
}

/** Casts an app's value, which is not null, to what the drivers send. Nothing is cut, and nothing mutable is shared. */
export function encode(type: ColumnType, value: unknown): unknown {
  const encoded = ENCODERS[type.kind](value, type);
  if (encoded instanceof Misfit) return encoded;
  const { storage, epochUnit, repertoire } = type;
  if (storage && epochUnit) return encode(storage, (timeKey(encoded) as number) / epochUnit);
  if (storage) return encode(storage, typeof encoded === 'boolean' ? Number(encoded) : encoded);
  if (repertoire && typeof encoded === 'string' && !repertoire.holds(encoded)) {
    return new Misfit(`must have only characters that ${repertoire.name} has`);
  }
  return type.isUnchecked ? new Unchecked(encoded) : encoded;
}

// PostgreSQL refuses NUL and SQLite's driver cuts at it; UTF-8 has no form for half a surrogate pair.
const UNSTORABLE = /[\0\p{Surrogate}]/u;
const BOOLEANS = new Map<unknown, boolean>([
  ...[true, 1, '1', 'true'].map((value) => [value, true] as const),
  ...[false, 0, '0', 'false'].map((value) => [value, false] as const),
]);

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'bigint' || Number.isFinite(value)
    ? String(value)
    : undefined;
}

function string(value: unknown, { length = Infinity, choices }: ColumnType): unknown {
  const text = typeof value === 'boolean' ? String(value) : textOf(value);
  if (text === undefined) return new Misfit('must be text');
  if (text.length > length && (text.length > 2 * length || [...text].length > length)) {
    return new Misfit(`must be at most ${length} characters`);
  }
  if (UNSTORABLE.test(text)) return new Misfit('must hold no NUL character or unpaired surrogate');
  return choices && !choices.includes(text) ? new Misfit(`must be one of ${choices.join(', ')}`) : text;
}

function uuid(value: unknown): unknown {
  const isUuid = typeof value === 'string' && /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value);
  return isUuid ? value.toLowerCase() : new Misfit('must be a UUID');
}

function integer(value: unknown, { bits = 64, isUnsigned }: ColumnType): unknown {
  const end = 2 ** (isUnsigned ? bits : bits - 1);
  const least = isUnsigned ? 0 : -end;
  const isDigits = typeof value === 'bigint' || (typeof value === 'string' && /^[+-]?\d{1,30}$/.test(value));
  const number = isDigits ? Number(value) : (value as number);
  if (Number.isSafeInteger(number)) {
    if (number >= least && number < end) return number + 0;
  } else if (isDigits) {
    if (BigInt(value) >= least && BigInt(value) < end) return BigInt(value);
  } else if (bits === 64 && Number.isInteger(value)) {
    return new Misfit('must be a string of digits or a bigint beyond 2^53, where a number is not exact');
  }
  return new Misfit(`must be a whole number from ${BigInt(least)} to ${BigInt(end) - 1n}`);
}

function float(value: unknown, { bits }: ColumnType): unknown {
  const number = (typeof value === 'string' && parseDecimal(value) ? Number(value) : value) as number;
  if (!Number.isFinite(number)) return new Misfit('must be a finite number');
  const single = Math.abs(Math.fround(number));
  const isOutOfRange = bits === 32 && number !== 0 && (single === 0 || single === Infinity);
  return isOutOfRange ? new Misfit('must be 0, or between 1e-45 and 3.4e38 in size') : number + 0;
}

function decimal(value: unknown, { precision = Infinity, scale }: ColumnType): unknown {
  const parsed = parseDecimal(textOf(value) ?? '');
  if (!parsed) return new Misfit("must be a decimal number, such as '12.50'");
  if (scale !== undefined && (parsed.fraction.length > scale || parsed.whole.length > precision - scale)) {
    return new Misfit(`must have at most ${precision - scale} digits before the point and ${scale} after it`);
  }
  return formatDecimal(parsed, scale);
}

function date(value: unknown): unknown {
  const isTime = value instanceof Date && isStorable(value);
  const text = isTime ? value.toISOString().replace('T00:00:00.000Z', '') : value;
  return typeof text === 'string' && isRealDay(text)
    ? text
    : new Misfit("must be a date, such as '2031-03-01'");
}

function datetime(value: unknown, { scale }: ColumnType): unknown {
  const time = typeof value === 'string' && isRealDay(value.slice(0, 10)) ? parseTime(value) : value;
  if (!(time instanceof Date && isStorable(time))) {
    return new Misfit('must be a Date or an ISO 8601 time in the years 1 to 9999');
  }
  const step = timeStep(scale);
  if (time.getTime() % step !== 0 || (typeof value === 'string' && /\.\d{3}0*[1-9]/.test(value))) {
    return new Misfit(`must be a time in steps of ${step} ms`);
  }
  return formatTime(time);
}

function json(value: unknown): unknown {
  const misfit = new Misfit('must be JSON: no cycle, bigint, NaN, function, Map, Set or NUL character');
  const check = (key: string, part: unknown): unknown => {
    const isLost =
      (typeof part === 'number' && !Number.isFinite(part)) ||
      (typeof part === 'string' && UNSTORABLE.test(part)) ||
      typeof part === 'function' ||
      typeof part === 'symbol' ||
      part instanceof Map ||
      part instanceof Set;
    if (isLost || UNSTORABLE.test(key)) throw misfit;
    return part;
  };
  try {
    return JSON.stringify(value, check) ?? misfit;
  } catch {
    return misfit;
  }
}

function binary(value: unknown): unknown {
  return bytesOf(value) ?? new Misfit('must be a Buffer or a Uint8Array');
}

/** MySQL takes a `BIT` as bytes, and would store the characters of a number. */
function bits(value: unknown, { bits = 64 }: ColumnType): unknown {
  const bytes = bytesOf(value);
  const given = bytes ? bitsAsNumber(bytes) : typeof value === 'boolean' ? Number(value) : value;
  const number = integer(given, { kind: 'integer', bits, isUnsigned: true }) as number | bigint | Misfit;
  if (number instanceof Misfit) return number;
  return Buffer.from(number.toString(16).padStart(2 * Math.ceil(bits / 8), '0'), 'hex');
}

/** Text is PostgreSQL's own form of an array, such as `{a,b}`. */
function array(value: unknown, { element = { kind: 'other' } }: ColumnType): unknown {
  if (typeof value === 'string') return string(value, { kind: 'string' });
  if (!Array.isArray(value)) return writesItself(value) ? value : new Misfit('must be an array');
  const encoded: unknown[] = [];
  for (const part of value) {
    // In an array of JSON, an array is one value and no further dimension.
    const isDimension = Array.isArray(part) && element.kind !== 'json';
    if (part === null || part === undefined) encoded.push(null);
    else if (element.specials?.includes(part)) encoded.push(part);
    else encoded.push(isDimension ? array(part, { kind: 'array', element }) : encode(element, part));
    const last = encoded.at(-1);
    if (last instanceof Misfit) return isDimension ? last : new Misfit(`${last.demand} in each element`);
  }
  return encoded;
}

function structure(textOf: (value: object) => string | undefined, demand: string) {
  return (value: unknown): unknown => {
    if (typeof value !== 'object') return string(value, { kind: 'string' });
    const isData = isPlainObject(value) || (writesItself(value) && Object.keys(value).length > 0);
    const text = isData ? textOf(value as object) : undefined;
    return text ?? (writesItself(value) ? value.toPostgres(String) : new Misfit(demand));
  };
}

/** By `pg`'s convention, which the intervals that it reads follow. */
function writesItself(value: unknown): value is { toPostgres(prepare: (part: unknown) => string): unknown } {
  return typeof Object(value).toPostgres === 'function';
}

/** A type of one database alone, which is left to that database to check. */
function other(value: unknown, type: ColumnType): unknown {
  if (value instanceof Date) return datetime(value, type);
  if (type.format && !type.format.pattern.test(textOf(value) ?? '?')) return new Misfit(type.format.demand);
  if (typeof value === 'string') return string(value, type);
  if (Array.isArray(value)) return [...value];
  return bytesOf(value) ?? (isPlainObject(value) ? { ...value } : value);
}

const ENCODERS: Record<Kind, (value: unknown, type: ColumnType) => unknown> = {
  string,
  uuid,
  integer,
  float,
  decimal,
  boolean: (value) => BOOLEANS.get(value) ?? new Misfit('must be true or false'),
  date,
  datetime,
  json,
  binary,
  bits,
  array,
  interval: structure(intervalText, "must be an interval, such as '2 hours' or { hours: 2 }"),
  point: structure(pointText, 'must be an object of the numbers x and y, and radius for a circle'),
  other,
};

/** An encoded value that only PostgreSQL can judge, such as an `inet` or a range. Its link acts on a refusal. */
export class Unchecked {
  readonly value: unknown;
  /** The column that a refusal names. Without one the value is only looked for, and a refusal means no match. */
  readonly attribute: string | undefined;

  constructor(value: unknown, attribute?: string) {
    this.value = value;
    this.attribute = attribute;
  }

  /** What `pg` sends. */
  toPostgres(): unknown {
    return this.value;
  }

  toJSON(): unknown {
    return this.value;
  }

  toString(): string {
    return String(this.value);
  }
}

/** `encoded`, as a value that has to fit the column `attribute`. */
export function demandedOf(attribute: string, encoded: unknown): unknown {
  return encoded instanceof Unchecked ? new Unchecked(encoded.value, attribute) : encoded;
}
