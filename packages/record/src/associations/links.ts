import { badValue, FastrError, lazyImport } from '#common';
import { transactionOn } from '../connection/transaction.ts';
import { type Fields, Stateful } from '../definition/state.ts';
import { type Column, type Table, valueIn } from '../definition/table.ts';
import type { AssociationName } from '../definition/types.ts';
import { LONGEST_LIST } from '../query/conditions.ts';
import { oneOf } from '../query/operators.ts';
import { emptyPlan, type Plan } from '../query/plan.ts';
import { pluck } from '../query/reads.ts';
import { BadValue, RecordNotFound } from '../support/errors.ts';
import { encode, Misfit } from '../values/encode.ts';
import { runnerAndTableOf, savedRow } from '../write/persistence.ts';
import { deleteAll } from '../write/writes.ts';
import { associationOf, type Step, stepsOf } from './associations.ts';
import { keyAsText } from './loaded.ts';
import { preload } from './preload.ts';

const inserting = lazyImport(() => import('../write/insert-all.ts'));

type Key = string | number | bigint | Uint8Array;

/**
 * Makes `keys` the records of a `hasMany` through a join table, atomically and with no hooks. Links that stay are left as they are.
 *
 * @example
 * await setLinks(post, 'tags', [3, 7]);
 */
export function setLinks<M extends Stateful>(
  record: M,
  name: AssociationName<NoInfer<M>>,
  keys: readonly Key[],
): Promise<void>;
// In a model's own methods the type of `this` is still open, and only this form can be checked.
export function setLinks<M extends Stateful & { [K in Name]?: readonly Stateful[] }, Name extends keyof M>(
  record: M,
  name: Name,
  keys: readonly Key[],
): Promise<void>;
export async function setLinks(record: object, name: string, keys: readonly Key[]): Promise<void> {
  if (!(record instanceof Stateful))
    throw badValue('The record of setLinks', record, 'an instance of a model');
  if (!Array.isArray(keys)) throw badValue('The keys of setLinks', keys, 'an array');
  const { runner, table } = await runnerAndTableOf(record);
  const [inward, outward] = joinSteps(name, await stepsOf(runner, table, associationOf(table.model, name)));
  const ownKey = valueIn(savedRow(record, table), inward.from);
  const { attribute } = outward.from;
  const wanted = byIdentity(name, outward.from, keys);
  const links = where(rowsOf(inward), { [inward.to.attribute]: ownKey });
  await transactionOn(runner, async () => {
    // Two writers would otherwise leave a mix of their lists.
    const owner = where({ ...emptyPlan(table.model), lock: 'wait' }, { [inward.from.attribute]: ownKey });
    if ((await pluck(owner, [inward.from.attribute])).length === 0)
      throw new RecordNotFound(table.model.name);
    const present = byIdentity(
      name,
      outward.from,
      (await pluck(links, [attribute])).filter((key) => key !== null),
    );
    const surplus = without(present, wanted);
    for (let start = 0; start < surplus.length; start += LONGEST_LIST) {
      const some = surplus.slice(start, start + LONGEST_LIST);
      await deleteAll(where(links, { [attribute]: oneOf(await inScope(outward, some)) }));
    }
    const { insertAll } = await inserting();
    await insertAll(
      links,
      without(wanted, present).map((key) => ({ [attribute]: key })),
      {},
    );
  });
  for (const loaded of [name, associationOf(table.model, name).through as string]) {
    if (Object.hasOwn(record, loaded)) await preload(runner, table, [record], [loaded]);
  }
}

function joinSteps(name: string, steps: Step[]): [Step, Step] {
  const [inward, outward, more] = steps;
  // Otherwise the rows in the middle are records in their own right, which must not be deleted.
  if (
    inward &&
    outward &&
    !more &&
    !isWholeKey(inward.table, inward.to) &&
    !isWholeKey(inward.table, outward.from)
  )
    return [inward, outward];
  const fix =
    "Declare it as hasMany('tags', () => Tag, { through: 'taggings' }), where each tagging has both keys.";
  throw new FastrError(
    'FASTR_BAD_VALUE',
    `setLinks cannot set ${name}, which does not go through one join table.`,
    fix,
  );
}

function isWholeKey({ keys }: Table, column: Column): boolean {
  return keys.length === 1 && keys[0] === column;
}

function rowsOf({ table, conditions }: Step): Plan {
  return conditions.reduce(where, emptyPlan(table.model));
}

/** Links to records that the association's `where` leaves out are not its own to remove. */
async function inScope(step: Step, keys: unknown[]): Promise<unknown[]> {
  const { attribute } = step.to;
  if (step.conditions.length === 0) return keys;
  return await pluck(where(rowsOf(step), { [attribute]: oneOf(keys) }), [attribute]);
}

function where(plan: Plan, condition: Fields): Plan {
  return { ...plan, filters: [...plan.filters, [condition]] };
}

/** So that `7` and `'7'` are one key. */
function byIdentity(name: string, column: Column, keys: readonly unknown[]): Map<string, unknown> {
  return new Map(
    keys.map((key) => {
      const encoded =
        key === null || key === undefined ? new Misfit('must have a value') : encode(column.type, key);
      if (encoded instanceof Misfit) throw new BadValue(name, `must be keys, and each ${encoded.demand}`);
      return [keyAsText(encoded), key];
    }),
  );
}

function without(keys: Map<string, unknown>, others: Map<string, unknown>): unknown[] {
  return [...keys].filter(([identity]) => !others.has(identity)).map(([, key]) => key);
}
