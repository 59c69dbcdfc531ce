import type { Binder } from './dialect.ts';

/**
 * A `Date` ends at the millisecond, so where a column is finer a time stands for its whole millisecond. Each test keeps
 * a range on the bare column, which an index can serve. Times here are encoded.
 */
export interface TimeConditions {
  same(statement: Binder, name: string, time: string): string;
  bound(statement: Binder, name: string, operator: string, time: string): string;
  /** `list` writes a test that an expression is one of some values. */
  any(
    statement: Binder,
    name: string,
    times: readonly string[],
    list: (expression: string, values: readonly unknown[]) => string,
  ): string;
}

/** For a database with a type for times. `cut` takes the microseconds off one. */
export function typedTimes(cut: (name: string) => string): TimeConditions {
  const range = (statement: Binder, name: string, first: string, last: string): string =>
    `${name} between ${statement.bind(first)} and ${statement.bind(endOfMillisecond(last, '999'))}`;
  return {
    same: (statement, name, time) => `(${range(statement, name, time, time)})`,
    bound: (statement, name, operator, time) =>
      `${name} ${operator} ${statement.bind(limitOf(operator, time, '999'))}`,
    any: (statement, name, times, list) =>
      `(${range(statement, name, ...extremes(times))} and ${list(cut(name), times)})`,
  };
}

/** What to compare a column with. `ending` follows a millisecond's digits to make the last time within it. */
export function limitOf(operator: string, time: string, ending: string): string {
  return operator === '>' || operator === '<=' ? endOfMillisecond(time, ending) : time;
}

export function extremes(times: readonly string[]): [first: string, last: string] {
  const sorted = times.toSorted();
  return [sorted[0] as string, sorted.at(-1) as string];
}

function endOfMillisecond(time: string, ending: string): string {
  return (time.includes('.') ? time : `${time}.000`) + ending;
}
