import { randomUUID } from 'node:crypto';
import { FastrError } from '#common';
import { type Runner, run } from '../connection/connection.ts';
import { isHeard } from '../connection/on-commit.ts';
import type { StoredRow } from '../definition/state.ts';
import type { Column, Table } from '../definition/table.ts';
import { type Plan, PlanSql } from '../query/plan.ts';
import { Statement, storable } from '../query/statement.ts';
import { wholeRows } from '../query/whole-rows.ts';
import { codeOf, foreignKeyViolation, RecordNotFound, StaleRecord } from '../support/errors.ts';
import { mayBeReshaped } from '../values/column-type.ts';
import { announceWrite, keysOfQuery } from './announce.ts';
import { type Changes, givenIn, stamp } from './changes.ts';
import { encodeIncrement, explainOverflow, Increment, incrementSql } from './increment.ts';
import { lockColumnOf, type Version, versionSql } from './optimistic-lock.ts';
import { identityOf } from './unique-indexes.ts';

/** Gives the row as the database made it, with its key and defaults. */
export async function insertRow(runner: Runner, table: Table, changes: Changes): Promise<StoredRow> {
  for (const key of table.keys) if (key.isRandom && !changes.has(key)) changes.set(key, randomUUID());
  const statement = new Statement(table.database.dialect);
  const insert = insertSql(statement, table, changes);
  if (table.database.insertReturns) {
    const text = changes.size > 0 ? insert : `insert into ${table.quoted} ${statement.dialect.defaultRow}`;
    const sql = (list: string): string => `${text} returning ${list}`;
    const rows = await wholeRows(runner, table, { sql, values: statement.values, isRead: false });
    await advanceSequence(runner, table, (key) => changes.get(key));
    return rows[0] as StoredRow;
  }
  // MySQL has no `returning`, and tells no key that a default made.
  const { insertId } = await run(runner, insert, statement.values);
  const known = table.columns.map(
    (column) => changes.get(column) ?? (column.isKey && insertId ? insertId : null),
  );
  if (table.keys.length > 0 && table.keys.every(({ index }) => known[index] !== null)) {
    return (await selectRow(runner, table, known)) ?? known;
  }
  return (await onlyRowWith(runner, table, changes)) ?? known;
}

export function insertSql(statement: Statement, table: Table, changes: Changes): string {
  const names = [...changes.keys()].map(({ quoted }) => quoted).join(', ');
  const values = [...changes.values()].map((value) => statement.bind(value)).join(', ');
  return `insert into ${table.quoted} (${names}) values (${values})`;
}

/** The row that has these values, if no other has. */
async function onlyRowWith(runner: Runner, table: Table, changes: Changes): Promise<StoredRow | undefined> {
  const statement = new Statement(table.database.dialect);
  const tests = [...changes].map(([column, value]) => sameSql(statement, column, value));
  const sql = (list: string): string =>
    `select ${list} from ${table.quoted} where ${tests.join(' and ') || '1 = 1'} limit 2`;
  const rows = await wholeRows(runner, table, { sql, values: statement.values, isRead: true });
  return rows.length === 1 ? rows[0] : undefined;
}

/** After a key that the app chose, the other two count on from it, and PostgreSQL would give it out again. */
export async function advanceSequence(
  runner: Runner,
  table: Table,
  chosen: (key: Column) => unknown,
): Promise<void> {
  const [key, second] = table.keys;
  const { advanceSequenceSql } = table.database.dialect;
  if (!advanceSequenceSql || second || key?.type.kind !== 'integer') return;
  const value = chosen(key);
  if (value !== undefined) await run(runner, advanceSequenceSql, [table.quoted, key.name, value]);
}

export async function selectRow(
  runner: Runner,
  table: Table,
  row: StoredRow,
): Promise<StoredRow | undefined> {
  const statement = new Statement(table.database.dialect);
  const where = keySql(statement, await identityOf(runner, table), row);
  const sql = (list: string): string => `select ${list} from ${table.quoted} where ${where}`;
  return (await wholeRows(runner, table, { sql, values: statement.values, isRead: true }))[0];
}

