import { FastrError } from '#common';
import { type Runner, run } from '../connection/connection.ts';
import { codeOf, foreignKeyViolation, RecordNotFound } from '../support/errors.ts';
import { type Changes, givenIn, stamp } from './changes.ts';
import { type Plan, PlanSql } from './plan.ts';
import type { StoredRow } from './state.ts';
import { Statement, storable } from './statement.ts';
import type { Column, Table } from './table.ts';
import { wholeRows } from './whole-rows.ts';

const ADVANCE_SEQUENCE = `select setval(s, $3) from cast(pg_get_serial_sequence($1, $2) as regclass) s
  where case when has_sequence_privilege(s, 'usage') and has_sequence_privilege(s, 'update')
    then $3 > coalesce(pg_sequence_last_value(s), 0) end`;

/** Gives the row as the database made it, with its key and defaults. */
export async function insertRow(runner: Runner, table: Table, changes: Changes): Promise<StoredRow> {
  const statement = new Statement(table.database.dialect);
  const names = [...changes.keys()].map(({ quoted }) => quoted).join(', ');
  const values = [...changes.values()].map((value) => statement.bind(value)).join(', ');
  const insert = `insert into ${table.quoted} (${names}) values (${values})`;
  if (statement.dialect !== 'mysql') {
    const text = changes.size > 0 ? insert : `insert into ${table.quoted} default values`;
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
  if (table.keys.length === 0 || table.keys.some(({ index }) => known[index] === null)) return known;
  return (await selectRow(runner, table, known)) ?? known;
}

/** After a key that the app chose, the other two count on from it, and PostgreSQL would give it out again. */
export async function advanceSequence(
  runner: Runner,
  table: Table,
  chosen: (key: Column) => unknown,
): Promise<void> {
  const [key, second] = table.keys;
  if (table.database.dialect !== 'postgres' || second || key?.type.kind !== 'integer') return;
  const value = chosen(key);
  if (value !== undefined) await run(runner, ADVANCE_SEQUENCE, [table.quoted, key.name, value]);
}

export async function selectRow(
  runner: Runner,
  table: Table,
  row: StoredRow,
): Promise<StoredRow | undefined> {
  const statement = new Statement(table.database.dialect);
  const where = keySql(statement, table, row);
  const sql = (list: string): string => `select ${list} from ${table.quoted} where ${where}`;
  return (await wholeRows(runner, table, { sql, values: statement.values, isRead: true }))[0];
}

export async function updateRow(
  runner: Runner,
  table: Table,
  row: StoredRow,
  changes: Changes,
): Promise<void> {
  const statement = new Statement(table.database.dialect);
  const text = `update ${table.quoted} set ${setSql(statement, changes)} where ${keySql(statement, table, row)}`;
  const { count } = await run(runner, text, statement.values);
  if (count === 0) throw new RecordNotFound(table.model.name);
}

export async function deleteRow(runner: Runner, table: Table, row: StoredRow): Promise<boolean> {
  const statement = new Statement(table.database.dialect);
  const text = `delete from ${table.quoted} where ${keySql(statement, table, row)}`;
  try {
    return (await run(runner, text, statement.values)).count > 0;
  } catch (error) {
    if (codeOf(error) !== 'FASTR_FOREIGN_KEY_VIOLATION') throw error;
    const message = `This ${table.model.name} cannot be deleted while other records refer to it.`;
    throw foreignKeyViolation((error as Error).cause, message);
  }
}

export async function updateAll(plan: Plan, values: unknown): Promise<number> {
  const given = givenIn(values);
  const sql = await PlanSql.for(plan);
  const { table } = sql;
  const changes: Changes = new Map();
  for (const [attribute, value] of given)
    changes.set(table.column(attribute), storable(table.column(attribute), value));
  if (changes.size === 0) {
    throw new FastrError('FASTR_BAD_VALUE', 'updateAll was given no value.', 'Name at least one column.');
  }
  stamp(changes, table, 'updatedAt');
  const text = `update ${table.quoted} set ${setSql(sql, changes)}${sql.whereToWrite()}`;
  return (await run(sql.runner, text, sql.values)).count;
}

export async function deleteAll(plan: Plan): Promise<number> {
  const sql = await PlanSql.for(plan);
  return (await run(sql.runner, `delete from ${sql.table.quoted}${sql.whereToWrite()}`, sql.values)).count;
}

function setSql(statement: Statement, changes: Changes): string {
  return [...changes].map(([{ quoted }, value]) => `${quoted} = ${statement.bind(value)}`).join(', ');
}

function keySql(statement: Statement, table: Table, row: StoredRow): string {
  if (table.keys.length === 0) throw table.keyless();
  return table.keys.map((key) => `${key.quoted} = ${statement.operand(key, row[key.index])}`).join(' and ');
}
