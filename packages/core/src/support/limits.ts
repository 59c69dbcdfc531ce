import { badValue, checkOptions, type Duration, measure, toCount, toDelay } from '#common';
import { HttpError } from './http-error.ts';

export interface LimitSettings {
  /** A JSON, form or text body, or the fields of a multipart one. */
  body: Size;
  /** A whole multipart request. */
  upload: Size;
  files: number;
  /** Parameters in a query or a form. */
  params: number;
  /** Levels of brackets or of JSON. */
  depth: number;
  /** One WebSocket message. */
  message: Size;
}

export interface TimeoutSettings {
  headers: Duration;
  /** How long a body may arrive at under 1 KiB a second. */
  body: Duration;
  /** From the body being read to the headers being sent. */
  action: Duration;
  longPoll: Duration;
  keepAlive: Duration;
  shutdown: Duration;
  /** How long a worker's event loop may be blocked before another takes its place. */
  stuck?: Duration;
}

/** In bytes and counts. */
export type Limits = Readonly<Record<keyof LimitSettings, number>>;

/** In milliseconds. */
export type Timeouts = Readonly<Record<keyof TimeoutSettings, number>>;

export const DEFAULT_LIMITS: Readonly<LimitSettings> = {
  body: '2mb',
  upload: '100mb',
  files: 100,
  params: 10_000,
  depth: 100,
  message: '1mb',
};

export const DEFAULT_TIMEOUTS: Readonly<TimeoutSettings> = {
  headers: '10s',
  body: '30s',
  action: '30s',
  longPoll: '25s',
  keepAlive: '72s',
  shutdown: '10s',
  stuck: '30s',
};

export function resolveLimits(settings: Partial<LimitSettings>): Limits {
  checkOptions('limits', settings, Object.keys(DEFAULT_LIMITS));
  const { body, upload, files, params, depth, message } = { ...DEFAULT_LIMITS, ...settings };
  return {
    body: toBytes(body, 'limits.body'),
    upload: toBytes(upload, 'limits.upload'),
    files: toCount(files, 'limits.files'),
    params: toCount(params, 'limits.params'),
    depth: toCount(depth, 'limits.depth'),
    message: toBytes(message, 'limits.message'),
  };
}

export function resolveTimeouts(settings: Partial<TimeoutSettings>): Timeouts {
  checkOptions('timeouts', settings, Object.keys(DEFAULT_TIMEOUTS));
  const entries = Object.entries({ ...DEFAULT_TIMEOUTS, ...settings });
  return Object.fromEntries(
    entries.map(([name, duration]) => [name, toDelay(duration, `timeouts.${name}`)]),
  ) as Timeouts;
}

export function tooLarge(limits: Limits, limit: 'body' | 'upload'): HttpError {
  return new HttpError(
    413,
    `The request's body is larger than ${formatBytes(limits[limit])} (limits.${limit}).`,
  );
}

/** Bytes, or a 1024-based string such as `'2mb'`. */
export type Size = number | `${number}${'b' | 'kb' | 'mb' | 'gb'}`;

const BYTES = { b: 1, kb: 1024, mb: 1024 ** 2, gb: 1024 ** 3, kib: 1024, mib: 1024 ** 2, gib: 1024 ** 3 };

function toBytes(size: unknown, name: string): number {
  const value = typeof size === 'number' ? size : measure(size, BYTES);
  if (!isCount(value)) throw badValue(name, size, "a number of bytes or a size such as '2mb'");
  return value;
}

export function formatBytes(bytes: number): string {
  if (bytes > 0 && bytes % BYTES.mb === 0) return `${bytes / BYTES.mb} MiB`;
  return bytes > 0 && bytes % BYTES.kb === 0 ? `${bytes / BYTES.kb} KiB` : `${bytes} bytes`;
}

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}
