import type { Runner } from '../connection/connection.ts';
import { associationOf, joinSql, type Step, stepsOf } from './associations.ts';
import { conditionSql } from './conditions.ts';
import type { ModelClass } from './definition.ts';
import type { Fields, StoredRow } from './state.ts';
import { Statement, sortable } from './statement.ts';
import { type Column, knownTable, readTable, runnerFor, type Table } from './table.ts';

export type Direction = 'asc' | 'desc';

/** All that a query was told. */
export interface Plan {
  readonly model: ModelClass;
  /** A row must meet one condition of each list. */
  readonly filters: readonly (readonly Fields[])[];
  readonly related: readonly { readonly name: string; readonly condition: Fields }[];
  readonly order: readonly (readonly [attribute: string, direction: Direction])[];
  readonly limit: number | undefined;
  readonly offset: number | undefined;
  readonly includes: readonly string[];
  /** The last row of the batch before. */
  readonly after: StoredRow | undefined;
}

const NONE: readonly never[] = [];
// MySQL and SQLite take no offset without a limit.
const NO_LIMIT = '9223372036854775807';

export function emptyPlan(model: ModelClass): Plan {
  const unset = undefined;
  return {
    model,
    filters: NONE,
    related: NONE,
    order: NONE,
    limit: unset,
    offset: unset,
    includes: NONE,
    after: unset,
  };
}

/** Writes the SQL of a plan, once the tables that it touches are known. */
export class PlanSql extends Statement {
  readonly runner: Runner;
  readonly table: Table;
  readonly #plan: Plan;
  readonly #steps: readonly Step[][];

  /** Gives no promise when it needs nothing from the database. */
  static for(plan: Plan, runner = runnerFor(plan.model)): PlanSql | Promise<PlanSql> {
    const table = knownTable(runner, plan.model);
    return table && plan.related.length === 0
      ? new PlanSql(plan, runner, table, NONE)
      : PlanSql.#read(plan, runner);
  }

  static async #read(plan: Plan, runner: Runner): Promise<PlanSql> {
    const table = knownTable(runner, plan.model) ?? (await readTable(runner, plan.model));
    const steps: Step[][] = [];
    for (const { name } of plan.related)
      steps.push(await stepsOf(runner, table, associationOf(plan.model, name)));
    return new PlanSql(plan, runner, table, steps);
  }

  private constructor(plan: Plan, runner: Runner, table: Table, steps: readonly Step[][]) {
    super(table.database.dialect);
    this.runner = runner;
    this.table = table;
    this.#plan = plan;
    this.#steps = steps;
  }

  select(list: string): string {
    return `select ${list} ${this.from()}`;
  }

  /** All that follows the list of a `select`. */
  from(): string {
    return `from ${this.table.quoted}${this.where()}${this.#order()}${this.#window()}`;
  }

  where(): string {
    const { filters, related, after } = this.#plan;
    const tests = filters.map((conditions) => {
      const each = conditions.map((condition) => conditionSql(this, this.table, '', condition));
      return each.length > 1 ? `(${each.join(' or ')})` : (each[0] ?? '1 = 0');
    });
    related.forEach(({ condition }, at) => {
      tests.push(this.#exists(this.#steps[at] as Step[], condition));
    });
    if (after) tests.push(this.#after(after));
    return tests.length > 0 ? ` where ${tests.join(' and ')}` : '';
  }

  /** For `update` and `delete`, which take no limit, and on MySQL no subquery on their own table. */
  whereToWrite(): string {
    const { limit, offset, related } = this.#plan;
    const isWindow = limit !== undefined || offset !== undefined;
    const readsItself = this.#steps.flat().some(({ table }) => table.quoted === this.table.quoted);
    if (!isWindow && !(related.length > 0 && readsItself)) return this.where();
    if (this.table.keys.length === 0) throw this.table.keyless();
    const keys = this.table.keys.map(({ quoted }) => quoted).join(', ');
    const chosen = this.select(keys) + (isWindow ? '' : ` limit ${NO_LIMIT}`);
    return ` where (${keys}) in (select ${keys} from (${chosen}) chosen)`;
  }

  #exists(steps: readonly Step[], condition: Fields): string {
    const { from, to } = steps[0] as Step;
    const { sql, first, last } = joinSql(this, steps);
    const tests = conditionSql(this, (steps.at(-1) as Step).table, last, condition);
    return `exists (select 1 from ${sql} where ${first}${to.quoted} = ${this.table.quoted}.${from.quoted} and ${tests})`;
  }

  #after(row: StoredRow): string {
    const { keys } = this.table;
    const names = keys.map((key) => sortable(key, key.quoted));
    const values = keys.map((key) => sortable(key, this.operand(key, row[key.index])));
    return `(${names.join(', ')}) ${this.#plan.order[0]?.[1] === 'desc' ? '<' : '>'} (${values.join(', ')})`;
  }

  /** The key breaks ties, so that every database gives the same order and pages never overlap. */
  #order(): string {
    const { order } = this.#plan;
    const terms = order.map(([attribute, direction]) => this.#term(this.table.column(attribute), direction));
    for (const key of this.table.keys) {
      if (order.some(([attribute]) => attribute === key.attribute)) continue;
      terms.push(this.#term(key, order.at(-1)?.[1] ?? 'asc'));
    }
    return terms.length > 0 ? ` order by ${terms.join(', ')}` : '';
  }

  #term(column: Column, direction: Direction): string {
    const term = sortable(column, column.quoted) + (direction === 'desc' ? ' desc' : '');
    if (!column.isNullable || this.dialect !== 'postgres') return term;
    return `${term} nulls ${direction === 'desc' ? 'last' : 'first'}`;
  }

  #window(): string {
    const { limit, offset } = this.#plan;
    if (limit === undefined && offset === undefined) return '';
    const most = limit === undefined ? NO_LIMIT : this.bind(limit);
    return offset === undefined ? ` limit ${most}` : ` limit ${most} offset ${this.bind(offset)}`;
  }
}
