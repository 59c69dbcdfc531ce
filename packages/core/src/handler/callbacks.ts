import { badValue, FastrError, suggest } from '#common';
import { blameName } from '#loader';
import { memberLayer } from './members.ts';

export type ClassOf<T> = abstract new (...args: never[]) => T;
export type AnyClass = ClassOf<object>;

/** A method's name, or a function that gets the instance before the method's own arguments. */
export type Callback<T, A extends unknown[] = []> = string | ((instance: T, ...args: A) => unknown);

/** What classes declare in their static blocks, and their subclasses inherit. */
export class Inherited<T> {
  readonly #declared = new WeakMap<object, T[]>();

  add(Class: object, ...items: T[]): void {
    this.#declared.set(Class, [...this.own(Class), ...items]);
  }

  own(Class: object): readonly T[] {
    return this.#declared.get(Class) ?? [];
  }

  /** Parents first. */
  of(Class: object): T[] {
    const parent: object | null = Object.getPrototypeOf(Class);
    return [...(parent ? this.of(parent) : []), ...this.own(Class)];
  }
}

/** The methods that `Class` has, its parents' too, down to but without those of `Base`. */
export function methodsOf(Class: AnyClass, Base: AnyClass): string[] {
  const isMethod = (name: string): boolean =>
    name !== 'constructor' &&
    typeof Object.getOwnPropertyDescriptor(Class.prototype, name)?.value === 'function';
  if (Class === Base) return [];
  const own = Object.getOwnPropertyNames(Class.prototype).filter(isMethod);
  return [...new Set([...own, ...methodsOf(Object.getPrototypeOf(Class), Base)])];
}

/** Turns a callback into a function, at boot, so that a misspelt name stops it. */
export function resolveCallback<T, A extends unknown[]>(
  Class: AnyClass,
  Base: AnyClass,
  owner: string,
  callback: Callback<T, A>,
): (instance: T, ...args: A) => unknown {
  if (typeof callback === 'function') return callback;
  if (typeof callback !== 'string')
    throw badValue(`What ${owner} takes`, callback, "a method's name or a function");
  const methods = methodsOf(Class, Base);
  if (!methods.includes(callback)) {
    if (Object.hasOwn(memberLayer, callback))
      return (instance, ...args) => Reflect.get(instance as object, callback).apply(instance, args);
    throw blameName(
      callback,
      new FastrError(
        'FASTR_NO_CALLBACK',
        `${owner} names ${callback}, which is not a method of ${Class.name}.`,
        suggest(
          callback,
          methods,
          `Write ${callback}() { … } in the class: a field or a #method will not do.`,
        ),
      ),
    );
  }
  const method = Class.prototype[callback] as (...args: A) => unknown;
  return (instance, ...args) => method.apply(instance, args);
}

export function isBuiltIn(Base: AnyClass, member: string): boolean {
  return member in Base.prototype && !(member in memberLayer);
}

/** Refuses a class that hides a member of `Base`, which Fastr and the app's parents rely on. */
export function checkReservedNames(Class: AnyClass, Base: AnyClass): void {
  for (let owner = Class; owner !== Base; owner = Object.getPrototypeOf(owner)) {
    const name = Object.getOwnPropertyNames(owner.prototype).find((member) => isBuiltIn(Base, member));
    if (name === undefined) continue;
    throw blameName(
      name,
      new FastrError(
        'FASTR_RESERVED_NAME',
        `${owner.name} has a member named ${name}, which hides ${Base.name}'s own.`,
        'Give it another name; a route can still lead there from any URL.',
      ),
    );
  }
}
