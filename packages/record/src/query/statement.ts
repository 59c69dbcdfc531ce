import { FastrError } from '#common';
import type { Dialect } from '../databases/dialect.ts';
import type { Fields } from '../definition/state.ts';
import type { Column } from '../definition/table.ts';
import { BadValue } from '../support/errors.ts';
import { demandedOf, encode, Misfit } from '../values/encode.ts';
import { bitsAsNumber } from '../values/structures.ts';
import { Increment } from '../write/increment.ts';
import { Operator } from './operators.ts';

/** The values of one statement. Parts must be written in the order in which they stand in its text. */
export class Statement {
  readonly dialect: Dialect;
  readonly values: unknown[] = [];
  #aliases = 0;

  constructor(dialect: Dialect) {
    this.dialect = dialect;
  }

  bind(value: unknown): string {
    return this.dialect.placeholder(this.values.push(value));
  }

  /** Binds a value that is to be compared with `column`. */
  operand(column: Column, value: unknown): string {
    const { kind, operandAs } = column.type.storage ?? column.type;
    if (kind === 'bits' && value instanceof Uint8Array)
      return `cast(${this.bind(bitsAsNumber(value))} as decimal(20))`;
    const bound = this.bind(value);
    // Without `concat`, MySQL would first read the parameter as a date.
    if (operandAs) return `cast(concat(${bound}) as ${operandAs})`;
    return kind === 'decimal' ? (this.dialect.decimalOperand?.(bound) ?? bound) : bound;
  }

  alias(): string {
    return `t${++this.#aliases}`;
  }
}

/** `sql`, which is `column` or a value for it, in the form that sorts as the column's values do. */
export function sortable(column: Column, sql: string): string {
  if (column.type.sortedIn) return column.type.sortedIn.join(sql);
  if (column.type.hasMixedForms) return `time_key(${sql})`;
  return column.type.isText ? `decimal_key(${sql})` : sql;
}

/** What to send to store `value` in `column`. */
export function storable(column: Column, value: unknown): unknown {
  if (value === null && !column.isNullable) throw new BadValue(column.attribute, 'must have a value');
  if (typeof value === 'object' && value !== null) refuseNonValue(column, value);
  const encoded = value === null ? null : encode(column.type, value);
  if (encoded instanceof Misfit) throw new BadValue(column.attribute, encoded.demand);
  return demandedOf(column.attribute, encoded);
}

/** Refuses what only a program can have put in a value's place. A JSON column would store it, and another blame the client. */
function refuseNonValue({ attribute }: Column, value: object): void {
  const [what, fix] = mistakeIn(value) ?? [];
  if (what && fix) throw new FastrError('FASTR_BAD_VALUE', `The value for ${attribute} is ${what}.`, fix);
}

function mistakeIn(value: object): [what: string, fix: string] | undefined {
  if (value instanceof Operator)
    return ['an operator', 'Operators belong in where(). To clear a column, give null.'];
  if (value instanceof Increment) return ['an increment', 'Use it in updateAll() or upsert() of a query.'];
  const { toOperationNode, then } = value as Fields;
  if (typeof toOperationNode === 'function') {
    return ['an expression of Kysely', 'Use increment(), or write the statement with db().'];
  }
  return typeof then === 'function' ? ['a promise or a query', 'Await it first.'] : undefined;
}
