import { carriedKeys, checkCarried } from './carried.ts';
import { type AddedFilter, type AroundFilter, activationOnStack, runFiltered } from './filters.ts';
import { type Frame, frames, isPromise } from './frame.ts';

type Key = string | symbol;
type Values = Readonly<Record<Key, unknown>>;
type Callback = (...args: never[]) => unknown;

// With this for a prototype, `__proto__` is a key like any other. With null, V8 would use a slow hash table.
const NO_KEYS: object = Object.create(null);

/** A typed handle on one key. */
export interface Variable<T> {
  get(): T | undefined;
  set(value: T): void;
  with<R>(value: T, fn: () => R): R;
}

/**
 * A scope whose values follow the code that runs in it, through every `await` and timer.
 *
 * @example
 * await LSpace.with({ user: 'ada' }, async () => {
 *   await sleep(10);
 *   LSpace.get('user'); // 'ada'
 * });
 */
export class LSpace {
  static readonly #root = new LSpace({}, null);

  readonly parent: LSpace | null;
  readonly #values: Record<Key, unknown>;
  #filters: AddedFilter[] | undefined;

  constructor(values: Values = {}, parent: LSpace | null = LSpace.current) {
    if (typeof values !== 'object' || values === null) {
      throw new TypeError(`A space takes an object of values, not ${typeof values}. Pass { key: value }.`);
    }
    this.parent = parent;
    this.#values = Object.assign(Object.create(NO_KEYS), values);
  }

  /** The space that the calling code runs in. */
  static get current(): LSpace {
    return (frames.getStore()?.space as LSpace | undefined) ?? LSpace.#root;
  }

  static get<T = unknown>(key: Key): T | undefined {
    return LSpace.current.get<T>(key);
  }

  static set(key: Key, value: unknown): void {
    LSpace.current.set(key, value);
  }

  static keys(): Key[] {
    return LSpace.current.keys();
  }

  /** Runs `fn` in a child of the current space and gives its result. */
  static with<R>(values: Values, fn: () => R): R {
    return new LSpace(values).enter(fn);
  }

  /** The same as `with`. */
  static update<R>(values: Values, fn: () => R): R {
    return LSpace.with(values, fn);
  }

  /** Runs `fn` in a space with no parent. Make pools and other shared things here. */
  static clean<R>(fn: () => R): R {
    return frames.run({ space: new LSpace({}, null), span: undefined, activation: undefined }, fn);
  }

  static enter<R>(space: LSpace, fn: () => R): R {
    return space.enter(fn);
  }

  /** Binds `fn` to the current space, for queues and emitters that would call it from another. */
  static preserve<F extends Callback>(fn: F): F {
    return LSpace.current.wrap(fn);
  }

  /**
   * With `carry`, a job runs under the value that the variable had when the job was enqueued.
   *
   * @example
   * const currentUser = LSpace.variable<User>('user');
   * currentUser.with(ada, () => currentUser.get());
   */
  static variable<T>(key: Key, options: { carry?: boolean } = {}): Variable<T> {
    const { carry = false, ...others } = options;
    if (Object.keys(others).length > 0 || (carry && typeof key !== 'string')) {
      throw new TypeError('LSpace.variable takes only the option carry, and then a string as its name.');
    }
    if (carry) carriedKeys.add(key as string);
    const checked = (value: T): T => {
      if (carry) checkCarried(key as string, value);
      return value;
    };
    return {
      get: () => LSpace.get<T>(key),
      set: (value) => LSpace.set(key, checked(value)),
      with: (value, fn) => LSpace.with({ [key]: checked(value) }, fn),
    };
  }

