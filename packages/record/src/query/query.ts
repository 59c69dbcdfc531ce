import { badValue, checkOptions, lazyImport } from '#common';
import type {
  AssociationName,
  BatchOptions,
  ColumnName,
  Columns,
  ColumnValues,
  Condition,
  Counted,
  IncludePath,
  Loaded,
  NumericName,
  Order,
  Page,
  PageOptions,
  Target,
  Total,
  Values,
} from '../definition/types.ts';
import { wholeNumber } from '../support/arguments.ts';
import { RecordNotFound } from '../support/errors.ts';
import type { Updates } from '../write/increment.ts';
import type { InsertOptions } from '../write/insert-all.ts';
import * as writes from '../write/writes.ts';
import { copyCondition } from './conditions.ts';
import { orderingOf } from './order.ts';
import type { Plan } from './plan.ts';
import * as reads from './reads.ts';
import { type LockOptions, lockOf } from './row-locks.ts';

const aggregates = lazyImport(() => import('./aggregates.ts'));
const inserting = lazyImport(() => import('../write/insert-all.ts'));
const paging = lazyImport(() => import('./paging.ts'));
const upserting = lazyImport(() => import('../write/upsert.ts'));

/**
 * A question about a model's rows. Each method gives a new query, and awaiting one runs it.
 *
 * @example
 * const newest = await Post.where({ published: true }).order({ id: 'desc' }).limit(20).include('author');
 */
export class Query<M> implements PromiseLike<M[]> {
  readonly #plan: Plan;

  /** @internal Left out of the published types, so that a plan is no promise. */
  constructor(plan: Plan) {
    this.#plan = plan;
  }

  /** Keeps the rows that pass every test of `condition`. */
  where(condition: Condition<M>): Query<M> {
    return this.whereAny([condition]);
  }

  /** Keeps the rows that meet at least one of `conditions`. */
  whereAny(conditions: readonly Condition<M>[]): Query<M> {
    if (!Array.isArray(conditions)) throw badValue('The list of whereAny', conditions, 'an array');
    return this.#with({ filters: [...this.#plan.filters, conditions.map(copyCondition)] });
  }

  /** Keeps the rows that have an associated record which meets `condition`. */
  whereHas<Name extends AssociationName<M>>(
    name: Name,
    condition: Condition<Target<M, Name>> = {},
  ): Query<M> {
    return this.#with({ related: [...this.#plan.related, { name, condition: copyCondition(condition) }] });
  }

  /** Takes a column, or `{ column: 'asc' | 'desc' }`. Earlier ones count first. */
  order(...orders: Order<M>[]): Query<M> {
    return this.#with({ order: [...this.#plan.order, ...orders.flatMap(orderingOf)] });
  }

  limit(count: number): Query<M> {
    return this.#with({ limit: wholeNumber('The limit', count) });
  }

  offset(count: number): Query<M> {
    return this.#with({ offset: wholeNumber('The offset', count) });
  }

  /** Loads associations too, with one query each: `include('author', 'comments.author')`. */
  include<Path extends string>(...paths: IncludePath<M, Path>[]): Query<Loaded<M, Path>> {
    return this.#with({ includes: [...this.#plan.includes, ...paths.map(String)] });
  }

  /** Gives each record `commentsCount` for `withCount('comments')`, in the same query. `order` takes that name too. */
  withCount<Name extends AssociationName<M>>(
    name: Name,
    condition: Condition<Target<M, Name>> = {},
  ): Query<Counted<M, Name>> {
    const others = this.#plan.counts.filter((count) => count.name !== name);
    return this.#with({ counts: [...others, { name, condition: copyCondition(condition) }] });
  }

  /** Applies a scope, which is a function from query to query. */
  use<Next>(scope: (query: Query<M>) => Query<Next>): Query<[M] extends [Next] ? M : Next & M>;
  use(scope: (query: Query<M>) => unknown): unknown {
    if (typeof scope !== 'function') throw badValue('A scope', scope, 'a function from query to query');
    const query = scope(this);
    if (query instanceof Query) return query;
    throw badValue('The result of a scope', query, 'a function that returns the query, and is not async');
  }

