import { inspect } from 'node:util';
import { type Action, badOption, type Controller, checkOptions, type Duration, toMilliseconds } from 'fastr';
import type { Limit } from './limiter.ts';

type Key = string | number | bigint | null | undefined;

export interface RateLimitOptions<T> {
  /** How many requests may pass in one window. */
  to: number;
  /** The length of a window, which starts at its first request. In whole seconds. */
  within: Duration;
  /** Whose count it is. Default: `client`, which is the address, or an IPv6 one's /64. Undefined is not counted. */
  by?: (handler: T, client: string) => Key | Promise<Key>;
  /** Limits with one name and window share their counts. Default: this limit's own, in each action. */
  name?: string;
}

const LONGEST_WINDOW_MS = 366 * 86_400_000;

let limiter: typeof import('./limiter.ts') | undefined;

export interface RateLimit<T> {
  /** Counts the request, and throws a 429 if it is one too many. */
  (handler: T): Promise<void>;
  /** Counts one for `key`, anywhere in the app, and says whether it is within the limit. */
  allows(key: string | number | bigint): Promise<boolean>;
}

/**
 * Gives a filter that throws a 429 once a client has made too many requests. It may also be awaited in an action.
 *
 * @example
 * this.beforeFilter(rateLimit({ to: 10, within: '3m' }), { only: ['create'] });
 */
export function rateLimit<T extends Controller | Action = Controller | Action>(
  options: RateLimitOptions<T>,
): RateLimit<T> {
  const limit = limitOf(options);
  const origin: { stack?: string } = {};
  Error.captureStackTrace(origin, rateLimit);
  const filter = async function rateLimit(handler: T): Promise<void> {
    if (!handler?.request?.app) {
      const fix = 'Write: await limit(this), or elsewhere: await limit.allows(key)';
      throw badOption('A rate limit was called with no controller or Action.', fix);
    }
    limiter ??= await import('./limiter.ts');
    await limiter.enforce(limit, handler);
  };
  const allows = async (key: unknown): Promise<boolean> => {
    limiter ??= await import('./limiter.ts');
    return await limiter.allows(limit, origin, key);
  };
  return Object.assign(filter, { allows });
}

/**
 * For tests: every limit starts again from nothing.
 *
 * @example
 * beforeEach(resetRateLimits);
 */
export function resetRateLimits(): void {
  limiter?.forgetCounts();
}

function limitOf<T>(options: RateLimitOptions<T>): Limit<T> {
  checkOptions('rateLimit', options, ['to', 'within', 'by', 'name']);
  const { to, within, by, name } = options;
  const refuse = (option: string, value: unknown, expected: string): Error =>
    badOption(`rateLimit() cannot take ${inspect(value)} as its ${option}.`, `Use ${expected}.`);
  if (!Number.isSafeInteger(to) || to < 1) throw refuse('to', to, 'a whole number of 1 or more');
  const windowMs = toMilliseconds(within, 'The option within of rateLimit()');
  // Retry-After has no fractions.
  if (windowMs === 0 || windowMs % 1000 !== 0 || windowMs > LONGEST_WINDOW_MS) {
    throw refuse('within', within, "whole seconds, from '1s' to '366d'");
  }
  if (by !== undefined && typeof by !== 'function') {
    throw refuse('by', by, 'a function, such as (controller) => controller.session.userId');
  }
  if (name !== undefined && (typeof name !== 'string' || name === '')) {
    throw refuse('name', name, "text, such as 'exports'");
  }
  return { to, windowMs, by, name };
}
