import { type Catalog, refusal } from '../../migrations/catalog.ts';
import { enumDrops } from '../../migrations/change-column.ts';
import { type ColumnChange, withValuesChecked } from '../../migrations/conversion.ts';
import { columnSql, enumCheckSql, referenceSql } from '../../migrations/ddl.ts';
import { quote } from '../../support/names.ts';
import { UUID_COMMENT } from '../marked-types.ts';
import { type SchemaDialect, type Script, USUAL, USUAL_TYPES, uuidOf } from '../schema-dialect.ts';

const LOCK = "left(concat('fastr_migrations.', database()), 64)";
// Apart from that one, which is also held by a process that is about to find an earlier failure.
const RUNNING = "left(concat('fastr_running.', database()), 64)";

const INDEXES = `select index_name, column_name, sub_part from information_schema.statistics
  where table_schema = database() and table_name = ? and non_unique and index_type = 'BTREE' order by seq_in_index`;

export const schemaDialect: SchemaDialect = {
  ...USUAL,
  name: 'mysql',
  types: {
    ...USUAL_TYPES,
    text: 'longtext',
    float: 'double',
    datetime: 'datetime(3)',
    json: 'json',
    binary: 'longblob',
    uuid: 'char(36)',
  },
  idColumn: '"id" bigint not null auto_increment primary key',
  uuidComment: UUID_COMMENT,
  // MySQL's own `uuid()` is made of the time, and can be guessed.
  randomUuid: uuidOf('random_bytes', 'ascii(random_bytes(1))'),
  // MySQL ignores or refuses them in a column's definition.
  hasColumnConstraints: false,

  // `utf8mb4_bin` would still ignore trailing spaces.
  async collation(send) {
    const isMariaDb = String((await send('select version()', [])).rows[0]).includes('MariaDB');
    return `character set utf8mb4 collate ${isMariaDb ? 'utf8mb4_nopad_bin' : 'utf8mb4_0900_bin'}`;
  },

  text: (text) => `'${text.replace(/['\\]/g, '$&$&')}'`,

  // MySQL takes a default for a long column only as an expression, and mangles the quotes in one.
  longDefault: (text) => `(convert(x'${Buffer.from(text).toString('hex')}' using utf8mb4))`,

  // MySQL mangles other characters in a check.
  enumTest(column, values) {
    if (!values.some((value) => /[^\w .-]/.test(value))) return undefined;
    const list = values.map((value) => `'${Buffer.from(value).toString('hex').toUpperCase()}'`);
    return `cast(hex(${column}) as binary) in (${list.join(', ')})`;
  },

  // MySQL indexes only the start of a long column.
  indexPart: (name, { kind, length = Infinity }) =>
    quote(name) + (kind === 'binary' || (kind === 'string' && length > 750) ? '(255)' : ''),

  declarationSql: `select column_type, coalesce(concat('character set ', character_set_name, ' collate ', collation_name), ''),
      extra regexp 'auto_increment|(virtual|stored) generated'
    from information_schema.columns where table_schema = database() and table_name = ? and column_name = ?`,
  foreignKeysSql: `select constraint_name from information_schema.key_column_usage
    where table_schema = database() and table_name = ? and column_name = ? and referenced_table_name is not null`,
  isUniqueSql: `select 1 from information_schema.statistics
    where table_schema = database() and table_name = ? and index_name = ? and not non_unique`,

  isAtomic: false,
  // A change to a table commits. With autocommit off, what follows it is in a transaction again.
  locking: {
    ofSession: `select get_lock(${LOCK}, 0)`,
    enter: 'set autocommit = 0',
    leave: `set autocommit = 1; select release_lock(${RUNNING}), release_lock(${LOCK})`,
    running: { mark: `select get_lock(${RUNNING}, 0)`, ask: `select is_used_lock(${RUNNING})` },
  },
  dropIndex: (table, name) => `drop index ${quote(name)} on ${quote(table)}`,
  alterColumn,
  trial: { type: 'longtext character set utf8mb4', drop: 'drop temporary table' },
  server: { home: '', dropOptions: '' },
};

async function alterColumn(catalog: Catalog, script: Script, change: ColumnChange): Promise<void> {
  const { table, from, to } = change;
  const alter = (clauses: string[]): Promise<void> =>
    script(`alter table ${quote(table)} ${clauses.join(', ')}`);
  await checkTargets(catalog, change);
  const keys = to.table ? await catalog.foreignKeys(table, from.name) : [];
  // One statement, which happens whole or not at all.
  const clauses = [
    ...(await enumDrops(catalog, change)),
    ...keys.map((key) => `drop foreign key ${quote(key)}`),
    `modify ${columnSql(schemaDialect, to)}`,
    ...(await shortenedIndexes(catalog, change)),
    ...(to.values ? [`add ${enumCheckSql(schemaDialect, from.name, to.values)}`] : []),
  ];
  // No row may arrive between the check and the change.
  await script(`lock tables ${quote(table)} write`);
  try {
    await withValuesChecked(catalog, change, () => alter(clauses));
  } finally {
    await script('unlock tables');
  }
  if (to.table) await alter([`add foreign key (${quote(from.name)}) ${referenceSql(to)}`]);
}

/** MySQL would lose the old foreign key before it found that it cannot add the new. */
async function checkTargets(catalog: Catalog, { table, from, to }: ColumnChange): Promise<void> {
  if (!to.table) return;
  const keys = `select target.${quote(to.key ?? 'id')} from ${quote(to.table)} target`;
  const own = from.type.kind === 'string' ? `cast(${quote(from.name)} as binary)` : quote(from.name);
  if (await catalog.hasRow(table, `${quote(from.name)} is not null and ${own} not in (${keys})`)) {
    throw refusal(
      `Some rows of ${table} refer to nothing in ${to.table}.`,
      'Delete or update those rows first.',
    );
  }
}

/** MySQL would refuse to make an indexed column long. */
async function shortenedIndexes({ send }: Catalog, { table, from, to }: ColumnChange): Promise<string[]> {
  const part = schemaDialect.indexPart(from.name, to.storage.holds);
  if (part === quote(from.name)) return [];
  const { rows } = await send(INDEXES, [table]);
  const partOf = ([, column, length]: unknown[]): string =>
    String(column) === from.name ? part : quote(String(column)) + (length ? `(${length})` : '');
  return rows
    .filter(([, column, length]) => String(column) === from.name && !length)
    .flatMap(([name]) => {
      const parts = rows.filter(([other]) => String(other) === String(name)).map(partOf);
      return [`drop index ${quote(String(name))}`, `add index ${quote(String(name))} (${parts.join(', ')})`];
    });
}
