import { setTimeout as sleep } from 'node:timers/promises';
import type { DatabaseSyncInstance, StatementSyncInstance } from '@photostructure/sqlite';
import { BadValue, foreignKeyViolation, lockTimeout, UniqueViolation, WAIT_MS } from '../support/errors.ts';
import { attributeName } from '../support/names.ts';
import { typeNamed } from '../values/column-type.ts';
import { type Field, type Link, type Result, STATEMENTS } from './database.ts';

// SQLite's lock has no queue, so a process that writes without a break must leave gaps for the others.
const STREAK_MS = 100;
const GAP_MS = 3;

interface Prepared {
  readonly statement: StatementSyncInstance;
  readonly fields: Field[];
}

/** SQLite's own busy timeout would freeze the process, so a locked statement is tried again on a timer. */
export class SqliteLink implements Link {
  isBroken = false;
  waited = 0;
  readonly #db: DatabaseSyncInstance;
  readonly #prepared = new Map<string, Prepared>();
  #streakStart = 0;
  #lastWrite = -Infinity;

  constructor(db: DatabaseSyncInstance) {
    this.#db = db;
  }

  run(sql: string, values: readonly unknown[]): Promise<Result> {
    return this.#whenFree(sql, () => {
      const { statement, fields } = this.#prepare(sql);
      const bound = values.map(bindable);
      if (fields.length === 0)
        return { rows: [], count: Number(statement.run(...bound).changes), fields: () => [] };
      const rows = statement.all(...bound);
      // A migration may have changed what `select *` gives.
      const current = /\*(?!\))/.test(sql) ? fieldsOf(statement) : fields;
      return { rows, count: rows.length, fields: () => current };
    });
  }

  script(sql: string): Promise<void> {
    return this.#whenFree(sql, () => this.#db.exec(sql));
  }

  async close(): Promise<void> {
    if (this.#db.isOpen) this.#db.close();
  }

  #prepare(sql: string): Prepared {
    const known = this.#prepared.get(sql);
    if (known) return known;
    const statement = this.#db.prepare(sql);
    statement.setReadBigInts(true);
    statement.setReturnArrays(true);
    const prepared = { statement, fields: fieldsOf(statement) };
    if (this.#prepared.size >= STATEMENTS.most) this.#prepared.clear();
    // A pragma may take effect when it is prepared.
    if (sql.length <= STATEMENTS.longest && !/^\s*pragma/i.test(sql)) this.#prepared.set(sql, prepared);
    return prepared;
  }

  async #whenFree<T>(sql: string, work: () => T): Promise<T> {
    const mayWrite = !sql.startsWith('select');
    const wasInTransaction = this.#db.isTransaction;
    const now = performance.now();
    if (mayWrite && !wasInTransaction) {
      if (now - this.#lastWrite > GAP_MS) this.#streakStart = now;
      if (now - this.#streakStart > STREAK_MS) {
        await sleep(GAP_MS);
        this.#streakStart = performance.now();
      }
    }
    for (;;) {
      try {
        return work();
      } catch (error) {
        const isLocked = (error as Error).message.includes('database is locked');
        if (!isLocked) throw translate(error as Error);
        if (wasInTransaction || performance.now() - now + this.waited >= WAIT_MS) throw lockTimeout(error);
      } finally {
        if (mayWrite) this.#lastWrite = performance.now();
      }
      await sleep(1);
      this.#streakStart = performance.now();
    }
  }
}

function fieldsOf(statement: StatementSyncInstance): Field[] {
  return statement.columns().map(({ name, type }) => ({ name, type: typeNamed(type ?? '') }));
}

/** A driver may refuse a boolean, or bind an integer as a float, a tiny float as 0, and an object as named parameters. */
function bindable(value: unknown): unknown {
  if (Number.isSafeInteger(value) || typeof value === 'boolean') return BigInt(value as number | boolean);
  if (typeof value === 'number' && Math.abs(value) < Number.EPSILON) return String(value);
  return typeof value === 'object' && value && !(value instanceof Uint8Array) ? JSON.stringify(value) : value;
}

function translate(cause: Error): Error {
  const [, constraint, places = ''] = /^([A-Z ]+) constraint failed(?:: (.*))?/.exec(cause.message) ?? [];
  const columns = places
    .split(', ')
    .filter((place) => place.includes('.'))
    .map((place) => attributeName(place.slice(place.indexOf('.') + 1)));
  if (constraint === 'UNIQUE') return new UniqueViolation(columns, { cause });
  if (constraint === 'NOT NULL') return new BadValue(columns.join(), 'must have a value', { cause });
  return constraint === 'FOREIGN KEY' ? foreignKeyViolation(cause) : cause;
}
