import { badValue } from '#common';
import { BadValue } from '../support/errors.ts';
import { changeOf } from './changes.ts';
import { type Fields, Stateful, stateOf } from './state.ts';
import type { Column, Table } from './table.ts';
import type { ColumnName } from './types.ts';

/** For each record, the runs of its hooks that are under way, with the columns that were written before them. */
const hookRuns = new WeakMap<object, { readonly columns?: readonly Column[] }[]>();

/**
 * Whether a column, or with none named any column, has a change to save. In the hooks that run after a save, it tells
 * what that save wrote.
 *
 * @example
 * this.beforeSave((user) => { if (changed(user, 'email')) user.confirmedAt = null; });
 */
export function changed<M extends Stateful>(record: M, column?: ColumnName<NoInfer<M>>): boolean;
// In a model's own methods the type of `this` is still open, and only this form can be checked.
export function changed<M extends Stateful, Name extends keyof M>(record: M, column: Name): boolean;
export function changed(record: object, column?: string): boolean {
  if (!(record instanceof Stateful))
    throw badValue('The record of changed', record, 'an instance of a model');
  const { row, layout } = stateOf(record);
  if (!row)
    return (
      column === undefined ||
      (Object.hasOwn(record, column) && (record as unknown as Fields)[column] !== undefined)
    );
  const table = layout as Table;
  const written = hookRuns.get(record)?.at(-1)?.columns;
  return (column === undefined ? table.columns : [table.column(column)]).some((each) => {
    if (written) return written.includes(each);
    try {
      return changeOf(record, row, each) !== undefined;
    } catch (error) {
      // A value that does not fit is not the stored one. Saving will refuse it.
      if (error instanceof BadValue) return true;
      throw error;
    }
  });
}

/** Has `changed` answer by `columns` during `hooks`; with none, by what is unsaved, since a hook may save again. */
export async function whileChanged(
  record: object,
  columns: readonly Column[] | undefined,
  hooks: () => Promise<void>,
): Promise<void> {
  const [runs, run] = [hookRuns.get(record) ?? [], { columns }];
  hookRuns.set(record, runs);
  runs.push(run);
  try {
    await hooks();
  } finally {
    runs.splice(runs.indexOf(run), 1);
  }
}
