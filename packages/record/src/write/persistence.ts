import { FastrError } from '#common';
import { countsOf } from '../associations/counts.ts';
import {
  refuseTwoParents,
  refuseUnsavedParents,
  settleAssociations,
  unload,
} from '../associations/loaded.ts';
import type { Runner } from '../connection/connection.ts';
import { isHeard } from '../connection/on-commit.ts';
import { Transaction, transactionOn } from '../connection/transaction.ts';
import { definitionOf, type HookName, type ModelClass, type Write } from '../definition/definition.ts';
import { hooksOf, runHooks } from '../definition/hooks.ts';
import { type Fields, modelOf, type StoredRow, setState, stateOf } from '../definition/state.ts';
import { type Column, knownTable, readTable, runnerFor, type Table, valueIn } from '../definition/table.ts';
import { codeOf, ignore, RecordNotFound } from '../support/errors.ts';
import { announceWrite, keysOfRow } from './announce.ts';
import { changesOf, checkAssigned, givenIn, isVirtual, rowOf, stamp, stampNew, staysOwn } from './changes.ts';
import { type DoneWrite, duringHooks } from './dirty-tracking.ts';
import { versionOf } from './optimistic-lock.ts';
import { nameReferrers } from './referrers.ts';
import { deleteRow, insertRow, selectRow, updateRow } from './writes.ts';

const HOOKS: Record<Write, [before: HookName[], after: HookName[]]> = {
  create: [
    ['beforeSave', 'beforeCreate'],
    ['afterCreate', 'afterSave'],
  ],
  update: [
    ['beforeSave', 'beforeUpdate'],
    ['afterUpdate', 'afterSave'],
  ],
  destroy: [['beforeDestroy'], ['afterDestroy']],
};

interface Written {
  readonly columns: readonly Column[];
  /** Those of them that the app did not set. */
  readonly filled: readonly Column[];
}

/** Those under way. Another save waits for one, or it would insert a second row. */
const firstSaves = new WeakMap<object, Promise<void>>();

/** The table may not have been read yet, so names are checked when the record is saved. */
export function build(model: ModelClass, values: unknown): object {
  const record = new model() as Fields;
  const given = givenIn(values);
  const unchecked = given.map(([name]) => name).filter((name) => !isVirtual(record, name, record));
  assign(record, given);
  setState(record, { row: undefined, layout: undefined, unchecked });
  return record;
}

export async function update(record: object, values: unknown): Promise<void> {
  const given = givenIn(values);
  const { table } = await runnerAndTableOf(record);
  for (const [name] of given) {
    if (!table.lookUp(name) && !isVirtual(record, name, new table.model())) table.column(name);
  }
  assign(record, given);
  await save(record);
}

function assign(record: object, given: readonly [string, unknown][]): void {
  for (const [name, value] of given) if (name !== '__proto__') (record as Fields)[name] = value;
  refuseTwoParents(record, given);
}

export async function save(record: object): Promise<void> {
  // The hooks that run after the insert may save again, and must not wait for themselves.
  while (!stateOf(record).row && firstSaves.has(record)) await firstSaves.get(record)?.catch(ignore);
  if (stateOf(record).row) return await saveNow(record);
  const saving = saveNow(record).finally(() => firstSaves.delete(record));
  firstSaves.set(record, saving);
  await saving;
}

async function saveNow(record: object): Promise<void> {
  const { row, unchecked = [], isDestroyed } = stateOf(record);
  if (isDestroyed) throw new RecordNotFound(modelOf(record).name);
  const { table } = await runnerAndTableOf(record);
  for (const name of unchecked) table.column(name);
  // Once for the hooks to see, and again for what they assign.
  settleAssociations(record);
  await withHooks(record, row ? 'update' : 'create', (runner) => writeChanges(runner, table, record));
}

export async function destroy(record: object): Promise<void> {
  if (stateOf(record).isDestroyed) return;
  const { runner: outer, table } = await runnerAndTableOf(record);
  const row = savedRow(record, table);
  let refusal: Error | undefined;
  try {
    await withHooks(record, 'destroy', async (runner) => {
      const wasThere = await deleteRow(runner, table, row, versionOf(record, table, row)).catch((error) => {
        if (codeOf(error) === 'FASTR_FOREIGN_KEY_VIOLATION') refusal = error;
        throw error;
      });
      setState(record, { ...stateOf(record), isDestroyed: true });
      if (wasThere && isHeard()) await announceWrite(runner, table, 'destroy', keysOfRow(table, row));
      return wasThere ? { columns: [], filled: [] } : undefined;
    });
  } catch (error) {
    // Out here, the hooks' transaction is over.
    throw refusal && error === refusal ? await nameReferrers(outer, table, row, refusal) : error;
  }
}

