import { withValuesChecked } from '../../migrations/conversion.ts';
import { type SchemaDialect, USUAL, USUAL_TYPES, uuidOf } from '../schema-dialect.ts';
import { rebuildTable } from './rebuild.ts';

const DIGITS_IN_A_DOUBLE = 15;

export const schemaDialect: SchemaDialect = {
  ...USUAL,
  name: 'sqlite',
  types: {
    ...USUAL_TYPES,
    integer: 'int4',
    float: 'real',
    datetime: 'datetime',
    // Without "text" in its type, SQLite would turn JSON that is a number into a float.
    json: 'json_text',
    binary: 'blob',
    uuid: 'uuid_text',
  },
  idColumn: '"id" integer primary key autoincrement',
  randomUuid: uuidOf('randomblob', 'random()'),
  countingType: /^integer$/i,
  decimalType: (precision) => (precision > DIGITS_IN_A_DOUBLE ? 'decimal_text' : 'decimal'),
  collation: () => '',

  declarationSql: "select type, '', hidden > 1 from pragma_table_xinfo(?) where name = ?",
  isUniqueSql: 'select 1 from pragma_index_list(?) where name = ? and "unique"',
  nameInUseSql: 'select 1 from sqlite_schema where name = ? collate nocase',
  childrenSql: `select t.name from sqlite_schema t, pragma_foreign_key_list(t.name) k
    where t.type = 'table' and k."table" = ? and t.name <> k."table"`,
  orphansSql: 'select "table", count(*) from pragma_foreign_key_check group by 1',

  // The transaction is the lock. With foreign keys on, rebuilding a table by hand would cascade to its children.
  locking: { enter: 'pragma foreign_keys = off', leave: 'pragma foreign_keys = on' },
  alterColumn: (catalog, _, change) =>
    withValuesChecked(catalog, change, (value) => rebuildTable(catalog, change, value)),
  trial: { type: '', drop: 'drop table', holdsResults: true },
};
