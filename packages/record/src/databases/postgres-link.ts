import { createHash } from 'node:crypto';
import { once } from 'node:events';
import type { Socket } from 'node:net';
import type { Client, DatabaseError } from 'pg';
import { FastrError } from '#common';
import {
  BadValue,
  busy,
  foreignKeyViolation,
  ignore,
  lockTimeout,
  UniqueViolation,
  unavailable,
  WAIT_MS,
} from '../support/errors.ts';
import { attributeName } from '../support/names.ts';
import { Unchecked } from '../values/unchecked.ts';
import { type Result, STATEMENTS } from './database.ts';
import { hideValues } from './driver-errors.ts';
import type { RowsQuery } from './postgres-query.ts';
import { ServerLink, type SessionQueries } from './server-link.ts';

/** Each costs a round trip. */
const MOST_REFUSALS = 20;

const SESSION_KEY = "concat(pid, '@', extract(epoch from backend_start))";
const SESSIONS: SessionQueries = {
  identify: `select pg_postmaster_start_time()::text, pid, ${SESSION_KEY} from pg_stat_activity where pid = pg_backend_pid()`,
  isIdle: (key) =>
    `select (state like 'idle%' and state_change < now() - interval '2 s')::int from pg_stat_activity where ${SESSION_KEY} = '${key}'`,
  end: (id) => `select pg_terminate_backend(${id})`,
};

/** What `pg` has, and its types leave out. */
interface Internals {
  readonly readyForQuery: boolean;
  readonly processID: number;
  readonly secretKey: number;
  readonly sslNegotiation?: string;
}

interface CancelConnection extends NodeJS.EventEmitter {
  readonly stream: Socket;
  connect(portOrPath: number | string, host?: string): void;
  requestSsl(): void;
  cancel(processID: number, secretKey: number): void;
}

export class PostgresLink extends ServerLink {
  readonly #client: Client & Internals;
  readonly #prepares: boolean;
  readonly #settings: readonly string[];
  readonly #Query: RowsQuery;
  /** The names of prepared statements, by their text. One that has gone stale has none. */
  readonly #names = new Map<string, string | undefined>();
  #isInTransaction = false;

  /** Each of `settings` is like `datestyle = 'ISO'`. */
  constructor(client: Client, prepares: boolean, settings: readonly string[], Query: RowsQuery) {
    super(SESSIONS);
    this.#client = client as Client & Internals;
    this.#prepares = prepares;
    this.#settings = settings;
    this.#Query = Query;
    client.on('error', () => {
      this.isBroken = true;
    });
    client.connection.on('readyForQuery', ({ status }: { status: string }) => {
      this.#isInTransaction = status !== 'I';
    });
  }

  run(text: string, values: readonly unknown[]): Promise<Result> {
    if (values.some(isUnchecked)) return this.#sendUnchecked(text, values);
    return this.#send(text, values, this.#nameFor(text));
  }

  /** A pooler may give each transaction another session, which lacks our settings. */
  begin(): Promise<void> {
    const settings = this.isBehindPooler ? this.#settings : [];
    return this.script(['begin', ...settings.map((setting) => `set local ${setting}`)].join('; '));
  }

  async script(sql: string): Promise<void> {
    await this.#client.query(sql).catch((error: Error) => Promise.reject(this.#translate(error)));
  }

  protected get socket(): Socket {
    return this.#client.connection.stream as Socket;
  }

  protected get isRunning(): boolean {
    return !this.#client.readyForQuery;
  }

  protected get announcedId(): number {
    return this.#client.processID;
  }

  protected async firstRow(text: string): Promise<unknown[] | undefined> {
    return (await this.#client.query({ text, rowMode: 'array' })).rows?.[0];
  }

  /** By the protocol's own request, which a pooler passes on to whichever session has the statement. */
  protected async cancelStatement(): Promise<void> {
    const { connection, host, port, processID, secretKey, ssl, sslNegotiation } = this.#client;
    const Side = connection.constructor as new (options: object) => CancelConnection;
    const side = new Side({ ssl, sslNegotiation }).on('error', ignore);
    side.stream.setTimeout(WAIT_MS, () => side.stream.destroy());
    if (host.startsWith('/')) side.connect(`${host}/.s.PGSQL.${port}`);
    else side.connect(port, host);
    // Whoever reads the key can cancel this session's statements, so it is as secret as the session.
    if (ssl && sslNegotiation !== 'direct') side.once('connect', () => side.requestSsl());
    await once(side, ssl ? 'sslconnect' : 'connect');
    side.cancel(processID, secretKey);
    await once(side, 'end');
  }

  protected sayGoodbye(): Promise<void> {
    return this.#client.end();
  }

  #send(text: string, values: readonly unknown[], name?: string): Promise<Result> {
    return new Promise((resolve, reject) => {
      const query = new this.#Query(name, text, values, (error, result) => {
        if (!error) resolve(result);
        else if (name && mayBeStale(text, error)) resolve(this.#sendUnnamed(text, values));
        else reject(this.#translate(error));
      });
      this.#client.query(query);
    });
  }

