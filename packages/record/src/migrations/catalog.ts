import { FastrError, suggest } from '#common';
import type { ColumnInfo, Database, Send } from '../databases/database.ts';
import type { SchemaDialect } from '../databases/schema-dialect.ts';
import { columnName, quote } from '../support/names.ts';
import { type ColumnSpec, checkName } from './columns.ts';
import { type Definition, type Storage, storageOf } from './ddl.ts';
import type { TableSpec } from './table-spec.ts';

/** What a migration asks about the tables as they are. */
export class Catalog {
  readonly dialect: SchemaDialect;
  readonly send: Send;
  readonly #database: Database;

  constructor(database: Database, dialect: SchemaDialect, send: Send) {
    this.#database = database;
    this.dialect = dialect;
    this.send = send;
  }

  async columns(table: string, otherFix = ''): Promise<ColumnInfo[]> {
    const columns = await this.#database.columns(this.send, checkName('a table', table));
    if (columns.length > 0) return columns;
    throw refusal(`The table ${table} does not exist.`, `Create it first${otherFix}.`);
  }

  /** Each of `names` may be spelt as a model or a reference spells it. */
  async resolve(table: string, names: readonly string[]): Promise<ColumnInfo[]> {
    const columns = new Map((await this.columns(table)).map((column) => [column.name, column]));
    return names.map((name) => {
      const stored = columnName(checkName('a column', name));
      const column = columns.get(name) ?? columns.get(stored) ?? columns.get(`${stored}_id`);
      if (column) return column;
      throw refusal(`${table} has no column ${name}.`, suggest(name, columns.keys()));
    });
  }

  async declaration(table: string, { name, type }: ColumnInfo): Promise<Storage & { isComputed: boolean }> {
    const [sql, collation, isComputed] =
      (await this.send(this.dialect.declarationSql, [table, name])).rows[0] ?? [];
    return {
      sql: String(sql),
      collation: String(collation),
      holds: type,
      isComputed: Boolean(Number(isComputed)),
    };
  }

  async foreignKeys(table: string, column: string): Promise<string[]> {
    const sql = this.dialect.foreignKeysSql;
    return sql ? (await this.send(sql, [table, column])).rows.map(String) : [];
  }

  async isNameInUse(name: string): Promise<boolean> {
    const sql = this.dialect.nameInUseSql;
    return sql !== undefined && (await this.send(sql, [name])).rows.length > 0;
  }

  async hasRow(table: string, condition = '1 = 1'): Promise<boolean> {
    return (await this.send(`select 1 from ${quote(table)} where ${condition} limit 1`, [])).rows.length > 0;
  }

  /** A reference takes the type of its target's key. That target may be the table which is being `made`. */
  async define(spec: ColumnSpec, made?: TableSpec): Promise<Definition> {
    if (!spec.table)
      return { ...spec, storage: storageOf(this.dialect, spec, await this.dialect.collation(this.send)) };
    const counted = { ...spec, key: 'id', storage: storageOf(this.dialect, spec, '') };
    if (spec.table === made?.name) {
      if (made.hasId) return counted;
      const key = keyOf(
        spec,
        made.columns.filter((column) => column !== spec),
        ({ name }) => made.primaryKey.includes(name),
      );
      return { ...spec, key: key.name, storage: (await this.define(key)).storage };
    }
    const columns = await this.columns(spec.table, ', or name another with { table }');
    const key = keyOf(spec, columns, ({ isKey }) => isKey);
    const storage = await this.declaration(spec.table, key);
    const wouldCount = this.dialect.countingType?.test(storage.sql);
    return { ...spec, key: key.name, storage: wouldCount ? counted.storage : storage };
  }
}

function keyOf<T extends { name: string }>(
  spec: ColumnSpec,
  columns: readonly T[],
  isKey: (column: T) => boolean,
): T {
  const keys = columns.filter(isKey);
  const key = columns.find(({ name }) => name === 'id') ?? (keys.length === 1 ? keys[0] : undefined);
  if (key) return key;
  const problem = `${spec.name} cannot refer to ${spec.table}, which has no id and no one column as its primary key.`;
  throw refusal(problem, 'Give that table one, or write the foreign key with schema.sql.');
}

export function refusal(problem: string, fix: string): FastrError {
  return new FastrError('FASTR_BAD_MIGRATION', problem, fix);
}
