import type { Class } from 'oxc-parser';
import { camelCase, suggest } from '#common';
import type { ModelColumn } from '#record';
import type { Mistake } from './mistake.ts';
import { type Declared, fieldsOf, isClass, type Modules } from './modules.ts';
import { piecesOf } from './rewrite.ts';
import type { FoundModel } from './schema.ts';
import { type NodeOf, nameOf } from './syntax.ts';

type Field = Declared<NodeOf<'PropertyDefinition'>>;

/** What a record holds for each kind of column. The other kinds may hold anything. */
const VALUES: Partial<Record<ModelColumn['type']['kind'], string>> = {
  string: 'string',
  uuid: 'string',
  decimal: 'string',
  date: 'string',
  integer: 'number',
  float: 'number',
  boolean: 'boolean',
  datetime: 'Date',
  binary: 'Buffer',
};

/** Compares each model's `declare` lines with its table: the names here, and the types in the shadow copy. */
export function checkModels(
  models: readonly FoundModel[],
  modules: Modules,
): { mistakes: Mistake[]; notes: Mistake[] } {
  const mistakes: Mistake[] = [];
  const notes: Mistake[] = [];
  const done = new Set<Class>();
  const required = new Set<Field['node']>();
  for (const model of models) {
    const declared = modules.exportOf(model.path, model.exported);
    if (!isClass(declared) || done.has(declared.node)) continue;
    done.add(declared.node);
    const { module, node } = declared;
    const place = module.tree.script.placeOf(node.start);
    const fields = new Map<string, Field>();
    for (const one of modules.ancestryOf(declared).classes.toReversed()) {
      for (const field of fieldsOf(one.node))
        fields.set(nameOf(field) ?? '', { module: one.module, node: field });
    }
    for (const [name, field] of fields) {
      if (!model.associations.includes(name) || required.has(field.node)) continue;
      required.add(field.node);
      requireAssociation(field);
    }

    const isBase =
      node.abstract || modules.classes.some((other) => modules.ancestryOf(other).classes[1]?.node === node);
    if (model.problem && !(isBase && model.problem.isUnreadable)) {
      const { isUnreadable, message } = model.problem;
      if (isUnreadable) notes.push({ ...place, message: `the columns of ${model.name}, since ${message}` });
      else mistakes.push({ ...place, message });
    }
    // A view may read a column that is not declared.
    const allow = (names: string[]): void =>
      module.rewrite.insert(
        node.body.start + 1,
        names.map((name) => `declare ${JSON.stringify(name)}: any;`).join(''),
      );
    if (!model.columns) {
      if (fields.size === 0 && !isBase) module.rewrite.insert(node.body.start + 1, '[column: string]: any;');
      else if (!isBase)
        allow(possibleColumns(modules).filter((name) => !fields.has(name) && !model.isKnown(name)));
      continue;
    }

    const columns = new Map(model.columns.map((column) => [column.attribute, column]));
    for (const [name, field] of fields) {
      const column = columns.get(name);
      if (column && field.node.declare) compareTypes(model, field, column);
      else if (field.node.declare && !model.isKnown(name)) {
        const where = field.module.tree.script.placeOf(field.node.key.start);
        const fix = suggest(
          name,
          [...columns.keys(), ...model.associations],
          'Remove this line, or add the column in a migration.',
        );
        // What is optional may be filled by a query of the app's own.
        if (field.node.optional)
          notes.push({ ...where, message: `${name}, which is no column or association of ${model.name}` });
        else
          mistakes.push({
            ...where,
            message: `${model.name} declares ${name}, and the table ${model.tableName} has no such column. ${fix}`,
          });
      }
    }
    const undeclared = [...columns.keys()].filter((name) => !fields.has(name));
    if (undeclared.length === 0) continue;
    notes.push({ ...place, message: `${undeclared.join(', ')}, which ${model.name} does not declare` });
    allow(undeclared);
  }
  return { mistakes, notes };
}

/** Where the schema cannot be read, any word that a migration has in a string may be a column. */
function possibleColumns(modules: Modules): string[] {
  const words = modules.all
    .filter(({ path }) => /db[\\/]migrations[\\/]/.test(path))
    .flatMap(({ tree }) =>
      [...tree.all('Literal'), ...tree.all('TemplateElement')].map((node) => tree.textOf(node)),
    )
    .flatMap((text) => text.match(/[a-z]\w*/gi) ?? []);
  return [
    ...new Set([
      'id',
      'createdAt',
      'updatedAt',
      ...words.map(camelCase).flatMap((word) => [word, `${word}Id`]),
    ]),
  ];
}

/** Whether it was loaded is seldom in the type that reaches a view, and reading it throws at run time if it was not. */
function requireAssociation({ module, node }: Field): void {
  if (!node.optional) return;
  const mark = module.tree.script.code.indexOf('?', node.key.end);
  module.rewrite.replace({ start: mark, end: mark + 1 }, '');
}

function compareTypes(
  model: FoundModel,
  { module: { tree, rewrite }, node }: Field,
  column: ModelColumn,
): void {
  const annotation = node.typeAnnotation?.typeAnnotation;
  if (!annotation) return;
  const written = tree.textOf(annotation);
  const { kind, choices = [] } = column.type;
  const value = VALUES[kind] ?? 'unknown';
  // In a table with no key, which may be an SQL view, every column seems to allow null.
  const isNullable =
    column.isNullable &&
    !column.isKey &&
    !column.isGenerated &&
    !node.optional &&
    model.columns?.some(({ isKey }) => isKey);
  const name = `${model.tableName}.${column.name}`;
  const mistakeFor = (fault: string, label: string): Mistake => {
    const problems: Record<string, string> = {
      columnType: `the ${kind} column ${name} gives a ${value}. Declare that, or cast the column in modelOptions.`,
      columnNull: `the column ${name} allows null. Add "| null", or forbid null in a migration.`,
      columnLabel: `the column ${name} may also hold '${label}'. Add it.`,
    };
    const message = `${model.name} declares ${column.attribute} as ${written.replace(/\s+/g, ' ')}, but ${problems[fault]}`;
    return { ...tree.script.placeOf(node.key.start), message };
  };
  const labels = choices.map((label) => JSON.stringify(label)).join(' | ') || 'never';
  const check = [{ text: '__fastr.column', origin: { kind: 'column' as const, mistakeFor } }];
  rewrite.insert(
    tree.script.code.length,
    piecesOf('\n;', check, `<${written}, ${value}, ${labels}, ${isNullable === true}>();`),
  );
}
