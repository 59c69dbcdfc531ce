import { span } from 'fastr/lspace';
import type { Transaction } from '../connection/transaction.ts';
import type { ColumnInfo, Database, Send } from '../databases/database.ts';
import { enumChecks } from '../databases/marked-types.ts';
import type { SchemaDialect } from '../databases/schema-dialect.ts';
import { schemaDialectOf } from '../databases/schema-dialects.ts';
import { columnName, quote } from '../support/names.ts';
import { Catalog, refusal } from './catalog.ts';
import { changeColumn } from './change-column.ts';
import { type ColumnSpec, checkName } from './columns.ts';
import { columnSql, type Definition, enumCheckSql, indexName, referenceSql } from './ddl.ts';
import type { TableSpec } from './table-spec.ts';

/** Changes tables, and evens out where the three databases would each do something else. */
export class SchemaEditor {
  readonly #transaction: Transaction;
  readonly #database: Database;
  readonly #dialect: SchemaDialect;
  readonly #catalog: Catalog;
  readonly #send: Send = (sql, values) => this.#transaction.send(sql, values);

  constructor(transaction: Transaction) {
    this.#transaction = transaction;
    this.#database = transaction.connection.database;
    this.#dialect = schemaDialectOf(this.#database.dialect.name);
    this.#catalog = new Catalog(this.#database, this.#dialect, this.#send);
  }

