import { badValue, checkOptions, type Duration, toDelay } from '#common';
import { type Callback, Inherited } from '../handler/callbacks.ts';

export type Hook = 'beforeStart' | 'onStart' | 'onData' | 'onReset' | 'onError' | 'onFinish';

export type AnyCallback = Callback<never, never[]>;

export interface PoolOptions<T> {
  size: number;
  /** Runs after each callback, before the next one gets its place. */
  afterEach?(this: T, action: T): unknown;
}

export const hooks = new Inherited<{ hook: Hook; callback: AnyCallback }>();
export const timers = new Inherited<{ callback: AnyCallback; delay: number }>();
export const keepAlives = new Inherited<number | false>();
export const pools = new Inherited<PoolOptions<unknown>>();

export function declareHook(Class: object, hook: Hook, callbacks: readonly AnyCallback[]): void {
  hooks.add(Class, ...callbacks.map((callback) => ({ hook, callback })));
}

export function declareTimer(Class: object, callback: AnyCallback, options: { every: Duration }): void {
  checkOptions('periodicTimer', options, ['every']);
  timers.add(Class, { callback, delay: toDelay(options.every, "periodicTimer's every") });
}

export function declareKeepAlive(Class: object, options: { every?: Duration } | false): void {
  if (options !== false) checkOptions('keepConnectionAlive', options, ['every']);
  keepAlives.add(Class, options && toDelay(options.every ?? '15s', "keepConnectionAlive's every"));
}

export function declarePool<T>(Class: object, options: PoolOptions<T>): void {
  checkOptions('usePool', options, ['size', 'afterEach']);
  const { size, afterEach } = options;
  if (!Number.isSafeInteger(size) || size < 1)
    throw badValue("usePool's size", size, 'a whole number from 1');
  if (afterEach !== undefined && typeof afterEach !== 'function') {
    throw badValue("usePool's afterEach", afterEach, 'a function');
  }
  pools.add(Class, options as PoolOptions<unknown>);
}
