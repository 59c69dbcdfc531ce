import { FastrError } from '#common';
import type { Fields } from '../definition/state.ts';
import type { Column, Table } from '../definition/table.ts';
import { quote } from '../support/names.ts';

const NONE: readonly string[] = [];
const counted = new WeakMap<object, readonly string[]>();

/** What `withCount(name)` adds to a row of `table`, as the `at`th value after its columns. */
export function countColumn(table: Table, name: string, at: number): Column {
  const attribute = `${name}Count`;
  if (table.lookUp(attribute)) {
    // The next save would write the count over the column.
    const problem = `withCount('${name}') would hide the column ${table.model.name}.${attribute}.`;
    const fix = 'Read that column, or declare the association under a second name and count that.';
    throw new FastrError('FASTR_BAD_VALUE', problem, fix);
  }
  return {
    name: attribute,
    attribute,
    quoted: quote(attribute),
    index: table.columns.length + at,
    type: { kind: 'integer' },
    isNullable: false,
    isKey: false,
    decode: Number,
  };
}

export function setCounts(
  records: readonly object[],
  rows: readonly unknown[][],
  counts: readonly Column[],
): void {
  const names = counts.map(({ attribute }) => attribute);
  records.forEach((record, at) => {
    for (const { attribute, index } of counts) (record as Fields)[attribute] = Number(rows[at]?.[index]);
    counted.set(record, names);
  });
}

/** The names of the counts that `record` was read with. */
export function countsOf(record: object): readonly string[] {
  return counted.get(record) ?? NONE;
}
