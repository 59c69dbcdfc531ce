import { span } from 'fastr/lspace';
import { FastrError, suggest } from '#common';
import type { Transaction } from '../connection/transaction.ts';
import type { ColumnInfo, Database, Dialect, Send } from '../databases/database.ts';
import { columnName, quote } from '../support/names.ts';
import { type ColumnSpec, checkName } from './columns.ts';
import { columnSql, ID_SQL, indexName, referenceSql } from './ddl.ts';
import type { TableSpec } from './table-spec.ts';

const SQLITE_CHILDREN = `select t.name from sqlite_schema t, pragma_foreign_key_list(t.name) k
  where t.type = 'table' and k."table" = ? and t.name <> k."table"`;
const MYSQL_FOREIGN_KEYS = `select constraint_name from information_schema.key_column_usage
  where table_schema = database() and table_name = ? and column_name = ? and referenced_table_name is not null`;

/** Changes tables, and evens out where the three databases would each do something else. */
export class SchemaEditor {
  readonly #transaction: Transaction;
  readonly #database: Database;
  readonly #dialect: Dialect;
  readonly #send: Send = (sql, values) => this.#transaction.send(sql, values);

  constructor(transaction: Transaction) {
    this.#transaction = transaction;
    this.#database = transaction.connection.database;
    this.#dialect = this.#database.dialect;
  }

