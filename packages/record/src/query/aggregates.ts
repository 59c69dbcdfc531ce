import { FastrError } from '#common';
import { run } from '../connection/connection.ts';
import type { Column } from '../definition/table.ts';
import { addDecimals, divideDecimal } from '../values/arithmetic.ts';
import { decoderFor } from '../values/decode.ts';
import { checkSortable, type Direction, orderSql } from './order.ts';
import { type Plan, PlanSql } from './plan.ts';

/** How many more places than its column the average of a decimal may have. */
const AVERAGE_PLACES = 16;

export async function sum(plan: Plan, attribute: string): Promise<unknown> {
  const { column, total } = await totalOf(plan, attribute, 'sum');
  const { kind, scale } = column.type;
  return decoderFor({ kind })(kind === 'float' ? total : divideDecimal(total, 1, scale, 0));
}

/** Divides here, since each database would round in its own way. */
export async function avg(plan: Plan, attribute: string): Promise<unknown> {
  const { column, total, count } = await totalOf(plan, attribute, 'avg');
  const { kind, scale } = column.type;
  if (count === 0) return null;
  return kind === 'decimal' ? divideDecimal(total, count, scale, AVERAGE_PLACES) : Number(total) / count;
}

/** The first value in an order. PostgreSQL has no `min` of a boolean or a UUID, and SQLite's misjudges long decimals. */
export async function extreme(plan: Plan, attribute: string, direction: Direction): Promise<unknown> {
  const sql = await PlanSql.for(plan);
  const column = sql.table.column(attribute);
  checkSortable(column, direction === 'asc' ? 'min' : 'max');
  const order = orderSql(sql, [{ column: { ...column, isNullable: false }, direction }], () => column.quoted);
  const source = sql.source(column.quoted, `${column.quoted} is not null`);
  const [row] = await select(sql, `${column.quoted} from ${source}${order} limit 1`);
  return row ? column.decode(row[0]) : null;
}

export async function countBy(plan: Plan, attribute: string): Promise<Map<unknown, number>> {
  const sql = await PlanSql.for(plan);
  const column = sql.table.column(attribute);
  checkSortable(column, 'countBy');
  const order = orderSql(sql, [{ column, direction: 'asc' }], () => column.quoted);
  const { quoted } = column;
  const rows = await select(sql, `${quoted}, count(*) from ${sql.source(quoted)} group by ${quoted}${order}`);
  const counts = new Map<unknown, number>();
  let previous: unknown;
  for (const [stored, count] of rows) {
    const value = stored === null ? null : column.decode(stored);
    // Times that differ only in microseconds are one Date.
    const isSameTime = value instanceof Date && previous instanceof Date && +value === +previous;
    if (!isSameTime) previous = value;
    counts.set(previous, (counts.get(previous) ?? 0) + Number(count));
  }
  return counts;
}

/** The sum as text, and the number of values in it. */
async function totalOf(
  plan: Plan,
  attribute: string,
  method: string,
): Promise<{ column: Column; total: string; count: number }> {
  const sql = await PlanSql.for(plan);
  const column = sql.table.column(attribute);
  const { quoted, type } = column;
  if (!['integer', 'float', 'decimal'].includes(type.kind)) {
    const problem = `${method}() needs numbers, and ${plan.model.name}.${attribute} holds none.`;
    throw new FastrError('FASTR_BAD_VALUE', problem, 'Name an integer, float or decimal column.');
  }
  const list = `count(${quoted}), ${sql.dialect.sum(column)}`;
  const [[count, total, billions] = []] = await select(sql, `${list} from ${sql.source(quoted)}`);
  const text = String(total ?? 0);
  return { column, count: Number(count), total: billions ? addDecimals(text, `${billions}e9`) : text };
}

async function select(sql: PlanSql, text: string): Promise<unknown[][]> {
  return (await run(sql.runner, `select ${text}`, sql.values, true)).rows;
}
