import { badValue } from '#common';
import { foreignKeyOf } from '../associations/associations.ts';
import { attributeName } from '../support/names.ts';
import type { Kind } from '../values/column-type.ts';
import { definitionOf, type ModelClass } from './definition.ts';
import type { Model } from './model.ts';
import { modelOf, Stateful } from './state.ts';
import { knownTable, readTable, runnerFor } from './table.ts';

/** A model's table, as the database has it. Columns are named as the model names them. */
export interface ModelSchema {
  readonly table: string;
  /** The columns of the primary key: none, one or several. */
  readonly key: readonly string[];
  readonly columns: readonly {
    readonly name: string;
    /** The database's own name for it. */
    readonly sqlName: string;
    readonly type: Kind;
    readonly isNullable: boolean;
    /** Left out of the JSON: it is in `hidden`, or secret. */
    readonly isHidden: boolean;
    readonly isSecret: boolean;
    /** The most characters of a string. */
    readonly length: number | undefined;
    /** The digits of a decimal, in all and after the point. */
    readonly precision: number | undefined;
    readonly scale: number | undefined;
    /** The values of an enum. */
    readonly choices: readonly string[] | undefined;
  }[];
  readonly associations: readonly {
    readonly name: string;
    readonly kind: 'belongsTo' | 'hasOne' | 'hasMany';
    readonly model: typeof Model;
    /** This model's column for a `belongsTo`, and else the other's. Undefined with `through`. */
    readonly foreignKey: string | undefined;
    readonly through: string | undefined;
  }[];
}

/**
 * Describes a model, or the model of a record, for code that works on any.
 *
 * @example
 * const shown = (await schemaOf(User)).columns.filter((column) => !column.isHidden);
 */
export async function schemaOf(subject: Model | ModelClass<Model>): Promise<ModelSchema> {
  const model = subject instanceof Stateful ? modelOf(subject) : subject;
  if (!(typeof model === 'function' && model.prototype instanceof Stateful))
    throw badValue('The argument of schemaOf', subject, 'a model or one of its records');
  const runner = runnerFor(model);
  const { keys, columns } = knownTable(runner, model) ?? (await readTable(runner, model));
  return {
    table: model.tableName,
    key: keys.map(({ attribute }) => attribute),
    columns: columns.map(({ attribute, name, type, isNullable, isSecret = false }) => ({
      name: attribute,
      sqlName: name,
      type: type.kind,
      isNullable,
      isHidden: isSecret || model.hidden.includes(attribute),
      isSecret,
      length: type.length,
      precision: type.precision,
      scale: type.kind === 'decimal' ? type.scale : undefined,
      choices: type.choices && [...type.choices],
    })),
    associations: [...definitionOf(model).associations.values()].map((association) => ({
      name: association.name,
      kind: association.kind,
      model: association.target() as typeof Model,
      foreignKey: association.through === undefined ? attributeName(foreignKeyOf(association)) : undefined,
      through: association.through,
    })),
  };
}
