import { WAIT_MS } from '../support/errors.ts';
import { quoteTable } from '../support/names.ts';
import { type ColumnType, typeNamed } from '../values/column-type.ts';
import { type Database, groupIndexes, importDriver, likePattern, STATEMENTS } from './database.ts';
import { MysqlLink } from './mysql-link.ts';

// As on the other two: nothing is cut to fit, "x" is a name, || joins text, and each statement sees what is committed.
const SETUP = `set time_zone = '+00:00', sql_mode = 'TRADITIONAL,ANSI_QUOTES,PIPES_AS_CONCAT,NO_AUTO_VALUE_ON_ZERO',
  innodb_lock_wait_timeout = ${WAIT_MS / 1000}, lock_wait_timeout = ${WAIT_MS / 1000};
  set session transaction isolation level read committed`;

const COLUMNS = `select column_name, column_type, is_nullable, column_key from information_schema.columns
  where table_schema = coalesce(?, database()) and table_name = ? order by ordinal_position`;

const INDEXES = `select index_name, column_name from information_schema.statistics
  where table_schema = database() and table_name = ? and index_name <> 'PRIMARY' order by seq_in_index`;

export async function mysql(uri: string, prepares: boolean): Promise<Database> {
  const driver = await importDriver('mysql2', () => import('mysql2/promise'));
  const database: Database = {
    dialect: 'mysql',

    async open() {
      const session = await driver.createConnection({
        uri,
        charset: 'utf8mb4',
        connectTimeout: WAIT_MS,
        dateStrings: true,
        jsonStrings: true,
        supportBigNumbers: true,
        maxPreparedStatements: STATEMENTS.most,
        // Only `script` can use this: whatever has values is a prepared statement.
        multipleStatements: true,
        trace: false,
      });
      const link = new MysqlLink(session, prepares, database.open);
      await link.prepareSession(SETUP).catch((error: unknown) => {
        link.destroy();
        throw error;
      });
      return link;
    },

    async columns(send, table) {
      const [name, schema = null] = table.split('.').reverse();
      const { rows } = await send(COLUMNS, [schema, name]);
      if (rows.length === 0) return [];
      // MariaDB lists a JSON column as longtext, and tells the truth only in a result's fields.
      const fields = (await send(`select * from ${quoteTable(table)} limit 0`, [])).fields();
      const json = fields.filter(({ type }) => type.kind === 'json').map((field) => field.name);
      return rows
        .map((row) => row.map(String))
        .map(([column = '', type = '', nullable, key]) => ({
          name: column,
          type: typeOf(json.includes(column) ? 'json' : type),
          isNullable: nullable === 'YES',
          isKey: key === 'PRI',
        }));
    },

    indexes: async (send, table) => groupIndexes((await send(INDEXES, [table])).rows),

    like: (column, parts, bind) => `${exactly(column)} like ${bind(likePattern(parts))} escape '!'`,

    // MySQL's `lower` folds more than ASCII.
    contains: (column, text, bind) => `${exactly(column)} regexp ${bind(Array.from(text, anyCase).join(''))}`,
  };
  return database;
}

function typeOf(declared: string): ColumnType {
  const type = typeNamed(declared);
  return type.kind === 'datetime' ? { ...type, scale: type.scale ?? 0 } : type;
}

function exactly(column: string): string {
  return `convert(${column} using utf8mb4) collate utf8mb4_bin`;
}

function anyCase(character: string): string {
  if (/[a-z]/.test(character)) return `[${character}${character.toUpperCase()}]`;
  return `\\x{${character.codePointAt(0)?.toString(16)}}`;
}
