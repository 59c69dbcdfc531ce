import { associationOf, joinSql, type Step, stepsOf } from '../associations/associations.ts';
import { countColumn } from '../associations/counts.ts';
import type { Runner } from '../connection/connection.ts';
import type { ModelClass } from '../definition/definition.ts';
import type { Fields } from '../definition/state.ts';
import { type Column, knownTable, readTable, runnerFor, type Table } from '../definition/table.ts';
import { conditionSql } from './conditions.ts';
import type { RowTest } from './keyset.ts';
import { Operator } from './operators.ts';
import { type Ordering, orderSql, type Term, termsOf } from './order.ts';
import { type Lock, lockSql } from './row-locks.ts';
import { Statement } from './statement.ts';

/** The records of an association that meet a condition. */
interface Related {
  readonly name: string;
  readonly condition: Fields;
}

/** All that a query was told. */
export interface Plan {
  readonly model: ModelClass;
  /** A row must meet one condition of each list. */
  readonly filters: readonly (readonly Fields[])[];
  readonly related: readonly Related[];
  readonly counts: readonly Related[];
  readonly order: Ordering;
  readonly limit: number | undefined;
  readonly offset: number | undefined;
  readonly includes: readonly string[];
  readonly lock?: Lock;
  /** The part of the order that a page or a batch is taken from. */
  readonly range: RowTest | undefined;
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
    counts: NONE,
    order: NONE,
    limit: unset,
    offset: unset,
    includes: NONE,
    range: unset,
  };
}

/** Writes the SQL of a plan, once the tables that it touches are known. */
export class PlanSql extends Statement {
  readonly runner: Runner;
  readonly table: Table;
  readonly plan: Plan;
  /** Those of `withCount`, which follow the table's own in a row. */
  readonly counts: readonly Column[];
  /** The hops of each of the plan's `related`, then of each of its `counts`. */
  readonly #steps: readonly Step[][];
  #hasSelectedCounts = false;

  /** Gives no promise when it needs nothing from the database. */
  static for(plan: Plan, runner = runnerFor(plan.model)): PlanSql | Promise<PlanSql> {
    const table = knownTable(runner, plan.model);
    return table && plan.related.length + plan.counts.length === 0
      ? new PlanSql(plan, runner, table, NONE)
      : PlanSql.#read(plan, runner);
  }

  static async #read(plan: Plan, runner: Runner): Promise<PlanSql> {
    const table = knownTable(runner, plan.model) ?? (await readTable(runner, plan.model));
    const steps: Step[][] = [];
    for (const { name } of [...plan.related, ...plan.counts])
      steps.push(await stepsOf(runner, table, associationOf(plan.model, name)));
    return new PlanSql(plan, runner, table, steps);
  }

  private constructor(plan: Plan, runner: Runner, table: Table, steps: readonly Step[][]) {
    super(table.database.dialect);
    this.runner = runner;
    this.table = table;
    this.plan = plan;
    this.#steps = steps;
    this.counts = plan.counts.map(({ name }, at) => countColumn(table, name, at));
  }

  /** A new statement, for another part of the same rows. */
  with(change: Partial<Pick<Plan, 'range' | 'limit' | 'offset'>>): PlanSql {
    return new PlanSql({ ...this.plan, ...change }, this.runner, this.table, this.#steps);
  }

  get isWindow(): boolean {
    return this.plan.limit !== undefined || this.plan.offset !== undefined;
  }

  terms(): Term[] {
    return termsOf(this.table, this.plan.order, this.counts);
  }

  /** A column's name, or the subquery of a count. */
  nameOf(column: Column): string {
    const at = this.counts.findIndex(({ attribute }) => attribute === column.attribute);
    if (at === -1) return column.quoted;
    const steps = this.#steps[this.plan.related.length + at] as Step[];
    return `(select count(*) ${this.#associated(steps, (this.plan.counts[at] as Related).condition)})`;
  }

  /** What follows the table's columns in the list of a `select`. */
  countList(): string {
    this.#hasSelectedCounts = true;
    return this.counts.map((count) => `, ${this.nameOf(count)} as ${count.quoted}`).join('');
  }

  select(list: string): string {
    return `select ${list} ${this.from()}`;
  }

  /** All that follows the list of a `select`. */
  from(): string {
    return `from ${this.table.quoted}${this.where()}${this.#order()}${this.#window()}${lockSql(this.runner, this.plan.lock)}`;
  }

  where(): string {
    const { filters, related, range } = this.plan;
    const tests = filters.map((conditions) => {
      const each = conditions.map((condition) => conditionSql(this, this.table, '', condition));
      return each.length > 1 ? `(${each.join(' or ')})` : (each[0] ?? '1 = 0');
    });
    related.forEach(({ condition }, at) => {
      tests.push(`exists (select 1 ${this.#associated(this.#steps[at] as Step[], condition)})`);
    });
    if (range) tests.push(range(this));
    return tests.length > 0 ? ` where ${tests.join(' and ')}` : '';
  }

  /** What follows `from` in an aggregate of `list`. A subquery keeps a limit, an offset and a lock to the rows themselves. */
  source(list: string, test?: string): string {
    if (this.isWindow || this.plan.lock)
      return `(${this.select(list)}) chosen${test ? ` where ${test}` : ''}`;
    const where = this.where();
    return this.table.quoted + (test ? `${where}${where ? ' and' : ' where'} ${test}` : where);
  }

  /** For `update` and `delete`, which take no limit, and on MySQL no subquery on their own table. */
  whereToWrite(): string {
    const { isWindow } = this;
    const readsItself = this.#steps.flat().some(({ table }) => table.quoted === this.table.quoted);
    if (!isWindow && !(this.plan.related.length > 0 && readsItself)) return this.where();
    if (this.table.keys.length === 0) throw this.table.keyless();
    const keys = this.table.keys.map(({ quoted }) => quoted).join(', ');
    const chosen = this.select(keys) + (isWindow ? '' : ` limit ${NO_LIMIT}`);
    return ` where (${keys}) in (select ${keys} from (${chosen}) chosen)`;
  }

  #associated(steps: readonly Step[], condition: Fields): string {
    const { from, to } = steps[0] as Step;
    const { sql, first, last } = joinSql(this, steps);
    const tests = conditionSql(this, (steps.at(-1) as Step).table, last, condition);
    return `from ${sql} and ${first}${to.quoted} = ${this.table.quoted}.${from.quoted} and ${tests}`;
  }

  #order(): string {
    return orderSql(this, this.terms(), (column) =>
      this.#hasSelectedCounts ? column.quoted : this.nameOf(column),
    );
  }

  #window(): string {
    if (!this.isWindow) return '';
    const { limit, offset } = this.plan;
    const bound = limit === undefined ? undefined : this.bind(limit);
    const most = bound === undefined ? NO_LIMIT : (this.dialect.limit?.(bound) ?? bound);
    return offset === undefined ? ` limit ${most}` : ` limit ${most} offset ${this.bind(offset)}`;
  }
}

/** The values that every row of a query has, by its plain `where` tests. A row made through the query gets them. */
export function fixedValues({ filters }: Plan): Fields {
  const tests = filters.flatMap(([condition = {}, other]) => (other ? [] : Object.entries(condition)));
  return Object.fromEntries(tests.filter(([, wanted]) => !(wanted instanceof Operator)));
}
