import { FastrError } from '#common';
import { Increment } from './increment.ts';
import { Operator } from './operators.ts';
import type { Fields } from './state.ts';
import type { Column } from './table.ts';

/** Refuses what only a program can have put in a value's place. A JSON column would store it, and another blame the client. */
export function refuseNonValue({ attribute }: Column, value: object): void {
  const [what, fix] = mistakeIn(value) ?? [];
  if (what && fix) throw new FastrError('FASTR_BAD_VALUE', `The value for ${attribute} is ${what}.`, fix);
}

function mistakeIn(value: object): [what: string, fix: string] | undefined {
  if (value instanceof Operator)
    return ['an operator', 'Operators belong in where(). To clear a column, give null.'];
  if (value instanceof Increment) return ['an increment', 'Use it in updateAll() or upsert() of a query.'];
  const { toOperationNode, then } = value as Fields;
  if (typeof toOperationNode === 'function') {
    return ['an expression of Kysely', 'Use increment(), or write the statement with db().'];
  }
  return typeof then === 'function' ? ['a promise or a query', 'Await it first.'] : undefined;
}
