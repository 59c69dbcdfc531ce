import { describe, FastrError, suggest } from '#common';
import type { Runner } from '../connection/connection.ts';
import { currentConnection, currentRunner } from '../connection/scope.ts';
import type { ColumnInfo, Database } from '../databases/database.ts';
import { attributeName, quoteTable } from '../support/names.ts';
import { type Column, columnsOf } from './columns.ts';
import { definitionOf, type ModelClass } from './definition.ts';
import { type StoredRow, setState } from './state.ts';

export type { Column };

const foundKeys = new WeakMap<ModelClass, string>();

/** The key of the model's table when that was last read, where it is one column. */
export function keyFoundFor(model: ModelClass): string | undefined {
  return foundKeys.get(model);
}

/** A model's table on one connection, with all that can be worked out ahead of a query. */
export class Table {
  readonly model: ModelClass;
  readonly database: Database;
  readonly quoted: string;
  readonly columns: readonly Column[];
  /** Empty for a table with no primary key. */
  readonly keys: readonly Column[];
  /** Every column, for `select` and `returning`. */
  readonly list: string;
  readonly findSql: (list: string) => string;
  readonly instantiate: (row: StoredRow) => object;
  readonly #byAttribute: ReadonlyMap<string, Column>;

  constructor(model: ModelClass, database: Database, infos: readonly ColumnInfo[]) {
    // From here on, `primaryKey` is only what the app has set.
    foundKeys.delete(model);
    this.model = model;
    this.database = database;
    this.quoted = quoteTable(model.tableName);
    this.columns = columnsOf(model, infos, database.dialect);
    this.#byAttribute = new Map(this.columns.map((column) => [column.attribute, column]));
    this.keys = this.#findKeys();
    if (this.keys.length === 1) foundKeys.set(model, this.key.attribute);
    this.list = this.columns.map(({ quoted }) => quoted).join(', ');
    const isKey = `${this.keys[0]?.quoted} = ${database.dialect.placeholder(1)}`;
    const rest = `from ${this.quoted} where ${isKey}`;
    const usual = `select ${this.list} ${rest}`;
    this.findSql = (list) => (list === this.list ? usual : `select ${list} ${rest}`);
    this.instantiate = compileInstantiate(this);
    // A misspelt name here would publish the very column that it was meant to hide.
    for (const name of model.hidden) {
      if (this.#ignores(name)) continue;
      if (!definitionOf(model).associations.has(name) && !(name in new model())) this.column(name);
    }
  }

  /** The key, where it is one column. */
  get key(): Column {
    if (this.keys.length === 1) return this.keys[0] as Column;
    throw this.keyless();
  }

  keyless(): FastrError {
    return new FastrError(
      'FASTR_NO_PRIMARY_KEY',
      `The table ${this.model.tableName} has no one column as its primary key.`,
      `Set this.primaryKey in ${this.model.name}, or use where() with first(), updateAll() or deleteAll().`,
    );
  }

  lookUp(attribute: string): Column | undefined {
    return this.#byAttribute.get(attribute);
  }

  column(attribute: string): Column {
    const column = this.#byAttribute.get(attribute);
    if (column) return column;
    const problem = `${this.model.name} has no column ${describe(attribute)}.`;
    throw new FastrError(
      'FASTR_UNKNOWN_COLUMN',
      problem,
      this.#ignores(attribute)
        ? 'It is in the ignoredColumns of its modelOptions.'
        : suggest(String(attribute), this.#byAttribute.keys()),
    );
  }

  /** For a name in the model's own declarations, where the database's spelling does too. */
  declared(name: string): Column {
    return this.columns.find((column) => column.name === name) ?? this.column(attributeName(name));
  }

  #ignores(attribute: string): boolean {
    const { ignoredColumns } = definitionOf(this.model);
    return ignoredColumns.some((name) => name === attribute || attributeName(name) === attribute);
  }

  #findKeys(): Column[] {
    if (this.model.primaryKey !== 'id') return [this.declared(this.model.primaryKey)];
    const keys = this.columns.filter(({ isKey }) => isKey);
    return keys.length > 0 ? keys : this.columns.filter(({ name }) => name === 'id');
  }
}

export function runnerFor(model: ModelClass): Runner {
  return currentRunner(currentConnection(definitionOf(model).connection));
}

/** Write `knownTable(…) ?? (await readTable(…))`, which makes no promise after the first time. */
export function knownTable(runner: Runner, model: ModelClass): Table | undefined {
  return runner.connection.tables.get(model) as Table | undefined;
}

export async function readTable(runner: Runner, model: ModelClass): Promise<Table> {
  const { connection, reading } = runner;
  const { database, tables } = connection;
  const name = model.tableName;
  if (!reading.has(name)) {
    const columns = database.columns((sql, values) => runner.send(sql, values, true), name);
    reading.set(
      name,
      columns.finally(() => reading.delete(name)),
    );
  }
  const columns = (await reading.get(name)) ?? [];
  if (columns.length === 0) {
    const fix = `Run fastr db migrate, or set this.tableName in ${model.name}.`;
    throw new FastrError('FASTR_NO_TABLE', `The table ${name} does not exist.`, fix);
  }
  if (!tables.has(model)) tables.set(model, new Table(model, database, columns));
  return tables.get(model) as Table;
}

/** Undefined for a column that has been dropped. */
export function valueIn(row: StoredRow, column: Column): unknown {
  const stored = row[column.index];
  return stored === null || stored === undefined ? stored : column.decode(stored);
}

/** Code of its own for each table lets V8 store each field directly, where a loop would look every name up. */
function compileInstantiate(table: Table): (row: StoredRow) => object {
  const stores = table.columns.map(
    ({ attribute, index: at }) =>
      `record[${JSON.stringify(attribute)}] = row[${at}] == null ? row[${at}] : decoders[${at}](row[${at}]);`,
  );
  const source = `'use strict'; return (row) => {
    const record = new model(); ${stores.join(' ')} setState(record, { row, layout }); return record;
  };`;
  const decoders = table.columns.map(({ decode }) => decode);
  return new Function('model', 'decoders', 'setState', 'layout', source)(
    table.model,
    decoders,
    setState,
    table,
  );
}
