import { FastrError } from '#common';
import type { Page } from '../definition/types.ts';
import { codeOf } from '../support/errors.ts';
import { badCursor, readCursor, writeCursor } from './cursor.ts';
import { after, type Bound, type RowTest, rangesAfter, tiedWith } from './keyset.ts';
import type { Term } from './order.ts';
import { checkSortable } from './order.ts';
import { type Plan, PlanSql } from './plan.ts';
import { count, recordsOf, rowsOf } from './reads.ts';

/** Rows that follow one another in the order, and take one query. */
type Range = Pick<Plan, 'range' | 'offset'>;

// PostgreSQL's data exceptions, and MySQL's for a time or a text that it cannot compare.
const BAD_OPERAND =
  /^(22...|ER_WRONG_VALUE|ER_INVALID_CHARACTER_STRING|ER_CANT_AGGREGATE_.*|ER_IMPOSSIBLE_STRING_CONVERSION|FASTR_BAD_COLUMN_VALUE)$/;

export async function page(plan: Plan, size: number, cursor: unknown): Promise<Page<object>> {
  if (plan.limit !== undefined || plan.offset !== undefined) {
    const fix = 'Give page() a size, and the cursor of the page before.';
    throw new FastrError('FASTR_BAD_VALUE', 'page() takes no limit() or offset().', fix);
  }
  const sql = await PlanSql.for(plan);
  if (sql.table.keys.length === 0) throw sql.table.keyless();
  const terms = sql.terms();
  for (const { column } of terms) checkSortable(column, 'page');
  const isFirst = cursor === undefined || cursor === null || cursor === '';
  const ranges = isFirst ? [{ range: undefined, offset: undefined }] : await rangesFrom(sql, terms, cursor);
  const rows: unknown[][] = [];
  for (const range of ranges) {
    // One row more tells whether a page follows.
    const part = sql.with({ ...range, limit: size + 1 - rows.length });
    const found = await (isFirst ? rowsOf(part) : rowsOf(part).catch(blameCursor));
    for (const row of found) rows.push(row);
    if (rows.length > size) break;
  }
  const next = rows.length > size ? await cursorAt(sql, terms, rows[size - 1] as unknown[]) : null;
  return { records: await recordsOf(sql, rows.slice(0, size)), next };
}

function blameCursor(error: unknown): never {
  throw BAD_OPERAND.test(String(codeOf(error))) ? badCursor(error) : error;
}

/** A client can read its cursor, so that holds no value from the first hidden column on. A count stands in for them. */
async function cursorAt(sql: PlanSql, terms: readonly Term[], row: readonly unknown[]): Promise<string> {
  const position = terms.map((term) => ({ ...term, value: row[term.column.index] }));
  const shown = position.slice(0, countShown(sql, terms));
  const secret = position.slice(shown.length);
  const given: RowTest = (inner) => `${tiedWith(shown)(inner)} and ${after(secret)(inner)} is not true`;
  const skip = secret.length > 0 ? await count({ ...sql.plan, range: given, lock: undefined }) : 0;
  return writeCursor(listName(sql, terms), { values: shown.map(({ value }) => value), skip });
}

async function rangesFrom(sql: PlanSql, terms: readonly Term[], cursor: unknown): Promise<Range[]> {
  const { values, skip } = readCursor(listName(sql, terms), cursor);
  const shown = countShown(sql, terms);
  if (values.length !== shown && values.length !== countBeforeHidden(sql, terms)) throw badCursor();
  const given = values.map((value, at): Bound => ({ ...(terms[at] as Term), value }));
  const isMisplaced = ({ column, value }: Bound): boolean =>
    sql.dialect.takesBytesAsAnyType === true && value instanceof Uint8Array && column.type.kind !== 'binary';
  if (given.some(isMisplaced)) throw badCursor();
  const [position, offset] =
    given.length > shown ? [await withStoredSecrets(sql, terms, given, shown), 0] : [given, skip];
  const later = rangesAfter(position).map((range) => ({ range, offset: undefined }));
  return position.length < terms.length ? [{ range: tiedWith(position), offset }, ...later] : later;
}

/**
 * A cursor that 0.2.0 issued may hold a secret. Comparing rows with that would let a forged one search for theirs, so
 * it is read from the cursor's own row. Without that row, the page starts at the first of those that tie with it.
 */
async function withStoredSecrets(
  sql: PlanSql,
  terms: readonly Term[],
  given: readonly Bound[],
  shown: number,
): Promise<Bound[]> {
  const { keys } = sql.table;
  const key = given.filter(({ column }) => keys.includes(column));
  const hasKey = keys.every((column) => key.some((bound) => bound.column === column));
  const [row] = hasKey ? await rowsOf(sql.with({ range: tiedWith(key), limit: 1 })).catch(blameCursor) : [];
  const rest = row ? terms.slice(shown).map((term) => ({ ...term, value: row[term.column.index] })) : [];
  return [...given.slice(0, shown), ...rest];
}

function countShown(sql: PlanSql, terms: readonly Term[]): number {
  const secret = terms.findIndex(({ column }) => column.isSecret);
  return countBeforeHidden(sql, secret === -1 ? terms : terms.slice(0, secret));
}

function countBeforeHidden({ table }: PlanSql, terms: readonly Term[]): number {
  const hidden = terms.findIndex(({ column }) => table.model.hidden.includes(column.attribute));
  return hidden === -1 ? terms.length : hidden;
}

function listName({ table }: PlanSql, terms: readonly Term[]): string {
  return [
    table.model.tableName,
    ...terms.map(({ column, direction }) => `${column.name} ${direction}`),
  ].join();
}