  async script(sql: string): Promise<void> {
    await span('sql', { sql }, () => this.#transaction.use((link) => link.script(sql)));
    this.#transaction.connection.forgetColumns();
  }

  async createTable({ name: table, columns: specs, hasId, primaryKey }: TableSpec): Promise<void> {
    await this.#checkReferences(table, specs);
    const collation = await this.#collation();
    const parts = specs.map((spec) => columnSql(this.#dialect, spec, collation));
    if (hasId) parts.unshift(ID_SQL[this.#dialect]);
    if (primaryKey.length > 0) parts.push(`primary key (${primaryKey.map(quote).join(', ')})`);
    await this.script(`create table ${quote(table)} (${parts.join(', ')})`);
    for (const spec of specs) await this.#finishColumn(table, spec);
  }

  async dropTable(table: string): Promise<void> {
    const [child] = this.#dialect === 'sqlite' ? (await this.#send(SQLITE_CHILDREN, [table])).rows : [];
    if (child)
      throw refusal(`The table ${child[0]} refers to ${table}.`, 'Drop it, or its reference, first.');
    await this.script(`drop table ${quote(table)}`);
  }

  async addColumn(table: string, spec: ColumnSpec): Promise<void> {
    await this.#columnsOf(table);
    await this.#checkReferences(table, [spec]);
    const needsValue = !spec.nullable && (spec.default ?? null) === null;
    // MySQL would make values up.
    if (needsValue && (await this.#send(`select 1 from ${quote(table)} limit 1`, [])).count > 0) {
      const problem = `The rows of ${table} would have no value for ${spec.name}.`;
      throw refusal(problem, 'Give the column a default, or { nullable: true }.');
    }
    const column = columnSql(this.#dialect, spec, await this.#collation());
    await this.script(`alter table ${quote(table)} add column ${column}`);
    await this.#finishColumn(table, spec);
  }

  /** In place, never by copying the table: on SQLite, dropping the old copy would cascade to its children. */
  async removeColumn(table: string, given: string): Promise<void> {
    const [{ name }] = (await this.#resolve(table, [given])) as [ColumnInfo];
    const { rows } =
      this.#dialect === 'mysql' ? await this.#send(MYSQL_FOREIGN_KEYS, [table, name]) : { rows: [] };
    for (const [key] of rows)
      await this.script(`alter table ${quote(table)} drop foreign key ${quote(String(key))}`);
    for (const index of await this.#database.indexes(this.#send, table)) {
      if (index.columns.includes(name)) await this.#dropIndex(table, index.name);
    }
    await this.script(`alter table ${quote(table)} drop column ${quote(name)}`);
  }

  async renameColumn(table: string, from: string, to: string): Promise<void> {
    const [{ name }] = (await this.#resolve(table, [from])) as [ColumnInfo];
    const newName = columnName(checkName('a column', to));
    await this.script(`alter table ${quote(table)} rename column ${quote(name)} to ${quote(newName)}`);
  }

  async addIndex(table: string, given: readonly string[], isUnique: boolean): Promise<void> {
    const columns = await this.#resolve(table, given);
    const taken = (await this.#database.indexes(this.#send, table)).map(({ name }) => name);
    const name = indexName(
      table,
      columns.map((column) => column.name),
      taken,
    );
    const parts = columns.map(({ name, type: { kind, length = Infinity } }) => {
      // MySQL indexes only the start of a long column.
      const isLong = kind === 'binary' || (kind === 'string' && length > 750);
      return quote(name) + (this.#dialect === 'mysql' && isLong && !isUnique ? '(255)' : '');
    });
    await this.script(
      `create ${isUnique ? 'unique ' : ''}index ${quote(name)} on ${quote(table)} (${parts.join(', ')})`,
    );
  }

  /** Finds the index by its columns, so that it is found after a rename too. */
  async removeIndex(table: string, given: readonly string[]): Promise<void> {
    const wanted = (await this.#resolve(table, given)).map(({ name }) => name).join(', ');
    const indexes = await this.#database.indexes(this.#send, table);
    // Of two on the same columns the later one goes, which is the one that did not get the plain name.
    const [index] = indexes
      .filter(({ columns }) => columns.join(', ') === wanted)
      .sort((a, b) => b.name.length - a.name.length);
    if (!index) throw refusal(`${table} has no index on ${wanted}.`, 'Name its columns in their order.');
    await this.#dropIndex(table, index.name);
  }

  async #finishColumn(table: string, spec: ColumnSpec): Promise<void> {
    if (spec.unique || spec.index) await this.addIndex(table, [spec.name], spec.unique === true);
    if (spec.table && this.#dialect === 'mysql') {
      await this.script(
        `alter table ${quote(table)} add foreign key (${quote(spec.name)}) ${referenceSql(spec)}`,
      );
    }
  }

  #dropIndex(table: string, name: string): Promise<void> {
    return this.script(`drop index ${quote(name)}${this.#dialect === 'mysql' ? ` on ${quote(table)}` : ''}`);
  }

  /** SQLite would accept a reference to a table that is not there. */
  async #checkReferences(table: string, specs: readonly ColumnSpec[]): Promise<void> {
    for (const spec of specs) {
      if (spec.table && spec.table !== table)
        await this.#columnsOf(spec.table, ', or name another with { table }');
    }
  }

  async #columnsOf(table: string, otherFix = ''): Promise<ColumnInfo[]> {
    const columns = await this.#database.columns(this.#send, checkName('a table', table));
    if (columns.length > 0) return columns;
    throw refusal(`The table ${table} does not exist.`, `Create it first${otherFix}.`);
  }

  async #resolve(table: string, names: readonly string[]): Promise<ColumnInfo[]> {
    const columns = new Map((await this.#columnsOf(table)).map((column) => [column.name, column]));
    return names.map((name) => {
      const stored = columnName(checkName('a column', name));
      const column = columns.get(name) ?? columns.get(stored) ?? columns.get(`${stored}_id`);
      if (column) return column;
      throw refusal(`${table} has no column ${name}.`, suggest(name, columns.keys()));
    });
  }

  /** On MySQL, `utf8mb4_bin` would still ignore trailing spaces. */
  async #collation(): Promise<string> {
    if (this.#dialect !== 'mysql') return this.#dialect === 'postgres' ? 'collate "C"' : '';
    const isMariaDb = String((await this.#send('select version()', [])).rows[0]).includes('MariaDB');
    return `character set utf8mb4 collate ${isMariaDb ? 'utf8mb4_nopad_bin' : 'utf8mb4_0900_bin'}`;
  }
}

function refusal(problem: string, fix: string): FastrError {
  return new FastrError('FASTR_BAD_MIGRATION', problem, fix);
}
