import type { DatabaseConnection, Driver, Kysely, QueryResult } from 'kysely';
import { FastrError, lazy } from '#common';
import type { PooledConnection } from './connection.ts';
import { ownTransaction, plainRows, runText } from './raw.ts';
import { currentConnection, currentRunner } from './scope.ts';
import { readSql } from './sql-text.ts';

// It takes longer to load than all the rest of this package.
const library = lazy<typeof import('kysely')>('kysely');
const builders = new WeakMap<PooledConnection, unknown>();

/**
 * Kysely, for what models cannot say. Its queries join the current transaction. Names are the database's own.
 *
 * @example
 * await db().selectFrom('posts').select('user_id').groupBy('user_id').execute();
 */
// biome-ignore lint/suspicious/noExplicitAny: with no description of the tables, Kysely takes any name only so
export function db<Tables = any>(): Kysely<Tables> {
  const connection = currentConnection();
  if (!builders.has(connection)) builders.set(connection, createBuilder(connection));
  return builders.get(connection) as Kysely<Tables>;
}

function createBuilder(connection: PooledConnection): Kysely<unknown> {
  const kysely = library();
  const name = connection.database.dialect.kyselyName;
  return new kysely.Kysely({
    dialect: {
      createAdapter: () => new kysely[`${name}Adapter`](),
      createQueryCompiler: () => new kysely[`${name}QueryCompiler`](),
      createIntrospector: (builder) => new kysely[`${name}Introspector`](builder),
      createDriver: () => driverFor(connection),
    },
  });
}

function driverFor(connection: PooledConnection): Driver {
  const session: DatabaseConnection = {
    async executeQuery<R>({ sql, parameters }: { sql: string; parameters: readonly unknown[] }) {
      const text = { ...readSql(connection.database.dialect, sql), text: sql };
      const result = await runText(currentRunner(connection), text, parameters);
      const insertId = result.insertId ? BigInt(result.insertId) : undefined;
      return { rows: plainRows(result), numAffectedRows: BigInt(result.count), insertId } as QueryResult<R>;
    },
    streamQuery() {
      throw new FastrError('FASTR_BAD_SQL', 'db() cannot stream rows.', "Use a model's each().");
    },
  };
  const nothing = async (): Promise<void> => {};
  const refuse = (): Promise<void> => Promise.reject(ownTransaction());
  return {
    acquireConnection: async () => session,
    init: nothing,
    releaseConnection: nothing,
    destroy: nothing,
    beginTransaction: refuse,
    commitTransaction: refuse,
    rollbackTransaction: refuse,
  };
}
