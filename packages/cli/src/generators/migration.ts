import { fastrCommand } from '../terminal.ts';
import { requireDatabase } from './app-facts.ts';
import * as code from './field-code.ts';
import { type Field, parseFields } from './fields.ts';
import { badName, Name } from './names.ts';
import { isOwnedModel } from './ownership.ts';
import type { Plan } from './plan.ts';
import { fill } from './templates.ts';

const FOLDER = 'db/migrations';

/** As in Rails, the name says what to write: `CreatePosts`, `AddSlugToPosts`, `RemoveSlugFromPosts`. */
export function planMigration(plan: Plan, given: string, specs: string[]): void {
  requireDatabase(plan.root);
  const { snake } = Name.parseFlat(given, 'a migration');
  const fields = parseFields(specs);
  const [, created, addedTo, removedFrom] =
    /^(?:create_(.+)|add_.+_to_(.+)|remove_.+_from_(.+))$/.exec(snake) ?? [];
  const table = addedTo ?? removedFrom;
  if (created) planTable(plan, created, fields);
  else if (fields.length === 0) addMigration(plan, snake, fill('migration/blank.ts'), 'Fill it in, then run');
  else if (table) {
    // The rows that are already there have no value for a new column.
    const columns = fields.map((field) => ({
      ...field,
      optional: field.optional || field.type !== 'boolean',
    }));
    const isOwned = isOwnedModel(plan.read(`app/models/${new Name(table).singular.snake}.ts`));
    const data = { table, isOwned, fields: columns, adds: Boolean(addedTo), code };
    addMigration(
      plan,
      snake,
      fill('migration/columns.ts.tt', data),
      `Declare the change in the model of ${table}, then run`,
    );
  } else {
    throw badName(
      `The name ${given} does not say which table the fields belong to.`,
      'Name it like AddSlugToPosts, RemoveSlugFromPosts or CreatePosts.',
    );
  }
}

export function planTable(
  plan: Plan,
  table: string,
  fields: Field[],
  { isUuid = false, isOwned = false } = {},
): void {
  addMigration(
    plan,
    `create_${table}`,
    fill('migration/table.ts.tt', { table, fields, code, isUuid, isOwned }),
    'Make its table with',
  );
}

/** A second run finds the first one's file, so it is never the start of a second migration. */
export function addMigration(
  plan: Plan,
  name: string,
  content: string,
  advice: string,
  folder = FOLDER,
): void {
  const files = plan.list(folder);
  const earlier = files.find((file) => /^\d+_(.+)\.ts$/.exec(file)?.[1] === name);
  const verb = plan.create(`${folder}/${earlier ?? `${nextTimestamp(files)}_${name}.ts`}`, content);
  if (verb === 'create') plan.note(`${advice}: ${fastrCommand()} db migrate`);
  if (verb === 'overwrite') {
    plan.note(
      `If ${earlier} has already run, the database keeps its old shape until you roll it back and migrate.`,
    );
  }
}

/** Later than every other, so that two in one second still run in the order they were made. */
function nextTimestamp(files: string[]): number {
  const now = Number(new Date().toISOString().replace(/\D/g, '').slice(0, 14));
  return Math.max(now, ...files.map((file) => Number(/^\d{14}(?=_)/.exec(file)?.[0] ?? 0) + 1));
}
