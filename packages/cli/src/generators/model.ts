import { findSource } from '#loader';
import { tableNameFor } from '#record';
import { fastrCommand } from '../terminal.ts';
import { hasAuth, requireDatabase, usesLive } from './app-facts.ts';
import * as code from './field-code.ts';
import { type Field, parseFields } from './fields.ts';
import { planTable } from './migration.ts';
import { badName, Name } from './names.ts';
import { checkOwnable, isOwnedModel } from './ownership.ts';
import type { Plan } from './plan.ts';
import { fill } from './templates.ts';

interface Parent extends Name {
  readonly file: string;
  readonly hasTextKey: boolean;
  readonly isOwned: boolean;
  readonly isAccount: boolean;
  /** The column that its `toString()` gives. */
  readonly nameKey: string | undefined;
}

export interface ModelFlags {
  readonly isUuid: boolean;
  /** Whether each record belongs to an account, by a `userId` that is none of its fields. */
  readonly isOwned: boolean;
}

export interface Resource extends ModelFlags {
  /** In the singular. Its folder is its controller's: models share one folder, as tables share one database. */
  readonly name: Name;
  readonly fields: Field[];
  /** The fields, and the columns that keep the names of files. */
  readonly columns: Field[];
  /** The other models that it refers to, each once. */
  readonly parents: Parent[];
  /** The field that a record goes by. */
  readonly heading: Field | undefined;
  readonly isLive: boolean;
}

const CLASSES_IN_USE =
  `Application ApplicationController Buffer Controller Date File Form Model Object Partial Promise
  String SubmittedForm`.split(/\s+/);

export function planModel(plan: Plan, given: string, specs: string[], isUuid: boolean): void {
  const resource = readResource(plan, Name.parseFlat(given, 'a model'), specs, { isUuid, isOwned: false });
  addModel(plan, resource);
  plan.create(`test/models/${resource.name.snake}.test.ts`, fill('model/test.ts.tt', resource));
}

export function readResource(
  plan: Plan,
  given: Name,
  specs: string[],
  flags: ModelFlags & { hasPages?: boolean },
): Resource {
  requireDatabase(plan.root);
  const { isUuid, isOwned, hasPages = false } = flags;
  const name = given.singular;
  if (CLASSES_IN_USE.includes(name.pascal)) {
    const fix = `Choose a fuller name, such as User${name.pascal}.`;
    throw badName(
      `A model cannot be called ${name.pascal}: its own code needs that name for something else.`,
      fix,
    );
  }
  // The first record of a tree has no parent to name.
  const isOwn = (field: Field): boolean => field.parent?.snake === name.snake;
  const parsed = parseFields(specs);
  if (isOwned) checkOwnable(name, parsed);
  const parents = parsed.flatMap((field) =>
    field.parent && !isOwn(field) ? [findParent(plan, field, field.parent)] : [],
  );
  // A model that is there already, from another scaffold, stays as it is.
  const earlier = plan.read(`app/models/${name.snake}.ts`);
  const fields = parsed.map((field) => {
    const nameKey = `${field.key}Name`;
    if (field.type === 'binary' && !parsed.some(({ key }) => key === nameKey)) {
      return (earlier?.includes(`declare ${nameKey}:`) ?? hasPages) ? { ...field, nameKey } : field;
    }
    if (isOwn(field)) return { ...field, optional: true, hasTextKey: isUuid, hasOwnedParent: isOwned };
    const parent = parents.find(({ snake }) => snake === field.parent?.snake);
    const isAccount = parent?.isAccount;
    return { ...field, hasTextKey: parent?.hasTextKey, hasOwnedParent: parent?.isOwned, isAccount };
  });
  const strings = fields.filter(({ type, isSecret }) => type === 'string' && !isSecret);
  return {
    name,
    fields,
    columns: fields.flatMap((field) =>
      field.nameKey ? [field, ...parseFields([`${field.column}_name:optional`])] : [field],
    ),
    parents: [...new Map(parents.map((parent) => [parent.snake, parent])).values()],
    heading: strings.find(({ key }) => key === 'title' || key === 'name') ?? strings[0],
    isLive: usesLive(plan.root),
    isUuid,
    isOwned,
  };
}

export function addModel(plan: Plan, resource: Resource): void {
  const { name, columns: fields, parents } = resource;
  // A class's name can lose a word break, as `Level2` does for `level_2`.
  const isRenamed = tableNameFor(name.pascal) !== name.plural.snake;
  planTable(plan, name.plural.snake, fields, resource);
  plan.create(
    `app/models/${name.snake}.ts`,
    fill('model/model.ts.tt', { ...resource, fields, code, isRenamed }),
  );
  plan.create(
    `test/factories/${name.snake}.ts`,
    fill('model/factory.ts.tt', { ...resource, code, file: `${name.snake}.ts` }),
  );
  for (const parent of parents) {
    const factory = `test/factories/${parent.snake}.ts`;
    if (plan.read(factory) !== undefined) continue;
    plan.create(
      factory,
      fill('model/factory.ts.tt', {
        name: parent,
        file: parent.file,
        fields: [],
        parents: [],
        isOwned: parent.isOwned,
      }),
    );
    plan.note(`The tests need ${parent.one}: give ${factory} the values that one must have.`);
  }
}

function findParent(plan: Plan, field: Field, parent: Name): Parent {
  const file = findSource(`${plan.root}/app/models`, parent.snake);
  if (file) {
    const source = plan.read(`app/models/${file}`) ?? '';
    const hasTextKey = /\bid!?\s*:\s*string\b/.test(source);
    const isOwned = isOwnedModel(source);
    const isAccount = parent.snake === 'user' && hasAuth(plan.root);
    const [, shown] = /\btoString\(\)[^{]*\{\s*return this\.([^\s;.(]+)[\s;]/.exec(source) ?? [];
    const nameKey = source.includes(`declare ${shown}: string`) ? shown : undefined;
    return Object.assign(parent, { file, hasTextKey, isOwned, isAccount, nameKey });
  }
  throw badName(
    `${field.name.snake}:references needs the model app/models/${parent.snake}.ts, which is not there.`,
    `Make it first, with ${fastrCommand()} generate model ${parent.pascal}, or name another: ${field.name.snake}:references:User`,
  );
}
