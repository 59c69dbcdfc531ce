import type { Operator } from '../query/operators.ts';
import type { Direction } from '../query/order.ts';
import type { AssociationOptions } from './definition.ts';
import type { Stateful } from './state.ts';

type Related = Stateful | readonly Stateful[];
type Method = (...args: never[]) => unknown;

type FieldKind<V> = 0 extends 1 & V
  ? 'column'
  : [V] extends [Method]
    ? 'method'
    : [V] extends [Related]
      ? 'association'
      : 'fromWithCount' extends keyof V
        ? 'count'
        : 'column';

type Named<M, Kind> = { [K in keyof M]-?: FieldKind<NonNullable<M[K]>> extends Kind ? K : never }[keyof M] &
  string;

/** The columns that a model declares. One that declares none takes any name. */
export type Columns<M> = [Named<M, 'column'>] extends [never]
  ? Record<string, unknown>
  : Pick<M, Named<M, 'column'>>;

export type ColumnName<M> = keyof Columns<M> & string;

/** What can be written to a model's columns. */
export type ColumnValues<M> = { [K in keyof Columns<M>]?: Columns<M>[K] | undefined };

/** What `create` and `update` take: columns, and the record of a `belongsTo`. */
export type Values<M> = ColumnValues<M> & {
  [K in Named<M, 'association'> as NonNullable<M[K]> extends Stateful ? K : never]?: M[K] | undefined;
};

/** What `where` takes: a value or an operator for each column to test. */
export type Condition<M> = {
  [K in keyof Columns<M>]?: unknown extends Columns<M>[K]
    ? unknown
    : NonNullable<Columns<M>[K]> | Operator<NonNullable<Columns<M>[K]>>;
};

/** The columns that may hold numbers. A decimal is a string. */
export type NumericName<M> = {
  [K in ColumnName<M>]: unknown extends Columns<M>[K]
    ? K
    : NonNullable<Columns<M>[K]> extends number | bigint
      ? K
      : string extends Columns<M>[K]
        ? K
        : never;
}[ColumnName<M>];

/** A sum or an average of `V`, which need not be one of its literal values. */
export type Total<V> = unknown extends V
  ? number | string
  : V extends string
    ? string
    : V extends number | bigint
      ? number
      : never;

/** `M` after `withCount(Name)`. The mark keeps the count from passing for a column. */
export type Counted<M, Name extends string> = M &
  Record<`${Name}Count`, number & { readonly fromWithCount?: never }>;

type OrderName<M> = ColumnName<M> | Named<M, 'count'>;

export type Order<M> = OrderName<M> | { [K in OrderName<M>]?: Direction };

/** A model that declares no field at all takes any name. */
export type AssociationName<M> = [Named<M, 'column' | 'association'>] extends [never]
  ? string
  : Named<M, 'association'>;

/** The model at the other end of an association. */
export type Target<M, Name> = Name extends keyof M
  ? NonNullable<M[Name]> extends readonly (infer T)[]
    ? T
    : NonNullable<M[Name]>
  : object;

/** `Path` if each of its names is an association; otherwise the names that could stand there. */
export type IncludePath<M, Path extends string> = Path extends `${infer Head}.${infer Rest}`
  ? Head extends AssociationName<M>
    ? `${Head}.${IncludePath<Target<M, Head>, Rest>}`
    : AssociationName<M>
  : Path extends AssociationName<M>
    ? Path
    : AssociationName<M>;

type Head<Path> = Path extends `${infer First}.${string}` ? First : Path;

type Tail<Path, Name> = Path extends `${Name & string}.${infer Rest}` ? Rest : never;

type Parent<Path> = Path extends `${infer First}.${string}` ? First : never;

type LoadedIn<V, Path> = [V] extends [readonly unknown[]]
  ? Loaded<V[number], Path>[]
  : Loaded<NonNullable<V>, Path> | (V & null);

/** `M`, with each association along `Path` no longer optional: `Loaded<Post, 'author' | 'comments.author'>`. */
// The deeper part stands first, since `map` on an intersection of arrays takes the first one's elements.
export type Loaded<M, Path> = ([Parent<Path>] extends [never]
  ? unknown
  : { [K in Parent<Path> & keyof M]: LoadedIn<Exclude<M[K], undefined>, Tail<Path, K>> }) &
  M &
  Required<Pick<M, Head<Path> & keyof M>>;

export interface HasOptions<M> extends AssociationOptions {
  /** Only the records that meet it belong to the association. */
  where?: Condition<M>;
  /** Default: the primary key. */
  order?: Order<M> | readonly Order<M>[];
}

export interface PageOptions {
  /** Default: 20. */
  size?: number;
  /** The `next` of the page before. With none, the first page. */
  after?: string | null;
}

export interface Page<M> {
  records: M[];
  /** The cursor of the page that follows, or null on the last. */
  next: string | null;
}

export interface AllOptions<M> {
  where?: Condition<M>;
  order?: Order<M>;
  limit?: number;
  offset?: number;
}

export interface BatchOptions {
  /** Default: 1,000. */
  batchSize?: number;
}
