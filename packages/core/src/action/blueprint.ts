import { Semaphore } from '#common';
import { type AnyClass, type Callback, resolveCallback } from '../handler/callbacks.ts';
import {
  type AnyCallback,
  type Hook,
  hooks,
  keepAlives,
  type PoolOptions,
  pools,
  timers,
} from './declarations.ts';

export type Step = (action: object, ...args: unknown[]) => unknown;

/** What `usePool` declares. Every instance of the class shares it. */
export interface Pool {
  readonly semaphore: Semaphore;
  readonly afterEach: PoolOptions<unknown>['afterEach'];
}

/** All that a class and its parents declare, worked out at boot. */
export interface Blueprint extends Readonly<Record<Hook, readonly Step[]>> {
  readonly name: string;
  readonly start: Step | undefined;
  readonly respondWith: Step | undefined;
  readonly timers: readonly { readonly step: Step; readonly delay: number }[];
  /** Undefined leaves it to the transport. */
  readonly keepAlive: number | false | undefined;
  readonly pool: Pool | undefined;
}

export function blueprintOf(Class: AnyClass, Base: AnyClass): Blueprint {
  const step = (owner: string, callback: AnyCallback): Step =>
    resolveCallback(Class, Base, owner, callback as Callback<object, unknown[]>);
  const method = (name: string): Step | undefined =>
    typeof Class.prototype[name] === 'function' ? step(name, name) : undefined;
  const steps = (hook: Hook): Step[] => {
    const callbacks = new Set(
      hooks.of(Class).flatMap((entry) => (entry.hook === hook ? [entry.callback] : [])),
    );
    // It runs by itself, and naming it as well should not run it twice.
    if (hook === 'onStart' && method('start')) callbacks.delete('start');
    return [...callbacks].map((callback) => step(hook, callback));
  };
  const pool = pools.of(Class).at(-1);
  return {
    name: Class.name,
    beforeStart: steps('beforeStart'),
    respondWith: method('respondWith'),
    start: method('start'),
    onStart: steps('onStart'),
    onData: steps('onData'),
    onReset: steps('onReset'),
    onError: steps('onError'),
    onFinish: steps('onFinish'),
    timers: timers.of(Class).map(({ callback, delay }) => ({ step: step('periodicTimer', callback), delay })),
    keepAlive: keepAlives.of(Class).at(-1),
    pool: pool && { semaphore: new Semaphore(pool.size), afterEach: pool.afterEach },
  };
}
