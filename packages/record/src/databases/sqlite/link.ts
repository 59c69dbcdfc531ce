import { setTimeout as sleep } from 'node:timers/promises';
import type { DatabaseSyncInstance } from '@photostructure/sqlite';
import {
  BadValue,
  foreignKeyViolation,
  lockTimeout,
  UniqueViolation,
  WAIT_MS,
} from '../../support/errors.ts';
import { attributeName } from '../../support/names.ts';
import { type Link, type Result, STATEMENTS } from '../database.ts';
import { hideValues } from '../driver-errors.ts';
import { SqliteStatement } from './statement.ts';
import type { WriteAheadLog } from './wal.ts';

// SQLite's lock has no queue, so a process that writes without a break must leave gaps for the others.
const STREAK_MS = 100;
const GAP_MS = 3;

/** SQLite's own busy timeout would freeze the process, so a locked statement is tried again on a timer. */
export class SqliteLink implements Link {
  isBroken = false;
  waited = 0;
  /** None for a database in memory. */
  wal: WriteAheadLog | undefined;
  readonly #db: DatabaseSyncInstance;
  readonly #prepared = new Map<string, SqliteStatement>();
  #streakStart = 0;
  #lastWrite = -Infinity;

  constructor(db: DatabaseSyncInstance) {
    this.#db = db;
  }

  run(sql: string, values: readonly unknown[]): Promise<Result> {
    return this.#whenFree(sql, () => this.#prepare(sql).run(values));
  }

  readNow(sql: string, values: readonly unknown[]): Result | undefined {
    try {
      return this.#prepare(sql).run(values);
    } catch {
      return undefined;
    }
  }

  script(sql: string): Promise<void> {
    return this.#whenFree(sql, () => this.#db.exec(sql));
  }

  flush(mayLag = false): Promise<void> | undefined {
    return mayLag ? void this.wal?.syncSoon() : this.wal?.sync();
  }

  async close(): Promise<void> {
    if (this.wal) await this.wal.close();
    if (this.#db.isOpen) this.#db.close();
  }

  #prepare(sql: string): SqliteStatement {
    const known = this.#prepared.get(sql);
    if (known) return known;
    const prepared = new SqliteStatement(this.#db, sql);
    if (this.#prepared.size >= STATEMENTS.most) this.#prepared.clear();
    // A pragma may take effect when it is prepared.
    if (sql.length <= STATEMENTS.longest && !/^\s*pragma/i.test(sql)) this.#prepared.set(sql, prepared);
    return prepared;
  }

  async #whenFree<T>(sql: string, work: () => T): Promise<T> {
    const mayWrite = !sql.startsWith('select');
    const wasInTransaction = this.#db.isTransaction;
    if (mayWrite && !wasInTransaction && this.wal?.needsCheckpoint) await this.wal.checkpoint();
    if (mayWrite && this.wal?.failure && sql !== 'rollback') throw this.wal.failure;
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
        if (!isLocked) throw translate(hideValues('sqlite', error as Error));
        if (wasInTransaction || performance.now() - now + this.waited >= WAIT_MS) throw lockTimeout(error);
      } finally {
        if (mayWrite) this.#lastWrite = performance.now();
      }
      await sleep(1);
      this.#streakStart = performance.now();
    }
  }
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