  /** The values of the variables with `carry` that are set here, in the order of their names. `with` sets them again. */
  static carried(): Record<string, unknown> {
    const entries = [...carriedKeys].sort().map((key) => [key, LSpace.get(key)] as const);
    for (const [key, value] of entries) checkCarried(key, value);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  static aroundFilter(filter: AroundFilter): void {
    LSpace.current.aroundFilter(filter);
  }

  static rescue(handler: (error: unknown) => unknown): void {
    LSpace.current.rescue(handler);
  }

  /** From now on, callbacks of the global timer functions count as entries, so filters wrap them. */
  static wrapTimers(): void {
    inLSpace(globalThis, 'setTimeout', 'setInterval', 'setImmediate');
  }

  /** This space, then its parent, and so on up. */
  get hierarchy(): LSpace[] {
    const spaces: LSpace[] = [];
    for (let space: LSpace | null = this; space; space = space.parent) spaces.push(space);
    return spaces;
  }

  get<T = unknown>(key: Key): T | undefined {
    for (let space: LSpace | null = this; space; space = space.parent) {
      if (Object.hasOwn(space.#values, key)) return space.#values[key] as T;
    }
    return undefined;
  }

  /** Writes to this space alone: its children see the value, and its parents do not. */
  set(key: Key, value: unknown): void {
    this.#values[key] = value;
  }

  keys(): Key[] {
    return [...new Set(this.hierarchy.flatMap((space) => Reflect.ownKeys(space.#values)))];
  }

  enter<R>(fn: () => R): R {
    const from = frames.getStore();
    return this.#run({ space: this, span: from?.span, activation: from?.activation }, fn) as R;
  }

  /** Gives a function that enters this space on each call, wherever that comes from. */
  wrap<F extends Callback>(fn: F): F {
    const space = this;
    const span = frames.getStore()?.span;
    function wrapped(this: unknown, ...args: never[]): unknown {
      return space.#run({ space, span, activation: activationOnStack() }, () => fn.apply(this, args));
    }
    // Some libraries tell callbacks apart by how many parameters they declare.
    return Object.defineProperty(wrapped, 'length', { value: fn.length }) as F;
  }

  /** Wraps each later entry into this space or its children. The first added is outermost. */
  aroundFilter(filter: AroundFilter): void {
    if (typeof filter !== 'function') {
      throw new TypeError('aroundFilter takes a function, such as (next) => next().');
    }
    this.#filters = [...(this.#filters ?? []), { run: filter }];
  }

  /** Hands what later entries throw or reject with to `handler`, whose result becomes theirs. */
  rescue(handler: (error: unknown) => unknown): void {
    this.aroundFilter((next) => {
      try {
        const result = next();
        return isPromise(result) ? Promise.resolve(result).catch(handler) : result;
      } catch (error) {
        return handler(error);
      }
    });
  }

  #run(frame: Frame, fn: () => unknown): unknown {
    let filters: AddedFilter[] | undefined;
    for (let space: LSpace | null = this; space; space = space.parent) {
      if (space.#filters) filters = filters ? [...space.#filters, ...filters] : space.#filters;
    }
    return filters ? runFiltered(filters, frame, fn) : frames.run(frame, fn);
  }
}

/**
 * Makes methods preserve the caller's space for the functions that are passed to them.
 *
 * @example
 * inLSpace(Queue.prototype, 'enqueue');
 */
export function inLSpace<T extends object>(target: T, ...names: (keyof T)[]): void {
  for (const name of names) {
    const method = target[name];
    if (typeof method !== 'function') {
      throw new TypeError(`inLSpace found no method ${String(name)}. For a class, pass its prototype.`);
    }
    if (preserving.has(method)) continue;
    // A proxy keeps the method's name, length and extras, such as setTimeout's promisified form.
    const preserver = new Proxy(method, {
      apply: (original, self, args: unknown[]) => Reflect.apply(original, self, args.map(preserveFunction)),
    });
    preserving.add(preserver);
    target[name] = preserver;
  }
}

const preserving = new WeakSet<object>();

function preserveFunction(value: unknown): unknown {
  return typeof value === 'function' ? LSpace.preserve(value as Callback) : value;
}
