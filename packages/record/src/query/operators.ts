import { badValue } from '#common';

type Comparison = '>' | '>=' | '<' | '<=';
export type OperatorName = Comparison | 'ne' | 'oneOf' | 'isNull' | 'notNull' | 'like' | 'contains';

/** A test on a column that holds `T`. It is a class, so no request's data can pass for one. */
export class Operator<T = unknown> {
  readonly name: OperatorName;
  readonly operands: readonly T[];
  declare private readonly brand: never;

  constructor(name: OperatorName, operands: readonly T[]) {
    this.name = name;
    this.operands = operands;
  }
}

/** Greater than `value`. */
export const gt = <T>(value: T): Operator<T> => new Operator('>', [value]);

/** Greater than or equal to `value`. */
export const gte = <T>(value: T): Operator<T> => new Operator('>=', [value]);

/** Less than `value`. */
export const lt = <T>(value: T): Operator<T> => new Operator('<', [value]);

/** Less than or equal to `value`. */
export const lte = <T>(value: T): Operator<T> => new Operator('<=', [value]);

/** Has a value, and another than `value`. */
export const ne = <T>(value: T): Operator<T> => new Operator('ne', [value]);

/** Equal to any of `values`; with none, it matches nothing. */
export function oneOf<T>(values: readonly T[] | ReadonlySet<T>): Operator<T> {
  if (Array.isArray(values) || values instanceof Set) return new Operator('oneOf', [...values]);
  throw badValue('The list of oneOf', values, 'an array or a Set');
}

export const isNull = (): Operator<never> => new Operator('isNull', []);

export const notNull = (): Operator<never> => new Operator('notNull', []);

/** Matches a pattern, case too: `%` is any text, `_` one character, and a backslash escapes the next. */
export const like = (pattern: string): Operator<string> => new Operator('like', [pattern]);

/** Has `text` in it, whatever the ASCII case. Nothing in `text` is a wildcard, so it suits a search box. */
export const contains = (text: string): Operator<string> => new Operator('contains', [text]);
