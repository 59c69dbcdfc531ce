import { badValue, FastrError } from '#common';
import type { Column } from '../definition/table.ts';
import type { Columns } from '../definition/types.ts';
import type { Statement } from '../query/statement.ts';
import { BadValue, codeOf } from '../support/errors.ts';
import { OVERFLOW } from '../values/arithmetic.ts';
import { encode, Misfit } from '../values/encode.ts';
import type { Changes } from './changes.ts';

/** An amount to add to a column that holds `T`. It is a class, so no request's data can pass for one. */
export class Increment<T = unknown> {
  readonly amount: T;
  declare private readonly brand: never;

  constructor(amount: T) {
    this.amount = amount;
  }
}

/** A decimal is declared as a string, so only its table can tell it from text. */
type IncrementOf<V> = V extends number
  ? Increment<number | bigint>
  : V extends string
    ? string extends V
      ? Increment<number | bigint | string>
      : never
    : never;

/** Values, of which numbers may be increments. */
export type Updates<M> = { [K in keyof Columns<M>]?: Columns<M>[K] | IncrementOf<Columns<M>[K]> | undefined };

/**
 * Has the database add to a column, so that no other writer's change is lost. Null counts as zero.
 *
 * @example
 * await Post.where({ id }).updateAll({ views: increment(1) });
 */
export function increment<T extends number | bigint | string = number>(amount: T): Increment<T> {
  if (['number', 'bigint', 'string'].includes(typeof amount)) return new Increment(amount);
  throw badValue('The amount of increment', amount, 'a number, which may be negative');
}

export function encodeIncrement({ type, attribute }: Column, { amount }: Increment): Increment {
  const { kind } = type;
  if (kind !== 'integer' && kind !== 'decimal' && kind !== 'float') {
    const fix = 'Use increment() on an integer, decimal or float column.';
    throw new FastrError(
      'FASTR_BAD_VALUE',
      `${attribute} is not a number, so nothing can be added to it.`,
      fix,
    );
  }
  // It is the sum that must be in an integer's range.
  const encoded = encode(kind === 'integer' ? { kind } : type, amount);
  if (encoded instanceof Misfit) throw new BadValue(attribute, encoded.demand);
  return new Increment(encoded);
}

export function incrementSql(
  statement: Statement,
  column: Column,
  prefix: string,
  { amount }: Increment,
): string {
  const [now, bound] = [`coalesce(${prefix}${column.quoted}, 0)`, statement.bind(amount)];
  if (column.type.kind === 'float') return `${now} + ${bound}`;
  return statement.dialect.add(now, bound, column.type, statement);
}

/** Only MySQL names the column that a sum does not fit. */
export function explainOverflow(changes: Changes): (error: Error) => never {
  return (error) => {
    const names = [...changes].flatMap(([{ attribute }, value]) =>
      value instanceof Increment ? attribute : [],
    );
    const isOverflow = codeOf(error) === '22003' || error.message.includes(OVERFLOW);
    throw isOverflow && names.length > 0
      ? new BadValue(names.join(' or '), 'must fit its column', { cause: error })
      : error;
  };
}
