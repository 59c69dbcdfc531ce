import { badValue, FastrError } from '#common';
import type { Fields } from '../definition/state.ts';
import type { Column, Table } from '../definition/table.ts';
import { isPlainObject, refuseRequestData } from '../support/arguments.ts';
import { BadValue } from '../support/errors.ts';
import type { ColumnType } from '../values/column-type.ts';
import { demandedOf, encode, Misfit } from '../values/encode.ts';
import { bytesOf } from '../values/structures.ts';
import { Operator } from './operators.ts';
import { type Statement, sortable } from './statement.ts';

/** SQLite takes 32,766 values in one statement. */
export const LONGEST_LIST = 30_000;
const LONGEST_PATTERN = 1000;
const NEVER = '1 = 0';

/** A copy, since a query must not change when its caller's object does. */
export function copyCondition(condition: unknown): Fields {
  if (!isPlainObject(condition)) throw badValue('A condition', condition, 'an object, such as { id: 7 }');
  refuseRequestData('A condition', condition);
  return { ...condition };
}

/** All the tests of one condition. `prefix` stands before each column's name. */
export function conditionSql(statement: Statement, table: Table, prefix: string, condition: Fields): string {
  const tests = Object.entries(condition).map(([attribute, wanted]) => {
    const column = table.column(attribute);
    const name = prefix + column.quoted;
    if (wanted instanceof Operator) return operatorSql(statement, column, name, wanted);
    return equalSql(statement, column, name, wanted);
  });
  return tests.join(' and ') || '1 = 1';
}

function equalSql(statement: Statement, column: Column, name: string, wanted: unknown): string {
  const value = sought(statement, column, wanted);
  if (value instanceof Misfit) return isStray(statement, wanted) ? straySql(statement, name, wanted) : NEVER;
  if (isFineTime(column, value)) return statement.dialect.times.same(statement, name, value);
  return `${comparable(column, name)} = ${comparable(column, statement.operand(column, value))}`;
}

/** SQLite lets any column hold any text or number, which is then read as it is. */
function isStray({ dialect }: Statement, wanted: unknown): boolean {
  if (!dialect.isLooselyTyped) return false;
  return typeof wanted === 'string'
    ? !(encode({ kind: 'string' }, wanted) instanceof Misfit)
    : Number.isFinite(wanted);
}

/** The first test can use an index. The second has no affinity, by which the text `1e1` would equal 10. */
function straySql(statement: Statement, name: string, wanted: unknown): string {
  return `(${name} = ${statement.bind(wanted)} and +${name} = ${statement.bind(wanted)})`;
}

/** `wanted`, encoded. SQLite does not hold its values to their declared sizes. */
function sought({ dialect }: Statement, column: Column, wanted: unknown): unknown {
  const { type } = column;
  const isLoose =
    dialect.isLooselyTyped && (type.kind === 'string' || type.kind === 'datetime') && !type.storage;
  const value = cast(column, isLoose ? { kind: type.kind, choices: type.choices } : type, wanted);
  const isOversized =
    dialect.isLooselyTyped && type.kind === 'decimal' && !type.isText && value instanceof Misfit;
  if (!isOversized) return value;
  const exact = encode({ kind: 'decimal' }, wanted);
  return exact === String(Number(exact)) ? exact : value;
}

/** Whether the column keeps more of a time than a `Date` does. */
function isFineTime({ type }: Column, value: unknown): value is string {
  const isFiner = type.kind === 'datetime' && !type.hasMixedForms && (type.scale ?? 6) > 3;
  return isFiner && typeof value === 'string' && !type.specials?.includes(value);
}

/** `sql`, which is `column` or a value for it, in the form in which equal values are the same. */
function comparable(column: Column, sql: string): string {
  const { comparedAs, hasMixedForms, element } = column.type;
  if (!comparedAs) return hasMixedForms ? sortable(column, sql) : sql;
  const text = `cast(${sql} as ${comparedAs})::text`;
  if (element?.kind !== 'datetime') return text;
  // An array of times is compared without its microseconds.
  return `regexp_replace(${text}, '(?<=[.][0-9]{3})[0-9]+', '', 'g')::${comparedAs}`;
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
  const operands = Array.from({ length }, (_, at) =>
    comparable(column, statement.operand(column, values[at] ?? values[0])),
  );
  // MySQL compares a list of times as text, so both sides must have the same digits.
  const { operandAs } = column.type;
  return `${operandAs ? `cast(${name} as ${operandAs})` : comparable(column, name)} in (${operands.join(', ')})`;
}

