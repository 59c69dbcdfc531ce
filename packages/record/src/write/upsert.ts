// The writes that take the row which is there, or else make it.

import { FastrError } from '#common';
import { type Runner, run } from '../connection/connection.ts';
import { isHeard } from '../connection/on-commit.ts';
import { Transaction, transactionOn } from '../connection/transaction.ts';
import { type StoredRow, stateOf } from '../definition/state.ts';
import { type Column, runnerFor, type Table } from '../definition/table.ts';
import { Operator } from '../query/operators.ts';
import { fixedValues, type Plan, PlanSql } from '../query/plan.ts';
import { first } from '../query/reads.ts';
import { Statement } from '../query/statement.ts';
import { wholeRows } from '../query/whole-rows.ts';
import { codeOf, UniqueViolation } from '../support/errors.ts';
import { announceWrite, keysOfRow } from './announce.ts';
import { type Changes, encodeAll, givenIn, stampNew } from './changes.ts';
import { explainOverflow, Increment } from './increment.ts';
import { insertNew } from './insert-all.ts';
import { build, save } from './persistence.ts';
import { findUniqueIndex } from './unique-indexes.ts';
import { advanceSequence, insertRow, insertSql, setSql, touched, updatesOf } from './writes.ts';

interface Upsert {
  readonly table: Table;
  /** The columns of a unique index. */
  readonly key: Changes;
  readonly inserted: Changes;
  /** Empty if a row that is there stays as it is. */
  readonly updated: Changes;
}

export async function upsert(plan: Plan, values: unknown): Promise<object> {
  const given = givenIn(values);
  const { runner, table } = await PlanSql.for(plan);
  const key = keyOf(plan, table);
  const changes = updatesOf(table, given);
  for (const column of key.keys()) changes.delete(column);
  const inserted = new Map(key);
  for (const [column, value] of changes)
    inserted.set(column, value instanceof Increment ? value.amount : value);
  stampNew(inserted, table);
  const job = { table, key, inserted, updated: changes.size > 0 ? touched(table, changes) : changes };
  const { hasOnConflict } = table.database.dialect;
  const write = (): Promise<StoredRow> => (hasOnConflict ? atOnce : inSteps)(runnerFor(plan.model), job);
  // MySQL's steps need a savepoint of their own, so on all three a failure leaves the caller's transaction usable.
  const writing = !hasOnConflict || runner instanceof Transaction ? transactionOn(runner, write) : write();
  const row = await writing.catch(explainOverflow(changes));
  if (isHeard()) {
    // A row that was there had another key before.
    const isRekeyed = table.keys.some((column) => changes.has(column));
    await announceWrite(runner, table, 'upsert', isRekeyed ? undefined : keysOfRow(table, row), job.updated);
  }
  return (plan.includes.length + plan.counts.length > 0 && (await first(plan))) || table.instantiate(row);
}

function keyOf(plan: Plan, table: Table): Changes {
  const key = encodeAll(table, fixedValues(plan));
  const tests = plan.filters.flat().flatMap(Object.values);
  const isPlain = plan.filters.every(({ length }) => length === 1) && plan.related.length === 0;
  if (
    isPlain &&
    key.size > 0 &&
    tests.length === key.size &&
    !tests.some((test) => test === null || test instanceof Operator)
  )
    return key;
  const fix = 'Give where() one plain value for each column of a unique index, and no other test.';
  throw new FastrError('FASTR_BAD_CONDITION', 'The query of upsert does not name one row.', fix);
}

async function atOnce(runner: Runner, job: Upsert): Promise<StoredRow> {
  const { table, key, inserted, updated } = job;
  const statement = new Statement(table.database.dialect);
  const names = [...key.keys()].map(({ quoted }) => quoted);
  const insert = insertSql(statement, table, inserted);
  // `do nothing` would return no row.
  const set = setSql(statement, updated, `${table.quoted}.`) || `${names[0]} = ${table.quoted}.${names[0]}`;
  const sql = (list: string): string =>
    `${insert} on conflict (${names.join(', ')}) do update set ${set} returning ${list}`;
  const rows = await wholeRows(runner, table, { sql, values: statement.values, isRead: false }).catch(
    (error: Error) => {
      const isUnmatched =
        codeOf(error) === '42P10' || error.message.includes('ON CONFLICT clause does not match');
      throw isUnmatched ? noUniqueIndex(job) : error;
    },
  );
  await advanceSequence(runner, table, (column) => inserted.get(column));
  return rows[0] as StoredRow;
}

/** MySQL's `on duplicate key update` would write to whichever row clashes on any index, so it only takes the lock. */
async function inSteps(runner: Runner, job: Upsert): Promise<StoredRow> {
  const { table, key, inserted, updated } = job;
  const isKey = (columns: Column[]): boolean =>
    columns.length === key.size && columns.every((column) => key.has(column));
  if (!(await findUniqueIndex(runner, table, isKey))) throw noUniqueIndex(job);
  const where = (statement: Statement): string =>
    [...key].map(([column, value]) => `${column.quoted} = ${statement.operand(column, value)}`).join(' and ');
  const { dialect } = table.database;
  const [insert, update, select] = [new Statement(dialect), new Statement(dialect), new Statement(dialect)];
  const count = await insertNew(runner, table, [
    { sql: insertSql(insert, table, inserted), values: insert.values },
  ]);
  if (count === 0 && updated.size > 0) {
    const text = `update ${table.quoted} set ${setSql(update, updated)} where ${where(update)}`;
    // With no such row it was another index that clashed, and a plain insert says which.
    if ((await run(runner, text, update.values)).count === 0) return await insertRow(runner, table, inserted);
  }
  const rest = `from ${table.quoted} where ${where(select)}`;
  const [row] = await wholeRows(runner, table, {
    sql: (list) => `select ${list} ${rest}`,
    values: select.values,
    isRead: true,
  });
  return row ?? (await insertRow(runner, table, inserted));
}

function noUniqueIndex({ table, key }: Upsert): FastrError {
  const names = [...key.keys()].map(({ name }) => name).join(', ');
  const problem = `upsert needs a unique index on exactly (${names}) of ${table.model.tableName}.`;
  return new FastrError(
    'FASTR_NO_UNIQUE_INDEX',
    problem,
    'Add one in a migration, or give where() the columns of one.',
  );
}

export async function firstOrCreate(plan: Plan, values: unknown): Promise<object> {
  const given = Object.fromEntries(givenIn(values));
  const found = await first(plan);
  if (found) return found;
  const runner = runnerFor(plan.model);
  const record = build(plan.model, { ...given, ...fixedValues(plan) });
  try {
    // Without a savepoint, losing the race would doom the caller's transaction.
    await (runner instanceof Transaction ? runner.nest(() => save(record)) : save(record));
  } catch (error) {
    const isRefused = error instanceof UniqueViolation && !stateOf(record).row;
    const winner = isRefused && (await first(plan));
    if (winner) return winner;
    throw error;
  }
  return (plan.includes.length + plan.counts.length > 0 && (await first(plan))) || record;
}
