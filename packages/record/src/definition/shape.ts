import { codeOf } from '../support/errors.ts';
import { attributeName } from '../support/names.ts';
import type { Column } from './columns.ts';
import { definitionOf, type ModelClass } from './definition.ts';
import { Model } from './model.ts';
import { readTable, runnerFor } from './table.ts';

/** What `fastr check` compares a model's source with. */
export interface ModelShape {
  readonly name: string;
  readonly tableName: string;
  readonly associations: readonly string[];
  readonly columns?: readonly Column[];
  /** Why there are no columns: the table cannot be read here, or else the model's own settings do not fit it. */
  readonly problem?: { readonly isUnreadable: boolean; readonly message: string };
  /** Whether a name that is no column means something all the same. */
  isKnown(name: string): boolean;
}

/** Undefined for what is not a model's class. Its table is read if the default connection is open. */
export async function shapeOf(value: unknown, isConnected: boolean): Promise<ModelShape | undefined> {
  if (typeof value !== 'function' || !(value.prototype instanceof Model)) return undefined;
  const model = value as unknown as ModelClass;
  const { associations, connection, ignoredColumns } = definitionOf(model);
  const shape: ModelShape = {
    name: model.name,
    tableName: model.tableName,
    associations: [...associations.keys()],
    isKnown: (name) =>
      associations.has(name) ||
      associations.has(name.replace(/Count$/, '')) ||
      ignoredColumns.some((ignored) => ignored === name || attributeName(ignored) === name) ||
      name in value.prototype,
  };
  if (!isConnected) return shape;
  if (connection)
    return { ...shape, problem: { isUnreadable: true, message: 'it has a connection of its own' } };
  try {
    return { ...shape, columns: (await readTable(runnerFor(model), model)).columns };
  } catch (error) {
    const isUnreadable = codeOf(error) === 'FASTR_NO_TABLE';
    const message = isUnreadable
      ? `no migration makes the table ${model.tableName}`
      : (error as Error).message;
    return { ...shape, problem: { isUnreadable, message } };
  }
}
