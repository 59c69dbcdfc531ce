import { Model } from 'fastr/record';
import { FastrError, suggest } from '#common';
import { isSecretName } from '#record';
import { COLUMN_TYPES, type ColumnType, type TypeName } from './column-types.ts';
import { badName, Name, toSnake } from './names.ts';

/** A `name:type:modifier` of the command line. */
export interface Field {
  readonly name: Name;
  /** The model's property: `dueOn`, or `authorId` for `author:references`. */
  readonly key: string;
  readonly column: string;
  readonly type: TypeName;
  readonly traits: ColumnType;
  readonly optional: boolean;
  readonly unique: boolean;
  readonly index: boolean;
  /** The model that it refers to. */
  readonly parent: Name | undefined;
  /** Whether that model's id is a string, as a UUID is. */
  readonly hasTextKey?: boolean;
  /** Whether each record of that model belongs to an account. */
  readonly hasOwnedParent?: boolean;
  /** Whether that model is the User of `generate auth`, whose address no other account may see. */
  readonly isAccount?: boolean;
  /** For a file: the property that keeps its name, if the model has one. */
  readonly nameKey?: string;
  /** What an enum may be. */
  readonly values: readonly string[] | undefined;
  /** To be kept out of JSON, lists and headings. */
  readonly isSecret: boolean;
}

const MODIFIERS = ['optional', 'unique', 'index'];
const AUTOMATIC = ['id', 'createdAt', 'updatedAt'];
const SECRET_TYPES = ['string', 'text', 'binary', 'uuid', 'json'];
// What Rails or SQL would call them.
const OTHER_NAMES = new Map(
  Object.entries({
    bool: 'boolean',
    int: 'integer',
    number: 'integer or float',
    timestamp: 'datetime',
    blob: 'binary',
    belongs_to: 'references',
    null: 'optional',
    nullable: 'optional',
  }),
);

export function parseFields(specs: string[]): Field[] {
  const fields = specs.map(parseField);
  const names = fields.flatMap(({ key, name }) => [...new Set([key, name.camel])]);
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice) throw badName(`The field ${twice} is given twice.`, 'Leave one out.');
  return fields;
}

function parseField(spec: string): Field {
  const [given = '', ...rest] = spec.split(':');
  const hasType = rest.length > 0 && !MODIFIERS.includes(rest[0]?.toLowerCase() ?? '');
  const type = known(
    spec,
    'type',
    hasType ? (rest.shift() as string) : 'string',
    Object.keys(COLUMN_TYPES),
  ) as TypeName;
  const isReference = type === 'references';
  const snake = toSnake(given, 'a field');
  const name = new Name(isReference ? snake.replace(/_id$/, '') : snake);
  const column = isReference ? `${name.snake}_id` : snake;
  const key = new Name(column).camel;
  for (const property of [key, name.camel]) checkProperty(property);

  const values = type === 'enum' ? parseValues(spec, rest.shift()) : undefined;
  const model = isReference ? rest.find((part) => /^\p{Lu}/u.test(part)) : undefined;
  const modifiers = rest
    .filter((part) => part !== model)
    .map((part) => known(spec, 'modifier', part, MODIFIERS));
  const [optional, unique, index] = MODIFIERS.map((modifier) => modifiers.includes(modifier)) as [
    boolean,
    boolean,
    boolean,
  ];
  const traits: ColumnType = COLUMN_TYPES[type];
  if (((unique || index) && traits.isLarge) || (unique && (type === 'boolean' || type === 'enum'))) {
    const problem = `In ${spec}, ${type === 'enum' ? 'an' : 'a'} ${type} column cannot ${unique ? 'be unique' : 'have an index'}.`;
    throw new FastrError('FASTR_BAD_VALUE', problem, 'Leave that out, or make it a string.');
  }
  const parent = isReference ? (model ? Name.parseFlat(model, 'a model') : name).singular : undefined;
  const isSecret = isSecretName(column) && SECRET_TYPES.includes(type);
  return { name, key, column, type, traits, optional, unique, index, parent, values, isSecret };
}

function parseValues(spec: string, list = ''): string[] {
  const values = list.split(',').map((value) => value.trim());
  const areSound =
    values.every((value) => /^\P{Cc}{1,255}$/u.test(value)) && new Set(values).size === values.length;
  if (areSound && !MODIFIERS.includes(list)) return values;
  throw new FastrError(
    'FASTR_BAD_VALUE',
    `In ${JSON.stringify(spec)}, the enum needs a list of different values.`,
    'Write them after the type, with commas and no spaces between them: state:enum:new,paid',
  );
}

function checkProperty(property: string): void {
  if (AUTOMATIC.includes(property))
    throw badName(`Every model has ${property} already.`, 'Leave that field out.');
  if (property in Model.prototype || property === 'then') {
    throw badName(
      `A field cannot be called ${property}, which a model needs for itself.`,
      'Choose another name.',
    );
  }
}

function known(spec: string, kind: string, given: string, choices: string[]): string {
  const word = given.toLowerCase();
  if (choices.includes(word)) return word;
  const fix = OTHER_NAMES.has(word) ? `Did you mean ${OTHER_NAMES.get(word)}?` : suggest(word, choices);
  throw new FastrError(
    'FASTR_BAD_VALUE',
    `In ${JSON.stringify(spec)}, there is no ${kind} ${JSON.stringify(given)}.`,
    fix,
  );
}
