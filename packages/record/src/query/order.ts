import { badValue, FastrError } from '#common';
import type { Column, Table } from '../definition/table.ts';
import { isPlainObject } from '../support/arguments.ts';
import { type Statement, sortable } from './statement.ts';

export type Direction = 'asc' | 'desc';

export type Ordering = readonly (readonly [attribute: string, direction: Direction])[];

/** One thing that rows are sorted by. */
export interface Term {
  readonly column: Column;
  readonly direction: Direction;
}

/** Reads one argument of `order`. */
export function orderingOf(order: unknown): Ordering {
  if (typeof order === 'string') return [[order, 'asc']];
  if (!isPlainObject(order)) throw badValue('An order', order, "a column, or { column: 'desc' }");
  return Object.entries(order).map(([attribute, given]) => {
    const direction = typeof given === 'string' && given.toLowerCase();
    if (direction === 'asc' || direction === 'desc') return [attribute, direction];
    throw badValue('The direction of an order', given, "'asc' or 'desc'");
  });
}

/** The key breaks ties, so that every database gives the same order and pages never overlap. */
export function termsOf(table: Table, order: Ordering, counts: readonly Column[] = []): Term[] {
  const terms = order.map(([attribute, direction]) => ({
    column: counts.find((count) => count.attribute === attribute) ?? table.column(attribute),
    direction,
  }));
  for (const key of table.keys) {
    if (terms.some(({ column }) => column === key)) continue;
    terms.push({ column: key, direction: order.at(-1)?.[1] ?? 'asc' });
  }
  return terms;
}

export function checkSortable({ attribute, type }: Column, method: string): void {
  if (type.kind !== 'json' && type.kind !== 'array' && !type.comparedAs) return;
  const problem = `${method}() cannot compare ${attribute}: JSON, arrays and shapes have no order that databases share.`;
  throw new FastrError('FASTR_BAD_VALUE', problem, 'Use another column, or write SQL with query() or db().');
}

/** Nulls are lowest, as they are by themselves on SQLite and MySQL. */
export function orderSql(
  { dialect }: Statement,
  terms: readonly Term[],
  nameOf: (column: Column) => string,
): string {
  const each = terms.map(({ column, direction }) => {
    const term = sortable(column, nameOf(column)) + (direction === 'desc' ? ' desc' : '');
    if (!column.isNullable || !dialect.sortsNullsHighest) return term;
    return `${term} nulls ${direction === 'desc' ? 'last' : 'first'}`;
  });
  return each.length > 0 ? ` order by ${each.join(', ')}` : '';
}
