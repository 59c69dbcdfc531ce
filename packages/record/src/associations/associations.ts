import { badValue, checkOptions, describe, FastrError, snakeCase, suggest } from '#common';
import type { Runner } from '../connection/connection.ts';
import { type Association, define, definitionOf, type ModelClass } from '../definition/definition.ts';
import { type Fields, Stateful } from '../definition/state.ts';
import { type Column, knownTable, readTable, type Table } from '../definition/table.ts';
import { conditionSql, copyCondition } from '../query/conditions.ts';
import { type Ordering, orderingOf } from '../query/order.ts';
import type { Statement } from '../query/statement.ts';
import { guard } from './loaded.ts';

/** One hop: the rows of `table` whose `to` equals `from` of the table before. */
export interface Step {
  readonly from: Column;
  readonly table: Table;
  readonly to: Column;
  /** What the rows must meet besides. */
  readonly conditions: readonly Fields[];
  readonly order: Ordering;
}

export function associate(association: Association, options: object): void {
  const { owner, kind, name, target } = association;
  checkOptions(
    kind,
    options,
    kind === 'belongsTo' ? ['foreignKey'] : ['foreignKey', 'through', 'where', 'order'],
  );
  if (typeof target !== 'function' || target.prototype instanceof Stateful) {
    throw badValue(`The model of ${owner.name}.${name}`, target, 'a function, such as () => Post');
  }
  const { where, order, ...keys } = options as Fields;
  const associations = new Map(definitionOf(owner).associations).set(name, {
    ...association,
    ...keys,
    where: where === undefined ? undefined : copyCondition(where),
    order: order === undefined ? undefined : [order].flat().flatMap(orderingOf),
  });
  define(owner, { associations });
  guard(association);
}

export function associationOf(model: ModelClass, name: string): Association {
  const { associations } = definitionOf(model);
  const association = associations.get(name);
  if (association) return association;
  const otherwise = associations.size > 0 ? undefined : 'Declare it with hasMany, hasOne or belongsTo.';
  const fix = suggest(String(name), associations.keys(), otherwise);
  throw new FastrError(
    'FASTR_UNKNOWN_ASSOCIATION',
    `${model.name} has no association ${describe(name)}.`,
    fix,
  );
}

export function foreignKeyOf({ kind, name, owner, foreignKey }: Association): string {
  return foreignKey ?? (kind === 'belongsTo' ? `${name}Id` : `${snakeCase(owner.name)}_id`);
}

/** The hops from `table` to the records of its association. */
export async function stepsOf(runner: Runner, table: Table, association: Association): Promise<Step[]> {
  const { kind, through, where, order } = association;
  const conditions = where ? [where] : [];
  const model = association.target();
  if (through !== undefined) {
    const first = await stepsOf(runner, table, associationOf(table.model, through));
    const middle = (first.at(-1) as Step).table;
    const steps = [...first, ...(await stepsOf(runner, middle, onwardFrom(middle.model, association)))];
    const last = steps.pop() as Step;
    return [
      ...steps,
      { ...last, conditions: [...last.conditions, ...conditions], order: order ?? last.order },
    ];
  }
  const target = knownTable(runner, model) ?? (await readTable(runner, model));
  const [from, to] =
    kind === 'belongsTo'
      ? [table.declared(foreignKeyOf(association)), target.key]
      : [table.key, target.declared(foreignKeyOf(association))];
  return [{ from, table: target, to, conditions, order: order ?? [] }];
}

/** The association of the model in the middle that leads on: the one it declares, or else the usual one. */
function onwardFrom(middle: ModelClass, { name, target, foreignKey }: Association): Association {
  const declared = [...definitionOf(middle).associations.values()].filter(
    (other) => other.target() === target() && (other.through === undefined || other.name !== name),
  );
  const named = declared.filter((other) => name.startsWith(other.name));
  const whole = declared.filter((other) => !other.where);
  const [found, ...others] = foreignKey
    ? []
    : ([named, whole].find(({ length }) => length === 1) ?? declared);
  if (others.length > 0) {
    const problem = `${middle.name} leads to ${target().name} in several ways.`;
    throw new FastrError('FASTR_UNKNOWN_ASSOCIATION', problem, `Give ${name} the foreignKey to follow.`);
  }
  const key = foreignKey ?? `${snakeCase(target().name)}_id`;
  return found ?? { kind: 'belongsTo', name, owner: middle, target, foreignKey: key };
}

/** The joined tables of `steps` and a `where` to add to, with the prefixes for the columns of the first and the last. */
export function joinSql(
  statement: Statement,
  steps: readonly Step[],
): { sql: string; first: string; last: string } {
  const aliases = steps.map(() => statement.alias());
  const parts = steps.map(({ from, table, to }, at) => {
    const source = `${table.quoted} ${aliases[at]}`;
    return at === 0
      ? source
      : `join ${source} on ${aliases[at]}.${to.quoted} = ${aliases[at - 1]}.${from.quoted}`;
  });
  const tests = steps.flatMap(({ table, conditions }, at) =>
    conditions.map((condition) => conditionSql(statement, table, `${aliases[at]}.`, condition)),
  );
  return {
    sql: `${parts.join(' ')} where ${tests.join(' and ') || '1 = 1'}`,
    first: `${aliases[0]}.`,
    last: `${aliases.at(-1)}.`,
  };
}
