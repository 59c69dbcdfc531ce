import { associate } from '../associations/associations.ts';
import { type Connection, pooled } from '../connection/connection.ts';
import { setDefaultConnection } from '../connection/scope.ts';
import { tableNameFor } from '../support/names.ts';
import { type AssociationOptions, define, type Hook, type ModelClass } from './definition.ts';
import { addHooks } from './hooks.ts';
import { Stateful } from './state.ts';
import { keyFoundFor } from './table.ts';
import type { HasOptions } from './types.ts';

/** A function, so that two models can import each other. */
type Target<M extends object = object> = () => ModelClass<M>;

/** What a model's static block can say. */
export class Declarations extends Stateful {
  /** Default: the table's own, if that is one column. It is `id` until the model's first query or `schemaOf`. */
  static get primaryKey(): string {
    return keyFoundFor(this) ?? 'id';
  }

  static set primaryKey(value: string) {
    Object.defineProperty(this, 'primaryKey', { value, writable: true, configurable: true });
  }

  /** What `toJSON` leaves out, besides the columns that are named like secrets. */
  static hidden: readonly string[] = [];

  /** Default: the plural of the class's name, so `BlogPost` has `blog_posts`. */
  static get tableName(): string {
    return tableNameFor(this.name);
  }

  static set tableName(value: string) {
    Object.defineProperty(this, 'tableName', { value, writable: true, configurable: true });
  }

  /** On `Model`, sets the connection of every model; on one model, of that and its subclasses. */
  static setConnection(connection: Connection): void {
    if (Object.getPrototypeOf(this) === Declarations) setDefaultConnection(pooled(connection));
    else define(this, { connection: pooled(connection) });
  }

  /** @example this.belongsTo('author', () => User); // by this table's author_id */
  static belongsTo(name: string, target: Target, options: Pick<AssociationOptions, 'foreignKey'> = {}): void {
    associate({ kind: 'belongsTo', name, owner: this, target }, options);
  }

  /** @example this.hasOne('profile', () => Profile); // by profiles.user_id */
  static hasOne<M extends object>(
    name: string,
    target: Target<M>,
    options: HasOptions<NoInfer<M>> = {},
  ): void {
    associate({ kind: 'hasOne', name, owner: this, target }, options);
  }

  /** @example this.hasMany('tags', () => Tag, { through: 'taggings' }); */
  static hasMany<M extends object>(
    name: string,
    target: Target<M>,
    options: HasOptions<NoInfer<M>> = {},
  ): void {
    associate({ kind: 'hasMany', name, owner: this, target }, options);
  }

  /**
   * Runs before a create or an update; a throw stops the write. Like every hook, it takes methods' names or functions,
   * and gives a function that takes them off again.
   */
  static beforeSave<M extends object>(this: ModelClass<M>, ...hooks: Hook<M>[]): () => void {
    return addHooks(this, 'beforeSave', hooks);
  }

  static afterSave<M extends object>(this: ModelClass<M>, ...hooks: Hook<M>[]): () => void {
    return addHooks(this, 'afterSave', hooks);
  }

  static beforeCreate<M extends object>(this: ModelClass<M>, ...hooks: Hook<M>[]): () => void {
    return addHooks(this, 'beforeCreate', hooks);
  }

  static afterCreate<M extends object>(this: ModelClass<M>, ...hooks: Hook<M>[]): () => void {
    return addHooks(this, 'afterCreate', hooks);
  }

  static beforeUpdate<M extends object>(this: ModelClass<M>, ...hooks: Hook<M>[]): () => void {
    return addHooks(this, 'beforeUpdate', hooks);
  }

  static afterUpdate<M extends object>(this: ModelClass<M>, ...hooks: Hook<M>[]): () => void {
    return addHooks(this, 'afterUpdate', hooks);
  }

  static beforeDestroy<M extends object>(this: ModelClass<M>, ...hooks: Hook<M>[]): () => void {
    return addHooks(this, 'beforeDestroy', hooks);
  }

  static afterDestroy<M extends object>(this: ModelClass<M>, ...hooks: Hook<M>[]): () => void {
    return addHooks(this, 'afterDestroy', hooks);
  }

  /** Runs once a create, update or destroy is committed, outside the transaction. */
  static afterCommit<M extends object>(this: ModelClass<M>, ...hooks: Hook<M>[]): () => void {
    return addHooks(this, 'afterCommit', hooks);
  }
}
