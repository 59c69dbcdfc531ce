import { badValue } from '#common';
import { type Fields, type State, Stateful, stateOf } from '../definition/state.ts';
import { type Column, type Table, valueIn } from '../definition/table.ts';
import type { ColumnName, Columns } from '../definition/types.ts';
import { BadValue } from '../support/errors.ts';
import { changeOf } from './changes.ts';

/** What the hooks that follow a write are told of it. */
export interface DoneWrite {
  readonly columns: readonly Column[];
  readonly before: State;
}

/** For each record, the runs of its hooks that are under way, with the write that each follows. */
const hookRuns = new WeakMap<object, { readonly done: DoneWrite | undefined }[]>();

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
  const written = hookRuns.get(record)?.at(-1)?.done?.columns;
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

/**
 * The columns as they are stored, whatever has been assigned since. In the hooks that run after a write, as they were
 * before it. A record that had no row has none.
 *
 * @example
 * this.afterUpdate((user) => { if (changed(user, 'email')) return warn(previous(user).email); });
 */
export function previous<M extends Stateful>(record: M): Previous<M>;
export function previous(record: object): Fields {
  if (!(record instanceof Stateful))
    throw badValue('The record of previous', record, 'an instance of a model');
  const { row, layout } = hookRuns.get(record)?.at(-1)?.done?.before ?? stateOf(record);
  if (!row) return {};
  return Object.fromEntries(
    (layout as Table).columns.map((column) => [column.attribute, valueIn(row, column)]),
  );
}

/** In a model's own methods the type of `this` is still open, and only the first part can be read. */
type Previous<M> = Partial<M> & Partial<Columns<M>>;

/** Has `changed` and `previous` answer by `done` during `hooks`; with none, by what is unsaved, since a hook may save again. */
export async function duringHooks(
  record: object,
  done: DoneWrite | undefined,
  hooks: () => Promise<void>,
): Promise<void> {
  const [runs, run] = [hookRuns.get(record) ?? [], { done }];
  hookRuns.set(record, runs);
  runs.push(run);
  try {
    await hooks();
  } finally {
    runs.splice(runs.indexOf(run), 1);
  }
}
