import { findSource } from '#boot';
import { tableNameFor } from '#record';
import { fastrCommand } from '../terminal.ts';
import * as code from './field-code.ts';
import { type Field, parseFields } from './fields.ts';
import { planTable } from './migration.ts';
import { badName, Name } from './names.ts';
import type { Plan } from './plan.ts';
import { requireDatabase, usesLive } from './survey.ts';
import { fill } from './templates.ts';

interface Parent extends Name {
  readonly file: string;
  readonly hasTextKey: boolean;
  /** Whether `createdAt` tells its latest record, as its id cannot. */
  readonly isByTime: boolean;
}

export interface Resource {
  /** In the singular. Its folder is its controller's: models share one folder, as tables share one database. */
  readonly name: Name;
  readonly fields: Field[];
  /** The other models that it refers to, each once. */
  readonly parents: Parent[];
  /** The field that a record goes by. */
  readonly heading: Field | undefined;
  readonly isLive: boolean;
  readonly isUuid: boolean;
}

const CLASSES_IN_USE =
  `Application ApplicationController Buffer Controller Date File Form Model Object Partial Promise
  String UniqueViolation`.split(/\s+/);

export function planModel(plan: Plan, given: string, specs: string[], isUuid: boolean): void {
  const resource = readResource(plan, Name.parseFlat(given, 'a model'), specs, isUuid);
  addModel(plan, resource);
  plan.create(`test/models/${resource.name.snake}.test.ts`, fill('model/test.ts.tt', resource));
}

export function readResource(plan: Plan, given: Name, specs: string[], isUuid: boolean): Resource {
  requireDatabase(plan.root);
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
  const parents = parsed.flatMap((field) =>
    field.parent && !isOwn(field) ? [findParent(plan, field, field.parent)] : [],
  );
  const fields = parsed.map((field) =>
    isOwn(field)
      ? { ...field, optional: true, hasTextKey: isUuid }
      : { ...field, hasTextKey: parents.find(({ snake }) => snake === field.parent?.snake)?.hasTextKey },
  );
  const strings = fields.filter(({ type, isSecret }) => type === 'string' && !isSecret);
  return {
    name,
    fields,
    parents: [...new Map(parents.map((parent) => [parent.snake, parent])).values()],
    heading: strings.find(({ key }) => key === 'title' || key === 'name') ?? strings[0],
    isLive: usesLive(plan.root),
    isUuid,
  };
}

export function addModel(plan: Plan, resource: Resource): void {
  const { name, fields, parents } = resource;
  // A class's name can lose a word break, as `Level2` does for `level_2`.
  const isRenamed = tableNameFor(name.pascal) !== name.plural.snake;
  planTable(plan, name.plural.snake, fields, resource.isUuid);
  plan.create(`app/models/${name.snake}.ts`, fill('model/model.ts.tt', { ...resource, code, isRenamed }));
  plan.create(
    `test/factories/${name.snake}.ts`,
    fill('model/factory.ts.tt', { ...resource, code, file: `${name.snake}.ts` }),
  );
  for (const parent of parents) {
    const factory = `test/factories/${parent.snake}.ts`;
    if (plan.read(factory) !== undefined) continue;
    plan.create(
      factory,
      fill('model/factory.ts.tt', { name: parent, file: parent.file, fields: [], parents: [] }),
    );
    plan.note(`The tests need ${parent.one}: give ${factory} the values that one must have.`);
  }
}

function findParent(plan: Plan, field: Field, parent: Name): Parent {
  const file = findSource(`${plan.root}/app/models`, parent.snake);
  if (file) {
    const source = plan.read(`app/models/${file}`) ?? '';
    const hasTextKey = /\bid!?\s*:\s*string\b/.test(source);
    return Object.assign(parent, { file, hasTextKey, isByTime: hasTextKey && /\bcreatedAt\b/.test(source) });
  }
  throw badName(
    `${field.name.snake}:references needs the model app/models/${parent.snake}.ts, which is not there.`,
    `Make it first, with ${fastrCommand()} generate model ${parent.pascal}, or name another: ${field.name.snake}:references:User`,
  );
}