  /**
   * The server reads each value before it runs anything. One that it refuses is a 422 for its column, or, if it was only
   * looked for, is replaced by a null, which equals nothing. A savepoint lets a transaction outlive the refusal.
   */
  async #sendUnchecked(text: string, given: readonly unknown[]): Promise<Result> {
    const isGuarded = this.#isInTransaction;
    const values = [...given];
    if (isGuarded) await this.script('savepoint fastr_values');
    for (let refusals = 1; ; refusals++) {
      try {
        const result = await this.#send(text, values, this.#nameFor(text));
        if (isGuarded) await this.script('release fastr_values');
        return result;
      } catch (cause) {
        const refused = values[refusedPlace(cause as Error)];
        if (!isUnchecked(refused)) throw cause;
        if (refused.attribute) throw new BadValue(refused.attribute, "must fit its column's type", { cause });
        if (refusals > MOST_REFUSALS) {
          throw new BadValue('A condition', `must have at most ${MOST_REFUSALS} values that cannot fit`, {
            cause,
          });
        }
        for (const [at, value] of values.entries()) if (value === refused) values[at] = null;
        if (isGuarded) await this.script('rollback to fastr_values');
      }
    }
  }

  /** The first try took no effect. A new name would not do, since a pooler may share statements by their text. */
  async #sendUnnamed(text: string, values: readonly unknown[]): Promise<Result> {
    const result = await this.#send(text, values);
    // `pg` cannot drop a statement, so this one goes unnamed for the rest of the session.
    this.#names.set(text, undefined);
    return result;
  }

  /**
   * None in a transaction, which a statement that a migration has made stale would abort; none behind a pooler, which
   * may not follow them; and none past the limit.
   */
  #nameFor(text: string): string | undefined {
    if (!this.#prepares || this.#isInTransaction || this.isBehindPooler) return undefined;
    const known = this.#names.get(text);
    if (known || this.#names.has(text)) return known;
    if (this.#names.size >= STATEMENTS.most || text.length > STATEMENTS.longest) return undefined;
    // Named after its text, so that a pooler which mixes sessions up can fail a query but never run another.
    const name = `fastr_${createHash('sha256').update(text).digest('base64url').slice(0, 16)}`;
    this.#names.set(text, name);
    return name;
  }

  #translate(cause: Error): Error {
    hideValues('postgres', cause);
    const { code = '', severity, detail = '', column = '' } = cause as DatabaseError;
    if (this.isBroken || severity === 'FATAL' || /^(08(?!P01)|57P)/.test(code)) {
      this.isBroken = true;
      return unavailable(cause);
    }
    if (code === '25006') this.hasRefusedWrite = true;
    if (code === '23505') return new UniqueViolation(columnsIn(detail), { cause });
    if (code === '23502') return new BadValue(attributeName(column), 'must have a value', { cause });
    if (code === '23503' || code === '23001') return foreignKeyViolation(cause);
    if (code === '26000' || code === '42P05') {
      const problem = 'The server has lost track of a prepared statement, as happens behind some poolers.';
      return new FastrError('FASTR_PREPARED_STATEMENT', problem, 'Set prepare: false in database().', {
        cause,
      });
    }
    if (code === '55P03') return lockTimeout(cause);
    return code === '40P01' || code === '40001' ? busy('two transactions conflicted', cause) : cause;
  }
}

function isUnchecked(value: unknown): value is Unchecked {
  return value instanceof Unchecked;
}

/** The index of the value that the server could not read, or NaN. It is in the last line of the error's context. */
function refusedPlace(error: Error): number {
  const { where = '' } = error as DatabaseError;
  return Number(/portal.*?\$(\d+).*$/i.exec(where)?.[1]) - 1;
}

/** A prepared statement keeps the types of its result and of its values, though a migration changes its columns. */
function mayBeStale(text: string, error: Error): boolean {
  const { routine, code = '' } = error as DatabaseError;
  if (routine === 'RevalidateCachedQuery') return true;
  // A procedure may have committed before it failed.
  if (!/^\s*(select|insert|update|delete|with)\b/i.test(text)) return false;
  // A value out of range; a type that does not match; no operator for the types.
  return ['22003', '42804', '42883'].includes(code);
}

/** From `Key (team_id, "order")=(1, 2) already exists.` */
function columnsIn(detail: string): string[] {
  const names = /\((.*?)\)=\(/.exec(detail)?.[1]?.split(', ') ?? [];
  return names.map((name) => attributeName(name.replace(/^"(.*)"$/, '$1')));
}
