import type { PooledConnection } from '../connection/connection.ts';
import type { Ordering } from '../query/order.ts';
import type { Cast } from '../values/casts.ts';
import type { Fields } from './state.ts';

/** A model's class, as the rest of this package sees it. */
export interface ModelClass<M extends object = object> {
  new (): M;
  readonly tableName: string;
  readonly primaryKey: string;
  readonly hidden: readonly string[];
}

export type Write = 'create' | 'update' | 'destroy';
export type HookName = `${'before' | 'after'}${'Save' | Capitalize<Write>}` | 'afterCommit';
export type Hook<M = never> = string | ((this: M, record: M, write: Write) => unknown);

export interface AssociationOptions {
  /** The column that holds the other's key. Default: `userId` for `belongsTo('user')` and on a `User`. */
  foreignKey?: string;
  /** Another association of this model, whose records lead on to these. */
  through?: string;
}

export interface Association extends AssociationOptions {
  readonly kind: 'belongsTo' | 'hasOne' | 'hasMany';
  readonly name: string;
  /** The class that declared it. */
  readonly owner: ModelClass;
  readonly target: () => ModelClass;
  readonly where?: Fields;
  readonly order?: Ordering;
}

/** What a model's static block declared, with what it inherits. */
export interface Definition {
  readonly associations: ReadonlyMap<string, Association>;
  readonly connection?: PooledConnection;
  /** Here and below, a column is named as the model or as the database names it. */
  readonly lockColumn?: string;
  readonly ignoredColumns: readonly string[];
  readonly shownColumns: readonly string[];
  readonly casts: ReadonlyMap<string, Cast>;
}

const DEFINITION = Symbol('definition');
const EMPTY: Definition = {
  associations: new Map(),
  ignoredColumns: [],
  shownColumns: [],
  casts: new Map(),
};

export function definitionOf(model: object): Definition {
  return (model as { [DEFINITION]?: Definition })[DEFINITION] ?? EMPTY;
}

/** Gives `model` a definition of its own, so that its parent's stays as it is. */
export function define(model: object, change: Partial<Definition>): void {
  Object.defineProperty(model, DEFINITION, {
    value: { ...definitionOf(model), ...change },
    configurable: true,
  });
}
