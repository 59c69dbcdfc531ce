import { FastrError, suggest } from '#common';
import type { ColumnInfo, Database, Dialect, Send } from '../databases/database.ts';
import { columnName, quote } from '../support/names.ts';
import { type ColumnSpec, checkName } from './columns.ts';
import { type Definition, type Storage, storageOf } from './ddl.ts';
import type { TableSpec } from './table-spec.ts';

// Each gives a column's type, its collation, and whether the database computes its values.
const DECLARATION: Record<Dialect, string> = {
  sqlite: "select type, '', hidden > 1 from pragma_table_xinfo(?) where name = ?",
  postgres: `select format_type(atttypid, atttypmod),
      case when attcollation = 0 then '' else 'collate ' || attcollation::regcollation::text end,
      attgenerated <> '' or attidentity <> ''
    from pg_attribute where attrelid = to_regclass(quote_ident($1)) and attname = $2`,
  mysql: `select column_type, coalesce(concat('character set ', character_set_name, ' collate ', collation_name), ''),
      extra regexp 'auto_increment|(virtual|stored) generated'
    from information_schema.columns where table_schema = database() and table_name = ? and column_name = ?`,
};

const FOREIGN_KEYS = {
  postgres: `select conname from pg_constraint c join pg_attribute a on attrelid = conrelid and attnum = any (conkey)
    where conrelid = to_regclass(quote_ident($1)) and attname = $2 and contype = 'f'`,
  mysql: `select constraint_name from information_schema.key_column_usage
    where table_schema = database() and table_name = ? and column_name = ? and referenced_table_name is not null`,
};

// On these two, no index may have the name of another table's.
const NAME_IN_USE = {
  sqlite: 'select 1 from sqlite_schema where name = ? collate nocase',
  postgres: 'select 1 where to_regclass(quote_ident($1)) is not null',
};

/** What a migration asks about the tables as they are. */
export class Catalog {
  readonly dialect: Dialect;
  readonly send: Send;
  readonly #database: Database;

  constructor(database: Database, send: Send) {
    this.#database = database;
    this.dialect = database.dialect;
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
      (await this.send(DECLARATION[this.dialect], [table, name])).rows[0] ?? [];
    return {
      sql: String(sql),
      collation: String(collation),
      holds: type,
      isComputed: Boolean(Number(isComputed)),
    };
  }

  /** SQLite's have no names. */
  async foreignKeys(table: string, column: string): Promise<string[]> {
    if (this.dialect === 'sqlite') return [];
    return (await this.send(FOREIGN_KEYS[this.dialect], [table, column])).rows.map(String);
  }

  async isNameInUse(name: string): Promise<boolean> {
    return this.dialect !== 'mysql' && (await this.send(NAME_IN_USE[this.dialect], [name])).rows.length > 0;
  }

  async hasRow(table: string, condition = '1 = 1'): Promise<boolean> {
    return (await this.send(`select 1 from ${quote(table)} where ${condition} limit 1`, [])).rows.length > 0;
  }

  /** A reference takes the type of its target's key. That target may be the table which is being `made`. */
  async define(spec: ColumnSpec, made?: TableSpec): Promise<Definition> {
    if (!spec.table) return { ...spec, storage: storageOf(this.dialect, spec, await this.#collation()) };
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
    // As the one column of a primary key, SQLite's `integer` would count by itself.
    const isRowId = this.dialect === 'sqlite' && /^integer$/i.test(storage.sql);
    return { ...spec, key: key.name, storage: isRowId ? counted.storage : storage };
  }

  /** On MySQL, `utf8mb4_bin` would still ignore trailing spaces. */
  async #collation(): Promise<string> {
    if (this.dialect !== 'mysql') return this.dialect === 'postgres' ? 'collate "C"' : '';
    const isMariaDb = String((await this.send('select version()', [])).rows[0]).includes('MariaDB');
    return `character set utf8mb4 collate ${isMariaDb ? 'utf8mb4_nopad_bin' : 'utf8mb4_0900_bin'}`;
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
