import type { Connection, SslOptions } from 'mysql2/promise';
import { codeOf, WAIT_MS } from '../support/errors.ts';
import { quoteTable, splitTable } from '../support/names.ts';
import type { Repertoire } from '../values/column-type.ts';
import {
  type Database,
  groupIndexes,
  importDriver,
  KEEP_ALIVE_MS,
  likePattern,
  STATEMENTS,
} from './database.ts';
import { MysqlLink } from './mysql-link.ts';
import { mysqlType, readRepertoire } from './mysql-types.ts';
import { mysqlSecurity } from './tls.ts';

// As on the other two: nothing is cut to fit, "x" is a name, || joins text, and each statement sees what is committed.
const SETUP = `set time_zone = '+00:00', sql_mode = 'TRADITIONAL,ANSI_QUOTES,PIPES_AS_CONCAT,NO_AUTO_VALUE_ON_ZERO',
  innodb_lock_wait_timeout = ${WAIT_MS / 1000}, lock_wait_timeout = ${WAIT_MS / 1000};
  set session transaction isolation level read committed`;

const COLUMNS = `select column_name, column_type, is_nullable, column_key, version(), character_set_name, extra
  from information_schema.columns where table_schema = coalesce(?, database()) and table_name = ? order by ordinal_position`;

// MariaDB's JSON column is a longtext with such a check.
const CHECKS = `select check_clause from information_schema.check_constraints
  where constraint_schema = coalesce(?, database()) and table_name = ? and constraint_name in (
    select column_name from information_schema.columns where table_schema = coalesce(?, database()) and table_name = ?
      and column_type = 'longtext')`;

const INDEXES = `select index_name, column_name from information_schema.statistics
  where table_schema = database() and table_name = ? and index_name <> 'PRIMARY' order by seq_in_index`;

/** What `mysql2` exports, and its types leave out. */
interface Profiles {
  readonly ConnectionConfig: { getSSLProfile(name: string): SslOptions };
}

export async function mysql(url: URL, prepares: boolean): Promise<Database> {
  const driver = await importDriver('mysql2', () => import('mysql2/promise'));
  const { ConnectionConfig } = (await importDriver('mysql2', () => import('mysql2'))) as unknown as Profiles;
  const { url: uri, ssl, isOptional } = mysqlSecurity(url, (name) => ConnectionConfig.getSSLProfile(name));
  const connect = (ssl?: SslOptions): Promise<Connection> =>
    driver.createConnection({
      uri,
      ssl,
      charset: 'utf8mb4',
      connectTimeout: WAIT_MS,
      // The system's own two hours outlast what a load balancer or a firewall remembers.
      keepAliveInitialDelay: url.searchParams.has('keepAliveInitialDelay') ? undefined : KEEP_ALIVE_MS,
      dateStrings: true,
      jsonStrings: true,
      supportBigNumbers: true,
      maxPreparedStatements: STATEMENTS.most,
      // Only `script` can use this: whatever has values is a prepared statement.
      multipleStatements: true,
      trace: false,
    });
  const repertoires = new Map<string, Repertoire>();
  const database: Database = {
    dialect: 'mysql',
    insertReturns: false,

    async open() {
      const session = await connect(ssl).catch((error: unknown) =>
        isOptional && codeOf(error) === 'HANDSHAKE_NO_SSL_SUPPORT' ? connect() : Promise.reject(error),
      );
      const link = new MysqlLink(session, prepares, database.open);
      await link.prepareSession(SETUP).catch((error: unknown) => {
        link.destroy();
        throw error;
      });
      return link;
    },

    async columns(send, table) {
      const [schema, name] = splitTable(table);
      const { rows } = await send(COLUMNS, [schema, name]);
      if (rows.length === 0) return [];
      // MariaDB has it from 10.5 on.
      database.insertReturns = /^(?!10\.[0-4]\.).*mariadb/i.test(String(rows[0]?.[4]));
      // MariaDB lists a JSON column as longtext. A result's fields tell the truth, but only from MariaDB 10.5 on.
      const fields = (await send(`select * from ${quoteTable(table)} limit 0`, [])).fields();
      const json = fields.filter(({ type }) => type.kind === 'json').map((field) => field.name);
      if (
        rows.some(([, type, , , version]) => String(type) === 'longtext' && /mariadb/i.test(String(version)))
      ) {
        const checks = (await send(CHECKS, [schema, name, schema, name])).rows;
        json.push(
          ...checks.flatMap(([clause]) => /^json_valid\(["`](.+)["`]\)$/.exec(String(clause))?.[1] ?? []),
        );
      }
      for (const [, , , , , charset] of rows) {
        const set = String(charset);
        if (charset === null || set === 'utf8mb4' || repertoires.has(set)) continue;
        repertoires.set(set, await readRepertoire(send, set));
      }
      return rows
        .map((row) => row.map(String))
        .map(([column = '', type = '', nullable, key, , charset = '', extra = '']) => ({
          name: column,
          ...mysqlType(json.includes(column) ? 'json' : type, repertoires.get(charset)),
          isNullable: nullable === 'YES',
          isKey: key === 'PRI',
          isGenerated: /(virtual|stored) generated|on update/i.test(extra),
          isInvisible: !fields.some((field) => field.name === column),
        }));
    },

    indexes: async (send, table) => groupIndexes((await send(INDEXES, [table])).rows),

    like: (column, parts, bind) => `${exactly(column)} like ${bind(likePattern(parts))} escape '!'`,

    // MySQL's `lower` folds more than ASCII.
    contains: (column, text, bind) => `${exactly(column)} regexp ${bind(Array.from(text, anyCase).join(''))}`,
  };
  return database;
}

function exactly(column: string): string {
  return `convert(${column} using utf8mb4) collate utf8mb4_bin`;
}

function anyCase(character: string): string {
  if (/[a-z]/.test(character)) return `[${character}${character.toUpperCase()}]`;
  return `\\x{${character.codePointAt(0)?.toString(16)}}`;
}
