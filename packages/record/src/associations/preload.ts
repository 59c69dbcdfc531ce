import { badValue } from '#common';
import type { Runner } from '../connection/connection.ts';
import type { ModelClass } from '../definition/definition.ts';
import { type Fields, modelOf, Stateful } from '../definition/state.ts';
import { knownTable, readTable, runnerFor, type Table } from '../definition/table.ts';
import type { IncludePath, Loaded } from '../definition/types.ts';
import { LONGEST_LIST, listSql } from '../query/conditions.ts';
import { orderSql, termsOf } from '../query/order.ts';
import { Statement } from '../query/statement.ts';
import { wholeRows } from '../query/whole-rows.ts';
import { encode, Misfit } from '../values/encode.ts';
import { associationOf, joinSql, type Step, stepsOf } from './associations.ts';
import { keyAsText, setLoaded } from './loaded.ts';

/**
 * Loads associations of records that you already have, as `include` would, and gives the same records back.
 *
 * @example
 * await load(comments, 'author', 'post.tags');
 */
export function load<M extends Stateful, Path extends string>(
  records: readonly M[],
  ...paths: IncludePath<NoInfer<M>, Path>[]
): Promise<Loaded<M, Path>[]>;
export function load<M extends Stateful, Path extends string>(
  record: M,
  ...paths: IncludePath<NoInfer<M>, Path>[]
): Promise<Loaded<M, Path>>;
export async function load(given: unknown, ...paths: string[]): Promise<unknown> {
  const byModel = new Map<ModelClass, object[]>();
  for (const record of [given].flat()) {
    if (!(record instanceof Stateful)) {
      const isPending = typeof (record as PromiseLike<unknown> | null)?.then === 'function';
      throw badValue(
        'What load is given',
        isPending ? 'a query or a promise' : record,
        'a record or an array of records, awaited',
      );
    }
    const model = modelOf(record);
    if (!byModel.has(model)) byModel.set(model, []);
    byModel.get(model)?.push(record);
  }
  for (const [model, records] of byModel) {
    const runner = runnerFor(model);
    const table = knownTable(runner, model) ?? (await readTable(runner, model));
    await preload(runner, table, records, paths.map(String));
  }
  return given;
}

/** Loads the associations that `paths` name, such as `posts.comments`, with one query each. */
export async function preload(
  runner: Runner,
  table: Table,
  records: readonly object[],
  paths: readonly string[],
): Promise<void> {
  for (const name of new Set(paths.map((path) => path.split('.')[0] as string))) {
    const association = associationOf(table.model, name);
    const steps = await stepsOf(runner, table, association);
    const { from, to } = steps[0] as Step;
    const keys = (records as Fields[]).map(({ [from.attribute]: key }) =>
      key === null || key === undefined ? null : encode(to.type, key),
    );
    const found = await loadByKey(runner, steps, keys);
    setLoaded(records, name, from.attribute, (at) => {
      const own = (keys[at] === null ? undefined : found.get(keyAsText(keys[at]))) ?? [];
      return association.kind === 'hasMany' ? [...own] : (own[0] ?? null);
    });
    const deeper = paths
      .filter((path) => path.startsWith(`${name}.`))
      .map((path) => path.slice(name.length + 1));
    await preload(runner, (steps.at(-1) as Step).table, [...found.values()].flat(), deeper);
  }
}

async function loadByKey(
  runner: Runner,
  steps: readonly Step[],
  keys: unknown[],
): Promise<Map<string, object[]>> {
  const { to } = steps[0] as Step;
  const { table, order: ordering } = steps.at(-1) as Step;
  const terms = termsOf(table, ordering);
  const usable = keys.filter((key) => key !== null && !(key instanceof Misfit));
  const wanted = [...new Map(usable.map((key) => [keyAsText(key), key])).values()];
  const found = new Map<string, object[]>();
  for (let start = 0; start < wanted.length; start += LONGEST_LIST) {
    const statement = new Statement(table.database.dialect);
    const { sql, first, last } = joinSql(statement, steps);
    const where = listSql(statement, to, first + to.quoted, wanted.slice(start, start + LONGEST_LIST));
    const order = orderSql(statement, terms, ({ quoted }) => last + quoted);
    const rest = `${first}${to.quoted} from ${sql} and ${where}${order}`;
    const query = {
      sql: (list: string) => `select ${list}, ${rest}`,
      values: statement.values,
      isRead: true,
      prefix: last,
      extras: 1,
    };
    for (const row of await wholeRows(runner, table, query)) {
      const key = keyAsText(encode(to.type, to.decode(row.pop())));
      if (!found.has(key)) found.set(key, []);
      found.get(key)?.push(table.instantiate(row));
    }
  }
  return found;
}
