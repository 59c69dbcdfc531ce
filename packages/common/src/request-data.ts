// Core marks the objects that a client has sent, and models refuse them. The mark is a private field, which no schema,
// log or test of equality can see, and which costs far less than an entry in a WeakSet.

type Fields = Record<string, unknown>;

/** Has a subclass put its private fields on `object`. */
class Adopter {
  constructor(object: object) {
    // biome-ignore lint/correctness/noConstructorReturn: that is its purpose
    return object;
  }
}

class Marked extends Adopter {
  #isRequestData = true;

  static has(object: object): boolean {
    return #isRequestData in object;
  }
}

export const isRequestData = Marked.has;

/** Marks a new object, and none of those in it. */
export function asRequestData<T extends object>(object: T): T {
  new Marked(object);
  return object;
}

/** Marks every object in freshly parsed JSON. */
export function markRequestData(json: unknown): void {
  if (typeof json !== 'object' || json === null) return;
  if (Array.isArray(json)) {
    for (const item of json) markRequestData(item);
    return;
  }
  for (const name in json) {
    const child = (json as Fields)[name];
    if (typeof child === 'object' && Object.hasOwn(json, name)) markRequestData(child);
  }
  asRequestData(json);
}

/** A schema's output, with copies in place of the marked objects that it passed through. The originals stay marked. */
export function unmarked<T>(value: T, done = new Map<unknown, unknown>()): T {
  if (typeof value !== 'object' || value === null) return value;
  const isList = Array.isArray(value);
  if (!isList && (Object.getPrototypeOf(value) ?? Object.prototype) !== Object.prototype) return value;
  if (done.has(value)) return done.get(value) as T;
  const copy = (): Fields => (isList ? [...value] : { ...value }) as Fields;
  let result = isRequestData(value) ? copy() : (value as Fields);
  for (const name of isList ? value.keys() : Object.keys(value)) {
    const child = (value as Fields)[name];
    if (typeof child !== 'object') continue;
    // A transform may have made a circle.
    done.set(value, result);
    const clean = unmarked(child, done);
    if (clean === child) continue;
    if (result === value) result = copy();
    result[name] = clean;
    done.set(value, result);
  }
  return result as T;
}
