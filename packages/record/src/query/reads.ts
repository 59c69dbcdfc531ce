import { setImmediate as nextTurn } from 'node:timers/promises';
import { FastrError } from '#common';
import { setCounts } from '../associations/counts.ts';
import { preload } from '../associations/preload.ts';
import { run } from '../connection/connection.ts';
import type { ModelClass } from '../definition/definition.ts';
import { knownTable, readTable, runnerFor, type Table } from '../definition/table.ts';
import { encode, Misfit } from '../values/encode.ts';
import { after } from './keyset.ts';
import { type Plan, PlanSql } from './plan.ts';
import { lockSql } from './row-locks.ts';
import { wholeRows } from './whole-rows.ts';

export async function load(plan: Plan, runner = runnerFor(plan.model)): Promise<object[]> {
  const pending = PlanSql.for(plan, runner);
  const sql = pending instanceof Promise ? await pending : pending;
  return await recordsOf(sql, await rowsOf(sql));
}

/** For `await query`, which starts from a job of its own: until that returns, no stack leads to the app's line. */
export async function loadAwaited(plan: Plan): Promise<object[]> {
  try {
    return await load(plan);
  } catch (error) {
    if (error instanceof FastrError) Error.captureStackTrace(error);
    throw error;
  }
}

export function rowsOf(sql: PlanSql): Promise<unknown[][]> {
  const rest = `${sql.countList()} ${sql.from()}`;
  return wholeRows(sql.runner, sql.table, {
    sql: (list) => `select ${list}${rest}`,
    values: sql.values,
    isRead: true,
    extras: sql.counts.length,
  });
}

export async function recordsOf(sql: PlanSql, rows: readonly unknown[][]): Promise<object[]> {
  const { runner, table, counts, plan } = sql;
  const records = rows.map(table.instantiate);
  if (counts.length > 0) setCounts(records, rows, counts);
  if (plan.includes.length > 0) await preload(runner, table, records, plan.includes);
  return records;
}

/** What to send for `key`, unless no row could have it. */
export function encodeKey(table: Table, key: unknown): unknown {
  const { type } = table.key;
  const isValue =
    typeof key === 'object' ? key instanceof Date || key instanceof Uint8Array : key !== undefined;
  const encoded = isValue ? encode(type, key) : undefined;
  return encoded instanceof Misfit ? undefined : encoded;
}

/** The commonest query of all, so its SQL is ready made. */
export async function find(model: ModelClass, key: unknown): Promise<object | null> {
  const runner = runnerFor(model);
  const table = knownTable(runner, model) ?? (await readTable(runner, model));
  const encoded = encodeKey(table, key);
  if (encoded === undefined) return null;
  const row = (await wholeRows(runner, table, { sql: table.findSql, values: [encoded], isRead: true }))[0];
  return row ? table.instantiate(row) : null;
}

export async function findIn(plan: Plan, key: unknown): Promise<object | null> {
  const { table } = await PlanSql.for(plan);
  if (encodeKey(table, key) === undefined) return null;
  return await first({ ...plan, filters: [...plan.filters, [{ [table.key.attribute]: key }]] });
}

export async function first(plan: Plan): Promise<object | null> {
  return (await load({ ...plan, limit: Math.min(plan.limit ?? 1, 1) }))[0] ?? null;
}

export async function count(plan: Plan): Promise<number> {
  const sql = await PlanSql.for(plan);
  if (sql.isWindow) {
    throw new FastrError(
      'FASTR_BAD_VALUE',
      'count() after limit() or offset() could mean all the matching rows, or only those of that part.',
      "For all, count the query before it has a limit or an offset. For that part, use (await query.pluck('id')).length.",
    );
  }
  const { rows } = await run(sql.runner, `select count(*) from ${sql.source('1')}`, sql.values, true);
  return Number(rows[0]?.[0]);
}

export async function exists(plan: Plan): Promise<boolean> {
  const sql = await PlanSql.for(plan);
  const text = `select 1 from ${sql.table.quoted}${sql.where()} limit 1 offset ${sql.bind(plan.offset ?? 0)}`;
  const lock = lockSql(sql.runner, plan.lock);
  return plan.limit !== 0 && (await run(sql.runner, text + lock, sql.values, true)).rows.length > 0;
}

export async function pluck(plan: Plan, attributes: readonly string[]): Promise<unknown[]> {
  const sql = await PlanSql.for(plan);
  const columns = (attributes.length > 0 ? attributes : ['']).map((attribute) => sql.table.column(attribute));
  const { rows } = await run(
    sql.runner,
    sql.select(columns.map(({ quoted }) => quoted).join(', ')),
    sql.values,
    true,
  );
  const decoded = rows.map((row) =>
    columns.map(({ decode }, at) => (row[at] === null ? null : decode(row[at]))),
  );
  return columns.length === 1 ? decoded.map(([value]) => value) : decoded;
}

/** Each batch starts after the last one's key, so it costs the same however far in, and holds no connection. */
export async function* inBatches(plan: Plan, size: number): AsyncGenerator<object[], void> {
  const sql = await PlanSql.for(plan);
  const { table } = sql;
  if (table.keys.length === 0) throw table.keyless();
  if (plan.order.some(([attribute]) => attribute !== table.keys[0]?.attribute)) {
    const fix = 'Leave order() out, or page with limit() and offset().';
    throw new FastrError(
      'FASTR_BAD_VALUE',
      'each() and batches() walk in the order of the primary key.',
      fix,
    );
  }
  let { offset, range } = plan;
  for (let left = plan.limit ?? Infinity; left > 0; left -= size) {
    const batch = await PlanSql.for({ ...plan, limit: Math.min(size, left), offset, range }, sql.runner);
    const rows = await rowsOf(batch);
    if (rows.length > 0) yield await recordsOf(batch, rows);
    const last = rows[size - 1];
    if (!last) return;
    range = after(batch.terms().map((term) => ({ ...term, value: last[term.column.index] })));
    offset = undefined;
    // SQLite answers without ever leaving the event loop's turn.
    await nextTurn();
  }
}

export async function* oneByOne<T>(batches: AsyncIterable<T[]>): AsyncGenerator<T, void> {
  for await (const batch of batches) for (const record of batch) yield record;
}
