import { isDeepStrictEqual } from 'node:util';
import { badValue } from '#common';
import { definitionOf } from '../definition/definition.ts';
import { type Fields, type StoredRow, stateOf } from '../definition/state.ts';
import { type Column, type Table, valueIn } from '../definition/table.ts';
import { storable } from '../query/statement.ts';
import { isPlainObject, refuseRequestData } from '../support/arguments.ts';
import { demandedOf, encode } from '../values/encode.ts';
import { timeStep } from '../values/times.ts';
import { lockColumnOf } from './optimistic-lock.ts';

/** Encoded values to write. */
export type Changes = Map<Column, unknown>;

/** `undefined` means that a value was not given. */
export function givenIn(values: unknown): [string, unknown][] {
  if (!isPlainObject(values)) throw badValue('The values', values, "an object, such as { name: 'Ada' }");
  refuseRequestData('The values', values);
  return Object.entries(values).filter(([, value]) => value !== undefined);
}

/** Whether a model takes `name` though it is no column: as a setter, an association, or a field that its class defines. */
export function isVirtual(record: object, name: string, fields: object): boolean {
  if (Object.hasOwn(fields, name)) return true;
  for (
    let owner = Object.getPrototypeOf(record);
    owner !== Object.prototype;
    owner = Object.getPrototypeOf(owner)
  ) {
    if (Object.getOwnPropertyDescriptor(owner, name)?.set) return true;
  }
  return false;
}

/** The record's stored row as `table` orders it, though the table may have been read anew since. */
export function rowOf(record: object, table: Table): StoredRow | undefined {
  const { row, layout } = stateOf(record);
  if (!row || layout === table) return row;
  const places = new Map(layout?.columns.map(({ attribute }, at) => [attribute, at]));
  return table.columns.map(({ attribute }) => row[places.get(attribute) ?? -1]);
}

/** The columns whose value differs from the stored one, also by a change inside a Date or JSON. */
export function changesOf(record: object, table: Table): Changes {
  const row = rowOf(record, table);
  const changes: Changes = new Map();
  for (const column of table.columns) {
    const encoded = changeOf(record, row, column);
    if (encoded !== undefined) changes.set(column, encoded);
  }
  return changes;
}

/** The encoded value to write, or undefined if the column is as stored. */
export function changeOf(record: object, row: StoredRow | undefined, column: Column): unknown {
  const value = Object.hasOwn(record, column.attribute) ? (record as Fields)[column.attribute] : undefined;
  const stored = row?.[column.index] === undefined ? undefined : valueIn(row, column);
  if (value === undefined || isDeepStrictEqual(value, stored)) return undefined;
  const encoded = storable(column, value);
  return encoded === null || !isDeepStrictEqual(column.decode(encoded), stored) ? encoded : undefined;
}

/** Refuses a name that was assigned to the record, and that a save would drop in silence. */
export function checkAssigned(record: object, table: Table): void {
  const { associations } = definitionOf(table.model);
  const { layout } = stateOf(record);
  for (const name of Object.keys(record)) {
    // `withCount` adds such names, and a column may have been dropped since the record was read.
    const isKnown =
      table.lookUp(name) ||
      associations.has(name) ||
      associations.has(name.replace(/Count$/, '')) ||
      layout?.columns.some(({ attribute }) => attribute === name);
    if (!isKnown && !isVirtual(record, name, new table.model())) table.column(name);
  }
}

/**
 * Whether a record keeps the very object that it wrote as `sent`, which the app may hold and go on changing. It gives
 * way only to another form of the same value.
 */
export function staysOwn(column: Column, value: unknown, sent: unknown, row: StoredRow): boolean {
  const { type, attribute } = column;
  if (!['array', 'interval', 'point'].includes(type.kind)) return type.kind === 'json';
  if (isDeepStrictEqual(value, valueIn(row, column))) return true;
  return !isDeepStrictEqual(demandedOf(attribute, encode(type, value)), sent);
}

/** Sets those of the timestamps that the table has and the app has not set itself. */
export function stamp(changes: Changes, table: Table, ...attributes: string[]): void {
  const now = Date.now();
  for (const attribute of attributes) {
    const column = table.lookUp(attribute);
    if (column?.type.kind !== 'datetime' || changes.has(column)) continue;
    changes.set(column, storable(column, new Date(now - (now % timeStep(column.type.scale)))));
  }
}

/** Sets what a new row gets unasked. */
export function stampNew(changes: Changes, table: Table): void {
  stamp(changes, table, 'createdAt', 'updatedAt');
  const lock = lockColumnOf(table);
  if (lock && !changes.has(lock)) changes.set(lock, 0);
}

export function encodeAll(table: Table, values: Fields): Changes {
  const columns = Object.keys(values).map((attribute) => table.column(attribute));
  return new Map(columns.map((column) => [column, storable(column, values[column.attribute])]));
}
