import { checkOptions } from '#common';
import { query, type Row } from '../connection/raw.ts';
import { isRead, readSql } from '../connection/sql-text.ts';
import type { Transaction } from '../connection/transaction.ts';
import { ignore } from '../support/errors.ts';
import {
  type ColumnSpec,
  type ColumnTypes,
  columnSpec,
  type TableBuilder,
  type TypeName,
  tableBuilder,
} from './columns.ts';
import { SchemaEditor } from './schema-editor.ts';
import { tableSpec } from './table-spec.ts';

/**
 * What a migration's `up` and `down` are given. Its steps run in order, awaited or not.
 *
 * @example
 * export async function up(schema: Schema) {
 *   await schema.createTable('users', (t) => {
 *     t.string('username', { unique: true });
 *     t.timestamps();
 *   });
 * }
 */
export interface Schema {
  /** Adds the primary key `id` too, unless told `{ id: false }` or given a `primaryKey` of its own columns. */
  createTable(
    table: string,
    define?: (t: TableBuilder) => unknown,
    options?: { id?: boolean | 'uuid'; primaryKey?: string | readonly string[] },
  ): Promise<void>;
  dropTable(table: string): Promise<void>;
  /** Its indexes, and the references to it, follow. */
  renameTable(from: string, to: string): Promise<void>;
  addColumn<T extends TypeName>(
    table: string,
    column: string,
    type: T,
    options?: ColumnTypes[T],
  ): Promise<void>;
  /** Replaces its type, default and `nullable`, and keeps its indexes. Refused if a stored value would not fit. */
  changeColumn<T extends TypeName>(
    table: string,
    column: string,
    type: T,
    options?: ColumnTypes[T],
  ): Promise<void>;
  /** Its indexes and its foreign key go with it. */
  removeColumn(table: string, column: string): Promise<void>;
  renameColumn(table: string, from: string, to: string): Promise<void>;
  addIndex(table: string, columns: string | readonly string[], options?: { unique?: boolean }): Promise<void>;
  removeIndex(table: string, columns: string | readonly string[]): Promise<void>;
  /** Runs SQL, with `?` for each value. With no values it may be several statements. A `select` gives its rows. */
  sql<R = Row>(sql: string, values?: readonly unknown[]): Promise<R[]>;
}

/** Runs one direction of a migration, and then the steps that it did not await. */
export async function withSchema(
  transaction: Transaction,
  change: (schema: Schema) => unknown,
): Promise<void> {
  const editor = new SchemaEditor(transaction);
  let last: Promise<unknown> = Promise.resolve();
  const step = <T>(work: () => Promise<T>): Promise<T> => {
    const outcome = last.then(work);
    outcome.catch(ignore);
    last = outcome;
    return outcome;
  };
  const schema: Schema = {
    createTable: (table, define, options = {}) =>
      step(async () => {
        const specs: ColumnSpec[] = [];
        await define?.(tableBuilder(specs));
        await editor.createTable(tableSpec(table, specs, options));
      }),
    dropTable: (table) => step(() => editor.dropTable(table)),
    renameTable: (from, to) => step(() => editor.renameTable(from, to)),
    addColumn: (table, column, type, options) =>
      step(() => editor.addColumn(table, columnSpec(column, type, options))),
    changeColumn: (table, column, type, options) =>
      step(() => editor.changeColumn(table, column, columnSpec(column, type, options))),
    removeColumn: (table, column) => step(() => editor.removeColumn(table, column)),
    renameColumn: (table, from, to) => step(() => editor.renameColumn(table, from, to)),
    addIndex: (table, columns, options = {}) =>
      step(() => {
        checkOptions('addIndex', options, ['unique']);
        return editor.addIndex(table, [columns].flat(), options.unique === true);
      }),
    removeIndex: (table, columns) => step(() => editor.removeIndex(table, [columns].flat())),
    sql: <R>(sql: string, values: readonly unknown[] = []) =>
      step(async () => {
        const hasRows = isRead(readSql(transaction.connection.database.dialect, sql));
        if (hasRows || values.length > 0) return (await query(transaction, sql, values)) as R[];
        await editor.script(sql);
        return [];
      }),
  };
  await change(schema);
  for (let awaited: unknown; awaited !== last; await awaited) awaited = last;
}
