// The text of values that drivers and JSON give as objects. Each function gives undefined for any other shape.

const MICROSECONDS = { hours: 3.6e9, minutes: 6e7, seconds: 1e6, milliseconds: 1e3 };

/** From `{ days: 1, hours: 2 }`, in the form that PostgreSQL writes. */
export function intervalText(value: object): string | undefined {
  const { years = 0, months = 0, days = 0, ...clock } = value as Record<string, number>;
  if (![years, months, days].every(Number.isSafeInteger)) return undefined;
  let total = 0n;
  for (const [unit, count] of Object.entries(clock)) {
    if (!Object.hasOwn(MICROSECONDS, unit) || !Number.isFinite(count)) return undefined;
    const size = MICROSECONDS[unit as keyof typeof MICROSECONDS];
    total += BigInt(Math.trunc(count)) * BigInt(size) + BigInt(Math.round((count % 1) * size));
  }
  const length = total < 0n ? -total : total;
  const digits = (part: bigint, width = 2): string => String(part).padStart(width, '0');
  const time = [length / 3_600_000_000n, (length / 60_000_000n) % 60n, (length / 1_000_000n) % 60n];
  const exact = `${time.map((part) => digits(part)).join(':')}.${digits(length % 1_000_000n, 6)}`;
  return `${years} years ${months} mons ${days} days ${total < 0n ? '-' : '+'}${exact}`;
}

/** From `{ x, y }`, or `{ x, y, radius }` for a circle. */
export function pointText(value: object): string | undefined {
  const { x, y, radius, ...rest } = value as Record<string, unknown>;
  if (![x, y, radius ?? 0].every(Number.isFinite) || Object.keys(rest).length > 0) return undefined;
  return radius === undefined ? `(${x},${y})` : `<(${x},${y}),${radius}>`;
}

/** A copy of a `Uint8Array`, or the bytes of a `Buffer` that has been through JSON. */
export function bytesOf(value: unknown): Buffer | undefined {
  if (value instanceof Uint8Array) return Buffer.from(value);
  const { type, data } = Object(value) as { type?: unknown; data?: unknown };
  const isByte = (byte: unknown): boolean => typeof byte === 'number' && (byte & 255) === byte;
  return type === 'Buffer' && Array.isArray(data) && data.every(isByte) ? Buffer.from(data) : undefined;
}

/** The number in a MySQL `BIT` column. */
export function bitsAsNumber(bytes: Uint8Array): bigint {
  return BigInt(`0x0${Buffer.from(bytes).toString('hex')}`);
}
