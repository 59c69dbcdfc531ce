import { badValue, measure } from '#common';

export { type Duration, toDelay, toMilliseconds } from '#common';

/** Bytes, or a 1024-based string such as `'2mb'`. */
export type Size = number | `${number}${'b' | 'kb' | 'mb' | 'gb'}`;

const BYTES = { b: 1, kb: 1024, mb: 1024 ** 2, gb: 1024 ** 3, kib: 1024, mib: 1024 ** 2, gib: 1024 ** 3 };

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
