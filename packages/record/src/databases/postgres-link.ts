import type { Client, DatabaseError, QueryArrayResult } from 'pg';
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

class PostgresResult implements Result {
  readonly rows: unknown[][];
  readonly count: number;
  readonly #fields: QueryArrayResult['fields'];

  constructor({ rows, rowCount, fields }: QueryArrayResult) {
    this.rows = rows;
    this.count = rowCount ?? 0;
    this.#fields = fields;
  }

  fields(): Field[] {
    return this.#fields.map(({ name, dataTypeID }) => ({
      name,
      type: { kind: DECODED_HERE.get(dataTypeID) ?? 'other' },
    }));
  }
}

export class PostgresLink implements Link {
  isBroken = false;
  waited = 0;
  readonly #client: Client;
  readonly #prepares: boolean;
  readonly #names = new Map<string, string>();
  #prepared = 0;

  constructor(client: Client, prepares: boolean) {
    this.#client = client;
    this.#prepares = prepares;
    client.on('error', () => {
      this.isBroken = true;
    });
  }

  run(text: string, values: readonly unknown[]): Promise<Result> {
    return new Promise((resolve, reject) => {
      const name = this.#nameOf(text);
      const query = { name, text, values: values as unknown[], rowMode: 'array' as const };
      this.#client.query(query, (error: Error | null, result: QueryArrayResult) => {
        if (!error) resolve(new PostgresResult(result));
        else if (name && isStalePlan(error)) resolve(this.#runAfresh(text, values, error));
        else reject(this.#translate(error));
      });
    });
  }

  async script(sql: string): Promise<void> {
    await this.#client.query(sql).catch((error: Error) => Promise.reject(this.#translate(error)));
  }

  close(): Promise<void> {
    return this.#client.end();
  }

  /** `pg` cannot drop a statement, so past the limit new ones go unnamed. */
  #nameOf(text: string): string | undefined {
    const known = this.#names.get(text);
    if (known || !this.#prepares || this.#names.size >= STATEMENTS.most) return known;
    if (text.length > STATEMENTS.longest) return undefined;
    const name = `fastr_${this.#prepared++}`;
    this.#names.set(text, name);
    return name;
  }

  /** A migration changed the statement's columns. In a transaction, which that has aborted, this fails too. */
  #runAfresh(text: string, values: readonly unknown[], first: Error): Promise<Result> {
    this.#names.clear();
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
    if (code === '23505') return new UniqueViolation(columnsIn(detail), { cause });
    if (code === '23502') return new BadValue(attributeName(column), 'must have a value', { cause });
    if (code === '23503' || code === '23001') return foreignKeyViolation(cause);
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
