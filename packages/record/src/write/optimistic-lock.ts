import { badOption } from '#common';
import { definitionOf } from '../definition/definition.ts';
import type { Fields, StoredRow } from '../definition/state.ts';
import type { Column, Table } from '../definition/table.ts';
import { type Statement, storable } from '../query/statement.ts';

/** What a row's lock column must still hold for a write to go ahead. */
export interface Version {
  readonly column: Column;
  readonly number: number;
}

export function lockColumnOf(table: Table): Column | undefined {
  const { lockColumn } = definitionOf(table.model);
  const column = lockColumn === undefined ? undefined : table.declared(lockColumn);
  if (!column || column.type.kind === 'integer') return column;
  const problem = `The lockColumn of ${table.model.name}, ${lockColumn}, is not an integer column.`;
  throw badOption(problem, 'Name one that is, with a default of 0.');
}

/** The record's own, which the app may have set to the one that a form was made from. */
export function versionOf(record: object, table: Table, row: StoredRow): Version | undefined {
  const column = lockColumnOf(table);
  if (!column) return undefined;
  return {
    column,
    number: Number(storable(column, (record as Fields)[column.attribute] ?? row[column.index] ?? 0)),
  };
}

/** What to add to a `where`. */
export function versionSql(statement: Statement, version: Version | undefined): string {
  return version ? ` and coalesce(${version.column.quoted}, 0) = ${statement.bind(version.number)}` : '';
}
