import type { Column } from '../definition/table.ts';
import { timeKey } from '../values/times.ts';
import type { Statement } from './statement.ts';

// A `Date` ends at the millisecond, so where a column is finer a time stands for its whole millisecond. Each test
// keeps a range on the bare column, which an index can serve. Times here are encoded.

export function isFinerThanDate({ type }: Column): boolean {
  return type.kind === 'datetime' && !type.hasMixedForms && (type.scale ?? 6) > 3;
}

/** The last that a column can hold within the millisecond. SQLite compares text, where `~` follows any digit or zone. */
function endOfMillisecond(statement: Statement, time: string): string {
  return (time.includes('.') ? time : `${time}.000`) + (statement.dialect === 'sqlite' ? '~' : '999');
}

export function sameTimeSql(statement: Statement, name: string, time: string): string {
  const between = (first: string, last: string): string =>
    `${name} between ${statement.bind(first)} and ${statement.bind(last)}`;
  if (statement.dialect !== 'sqlite') return `(${between(time, endOfMillisecond(statement, time))})`;
  // Other programs write a T between the day and the clock.
  const second = time.slice(0, 19);
  const forms = [second, second.replace(' ', 'T')].map((form) => between(form, `${form}~`));
  return `((${forms.join(' or ')}) and time_key(${name}) = ${statement.bind(timeKey(time))})`;
}

export function timeBoundSql(statement: Statement, name: string, operator: string, time: string): string {
  const limit = operator === '>' || operator === '<=' ? endOfMillisecond(statement, time) : time;
  const usual = `${name} ${operator} ${statement.bind(limit)}`;
  if (statement.dialect !== 'sqlite') return usual;
  // Times with a T sort after the rest of their day, so those of the bound's day are compared one by one.
  const day = (end: string): string => statement.bind(time.slice(0, 10) + end);
  const exact = (): string => `time_key(${name}) ${operator} ${statement.bind(timeKey(time))}`;
  return operator.startsWith('>')
    ? `(${usual} and (${name} not between ${day('T')} and ${day('U')} or ${exact()}))`
    : `((${usual} or ${name} > ${day('T')} and ${exact()}) and ${name} < ${day('U')})`;
}

/** For the text of PostgreSQL's array of times. */
export function withoutMicroseconds(text: string): string {
  return `regexp_replace(${text}, '(?<=[.][0-9]{3})[0-9]+', '', 'g')`;
}

/** `list` writes a test that an expression is one of some values. */
export function anyTimeSql(
  statement: Statement,
  name: string,
  times: readonly string[],
  list: (expression: string, values: readonly unknown[]) => string,
): string {
  const sorted = times.toSorted();
  const [first, last] = [sorted[0] as string, sorted.at(-1) as string];
  if (statement.dialect === 'sqlite') {
    const days = `${statement.bind(first.slice(0, 10))} and ${statement.bind(`${last.slice(0, 10)}~`)}`;
    return `(${name} between ${days} and ${list(`time_key(${name})`, times.map(timeKey))})`;
  }
  const range = `${statement.bind(first)} and ${statement.bind(endOfMillisecond(statement, last))}`;
  const cut =
    statement.dialect === 'postgres'
      ? `date_trunc('milliseconds', ${name})`
      : `${name} - interval (microsecond(${name}) % 1000) microsecond`;
  return `(${name} between ${range} and ${list(cut, times)})`;
}
