import { checkOptions, FastrError, flattenInPlaceOf } from '#common';
import { query, type Row } from '../connection/raw.ts';
import { notFound, type Query } from '../query/query.ts';
import { Queryable, queryOf } from '../query/query-starters.ts';
import { find } from '../query/reads.ts';
import { build, destroy, reload, save, update } from '../write/persistence.ts';
import type { ModelClass } from './definition.ts';
import { jsonOf, plainJsonOf } from './json.ts';
import { runnerFor } from './table.ts';
import type { AllOptions, Condition, Values } from './types.ts';

/**
 * A table, whose rows are its instances. The columns are read from the database; `declare` gives them types.
 *
 * @example
 * export default class User extends Model {
 *   static {
 *     this.hasMany('posts', () => Post);
 *   }
 *   declare id: number;
 *   declare username: string;
 *   declare posts?: Post[];
 * }
 */
export class Model extends Queryable {
  /** Every record, in the order of the primary key unless told otherwise. */
  static all<M extends Model>(this: ModelClass<M>, options?: AllOptions<NoInfer<M>>): Query<M> {
    let all = queryOf(this);
    if (options === undefined) return all;
    checkOptions('all', options, ['where', 'order', 'limit', 'offset']);
    if ('where' in options) all = all.where(options.where as Condition<M>);
    if (options.order !== undefined) all = all.order(options.order);
    if (options.limit !== undefined) all = all.limit(options.limit);
    return options.offset === undefined ? all : all.offset(options.offset);
  }

  /** The record with this primary key. Null also for what cannot be a key, so a param needs no check. */
  static override find<M extends Model>(this: ModelClass<M>, key: unknown): Promise<M | null> {
    return find(this, key) as Promise<M | null>;
  }

  /** Like `find`, but throws `RecordNotFound`, which is a 404. */
  static override async findOrFail<M extends Model>(this: ModelClass<M>, key: unknown): Promise<M> {
    return ((await find(this, key)) as M | null) ?? notFound(this.name);
  }

  /** Takes no values, which would look like a condition and yet give any record: start from `where` or `all`. */
  static override async firstOrCreate<M extends Model>(this: ModelClass<M>, ...values: []): Promise<M> {
    if (values.length === 0) return await queryOf(this).firstOrCreate();
    throw new FastrError(
      'FASTR_BAD_CONDITION',
      `${this.name}.firstOrCreate(values) has no condition, so it would give any ${this.name}.`,
      'Write where(values).firstOrCreate() to look for those values, or all().firstOrCreate(values) for a table of one row.',
    );
  }

  /** Runs SQL with `?` for each value, on every database, and gives plain rows. */
  static async query<R = Row>(sql: string, values?: readonly unknown[]): Promise<R[]> {
    return (await query(runnerFor(this), sql, values)) as R[];
  }

  /** A record that is not saved yet. */
  static build<M extends Model>(this: ModelClass<M>, values: Values<NoInfer<M>> = {}): M {
    return build(this, values) as M;
  }

  static async create<M extends Model>(this: ModelClass<M>, values: Values<NoInfer<M>> = {}): Promise<M> {
    const record = build(this, values) as M;
    await save(record);
    return record;
  }

  /** Inserts the record, or writes the columns that changed. */
  async save(): Promise<this> {
    await save(this);
    return this;
  }

  /** Assigns `values` and saves. */
  update<M extends Model>(this: M, values: Values<NoInfer<M>>): Promise<M>;
  // In a model's own methods the type of `this` is still open, and only this form can be checked.
  update<Name extends keyof this>(values: Pick<this, Name>): Promise<this>;
  async update(values: unknown): Promise<this> {
    await update(this, values);
    return this;
  }

  destroy(): Promise<void> {
    return destroy(this);
  }

  /** Reads the row again, and forgets unsaved changes and loaded associations. */
  async reload(): Promise<this> {
    await reload(this);
    return this;
  }

  /** The columns, loaded associations and counts, but for secrets and those in `hidden`. */
  toJSON(): Record<string, unknown> {
    return jsonOf(this);
  }
}

flattenInPlaceOf(Model.prototype.toJSON, plainJsonOf);
