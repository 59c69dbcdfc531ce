import type { Dialect } from '../databases/database.ts';
import { enumChecks } from '../databases/marked-types.ts';
import { rebuildTable } from '../databases/sqlite/rebuild.ts';
import { quote } from '../support/names.ts';
import { type Catalog, refusal } from './catalog.ts';
import { type ColumnChange, checkTargets, withValuesChecked } from './conversion.ts';
import { columnSql, defaultSql, enumCheckSql, indexPartSql, referenceSql } from './ddl.ts';

type Script = (sql: string) => Promise<void>;
type Alter = (catalog: Catalog, script: Script, change: ColumnChange) => Promise<void>;

const MYSQL_INDEXES = `select index_name, column_name, sub_part from information_schema.statistics
  where table_schema = database() and table_name = ? and non_unique and index_type = 'BTREE' order by seq_in_index`;

/** Gives a column its new definition. Its indexes stay, and so does its foreign key unless it gets another. */
export async function changeColumn(catalog: Catalog, script: Script, change: ColumnChange): Promise<void> {
  const { table, from, to } = change;
  const declared = await catalog.declaration(table, from);
  if (from.isKey || declared.isComputed) {
    const problem = `${table}.${from.name} is ${from.isKey ? 'in the primary key' : 'computed by the database'}.`;
    throw refusal(problem, 'Change it with schema.sql.');
  }
  // Another collation would change which rows match, and which are duplicates.
  const staysText = from.type.kind === 'string' && (to.type === 'string' || to.type === 'text');
  const storage =
    staysText && declared.collation ? { ...to.storage, collation: declared.collation } : to.storage;
  await ALTER[catalog.dialect](catalog, script, { table, from, to: { ...to, name: from.name, storage } });
}

const ALTER: Record<Dialect, Alter> = {
  sqlite: (catalog, _, change) =>
    withValuesChecked(catalog, change, (value) => rebuildTable(catalog.send, change, value)),

  async postgres(catalog, script, change) {
    const { table, from, to } = change;
    const column = quote(from.name);
    const alter = (clause: string): string => `alter table ${quote(table)} ${clause}`;
    const spelling = async (): Promise<string> => {
      const { sql, collation } = await catalog.declaration(table, from);
      const short = sql
        .replace('character varying', 'varchar')
        .replace(/^numeric\((\d+),/, 'decimal($1, ')
        .replace('timestamp(3) with time zone', 'timestamptz(3)');
      return `${short} ${collation}`;
    };
    const type = `${to.storage.sql} ${to.storage.collation}`;
    const fallback = defaultSql('postgres', to);
    const clauses = [
      ...(await enumDrops(catalog, change)),
      ...(to.table ? await catalog.foreignKeys(table, from.name) : []).map(
        (key) => `drop constraint ${quote(key)}`,
      ),
      `alter ${column} drop default`,
      // Even the same type is refused while a view or a trigger uses the column.
      (await spelling()) !== type && `alter ${column} type ${type} using ${castSql(change)}`,
      `alter ${column} ${to.nullable ? 'drop' : 'set'} not null`,
      fallback && `alter ${column} set default ${fallback}`,
      to.values && `add ${enumCheckSql('postgres', from.name, to.values)}`,
      to.table && `add foreign key (${column}) ${referenceSql(to)}`,
    ].filter((clause) => typeof clause === 'string');
    // No row may arrive between the check and the change.
    await script(`lock table ${quote(table)}`);
    await withValuesChecked(catalog, change, () => script(clauses.map(alter).join('; ')));
  },

  async mysql(catalog, script, change) {
    const { table, from, to } = change;
    const alter = (clauses: string[]): Promise<void> =>
      script(`alter table ${quote(table)} ${clauses.join(', ')}`);
    await checkTargets(catalog, change);
    const keys = to.table ? await catalog.foreignKeys(table, from.name) : [];
    // One statement, which happens whole or not at all.
    const clauses = [
      ...(await enumDrops(catalog, change)),
      ...keys.map((key) => `drop foreign key ${quote(key)}`),
      `modify ${columnSql('mysql', to)}`,
      ...(await shortenedIndexes(catalog, change)),
      ...(to.values ? [`add ${enumCheckSql('mysql', from.name, to.values)}`] : []),
    ];
    // No row may arrive between the check and the change.
    await script(`lock tables ${quote(table)} write`);
    try {
      await withValuesChecked(catalog, change, () => alter(clauses));
    } finally {
      await script('unlock tables');
    }
    if (to.table) await alter([`add foreign key (${quote(from.name)}) ${referenceSql(to)}`]);
  },
};

async function enumDrops({ dialect, send }: Catalog, { table, from }: ColumnChange): Promise<string[]> {
  const checks = await enumChecks(dialect, send, table);
  return checks
    .filter(({ column }) => column === from.name)
    .map(({ name }) => `drop constraint ${quote(name)}`);
}

/** Text is the one type that all others have casts for. A cast to `varchar(n)` would cut, where storing refuses. */
function castSql({ from, to }: ColumnChange): string {
  const [column, old, { kind }] = [quote(from.name), from.type.kind, to.storage.holds];
  if (old === kind && kind !== 'string') return column;
  const text = `${column}${old === 'boolean' ? '::integer' : ''}::text`;
  if (kind === 'string') return text;
  return `${text}${kind === 'integer' ? '::numeric' : ''}::${to.storage.sql}`;
}

/** MySQL would refuse to make an indexed column long. */
async function shortenedIndexes({ send }: Catalog, { table, from, to }: ColumnChange): Promise<string[]> {
  const part = indexPartSql('mysql', from.name, to.storage.holds);
  if (part === quote(from.name)) return [];
  const { rows } = await send(MYSQL_INDEXES, [table]);
  const partOf = ([, column, length]: unknown[]): string =>
    String(column) === from.name ? part : quote(String(column)) + (length ? `(${length})` : '');
  return rows
    .filter(([, column, length]) => String(column) === from.name && !length)
    .flatMap(([name]) => {
      const parts = rows.filter(([other]) => String(other) === String(name)).map(partOf);
      return [`drop index ${quote(String(name))}`, `add index ${quote(String(name))} (${parts.join(', ')})`];
    });
}