  /** The record with this primary key, among those that the query keeps. */
  find(key: unknown): Promise<M | null> {
    return reads.findIn(this.#plan, key) as Promise<M | null>;
  }

  async findOrFail(key: unknown): Promise<M> {
    return (await this.find(key)) ?? notFound(this.#plan.model.name);
  }

  async findBy(condition: Condition<M>): Promise<M | null> {
    return await this.where(condition).first();
  }

  first(): Promise<M | null> {
    return reads.first(this.#plan) as Promise<M | null>;
  }

  /** The number of matching rows. After `limit` or `offset` that would be ambiguous, so it throws. */
  count(): Promise<number> {
    return reads.count(this.#plan);
  }

  /** How many rows have each value of `column`, in the order of the values. */
  countBy<Name extends ColumnName<M>>(column: Name): Promise<Map<Columns<M>[Name], number>>;
  async countBy(column: string): Promise<Map<unknown, number>> {
    return (await aggregates()).countBy(this.#plan, column);
  }

  /** Exact for integers and decimals, and zero for no rows. Like each aggregate, it keeps to `limit` and `offset`. */
  sum<Name extends NumericName<M>>(column: Name): Promise<Total<Columns<M>[Name]>>;
  async sum(column: string): Promise<unknown> {
    return (await aggregates()).sum(this.#plan, column);
  }

  /** The mean of the values that are not null: a string for a decimal column, else a number. */
  avg<Name extends NumericName<M>>(column: Name): Promise<Total<Columns<M>[Name]> | null>;
  async avg(column: string): Promise<unknown> {
    return (await aggregates()).avg(this.#plan, column);
  }

  min<Name extends ColumnName<M>>(column: Name): Promise<Columns<M>[Name] | null>;
  async min(column: string): Promise<unknown> {
    return (await aggregates()).extreme(this.#plan, column, 'asc');
  }

  max<Name extends ColumnName<M>>(column: Name): Promise<Columns<M>[Name] | null>;
  async max(column: string): Promise<unknown> {
    return (await aggregates()).extreme(this.#plan, column, 'desc');
  }

  async exists(...condition: [Condition<M>?]): Promise<boolean> {
    return await reads.exists((condition.length > 0 ? this.where(condition[0] as Condition<M>) : this).#plan);
  }

  /** One column's values, or for several, an array for each row. */
  pluck<Name extends ColumnName<M>>(column: Name): Promise<Columns<M>[Name][]>;
  pluck<Names extends ColumnName<M>[]>(
    ...columns: Names
  ): Promise<{ [I in keyof Names]: Columns<M>[Names[I]] }[]>;
  pluck(...columns: string[]): Promise<unknown[]> {
    return reads.pluck(this.#plan, columns);
  }

  /** The records that follow a cursor in the query's order. With an index on that order, every page costs the same. */
  async page(options: PageOptions = {}): Promise<Page<M>> {
    checkOptions('page', options, ['size', 'after']);
    const size = wholeNumber('The option size', options.size ?? 20, 1);
    const { page } = await paging();
    return (await page(this.#plan, size, options.after)) as Page<M>;
  }

  /** Walks any number of records in the order of their key, with one batch in memory at a time. */
  each(options: BatchOptions = {}): AsyncGenerator<M, void> {
    return reads.oneByOne(this.#batches('each', options));
  }

  /** Like `each`, but gives each batch whole. */
  batches(options: BatchOptions = {}): AsyncGenerator<M[], void> {
    return this.#batches('batches', options);
  }

  /** The first record, or else a new one with `values` and those of `where`. A unique index makes it safe in a race. */
  async firstOrCreate(values: Values<M> = {}): Promise<M> {
    return (await upserting()).firstOrCreate(this.#plan, values) as Promise<M>;
  }

  /** Inserts any number of rows, all or none, with no hooks. Gives the number inserted. */
  async insertAll(rows: readonly ColumnValues<M>[], options: InsertOptions = {}): Promise<number> {
    return (await inserting()).insertAll(this.#plan, rows, options);
  }

  /** Updates the row that `where` names by a unique index, or else inserts it: atomically, and with no hooks. */
  async upsert(values: Updates<M> = {}): Promise<M> {
    return (await upserting()).upsert(this.#plan, values) as Promise<M>;
  }

  /** Keeps other writers off the rows that it reads, until the transaction ends. */
  lock(options: LockOptions = {}): Query<M> {
    return this.#with({ lock: lockOf(options) });
  }

  /** Writes with one statement and no hooks. Gives the number of rows. */
  updateAll(values: Updates<M>): Promise<number> {
    return writes.updateAll(this.#plan, values);
  }

  /** Deletes with one statement and no hooks. Gives the number of rows. */
  deleteAll(): Promise<number> {
    return writes.deleteAll(this.#plan);
  }

  // biome-ignore lint/suspicious/noThenProperty: a query runs when it is awaited
  then<A = M[], B = never>(
    onLoaded?: ((records: M[]) => A | PromiseLike<A>) | null,
    onFailed?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return (reads.loadAwaited(this.#plan) as Promise<M[]>).then(onLoaded, onFailed);
  }

  catch<B>(onFailed: (error: unknown) => B | PromiseLike<B>): Promise<M[] | B> {
    return this.then(undefined, onFailed);
  }

  finally(onSettled: () => void): Promise<M[]> {
    return this.then().finally(onSettled);
  }

  /** Without this, a forgotten `await` would render as `{}`. */
  protected toJSON(): never {
    throw badValue('A value for JSON', 'a query that has not run', 'its records: await it first');
  }

  #batches(owner: string, options: BatchOptions): AsyncGenerator<M[], void> {
    checkOptions(owner, options, ['batchSize']);
    const size = wholeNumber('The option batchSize', options.batchSize ?? 1000, 1);
    return reads.inBatches(this.#plan, size) as AsyncGenerator<M[], void>;
  }

  #with<Next>(change: Partial<Plan>): Query<Next> {
    return new Query({ ...this.#plan, ...change });
  }
}

export function notFound(model: string): never {
  throw new RecordNotFound(model);
}
