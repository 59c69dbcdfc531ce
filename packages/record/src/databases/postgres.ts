import type { ConnectionOptions } from 'node:tls';
import type Pg from 'pg';
import { lazy } from '#common';
import { WAIT_MS } from '../support/errors.ts';
import { quoteTable } from '../support/names.ts';
import { connectBound } from './channel-binding.ts';
import { type Database, groupIndexes, importDriver, KEEP_ALIVE_MS, likePattern } from './database.ts';
import { PostgresLink } from './postgres-link.ts';
import { rowsQuery } from './postgres-query.ts';
import { PostgresTypes } from './postgres-types.ts';
import { postgresSecurity } from './tls.ts';

const COLUMNS = `select a.attname,
    case when t.typtype = 'd' then format_type(t.typbasetype, t.typtypmod) else format_type(t.oid, a.atttypmod) end,
    a.attnotnull,
    exists (select from pg_constraint where conrelid = a.attrelid and contype = 'p' and a.attnum = any (conkey)),
    array (select enumlabel::text from pg_enum where enumtypid in (t.oid, t.typelem) order by enumsortorder),
    a.attgenerated <> '',
    case when t.typtype = 'd' then t.typbasetype else t.oid end::int,
    getdatabaseencoding() in ('UTF8', 'SQL_ASCII')
  from pg_attribute a join pg_type t on t.oid = a.atttypid
  where a.attrelid = to_regclass($1) and a.attnum > 0 and not a.attisdropped order by a.attnum`;

const INDEXES = `select c.relname, a.attname
  from pg_index i join pg_class c on c.oid = i.indexrelid, unnest(i.indkey) with ordinality k (number, place), pg_attribute a
  where i.indrelid = to_regclass($1) and a.attrelid = i.indrelid and a.attnum = k.number
    and not exists (select from pg_constraint where conindid = c.oid and contype <> 'f')
  order by k.place`;

export async function postgres(url: URL, prepares: boolean): Promise<Database> {
  const { url: connectionString, ssl, isOptional, isBound, sslnegotiation } = postgresSecurity(url);
  // Set by statements, not by start-up parameters, which poolers refuse.
  const settings = ["timezone = 'UTC'", "datestyle = 'ISO'"];
  if (!url.search.includes('lock_timeout')) settings.push(`lock_timeout = ${WAIT_MS}`);
  // An `import` would scan its CommonJS for exports, and on Node 20 ask the hooks' thread about each file.
  const pg = await importDriver('pg', async () => ({ default: lazy<typeof Pg>('pg')() }));
  const types = new PostgresTypes((id) => pg.types.getTypeParser(id));
  const Query = rowsQuery(pg.Query, types);

  async function open(ssl: ConnectionOptions | undefined): Promise<PostgresLink> {
    const options = {
      connectionString,
      // A copy, since `pg` changes it. `false` keeps `pg` from reading PGSSLMODE.
      ssl: ssl ? { ...ssl } : false,
      sslnegotiation,
      enableChannelBinding: isBound,
      connectionTimeoutMillis: WAIT_MS,
      keepAlive: true,
      keepAliveInitialDelayMillis: KEEP_ALIVE_MS,
      types,
    };
    const client = new pg.Client(options);
    const link = new PostgresLink(client, prepares, settings, Query);
    try {
      await (isBound ? connectBound(client) : client.connect());
      await link.prepareSession(settings.map((setting) => `set ${setting}`).join('; '));
    } catch (error) {
      link.destroy();
      throw error;
    }
    return link;
  }

  return {
    dialect: 'postgres',
    insertReturns: true,

    open: () =>
      open(ssl).catch((error: Error) =>
        isOptional && error.message.includes('does not support SSL')
          ? open(undefined)
          : Promise.reject(error),
      ),

    async columns(send, table) {
      const { rows } = await send(COLUMNS, [quoteTable(table)]);
      return (rows as [string, string, boolean, boolean, string[], boolean, number, boolean][]).map(
        ([name, type, notNull, isKey, choices, isGenerated, id, isUtf8]) => ({
          name,
          ...types.ofColumn({ id, name: type, choices, isUtf8 }),
          isNullable: !notNull,
          isKey,
          isGenerated,
        }),
      );
    },

    indexes: async (send, table) => groupIndexes((await send(INDEXES, [quoteTable(table)])).rows),

    like: (column, parts, bind) => `${column}::text like ${bind(likePattern(parts))} escape '!'`,

    contains: (column, text, bind) => `strpos(lower(${column}::text collate "C"), ${bind(text)}) > 0`,
  };
}
