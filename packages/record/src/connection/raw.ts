import { badValue, FastrError } from '#common';
import type { Dialect, Result } from '../databases/database.ts';
import { BadValue } from '../support/errors.ts';
import { decoderFor } from '../values/decode.ts';
import { encode, Misfit } from '../values/encode.ts';
import { type Runner, run } from './connection.ts';
import { changesSession, isRead, isSeveral, readSql, type SqlText } from './sql-text.ts';
import { Transaction } from './transaction.ts';

export type Row = Record<string, unknown>;

/** Runs an app's own SQL, with `?` for each value. */
export async function query(runner: Runner, sql: string, values: readonly unknown[] = []): Promise<Row[]> {
  if (typeof sql !== 'string') throw badValue('The SQL', sql, 'a string');
  if (!Array.isArray(values)) throw badValue('The list of values', typeof values, 'an array');
  const text = readSql(runner.connection.database.dialect, sql);
  if (text.placeholders !== values.length) {
    const problem = `The SQL has ${text.placeholders} placeholder(s) and ${values.length} value(s).`;
    throw new FastrError('FASTR_BAD_SQL', problem, 'Write one ?, with no quotes, for each value.');
  }
  return plainRows(await runText(runner, text, values));
}

export async function runText(runner: Runner, sql: SqlText, values: readonly unknown[]): Promise<Result> {
  // SQLite would drop the rest without a word.
  if (isSeveral(sql)) {
    throw new FastrError('FASTR_BAD_SQL', 'The SQL has several statements.', 'Send them one at a time.');
  }
  if (/^(begin|start\s+transaction|commit|rollback|end|abort)\b/.test(sql.bare)) throw ownTransaction();
  const { connection } = runner;
  const bound = values.map((value, index) => bindable(connection.database.dialect, value, index + 1));
  if (changesSession(connection.database.dialect, sql)) await giveUpSession(runner);
  const result = await run(runner, sql.text, bound, isRead(sql));
  if (/^(alter|create|drop)\b/.test(sql.bare)) connection.forgetColumns();
  return result;
}

/** Has the session end with its transaction, or the pool would lend its role or its locks to any other request. */
async function giveUpSession(runner: Runner): Promise<void> {
  const link = runner instanceof Transaction ? await runner.use(async (link) => link) : undefined;
  if (!link || link.isBehindPooler) {
    throw new FastrError(
      'FASTR_BAD_SQL',
      'This SQL would leave a setting or a lock on a connection that other requests use next.',
      'Run it in a transaction(), with the queries that need it; on PostgreSQL, as set local or pg_advisory_xact_lock.',
    );
  }
  link.isRetired = true;
}

export function ownTransaction(): FastrError {
  const problem = 'A transaction that is begun or ended by hand would mix with other requests.';
  return new FastrError('FASTR_BAD_SQL', problem, "Use transaction(async () => { … }) from 'fastr/record'.");
}

export function plainRows(result: Result): Row[] {
  if (result.rows.length === 0) return [];
  const fields = result.fields().map(({ name, type }) => ({ name, decode: decoderFor(type) }));
  return result.rows.map((row) =>
    Object.fromEntries(
      fields.map(({ name, decode }, at) => [name, row[at] === null ? null : decode(row[at])]),
    ),
  );
}

function bindable(dialect: Dialect, value: unknown, position: number): unknown {
  if (value === null || (dialect === 'postgres' && Array.isArray(value))) return value;
  const isScalar = ['string', 'bigint', 'boolean'].includes(typeof value) || Number.isFinite(value);
  if (!isScalar && !(value instanceof Date) && !(value instanceof Uint8Array)) {
    const wanted = 'a string, number, bigint, boolean, Date, Buffer or null; for JSON, its text';
    // An object may be a whole row, and this message reaches the log.
    throw badValue(`Value ${position} of the SQL`, typeof value === 'object' ? 'object' : value, wanted);
  }
  const encoded = encode({ kind: 'other' }, value);
  if (encoded instanceof Misfit) throw new BadValue(`Value ${position}`, encoded.demand);
  return encoded;
}
