import type { Socket } from 'node:net';
import type { Connection, FieldPacket, QueryError, ResultSetHeader } from 'mysql2/promise';
import { FastrError } from '#common';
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
import { hideValues } from './driver-errors.ts';
import { ServerLink, type SessionQueries } from './server-link.ts';

const TINY = 1;
const KINDS: Record<number, Kind> = { 7: 'datetime', 8: 'integer', 12: 'datetime', 245: 'json' };
const UNIQUE_COLUMNS = `select column_name from information_schema.statistics
  where table_schema = database() and table_name = ? and ? in (index_name, concat(table_name, '.', index_name))
  order by seq_in_index`;

const SESSION_KEY = "concat(id, '@', hex(host))";
const SESSIONS: SessionQueries = {
  identify: `select concat_ws(' ', @@hostname, @@port, @@server_id), id, ${SESSION_KEY}
    from information_schema.processlist where id = connection_id()`,
  isIdle: (key) =>
    `select command = 'Sleep' and time >= 2 from information_schema.processlist where ${SESSION_KEY} = '${key}'`,
  end: (id) => `kill ${id}`,
};
// The server, its storage engine or the transaction is read-only.
const READ_ONLY = [1290, 1792, 1836];

export class MysqlLink extends ServerLink {
  readonly #session: Connection;
  readonly #prepares: boolean;
  readonly #openAnother: () => Promise<Link>;
  #isRunning = false;

  constructor(session: Connection, prepares: boolean, openAnother: () => Promise<Link>) {
    super(SESSIONS);
    this.#openAnother = openAnother;
    this.#session = session;
    this.#prepares = prepares;
    const onLoss = (): void => {
      this.isBroken = true;
    };
    session.on('error', onLoss).on('end', onLoss);
  }

  async run(sql: string, values: readonly unknown[]): Promise<Result> {
    const query = { sql, rowsAsArray: true };
    this.#isRunning = true;
    try {
      const [outcome, packets] = await this.#session.execute(query, values.map(bindable));
      return resultOf(outcome, packets);
    } catch (error) {
      throw await this.#translate(error as QueryError, sql);
    } finally {
      this.#isRunning = false;
      const isKept = this.#prepares && sql.length <= STATEMENTS.longest;
      if (!isKept && !this.isBroken) this.#session.unprepare(query);
    }
  }

  async script(sql: string): Promise<void> {
    this.#isRunning = true;
    try {
      await this.#session.query(sql);
    } catch (error) {
      throw await this.#translate(error as QueryError, sql);
    } finally {
      this.#isRunning = false;
    }
  }

  protected get socket(): Socket {
    return Reflect.get(this.#session, 'connection').stream;
  }

  protected get isRunning(): boolean {
    return this.#isRunning;
  }

  protected get announcedId(): number {
    return this.#session.threadId;
  }

  protected async firstRow(sql: string): Promise<unknown[] | undefined> {
    const [rows] = await this.#session.query({ sql, rowsAsArray: true });
    return (rows as unknown[][])[0];
  }

  /** MySQL takes that only from another session, which must be on the same server, where the id means this one. */
  protected async cancelStatement(): Promise<void> {
    const other = (await this.#openAnother()) as ServerLink;
    try {
      if ((await other.fateOf(this)) === 'working') await other.endSessionOf(this);
    } finally {
      await other.close();
    }
  }

  protected sayGoodbye(): Promise<void> {
    return this.#session.end();
  }

  async #translate(cause: QueryError, sql: string): Promise<Error> {
    const { errno = 0, fatal, message } = cause;
    hideValues('mysql', cause);
    const reserved = /^The field name \((.+)\) can't be/.exec(message)?.[1];
    if (reserved) {
      this.isBroken = true;
      const problem = `mysql2 cannot read a column named ${reserved}.`;
      return new FastrError('FASTR_BAD_COLUMN_NAME', problem, 'Rename the column.', { cause });
    }
    // The server is shutting down, or has killed or timed out this session.
    if (this.isBroken || fatal || [1053, 1927, 4031].includes(errno)) {
      this.isBroken = true;
      return unavailable(cause);
    }
    if (READ_ONLY.includes(errno)) this.hasRefusedWrite = true;
    if (errno === 1062) return new UniqueViolation(await this.#uniqueColumns(message, sql), { cause });
    if (errno === 1451 || errno === 1452) return foreignKeyViolation(cause);
    if (errno === 1205) return lockTimeout(cause);
    if (errno === 1213) return busy('two transactions conflicted', cause);
    if (errno === 1461) {
      const problem =
        'The server holds as many prepared statements as it allows, for all its clients together.';
      const fix = 'Raise its max_prepared_stmt_count, or set prepare: false or a smaller pool in database().';
      return new FastrError('FASTR_PREPARED_STATEMENT', problem, fix, { cause });
    }
    // These quote the value before the column.
    const refuser =
      [1292, 1366].includes(errno) &&
      /^.* for column (?:`.*`\.)?[`'](.+)[`'] at row \d+$/s.exec(message)?.[1];
    if (refuser) return new BadValue(attributeName(refuser), 'must fit its column', { cause });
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
