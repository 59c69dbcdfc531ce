import { badValue, FastrError } from '#common';
import { isPlainObject } from '../support/arguments.ts';
import { BadValue } from '../support/errors.ts';
import type { ColumnType } from '../values/column-type.ts';
import { encode, Misfit } from '../values/encode.ts';
import { Operator } from './operators.ts';
import type { Fields } from './state.ts';
import { type Statement, sortable } from './statement.ts';
import type { Column, Table } from './table.ts';

/** SQLite takes 32,766 values in one statement. */
export const LONGEST_LIST = 30_000;
const LONGEST_PATTERN = 1000;
const NEVER = '1 = 0';

/** A copy, since a query must not change when its caller's object does. */
export function copyCondition(condition: unknown): Fields {
  if (isPlainObject(condition)) return { ...condition };
  throw badValue('A condition', condition, 'an object, such as { id: 7 }');
}

/** All the tests of one condition. `prefix` stands before each column's name. */
export function conditionSql(statement: Statement, table: Table, prefix: string, condition: Fields): string {
  const tests = Object.entries(condition).map(([attribute, wanted]) => {
    const column = table.column(attribute);
    const name = prefix + column.quoted;
    if (wanted instanceof Operator) return operatorSql(statement, table, column, name, wanted);
    const value = cast(column, column.type, wanted);
    return value instanceof Misfit ? NEVER : `${name} = ${statement.operand(column, value)}`;
  });
  return tests.join(' and ') || '1 = 1';
}

/** `values` are encoded. A short list is padded, so that few different statements get prepared. */
export function listSql(
  statement: Statement,
  column: Column,
  name: string,
  values: readonly unknown[],
): string {
  if (values.length === 0) return NEVER;
  const length = values.length > 512 ? values.length : 2 ** Math.ceil(Math.log2(values.length));
  const operands = Array.from({ length }, (_, at) => statement.operand(column, values[at] ?? values[0]));
  return `${name} in (${operands.join(', ')})`;
}

function operatorSql(
  statement: Statement,
  table: Table,
  column: Column,
  name: string,
  test: Operator,
): string {
  const [operand] = test.operands;
  const bind = (value: unknown): string => statement.bind(value);
  switch (test.name) {
    case 'isNull':
      return `${name} is null`;
    case 'notNull':
      return `${name} is not null`;
    case 'ne': {
      const value = cast(column, column.type, operand);
      return value instanceof Misfit
        ? `${name} is not null`
        : `${name} <> ${statement.operand(column, value)}`;
    }
    case 'oneOf': {
      if (test.operands.length > LONGEST_LIST) {
        throw new BadValue(column.attribute, `must be compared with at most ${LONGEST_LIST} values`);
      }
      const values = test.operands.map((value) => cast(column, column.type, value));
      return listSql(
        statement,
        column,
        name,
        values.filter((value) => !(value instanceof Misfit)),
      );
    }
    case 'like': {
      const parts = patternOf(column, operand)?.match(/\\?./gsu) ?? (operand === '' ? [] : undefined);
      return parts ? table.database.like(name, parts.map(likePart), bind) : NEVER;
    }
    case 'contains': {
      const text = patternOf(column, operand)?.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
      if (text === '') return `${name} is not null`;
      return text === undefined ? NEVER : table.database.contains(name, text, bind);
    }
    default:
      return `${sortable(column, name)} ${test.name} ${boundSql(statement, column, operand)}`;
  }
}

/** A bound need not fit the column: any price is more than 0.005 or less. */
function boundSql(statement: Statement, column: Column, operand: unknown): string {
  const { kind, choices } = column.type;
  const type = kind === 'decimal' ? { kind, precision: 65, scale: 30 } : { kind, choices };
  const value = cast(column, type, operand);
  if (value instanceof Misfit) throw new BadValue(column.attribute, value.demand);
  const bound = statement.operand(column, value);
  return statement.dialect === 'postgres' && kind === 'integer'
    ? `${bound}::bigint`
    : sortable(column, bound);
}

/** Undefined for text that no column can hold. */
function patternOf(column: Column, operand: unknown): string | undefined {
  if (column.type.kind !== 'string') {
    throw refusal(`${column.attribute} is not text, so it matches no pattern.`, 'Use gt, lt or oneOf.');
  }
  const text = cast(column, { kind: 'string' }, operand);
  if (typeof text !== 'string') return undefined;
  if (text.length <= LONGEST_PATTERN) return text;
  throw new BadValue(column.attribute, `must be searched for at most ${LONGEST_PATTERN} characters`);
}

function likePart(part: string): string {
  return part === '%' || part === '_' || /^\\./s.test(part) ? part : `\\${part}`;
}

function cast(column: Column, type: ColumnType, value: unknown): unknown {
  const is = `The condition on ${column.attribute} is`;
  if (value === null) throw refusal(`${is} null.`, 'Use isNull() or notNull().');
  if (value === undefined) throw refusal(`${is} undefined.`, 'Leave the column out, or use isNull().');
  if (Array.isArray(value)) throw refusal(`${is} an array.`, 'Use oneOf([…]).');
  const isObject = typeof value === 'object' && !(value instanceof Date || value instanceof Uint8Array);
  if (isObject || typeof value === 'function') {
    const fix =
      'Use a value, or call an operator: gt, gte, lt, lte, ne, oneOf, isNull, notNull, like or contains.';
    throw refusal(`${is} ${isObject ? 'an object' : 'a function'}.`, fix);
  }
  if (type.kind === 'json') {
    const fix = 'Use isNull() or notNull(), or write SQL with query() or db().';
    throw refusal(`${column.attribute} is JSON, which each database compares differently.`, fix);
  }
  return encode(type, value);
}

function refusal(problem: string, fix: string): FastrError {
  return new FastrError('FASTR_BAD_CONDITION', problem, fix);
}