export async function reload(record: object): Promise<void> {
  const { runner, table } = await runnerAndTableOf(record);
  const row = await selectRow(runner, table, savedRow(record, table));
  if (!row) throw new RecordNotFound(table.model.name);
  for (const name of definitionOf(table.model).associations.keys()) unload(record, name);
  for (const name of countsOf(record)) delete (record as Fields)[name];
  for (const column of table.columns) (record as Fields)[column.attribute] = valueIn(row, column);
  setRow(record, row, table);
}

/** Gives undefined if there was nothing to write. */
async function writeChanges(runner: Runner, table: Table, record: object): Promise<Written | undefined> {
  settleAssociations(record);
  refuseUnsavedParents(record);
  checkAssigned(record, table);
  const before = rowOf(record, table);
  const changes = changesOf(record, table);
  if (before && changes.size === 0) return undefined;
  const given = new Set(changes.keys());
  const version = before && versionOf(record, table, before);
  if (version) {
    changes.set(version.column, version.number + 1);
    given.delete(version.column);
  }
  if (before) stamp(changes, table, 'updatedAt');
  else stampNew(changes, table);
  const sent: Fields = { ...record };
  const updated = before && (await updateRow(runner, table, before, changes, version));
  // Not `before`: another save of this record may have ended meanwhile.
  const row = updated
    ? table.columns.map((column) =>
        updated.has(column) ? updated.get(column) : savedRow(record, table)[column.index],
      )
    : await insertRow(runner, table, changes);
  const written = updated ? [...updated.keys()] : table.columns;
  for (const column of written) {
    // What the app assigned meanwhile, or may have changed in place, is a change for the next save.
    const { attribute } = column;
    const value = (record as Fields)[attribute];
    const isKept =
      value !== sent[attribute] || (given.has(column) && staysOwn(column, value, changes.get(column), row));
    if (!isKept || !Object.hasOwn(record, attribute)) (record as Fields)[attribute] = valueIn(row, column);
  }
  setRow(record, row, table);
  if (isHeard())
    await announceWrite(runner, table, before ? 'update' : 'create', keysOfRow(table, row, before), updated);
  return { columns: [...changes.keys()], filled: written.filter((column) => !given.has(column)) };
}

/** A column that has been dropped leaves the record too, or the next save would take it for a misspelt name. */
function setRow(record: object, row: StoredRow, table: Table): void {
  const { layout } = stateOf(record);
  if (layout && layout !== table) {
    for (const { attribute } of layout.columns)
      if (!table.lookUp(attribute)) delete (record as Fields)[attribute];
  }
  setState(record, { row, layout: table });
}

/** A write and its hooks stand or fall together. */
async function withHooks(
  record: object,
  write: Write,
  act: (runner: Runner) => Promise<Written | undefined>,
): Promise<void> {
  const model = modelOf(record);
  const before = hooksOf(record, write, ...HOOKS[write][0]);
  const after = hooksOf(record, write, ...HOOKS[write][1]);
  const afterCommit = hooksOf(record, write, 'afterCommit');
  const run = (hooks: (() => unknown)[], done?: DoneWrite): Promise<void> | undefined =>
    hooks.length > 0 ? duringHooks(record, done, () => runHooks(hooks)) : undefined;
  const work = async (): Promise<void> => {
    const runner = runnerFor(model);
    await run(before);
    const [state, fields] = [stateOf(record), { ...record } as Fields];
    const written = await act(runner);
    const done = { columns: written?.columns ?? [], before: state };
    // After a rollback the record has its changes to write again, so that a second save loses nothing.
    const rolledBack = (): void => {
      for (const { attribute } of written?.filled ?? []) (record as Fields)[attribute] = fields[attribute];
      setState(record, state);
    };
    const committed = (): unknown => written && run(afterCommit, done);
    if (runner instanceof Transaction) runner.outcomes.push({ committed, rolledBack });
    else await committed();
    await run(after, done);
  };
  await (before.length + after.length > 0 ? transactionOn(runnerFor(model), work) : work());
}

export async function runnerAndTableOf(record: object): Promise<{ runner: Runner; table: Table }> {
  const model = modelOf(record);
  const runner = runnerFor(model);
  return { runner, table: knownTable(runner, model) ?? (await readTable(runner, model)) };
}

export function savedRow(record: object, table: Table): StoredRow {
  const row = rowOf(record, table);
  if (row) return row;
  throw new FastrError('FASTR_NOT_SAVED', `This ${table.model.name} has no row yet.`, 'Call save() first.');
}
