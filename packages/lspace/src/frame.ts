import { AsyncLocalStorage } from 'node:async_hooks';

/** Everything that follows an `await` or a timer. It is one object, since each store slows every promise. */
export interface Frame {
  readonly space: object | undefined;
  readonly span: object | undefined;
  readonly activation: Activation | undefined;
}

/** One run of an around filter. It stays open until the filter returns or its promise settles. */
export interface Activation {
  readonly filter: object;
  readonly outer: Activation | undefined;
  open: boolean;
}

export const frames = new AsyncLocalStorage<Frame>();

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}
