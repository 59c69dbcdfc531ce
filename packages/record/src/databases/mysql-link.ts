import type { Connection, FieldPacket, QueryError, ResultSetHeader } from 'mysql2/promise';
import {
  BadValue,
  busy,
  foreignKeyViolation,
  lockTimeout,
  UniqueViolation,
  unavailable,
} from '../support/errors.ts';
import { attributeName } from '../support/names.ts';
import type { Kind } from '../values/column-type.ts';
import { type Field, type Link, type Result, STATEMENTS } from './database.ts';

const TINY = 1;
const KINDS: Record<number, Kind> = { 7: 'datetime', 8: 'integer', 12: 'datetime', 245: 'json' };
const UNIQUE_COLUMNS = `select column_name from information_schema.statistics
  where table_schema = database() and table_name = ? and ? in (index_name, concat(table_name, '.', index_name))
  order by seq_in_index`;

export class MysqlLink implements Link {
  isBroken = false;
  waited = 0;
  readonly #session: Connection;
  readonly #prepares: boolean;

  constructor(session: Connection, prepares: boolean) {
    this.#session = session;
    this.#prepares = prepares;
    const onLoss = (): void => {
      this.isBroken = true;
    };
    session.on('error', onLoss).on('end', onLoss);
  }

  async run(sql: string, values: readonly unknown[]): Promise<Result> {
    const query = { sql, rowsAsArray: true };
    try {
      const [outcome, packets] = await this.#session.execute(query, values.map(bindable));
      return resultOf(outcome, packets);
    } catch (error) {
      throw await this.#translate(error as QueryError, sql);
    } finally {
      const isKept = this.#prepares && sql.length <= STATEMENTS.longest;
      if (!isKept && !this.isBroken) this.#session.unprepare(query);
    }
  }

  async script(sql: string): Promise<void> {
    try {
      await this.#session.query(sql);
    } catch (error) {
      throw await this.#translate(error as QueryError, sql);
    }
  }

  async close(): Promise<void> {
    if (this.isBroken) this.#session.destroy();
    else await this.#session.end();
  }

  async #translate(cause: QueryError, sql: string): Promise<Error> {
    const { errno = 0, fatal, message } = cause;
    // The server is shutting down, or has killed or timed out this session.
    if (this.isBroken || fatal || [1053, 1927, 4031].includes(errno)) {
      this.isBroken = true;
      return unavailable(cause);
    }
    if (errno === 1062) return new UniqueViolation(await this.#uniqueColumns(message, sql), { cause });
    if (errno === 1451 || errno === 1452) return foreignKeyViolation(cause);
    if (errno === 1205) return lockTimeout(cause);
    if (errno === 1213) return busy('two transactions conflicted', cause);
    const column = attributeName(/'([^']*)'/.exec(message)?.[1] ?? '');
    if (errno === 1048 || errno === 1364) return new BadValue(column, 'must have a value', { cause });
    return [1264, 1265, 1406].includes(errno)
      ? new BadValue(column, 'must fit its column', { cause })
      : cause;
  }

  /** The error names only the index, and MariaDB leaves out even its table. */
  async #uniqueColumns(message: string, sql: string): Promise<string[]> {
    const index = /'([^']*)'$/.exec(message)?.[1] ?? '';
    const [, , quoted, plain] = /\b(?:into|update)\s+(?:(["`])(.+?)\1|(\w+))/i.exec(sql) ?? [];
    const { rows } = await this.run(UNIQUE_COLUMNS, [quoted ?? plain ?? '', index]);
    return rows.map(([name]) => attributeName(String(name)));
  }
}

/** Numbers go as text: MySQL compares text with a number as numbers, so `token = 0` would match any token. */
function bindable(value: unknown): string | Buffer | null {
  if (value === null || Buffer.isBuffer(value)) return value;
  if (typeof value === 'object') return JSON.stringify(value);
  return String(typeof value === 'boolean' ? Number(value) : value);
}

function resultOf(outcome: unknown, packets: FieldPacket[] = []): Result {
  const fields = (): Field[] =>
    packets.map((packet) => ({ name: packet.name, type: { kind: kindOf(packet) } }));
  if (Array.isArray(outcome)) return { rows: outcome, count: outcome.length, fields };
  const { affectedRows, insertId } = outcome as ResultSetHeader;
  return { rows: [], count: affectedRows, insertId, fields };
}

function kindOf({ columnType = 0, columnLength, extendedFormat }: FieldPacket): Kind {
  if (extendedFormat === 'json') return 'json';
  return columnType === TINY && columnLength === 1 ? 'boolean' : (KINDS[columnType] ?? 'other');
}
