// Tests that place a row relative to a position in an order. A position has the stored value of each term.
import type { Term } from './order.ts';
import type { PlanSql } from './plan.ts';
import { sortable } from './statement.ts';

export interface Bound extends Term {
  /** As the driver gave it, since a decoded time has lost its microseconds. */
  readonly value: unknown;
}

export type RowTest = (sql: PlanSql) => string;

/** Passes the rows that tie with `position`. */
export function tiedWith(position: readonly Bound[]): RowTest {
  return (sql) => position.map((bound) => compare(sql, bound, '=')).join(' and ') || '1 = 1';
}

/** Passes the rows that come after `position`. */
export function after(position: readonly Bound[]): RowTest {
  return (sql) => afterSql(sql, position);
}

/** The same rows as `after`, as ranges of an index, in order. An `or` between nulls and values would scan it all. */
export function rangesAfter(position: readonly Bound[]): RowTest[] {
  const [first, ...rest] = position;
  if (!first) return [];
  const { column, direction, value } = first;
  const nulls: RowTest = (sql) => `${sql.nameOf(column)} is null`;
  const values: RowTest = (sql) => `${sql.nameOf(column)} is not null`;
  if (value === null) {
    const otherNulls: RowTest = (sql) => `${nulls(sql)} and ${afterSql(sql, rest)}`;
    return direction === 'asc' ? [otherNulls, values] : [otherNulls];
  }
  const otherValues: RowTest = (sql) => valuesAfterSql(sql, first, rest);
  return hasNullsAhead(first) ? [otherValues, nulls] : [otherValues];
}

function afterSql(sql: PlanSql, position: readonly Bound[]): string {
  return `(${
    rangesAfter(position)
      .map((range) => range(sql))
      .join(' or ') || '1 = 0'
  })`;
}

/** Leaves out the rows that have null for `first`. */
function valuesAfterSql(sql: PlanSql, first: Bound, rest: readonly Bound[]): string {
  const beyond = first.direction === 'asc' ? '>' : '<';
  if (rest.length === 0) return compare(sql, first, beyond);
  const isUniform = rest.every(
    (bound) => bound.direction === first.direction && bound.value !== null && !hasNullsAhead(bound),
  );
  if (isUniform && sql.dialect.seeksByRowValues) {
    const names = [first, ...rest].map((bound) => nameSql(sql, bound));
    const values = [first, ...rest].map((bound) => valueSql(sql, bound));
    return `(${names.join(', ')}) ${beyond} (${values.join(', ')})`;
  }
  const start = compare(sql, first, `${beyond}=`);
  return `${start} and (${compare(sql, first, beyond)} or ${compare(sql, first, '=')} and ${afterSql(sql, rest)})`;
}

function hasNullsAhead({ column, direction }: Bound): boolean {
  return column.isNullable && direction === 'desc';
}

function compare(sql: PlanSql, bound: Bound, operator: string): string {
  if (bound.value === null) return `${sql.nameOf(bound.column)} is null`;
  return `${nameSql(sql, bound)} ${operator} ${valueSql(sql, bound)}`;
}

function nameSql(sql: PlanSql, { column }: Bound): string {
  const name = sql.nameOf(column);
  return column.type.rankOf ? `${name} + 0` : sortable(column, name);
}

function valueSql(sql: PlanSql, { column, value }: Bound): string {
  const rank = column.type.rankOf?.(String(value));
  if (rank !== undefined) return `cast(${sql.bind(rank)} as unsigned)`;
  return sortable(column, sql.operand(column, value));
}
