import { Declarations } from '../definition/declarations.ts';
import type { ModelClass } from '../definition/definition.ts';
import type { Model } from '../definition/model.ts';
import type {
  AssociationName,
  ColumnName,
  Columns,
  Condition,
  Counted,
  IncludePath,
  Loaded,
  NumericName,
  Target,
  Total,
} from '../definition/types.ts';
import { emptyPlan } from './plan.ts';
import { Query } from './query.ts';

/** A model's class must not pass for a promise. */
const NOT_STARTERS = ['constructor', 'then', 'catch', 'finally', 'toJSON'] as const;

/** Every method of a query, as a static method of a model. */
type QueryStarters = SpeltOut & {
  [K in keyof Omit<Query<object>, (typeof NOT_STARTERS)[number] | keyof SpeltOut>]: <M extends Model>(
    this: ModelClass<M>,
    ...args: Parameters<Query<NoInfer<M>>[K]>
  ) => ReturnType<Query<M>[K]>;
};

/** A mapped type loses a method's own type parameters, so the methods that have some are spelt out. */
interface SpeltOut {
  // With no `this`, an abstract model can call these two.
  count(): Promise<number>;
  deleteAll(): Promise<number>;
  whereHas<M extends Model, Name extends AssociationName<M>>(
    this: ModelClass<M>,
    name: Name,
    condition?: Condition<NoInfer<Target<M, Name>>>,
  ): Query<M>;
  include<M extends Model, Path extends string>(
    this: ModelClass<M>,
    ...paths: IncludePath<NoInfer<M>, Path>[]
  ): Query<Loaded<M, Path>>;
  withCount<M extends Model, Name extends AssociationName<M>>(
    this: ModelClass<M>,
    name: Name,
    condition?: Condition<NoInfer<Target<M, Name>>>,
  ): Query<Counted<M, Name>>;
  use<M extends Model, Next>(
    this: ModelClass<M>,
    scope: (query: Query<NoInfer<M>>) => Query<Next>,
  ): Query<[M] extends [Next] ? M : Next & M>;
  countBy<M extends Model, Name extends ColumnName<M>>(
    this: ModelClass<M>,
    column: Name,
  ): Promise<Map<Columns<M>[Name], number>>;
  sum<M extends Model, Name extends NumericName<M>>(
    this: ModelClass<M>,
    column: Name,
  ): Promise<Total<Columns<M>[Name]>>;
  avg<M extends Model, Name extends NumericName<M>>(
    this: ModelClass<M>,
    column: Name,
  ): Promise<Total<Columns<M>[Name]> | null>;
  min<M extends Model, Name extends ColumnName<M>>(
    this: ModelClass<M>,
    column: Name,
  ): Promise<Columns<M>[Name] | null>;
  max<M extends Model, Name extends ColumnName<M>>(
    this: ModelClass<M>,
    column: Name,
  ): Promise<Columns<M>[Name] | null>;
  pluck<M extends Model, Name extends ColumnName<M>>(
    this: ModelClass<M>,
    column: Name,
  ): Promise<Columns<M>[Name][]>;
  pluck<M extends Model, Names extends ColumnName<M>[]>(
    this: ModelClass<M>,
    ...columns: Names
  ): Promise<{ [I in keyof Names]: Columns<M>[Names[I]] }[]>;
}

export function queryOf<M extends object>(model: ModelClass<M>): Query<M> {
  return new Query(emptyPlan(model));
}

// They are ordinary static methods, which an app's own replace.
for (const [name, method] of Object.entries(Object.getOwnPropertyDescriptors(Query.prototype))) {
  if (NOT_STARTERS.some((other) => other === name)) continue;
  function start(this: ModelClass, ...args: unknown[]): unknown {
    return Reflect.apply(method.value as () => unknown, queryOf(this), args);
  }
  Object.defineProperty(Declarations, name, { ...method, value: start });
}

export const Queryable = Declarations as typeof Declarations & QueryStarters;
