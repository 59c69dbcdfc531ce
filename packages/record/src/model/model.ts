import { checkOptions, flattenInPlaceOf } from '#common';
import { query, type Row } from '../connection/raw.ts';
import { Declarations } from './declarations.ts';
import type { ModelClass } from './definition.ts';
import type { Updates } from './increment.ts';
import { jsonOf, plainJsonOf } from './json.ts';
import { build, destroy, reload, save, update } from './persistence.ts';
import { emptyPlan } from './plan.ts';
import { notFound, Query } from './query.ts';
import { find } from './reads.ts';
import { runnerFor } from './table.ts';
import type {
  AllOptions,
  AssociationName,
  BatchOptions,
  ColumnName,
  Columns,
  Condition,
  IncludePath,
  Loaded,
  Order,
  Target,
  Values,
} from './types.ts';

function from<M extends object>(model: ModelClass<M>): Query<M> {
  return new Query(emptyPlan(model));
}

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
export class Model extends Declarations {
  /** Every record, in the order of the primary key unless told otherwise. */
  static all<M extends Model>(this: ModelClass<M>, options?: AllOptions<NoInfer<M>>): Query<M> {
    let all = from(this);
    if (options === undefined) return all;
    checkOptions('all', options, ['where', 'order', 'limit', 'offset']);
    if ('where' in options) all = all.where(options.where as Condition<M>);
    if (options.order !== undefined) all = all.order(options.order);
    if (options.limit !== undefined) all = all.limit(options.limit);
    return options.offset === undefined ? all : all.offset(options.offset);
  }

  /** The record with this primary key. Null also for what cannot be a key, so a param needs no check. */
  static find<M extends Model>(this: ModelClass<M>, key: unknown): Promise<M | null> {
    return find(this, key) as Promise<M | null>;
  }

  /** Like `find`, but throws `RecordNotFound`, which is a 404. */
  static async findOrFail<M extends Model>(this: ModelClass<M>, key: unknown): Promise<M> {
    return ((await find(this, key)) as M | null) ?? notFound(this.name);
  }

  static findBy<M extends Model>(this: ModelClass<M>, condition: Condition<NoInfer<M>>): Promise<M | null> {
    return from(this).findBy(condition);
  }

  static first<M extends Model>(this: ModelClass<M>): Promise<M | null> {
    return from(this).first();
  }

  static count(): Promise<number> {
    return from(this).count();
  }

  static exists<M extends Model>(
    this: ModelClass<M>,
    ...condition: [Condition<NoInfer<M>>?]
  ): Promise<boolean> {
    return from(this).exists(...condition);
  }

  static where<M extends Model>(this: ModelClass<M>, condition: Condition<NoInfer<M>>): Query<M> {
    return from(this).where(condition);
  }

  static whereAny<M extends Model>(
    this: ModelClass<M>,
    conditions: readonly Condition<NoInfer<M>>[],
  ): Query<M> {
    return from(this).whereAny(conditions);
  }

  static whereHas<M extends Model, Name extends AssociationName<M>>(
    this: ModelClass<M>,
    name: Name,
    condition?: Condition<NoInfer<Target<M, Name>>>,
  ): Query<M> {
    return from(this).whereHas(name, condition);
  }

  static order<M extends Model>(this: ModelClass<M>, ...orders: Order<NoInfer<M>>[]): Query<M> {
    return from(this).order(...orders);
  }

  static limit<M extends Model>(this: ModelClass<M>, count: number): Query<M> {
    return from(this).limit(count);
  }

  static offset<M extends Model>(this: ModelClass<M>, count: number): Query<M> {
    return from(this).offset(count);
  }

  static include<M extends Model, Path extends string>(
    this: ModelClass<M>,
    ...paths: IncludePath<NoInfer<M>, Path>[]
  ): Query<Loaded<M, Path>> {
    return from(this).include<Path>(...paths);
  }

  static pluck<M extends Model, Name extends ColumnName<M>>(
    this: ModelClass<M>,
    column: Name,
  ): Promise<Columns<M>[Name][]>;
  static pluck<M extends Model, Names extends ColumnName<M>[]>(
    this: ModelClass<M>,
    ...columns: Names
  ): Promise<{ [I in keyof Names]: Columns<M>[Names[I]] }[]>;
  static pluck(this: ModelClass, ...columns: string[]): Promise<unknown[]> {
    return from(this).pluck(...columns);
  }

  static each<M extends Model>(this: ModelClass<M>, options?: BatchOptions): AsyncGenerator<M, void> {
    return from(this).each(options);
  }

  static batches<M extends Model>(this: ModelClass<M>, options?: BatchOptions): AsyncGenerator<M[], void> {
    return from(this).batches(options);
  }

  static updateAll<M extends Model>(this: ModelClass<M>, values: Updates<NoInfer<M>>): Promise<number> {
    return from(this).updateAll(values);
  }

  static deleteAll(): Promise<number> {
    return from(this).deleteAll();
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

  /** The columns, loaded associations and counts, but for those in `hidden`. */
  toJSON(): Record<string, unknown> {
    return jsonOf(this);
  }
}

flattenInPlaceOf(Model.prototype.toJSON, plainJsonOf);