  async script(sql: string): Promise<void> {
    await span('sql', { sql, dialect: this.#dialect.name }, () =>
      this.#transaction.use((link) => link.script(sql)),
    );
    this.#transaction.connection.forgetColumns();
  }

  async createTable(made: TableSpec): Promise<void> {
    const { name: table, hasId, primaryKey } = made;
    const columns: Definition[] = [];
    for (const spec of made.columns) columns.push(await this.#catalog.define(spec, made));
    const parts = columns.map((column) => columnSql(this.#dialect, column));
    if (hasId) parts.unshift(this.#dialect.idColumn);
    if (primaryKey.length > 0) parts.push(`primary key (${primaryKey.map(quote).join(', ')})`);
    await this.script(`create table ${quote(table)} (${parts.join(', ')})`);
    for (const column of columns) await this.#finishColumn(table, column);
  }

  async renameTable(from: string, to: string): Promise<void> {
    await this.#catalog.columns(from);
    await this.script(`alter table ${quote(from)} rename to ${quote(checkName('a table', to))}`);
  }

  async dropTable(table: string): Promise<void> {
    const { childrenSql } = this.#dialect;
    const [child] = childrenSql ? (await this.#send(childrenSql, [table])).rows : [];
    if (child)
      throw refusal(`The table ${child[0]} refers to ${table}.`, 'Drop it, or its reference, first.');
    await this.script(`drop table ${quote(table)}`);
  }

  async addColumn(table: string, spec: ColumnSpec): Promise<void> {
    await this.#catalog.columns(table);
    const column = await this.#catalog.define(spec);
    const needsValue = !spec.nullable && (spec.default ?? null) === null;
    // MySQL would make values up.
    if (needsValue && (await this.#catalog.hasRow(table))) {
      const problem = `The rows of ${table} would have no value for ${spec.name}.`;
      throw refusal(problem, 'Give the column a default, or { nullable: true }.');
    }
    await this.script(`alter table ${quote(table)} add column ${columnSql(this.#dialect, column)}`);
    await this.#finishColumn(table, column);
  }

  async changeColumn(table: string, given: string, spec: ColumnSpec): Promise<void> {
    const [from] = (await this.#catalog.resolve(table, [given])) as [ColumnInfo];
    const to = await this.#catalog.define(spec);
    await changeColumn(this.#catalog, (sql) => this.script(sql), { table, from, to });
    this.#transaction.connection.forgetColumns();
    if (!spec.unique && !spec.index) return;
    for (const { name, columns } of await this.#database.indexes(this.#send, table)) {
      if (columns.length > 1 || columns[0] !== from.name) continue;
      if (!spec.unique || (await this.#send(this.#dialect.isUniqueSql, [table, name])).rows.length > 0)
        return;
    }
    await this.addIndex(table, [from.name], spec.unique === true);
  }

  /** In place, never by copying the table: on SQLite, dropping the old copy would cascade to its children. */
  async removeColumn(table: string, given: string): Promise<void> {
    const [{ name }] = (await this.#catalog.resolve(table, [given])) as [ColumnInfo];
    const keys = this.#dialect.hasColumnConstraints ? [] : await this.#catalog.foreignKeys(table, name);
    for (const key of keys) await this.script(`alter table ${quote(table)} drop foreign key ${quote(key)}`);
    for (const index of await this.#database.indexes(this.#send, table)) {
      if (index.columns.includes(name)) await this.#dropIndex(table, index.name);
    }
    await this.script(`alter table ${quote(table)} drop column ${quote(name)}`);
  }

  async renameColumn(table: string, from: string, to: string): Promise<void> {
    const [{ name }] = (await this.#catalog.resolve(table, [from])) as [ColumnInfo];
    const newName = columnName(checkName('a column', to));
    const alter = (clause: string): Promise<void> => this.script(`alter table ${quote(table)} ${clause}`);
    // MySQL renames no column that a check uses.
    const checks = this.#dialect.hasColumnConstraints
      ? []
      : await enumChecks(this.#dialect.name, this.#send, table);
    const check = checks.find(({ column }) => column === name);
    if (check) await alter(`drop constraint ${quote(check.name)}`);
    await alter(`rename column ${quote(name)} to ${quote(newName)}`);
    if (check) await alter(`add ${enumCheckSql(this.#dialect, newName, check.choices)}`);
  }

  async addIndex(table: string, given: readonly string[], isUnique: boolean): Promise<void> {
    const columns = await this.#catalog.resolve(table, given);
    const taken = (await this.#database.indexes(this.#send, table)).map(({ name }) => name);
    const names = columns.map((column) => column.name);
    let name = indexName(table, names, taken);
    while (await this.#catalog.isNameInUse(name)) {
      taken.push(name);
      name = indexName(table, names, taken);
    }
    const parts = columns.map(({ name, type }) =>
      isUnique ? quote(name) : this.#dialect.indexPart(name, type),
    );
    await this.script(
      `create ${isUnique ? 'unique ' : ''}index ${quote(name)} on ${quote(table)} (${parts.join(', ')})`,
    );
  }

  /** Finds the index by its columns, so that it is found after a rename too. */
  async removeIndex(table: string, given: readonly string[]): Promise<void> {
    const wanted = (await this.#catalog.resolve(table, given)).map(({ name }) => name).join(', ');
    const indexes = await this.#database.indexes(this.#send, table);
    // Of two on the same columns the later one goes, which is the one that did not get the plain name.
    const [index] = indexes
      .filter(({ columns }) => columns.join(', ') === wanted)
      .sort((a, b) => b.name.length - a.name.length);
    if (!index) throw refusal(`${table} has no index on ${wanted}.`, 'Name its columns in their order.');
    await this.#dropIndex(table, index.name);
  }

  async #finishColumn(table: string, spec: Definition): Promise<void> {
    if (spec.values && !this.#dialect.hasColumnConstraints) {
      await this.script(
        `alter table ${quote(table)} add ${enumCheckSql(this.#dialect, spec.name, spec.values)}`,
      );
    }
    if (spec.unique || spec.index) await this.addIndex(table, [spec.name], spec.unique === true);
    if (spec.table && !this.#dialect.hasColumnConstraints) {
      await this.script(
        `alter table ${quote(table)} add foreign key (${quote(spec.name)}) ${referenceSql(spec)}`,
      );
    }
  }

  #dropIndex(table: string, name: string): Promise<void> {
    return this.script(this.#dialect.dropIndex(table, name));
  }
}
