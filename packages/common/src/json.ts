// JSON.stringify is several times slower on what has a `toJSON`, as records and dates do. So those are made plain first.

/** Gives what a record's `toJSON` would, with each member passed through `plain(member, depth)`. */
type Flatten = (record: never, depth: number) => object;

/** Associations can form a circle, which is left for JSON.stringify to refuse. */
const DEEPEST = 5;
const DAY_MS = 86_400_000;
const LAST_MS = Date.UTC(10_000, 0) - 1;

const { prototype: dates } = Date;
const { toJSON: dateToJSON, toISOString, getTime } = dates;
const areDatesStock = [dateToJSON, toISOString].every((method) => String(method).includes('[native code]'));

let recordToJSON: unknown;
let flatten: Flatten | undefined;
/** An app's own `toJSON` may change what comes after it, so from there on nothing is read early. */
let isPastOwnToJSON = false;

/** Only a record that still has this very `toJSON` is flattened, so an app's own is always called. */
export function flattenInPlaceOf(toJSON: () => unknown, fn: Flatten): void {
  [recordToJSON, flatten] = [toJSON, fn];
}

/** The same text as `JSON.stringify(value)`. */
export function stringify(value: unknown): string | undefined {
  if (!flatten || typeof value !== 'object' || value === null || 'toJSON' in Object.prototype)
    return JSON.stringify(value);
  isPastOwnToJSON = false;
  if (Object.getPrototypeOf(value) !== Object.prototype || 'toJSON' in value)
    return JSON.stringify(plain(value, 0));
  // Such as `{ posts, next }`. From a copy, so that a getter runs once.
  const copy: Record<string, unknown> = { ...value };
  for (const name of Object.keys(copy)) if (typeof copy[name] === 'object') copy[name] = plain(copy[name], 0);
  return JSON.stringify(copy);
}

/** A date, a record or a list of records as plain data. Anything else stays as it is. */
export function plain(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null || depth === DEEPEST || isPastOwnToJSON) return value;
  const { toJSON } = value as { toJSON?: unknown };
  if (toJSON === dateToJSON) return isStockDate(value) ? (isoText(getTime.call(value)) ?? value) : value;
  if (toJSON === recordToJSON) return (flatten as Flatten)(value as never, depth + 1);
  isPastOwnToJSON = toJSON !== undefined;
  if (isPastOwnToJSON || !Array.isArray(value) || value[0]?.toJSON !== recordToJSON) return value;
  const list: unknown[] = [];
  for (let index = 0; index < value.length; index++) list.push(plain(value[index], depth + 1));
  return list;
}

function isStockDate(value: object): boolean {
  return (
    areDatesStock && Object.getPrototypeOf(value) === dates && (value as Date).toISOString === toISOString
  );
}

/** `toISOString`, for 1970 to 9999, with no call into the engine. Years are counted from March, so that a leap day comes last. */
function isoText(time: number): string | undefined {
  if (!(time >= 0 && time <= LAST_MS)) return undefined;
  const days = Math.floor(time / DAY_MS);
  const ms = (time - days * DAY_MS) | 0;
  const quarterDays = (4 * (days + 719_468) + 3) | 0;
  const century = (quarterDays / 146_097) | 0;
  const inCentury = (quarterDays % 146_097) | 3;
  const dayOfYear = (inCentury % 1461) >> 2;
  const fromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((153 * fromMarch + 2) / 5) | 0) + 1;
  const month = fromMarch < 10 ? fromMarch + 3 : fromMarch - 9;
  const year = century * 100 + ((inCentury / 1461) | 0) + (fromMarch < 10 ? 0 : 1);
  const hour = (ms / 3_600_000) | 0;
  const minute = ((ms / 60_000) | 0) % 60;
  const second = ((ms / 1000) | 0) % 60;
  // biome-ignore format: one line for each part of 2026-01-31T23:59:59.999Z
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), 45,
    digit(month, 10), digit(month, 1), 45,
    digit(day, 10), digit(day, 1), 84,
    digit(hour, 10), digit(hour, 1), 58,
    digit(minute, 10), digit(minute, 1), 58,
    digit(second, 10), digit(second, 1), 46,
    digit(ms, 100), digit(ms, 10), digit(ms, 1), 90,
  );
}

function digit(number: number, place: number): number {
  return 48 + (((number / place) | 0) % 10);
}
