import type { DatabaseSyncInstance, StatementSyncInstance } from '@photostructure/sqlite';
import { typeNamed } from '../../values/column-type.ts';
import type { Field, Result } from '../database.ts';

/** A prepared statement. Its integers come as numbers or bigints, and are exact either way. */
export class SqliteStatement {
  readonly #statement: StatementSyncInstance & { stat?(counter: 'reprepare'): number };
  /** A migration may change what `select *` gives. */
  readonly #hasStar: boolean;
  #fields: Field[];
  #recompilations = 0;
  #readsBigInts = false;

  constructor(db: DatabaseSyncInstance, sql: string) {
    this.#statement = db.prepare(sql);
    this.#statement.setReturnArrays(true);
    // Only a read can be run again, should one of its integers be too large for a number.
    if (!sql.startsWith('select')) this.#readBigInts();
    this.#hasStar = /\*(?!\))/.test(sql);
    this.#fields = this.#readFields();
  }

  run(values: readonly unknown[]): Result {
    const bound = values.map(bindable);
    if (this.#fields.length === 0)
      return { rows: [], count: Number(this.#statement.run(...bound).changes), fields: () => [] };
    const rows = this.#readRows(bound);
    if (this.#hasStar && this.#mayHaveChanged()) this.#fields = this.#readFields();
    const fields = this.#fields;
    return { rows, count: rows.length, fields: () => fields };
  }

  #readRows(bound: unknown[]): unknown[][] {
    try {
      return this.#statement.all(...bound);
    } catch (error) {
      if (this.#readsBigInts || !(error as Error).message.startsWith('Value is too large')) throw error;
      this.#readBigInts();
      return this.#statement.all(...bound);
    }
  }

  /** Its columns change only when SQLite compiles it anew, which only Node's own driver tells. */
  #mayHaveChanged(): boolean {
    const before = this.#recompilations;
    this.#recompilations = this.#statement.stat?.('reprepare') ?? before + 1;
    return this.#recompilations !== before;
  }

  #readBigInts(): void {
    this.#readsBigInts = true;
    this.#statement.setReadBigInts(true);
  }

  #readFields(): Field[] {
    return this.#statement.columns().map(({ name, type }) => ({ name, type: typeNamed(type ?? '') }));
  }
}

/** A driver may refuse a boolean, or bind an integer as a float, a tiny float as 0, and an object as named parameters. */
function bindable(value: unknown): unknown {
  if (Number.isSafeInteger(value) || typeof value === 'boolean') return BigInt(value as number | boolean);
  if (typeof value === 'number' && Math.abs(value) < Number.EPSILON) return String(value);
  return typeof value === 'object' && value && !(value instanceof Uint8Array) ? JSON.stringify(value) : value;
}
