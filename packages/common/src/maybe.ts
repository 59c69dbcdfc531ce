/** What a step gives when it makes no promise unless it has to wait. */
export type Maybe<T> = T | Promise<T>;

export function isPromise(value: unknown): value is Promise<unknown> {
  return typeof (value as Promise<unknown> | undefined)?.then === 'function';
}

/** `await` for the fast path: goes on in the same tick when `value` is already there. */
export function then<T, R>(value: Maybe<T>, next: (value: T) => Maybe<R>): Maybe<R> {
  return isPromise(value) ? Promise.resolve(value as Promise<T>).then(next) : next(value as T);
}

/** `try` and `catch` for the fast path: `recover` gets what `step` throws or rejects with. */
export function attempt<T>(step: () => Maybe<T>, recover: (error: unknown) => Maybe<T>): Maybe<T> {
  let result: Maybe<T>;
  try {
    result = step();
  } catch (error) {
    return recover(error);
  }
  return isPromise(result) ? Promise.resolve(result as Promise<T>).catch(recover) : result;
}