function operatorSql(statement: Statement, column: Column, name: string, test: Operator): string {
  const [operand] = test.operands;
  switch (test.name) {
    case 'isNull':
      return `${name} is null`;
    case 'notNull':
      return `${name} is not null`;
    case 'ne': {
      const equal = equalSql(statement, column, name, operand);
      if (equal === NEVER) return `${name} is not null`;
      // An unchecked value that cannot fit becomes a null.
      const isUnchecked = (column.type.storage ?? column.type).isUnchecked;
      return isUnchecked ? `(${name} is not null and (${equal}) is not true)` : `not (${equal})`;
    }
    case 'oneOf': {
      if (test.operands.length > LONGEST_LIST) {
        throw new BadValue(column.attribute, `must be compared with at most ${LONGEST_LIST} values`);
      }
      const values = test.operands
        .map((value) => sought(statement, column, value))
        .filter((value) => !(value instanceof Misfit));
      const list = (sql: string, items: readonly unknown[]): string => listSql(statement, column, sql, items);
      return values.length > 0 && values.every((value) => isFineTime(column, value))
        ? statement.dialect.times.any(statement, name, values, list)
        : list(name, values);
    }
    case 'like': {
      const parts = patternOf(column, operand)?.match(/\\?./gsu) ?? (operand === '' ? [] : undefined);
      return parts ? statement.dialect.like(name, parts.map(likePart), statement) : NEVER;
    }
    case 'contains': {
      const text = patternOf(column, operand)?.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
      if (text === '') return `${name} is not null`;
      return text === undefined ? NEVER : statement.dialect.contains(name, text, statement);
    }
    default:
      return boundSql(statement, column, name, test.name, operand);
  }
}

/** A bound need not fit the column: any price is more than 0.005 or less. */
function boundSql(
  statement: Statement,
  column: Column,
  name: string,
  operator: string,
  operand: unknown,
): string {
  const value = cast(column, unlimited(column.type), operand);
  if (value instanceof Misfit) throw new BadValue(column.attribute, value.demand);
  if (isFineTime(column, value)) return statement.dialect.times.bound(statement, name, operator, value);
  const bound = statement.operand(column, demandedOf(column.attribute, value));
  const isInteger = (column.type.storage ?? column.type).kind === 'integer';
  const widened = isInteger ? statement.dialect.integerBound?.(bound) : undefined;
  return `${sortable(column, name)} ${operator} ${widened ?? sortable(column, bound)}`;
}

function unlimited(type: ColumnType): ColumnType {
  const { kind, storage, epochUnit } = type;
  if (storage) return { ...type, scale: epochUnit ? type.scale : undefined, storage: unlimited(storage) };
  if (kind === 'decimal') return { ...type, precision: 65, scale: 30 };
  return kind === 'integer' ? { kind } : { ...type, length: undefined, scale: undefined };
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
  if (type.specials?.includes(value)) return value;
  if (isOwnShape(type, value)) return encode(type, value);
  if (Array.isArray(value)) throw refusal(`${is} an array.`, 'Use oneOf([…]).');
  const isObject = typeof value === 'object' && !(value instanceof Date || value instanceof Uint8Array);
  if (isObject || typeof value === 'function') {
    const fix =
      'Use a value, or call an operator: gt, gte, lt, lte, ne, oneOf, isNull, notNull, like or contains.';
    throw refusal(`${is} ${isObject ? 'an object' : 'a function'}.`, fix);
  }
  if ((type.element ?? type).kind === 'json') {
    const fix = 'Use isNull() or notNull(), or write SQL with query() or db().';
    throw refusal(`${column.attribute} is JSON, which each database compares differently.`, fix);
  }
  return encode(type, value);
}

/** Whether `value` is an array or an object of the sort that the column's own values are. */
function isOwnShape({ kind, element }: ColumnType, value: unknown): boolean {
  if (value instanceof Operator) return false;
  if (kind === 'array') return Array.isArray(value) && element?.kind !== 'json';
  if (kind === 'interval' || kind === 'point') return typeof value === 'object' && !Array.isArray(value);
  return ['binary', 'bits', 'other'].includes(kind) && bytesOf(value) !== undefined;
}

function refusal(problem: string, fix: string): FastrError {
  return new FastrError('FASTR_BAD_CONDITION', problem, fix);
}
