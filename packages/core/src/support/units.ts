import { badValue } from '#common';

/** A number with its unit: `'250ms'`, `'2s'`, `'5m'`, `'1h'` or `'30d'`. */
export type Duration = `${number}${'ms' | 's' | 'm' | 'h' | 'd'}`;

/** Bytes, or a 1024-based string such as `'2mb'`. */
export type Size = number | `${number}${'b' | 'kb' | 'mb' | 'gb'}`;

const MILLISECONDS = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
const BYTES = { b: 1, kb: 1024, mb: 1024 ** 2, gb: 1024 ** 3, kib: 1024, mib: 1024 ** 2, gib: 1024 ** 3 };
const LONGEST_TIMER = 2 ** 31 - 1;

export function toMilliseconds(duration: unknown, name: string): number {
  const value = measure(duration, MILLISECONDS);
  if (value === undefined) throw badValue(name, duration, "a duration with a unit, such as '250ms' or '5m'");
  return value;
}

/** A duration that a timer can wait: Node fires a longer one at once. */
export function toDelay(duration: unknown, name: string): number {
  const delay = toMilliseconds(duration, name);
  if (delay < 1 || delay > LONGEST_TIMER) throw badValue(name, duration, "a duration from '1ms' to '24d'");
  return delay;
}

export function toBytes(size: unknown, name: string): number {
  const value = typeof size === 'number' ? size : measure(size, BYTES);
  if (!isCount(value)) throw badValue(name, size, "a number of bytes or a size such as '2mb'");
  return value;
}

export function toCount(count: unknown, name: string): number {
  if (!isCount(count)) throw badValue(name, count, 'a whole number');
  return count;
}

export function formatBytes(bytes: number): string {
  if (bytes > 0 && bytes % BYTES.mb === 0) return `${bytes / BYTES.mb} MiB`;
  return bytes > 0 && bytes % BYTES.kb === 0 ? `${bytes / BYTES.kb} KiB` : `${bytes} bytes`;
}

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

function measure(text: unknown, units: Record<string, number>): number | undefined {
  const match = typeof text === 'string' ? /^(\d+(?:\.\d+)?) ?([a-z]+)$/i.exec(text) : null;
  const unit = match?.[2]?.toLowerCase() ?? '';
  return Object.hasOwn(units, unit) ? Math.round(Number(match?.[1]) * (units[unit] as number)) : undefined;
}
