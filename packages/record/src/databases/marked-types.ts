// Not every database has enums and UUIDs, and those that do sort them differently. So migrations make them of
// strings and mark them: an enum with a named check, and MySQL's UUID with a comment. This reads those marks.

import { quoteTable, splitTable, unquote } from '../support/names.ts';
import type { ColumnInfo, Database, Send } from './database.ts';
import type { DialectName } from './dialect.ts';

export const ENUM_CHECK = 'fastr_enum';
export const ENUM_LENGTH = 255;
export const UUID_COMMENT = 'fastr:uuid';

export interface EnumCheck {
  readonly name: string;
  readonly column: string;
  readonly choices: string[];
}

const POSTGRES_CHECKS = `select 'constraint ' || conname || ' ' || pg_get_constraintdef(oid) from pg_constraint
  where conrelid = to_regclass($1) and contype = 'c' and conname like '${ENUM_CHECK}%'`;
const MYSQL_CHECKS = `select 1 from information_schema.table_constraints
  where table_schema = coalesce(?, database()) and table_name = ? and constraint_name like '${ENUM_CHECK}%'`;
const MYSQL_UUIDS = `select column_name, column_default from information_schema.columns
  where table_schema = coalesce(?, database()) and table_name = ? and column_comment = '${UUID_COMMENT}'`;
const SQLITE_TABLE = "select sql from sqlite_schema where type = 'table' and name = ? collate nocase";

const NAME = '(?:"[^"]*")+|(?:`[^`]*`)+|\\w+';
const TEXT = "'[^']*'";
// Each database prints a check in its own way, with more brackets and casts, and `=` for a single value.
const CHECK = new RegExp(
  String.raw`constraint "?(${ENUM_CHECK}\w*)"? check \(+(cast\(hex\()?(${NAME})\)?(?: as [\w ]+\))?((?:${TEXT}|[^')])*)`,
  'gi',
);
const LITERAL = /'((?:[^']|'')*)'/g;

export async function enumChecks(dialect: DialectName, send: Send, table: string): Promise<EnumCheck[]> {
  return [...(await definitionOf(dialect, send, table)).matchAll(CHECK)].map(
    ([, name = '', isHex, column = '', list = '']) => ({
      name,
      column: unquote(column),
      choices: [...list.matchAll(LITERAL)].map(([, text = '']) =>
        isHex ? Buffer.from(text, 'hex').toString() : text.replaceAll("''", "'"),
      ),
    }),
  );
}

/** `database`, with columns that have the types which their marks stand for. */
export function withMarkedTypes(database: Database): Database {
  const dialect = database.dialect.name;
  async function columns(send: Send, table: string): Promise<ColumnInfo[]> {
    const plain = await database.columns(send, table);
    const hasLength = (length: number): boolean => plain.some(({ type }) => type.length === length);
    const checks = hasLength(ENUM_LENGTH) ? await enumChecks(dialect, send, table) : [];
    const uuids =
      dialect === 'mysql' && hasLength(36) ? (await send(MYSQL_UUIDS, splitTable(table))).rows : [];
    return plain.map((column) => {
      const uuid = uuids.find(([name]) => String(name) === column.name);
      if (uuid) return { ...column, type: { kind: 'uuid' }, isRandom: /random_bytes/i.test(String(uuid[1])) };
      const check = checks.find((one) => one.column === column.name);
      return check ? { ...column, type: { ...column.type, choices: check.choices } } : column;
    });
  }
  return { ...database, columns };
}

async function definitionOf(dialect: DialectName, send: Send, table: string): Promise<string> {
  if (dialect === 'sqlite') return (await send(SQLITE_TABLE, [table])).rows.join();
  if (dialect === 'postgres') return (await send(POSTGRES_CHECKS, [quoteTable(table)])).rows.join('\n');
  // Asked first, since showing a view or a table takes more rights than reading it.
  if ((await send(MYSQL_CHECKS, splitTable(table))).rows.length === 0) return '';
  return String((await send(`show create table ${quoteTable(table)}`, [])).rows[0]?.[1]);
}
