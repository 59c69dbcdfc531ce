import type { Operator } from './operators.ts';
import type { Direction } from './plan.ts';
import type { Stateful } from './state.ts';

type Related = Stateful | readonly Stateful[];
type Method = (...args: never[]) => unknown;

type FieldKind<V> = 0 extends 1 & V
  ? 'column'
  : [V] extends [Method]
    ? 'method'
    : [V] extends [Related]
      ? 'association'
      : 'column';

type Named<M, Kind> = { [K in keyof M]-?: FieldKind<NonNullable<M[K]>> extends Kind ? K : never }[keyof M] &
  string;

/** The columns that a model declares. One that declares none takes any name. */
export type Columns<M> = [Named<M, 'column'>] extends [never]
  ? Record<string, unknown>
  : Pick<M, Named<M, 'column'>>;

export type ColumnName<M> = keyof Columns<M> & string;

export type Values<M> = { [K in keyof Columns<M>]?: Columns<M>[K] | undefined };

export type Condition<M> = {
  [K in keyof Columns<M>]?: unknown extends Columns<M>[K]
    ? unknown
    : NonNullable<Columns<M>[K]> | Operator<NonNullable<Columns<M>[K]>>;
};

export type Order<M> = ColumnName<M> | { [K in keyof Columns<M>]?: Direction };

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

/** `M`, with the associations that `Path` starts with no longer optional. */
export type Loaded<M, Path> = M & Required<Pick<M, Head<Path> & keyof M>>;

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