/** Gives the columns that it changed, with those that the database worked out. */
export async function updateRow(
  runner: Runner,
  table: Table,
  row: StoredRow,
  changes: Changes,
  version?: Version,
): Promise<Changes> {
  const statement = new Statement(table.database.dialect);
  const set = setSql(statement, changes);
  const text = `update ${table.quoted} set ${set} where ${keySql(statement, await identityOf(runner, table), row)}${versionSql(statement, version)}`;
  // The database may keep a type of its own in another form than it was given.
  const unknown = table.columns.filter(
    (column) => column.isGenerated || (changes.has(column) && mayBeReshaped(column.type)),
  );
  let stored: StoredRow | undefined;
  let isFound: boolean;
  if (unknown.length > 0 && statement.dialect.updateReturns) {
    const sql = (list: string): string => `${text} returning ${list}`;
    [stored] = await wholeRows(runner, table, { sql, values: statement.values, isRead: false });
    isFound = stored !== undefined;
  } else {
    isFound = (await run(runner, text, statement.values)).count > 0;
    const rekeyed = (): StoredRow => table.columns.map((column) => changes.get(column) ?? row[column.index]);
    if (isFound && unknown.length > 0) stored = await selectRow(runner, table, rekeyed());
  }
  if (!isFound) {
    if (version) await refuseIfStale(runner, table, row);
    throw new RecordNotFound(table.model.name);
  }
  return stored
    ? new Map([...changes, ...unknown.map((column) => [column, stored[column.index]] as const)])
    : changes;
}

/** After a write for one version found no row. */
async function refuseIfStale(runner: Runner, table: Table, row: StoredRow): Promise<void> {
  if (await selectRow(runner, table, row)) throw new StaleRecord(table.model.name);
}

export async function deleteRow(
  runner: Runner,
  table: Table,
  row: StoredRow,
  version?: Version,
): Promise<boolean> {
  const statement = new Statement(table.database.dialect);
  const where = keySql(statement, await identityOf(runner, table), row) + versionSql(statement, version);
  const text = `delete from ${table.quoted} where ${where}`;
  try {
    if ((await run(runner, text, statement.values)).count > 0) return true;
  } catch (error) {
    if (codeOf(error) !== 'FASTR_FOREIGN_KEY_VIOLATION') throw error;
    const message = `This ${table.model.name} cannot be deleted while other records refer to it.`;
    throw foreignKeyViolation((error as Error).cause, message);
  }
  if (version) await refuseIfStale(runner, table, row);
  return false;
}

export async function updateAll(plan: Plan, values: unknown): Promise<number> {
  const given = givenIn(values);
  const sql = await PlanSql.for(plan);
  const { table } = sql;
  if (given.length === 0) {
    throw new FastrError('FASTR_BAD_VALUE', 'updateAll was given no value.', 'Name at least one column.');
  }
  const changes = updatesOf(table, given);
  const all = touched(table, changes);
  const text = `update ${table.quoted} set ${setSql(sql, all)}${sql.whereToWrite()}`;
  const { count } = await run(sql.runner, text, sql.values).catch(explainOverflow(changes));
  if (count > 0 && isHeard())
    await announceWrite(sql.runner, table, 'update', keysOfQuery(table, plan, count, all), all);
  return count;
}

/** Encodes values, and the amounts of increments. */
export function updatesOf(table: Table, given: readonly [string, unknown][]): Changes {
  return new Map(
    given.map(([attribute, value]) => {
      const column = table.column(attribute);
      return [column, value instanceof Increment ? encodeIncrement(column, value) : storable(column, value)];
    }),
  );
}

/** Adds what an update with no record sets unasked. */
export function touched(table: Table, given: Changes): Changes {
  const changes = new Map(given);
  stamp(changes, table, 'updatedAt');
  const lock = lockColumnOf(table);
  if (lock && !changes.has(lock)) changes.set(lock, new Increment(1));
  return changes;
}

export async function deleteAll(plan: Plan): Promise<number> {
  const sql = await PlanSql.for(plan);
  const { runner, table } = sql;
  const { count } = await run(runner, `delete from ${table.quoted}${sql.whereToWrite()}`, sql.values);
  if (count > 0 && isHeard()) await announceWrite(runner, table, 'destroy', keysOfQuery(table, plan, count));
  return count;
}

/** `prefix` stands before a column's name where its present value is read. */
export function setSql(statement: Statement, changes: Changes, prefix = ''): string {
  const valueSql = (column: Column, value: unknown): string =>
    value instanceof Increment ? incrementSql(statement, column, prefix, value) : statement.bind(value);
  return [...changes].map(([column, value]) => `${column.quoted} = ${valueSql(column, value)}`).join(', ');
}

function keySql(statement: Statement, keys: readonly Column[], row: StoredRow): string {
  return keys.map((key) => `${key.quoted} = ${statement.operand(key, row[key.index])}`).join(' and ');
}

function sameSql(statement: Statement, column: Column, value: unknown): string {
  return value === null
    ? `${column.quoted} is null`
    : `${column.quoted} = ${statement.operand(column, value)}`;
}
