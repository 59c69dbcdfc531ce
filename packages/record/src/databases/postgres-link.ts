import { createHash } from 'node:crypto';
import { once } from 'node:events';
import type { Socket } from 'node:net';
import type { Client, DatabaseError, QueryArrayResult } from 'pg';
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
import type { Kind } from '../values/column-type.ts';
import { type Result, STATEMENTS } from './database.ts';
import { Rerun, type Shape } from './postgres-rerun.ts';
import { ServerLink, type SessionQueries } from './server-link.ts';

/** The types, by id, that `pg` must leave as text for our own decoders. */
export const DECODED_HERE = new Map<number, Kind>([
  [20, 'integer'],
  [114, 'json'],
  [1082, 'date'],
  [1114, 'datetime'],
  [1184, 'datetime'],
  [1700, 'decimal'],
  [3802, 'json'],
]);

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
}

interface CancelConnection extends NodeJS.EventEmitter {
  readonly stream: Socket;
  connect(portOrPath: number | string, host?: string): void;
  cancel(processID: number, secretKey: number): void;
}

interface Prepared {
  readonly name: string;
  shape?: Shape;
}

export class PostgresLink extends ServerLink {
  readonly #client: Client & Internals;
  readonly #prepares: boolean;
  readonly #statements = new Map<string, Prepared>();
  #generation = 0;

  constructor(client: Client, prepares: boolean) {
    super(SESSIONS);
    this.#client = client as Client & Internals;
    this.#prepares = prepares;
    client.on('error', () => {
      this.isBroken = true;
    });
  }

  run(text: string, values: readonly unknown[]): Promise<Result> {
    return new Promise((resolve, reject) => {
      const prepared = this.#prepare(text);
      const fail = (error: Error): void => {
        if (prepared && isStalePlan(error)) resolve(this.#runAfresh(text, values, error));
        else reject(this.#translate(error));
      };
      if (prepared?.shape && values.every(Rerun.takes)) {
        const rerun = new Rerun(prepared.name, prepared.shape, values, (error) =>
          error ? fail(error) : resolve(rerun),
        );
        this.#client.query(rerun);
        return;
      }
      const query = { name: prepared?.name, text, values: values as unknown[], rowMode: 'array' as const };
      this.#client.query(query, (error: Error | null, result: QueryArrayResult) => {
        if (error) return fail(error);
        const shape = this.#shapeOf(result);
        // What a statement such as `explain` or `fetch` gives may change unannounced.
        if (prepared && /^(SELECT|INSERT|UPDATE|DELETE)$/.test(result.command)) prepared.shape = shape;
        resolve({ rows: result.rows, count: result.rowCount ?? 0, fields: () => shape.fields });
      });
    });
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
    const { connection, host, port, processID, secretKey } = this.#client;
    const side = new (connection.constructor as new () => CancelConnection)().on('error', ignore);
    side.stream.setTimeout(WAIT_MS, () => side.stream.destroy());
    if (host.startsWith('/')) side.connect(`${host}/.s.PGSQL.${port}`);
    else side.connect(port, host);
    await once(side, 'connect');
    side.cancel(processID, secretKey);
    await once(side, 'end');
  }

  protected sayGoodbye(): Promise<void> {
    return this.#client.end();
  }

  /** `pg` cannot drop a statement, so past the limit new ones go unnamed. */
  #prepare(text: string): Prepared | undefined {
    const known = this.#statements.get(text);
    if (known || !this.#prepares || this.#statements.size >= STATEMENTS.most) return known;
    if (text.length > STATEMENTS.longest) return undefined;
    // Named after its text, so that a pooler which mixes sessions up can fail a query but never run another.
    const digest = createHash('sha256').update(text).digest('base64url').slice(0, 16);
    const prepared = { name: `fastr${this.#generation}_${digest}` };
    this.#statements.set(text, prepared);
    return prepared;
  }

  #shapeOf({ fields }: QueryArrayResult): Shape {
    return {
      fields: fields.map(({ name, dataTypeID }) => ({
        name,
        type: { kind: DECODED_HERE.get(dataTypeID) ?? 'other' },
      })),
      parsers: fields.map(({ dataTypeID }) => this.#client.getTypeParser(dataTypeID)),
    };
  }

  /** A migration changed the statement's columns. In a transaction, which that has aborted, this fails too. */
  #runAfresh(text: string, values: readonly unknown[], first: Error): Promise<Result> {
    this.#statements.clear();
    this.#generation++;
    return this.run(text, values).catch((error: DatabaseError) =>
      Promise.reject(error.code === '25P02' ? first : error),
    );
  }

  #translate(cause: Error): Error {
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

function isStalePlan(error: Error): boolean {
  return (error as DatabaseError).routine === 'RevalidateCachedQuery';
}

/** From `Key (team_id, "order")=(1, 2) already exists.` */
function columnsIn(detail: string): string[] {
  const names = /\((.*?)\)=\(/.exec(detail)?.[1]?.split(', ') ?? [];
  return names.map((name) => attributeName(name.replace(/^"(.*)"$/, '$1')));
}
