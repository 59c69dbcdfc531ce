import { FastrError } from '#common';

export function tooLate(what: 'headers' | 'cookies' | 'session' | 'flash'): FastrError {
  return new FastrError(
    'FASTR_HEADERS_SENT',
    `The ${what} cannot change once the reply's headers have left.`,
    'Make the change before the reply is returned; in an Action, in beforeStart or respondWith.',
  );
}

/** A view of `data` that throws on a change at any depth, which would otherwise be lost in silence. */
export function readOnly<T extends object>(data: T, what: 'session' | 'flash'): T {
  const refuse = (): never => {
    throw tooLate(what);
  };
  const guard = (value: unknown): unknown =>
    typeof value === 'object' && value !== null
      ? new Proxy(value, {
          get: (target, key) =>
            Object.hasOwn(target, key) ? guard(Reflect.get(target, key)) : Reflect.get(target, key),
          set: refuse,
          deleteProperty: refuse,
        })
      : value;
  // A copy, since a proxy may not stand in for the members of a frozen object.
  return guard(JSON.parse(JSON.stringify(data))) as T;
}
