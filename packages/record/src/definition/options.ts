import { badValue, checkOptions } from '#common';
import { isPlainObject } from '../support/arguments.ts';
import { CASTS, type Cast } from '../values/casts.ts';
import { define, definitionOf, type ModelClass } from './definition.ts';
import { Stateful } from './state.ts';

export interface ModelOptions {
  /** An integer column that each update raises by one. Saving a record that is out of date throws `StaleRecord`. */
  lockColumn?: string;
  /** Columns that the model neither reads nor writes. They need not exist. */
  ignoredColumns?: readonly string[];
  /** Columns that belong in the JSON, though their names look like secrets. */
  shownColumns?: readonly string[];
  /** What columns hold, where their declared type does not say. */
  casts?: Readonly<Record<string, Cast>>;
}

/**
 * Tells a model more about its table. Subclasses inherit the options, and add to the lists and the casts.
 *
 * @example
 * static {
 *   modelOptions(this, { lockColumn: 'lockVersion', ignoredColumns: ['legacy'], casts: { status: 'integer' } });
 * }
 */
export function modelOptions(model: ModelClass, options: ModelOptions): void {
  if (!(typeof model === 'function' && model.prototype instanceof Stateful)) {
    throw badValue('The first argument of modelOptions', model, "this, in a model's static block");
  }
  checkOptions('modelOptions', options, ['lockColumn', 'ignoredColumns', 'shownColumns', 'casts']);
  const inherited = definitionOf(model);
  const { lockColumn = inherited.lockColumn, ignoredColumns = [], shownColumns = [], casts = {} } = options;
  if (lockColumn !== undefined && !isName(lockColumn)) {
    throw badValue('The option lockColumn', lockColumn, "a column's name, such as 'lockVersion'");
  }
  for (const [option, names] of Object.entries({ ignoredColumns, shownColumns })) {
    if (!Array.isArray(names) || !names.every(isName))
      throw badValue(`The option ${option}`, names, "an array of names, such as ['legacy']");
  }
  if (!isPlainObject(casts))
    throw badValue('The option casts', casts, "an object, such as { status: 'integer' }");
  for (const [name, cast] of Object.entries(casts)) {
    if (!CASTS.includes(cast)) throw badValue(`The cast of ${name}`, cast, `one of ${CASTS.join(', ')}`);
  }
  define(model, {
    lockColumn,
    ignoredColumns: [...inherited.ignoredColumns, ...ignoredColumns],
    shownColumns: [...inherited.shownColumns, ...shownColumns],
    casts: new Map([...inherited.casts, ...Object.entries(casts)]),
  });
}

function isName(name: unknown): name is string {
  return typeof name === 'string' && name !== '';
}
