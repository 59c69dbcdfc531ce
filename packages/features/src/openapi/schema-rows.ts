// A JSON Schema in words, for the inspector.
import { type JsonSchema, type NamedSchemas, REFS, resolve } from './json-schema.ts';

export interface Row {
  /** `records[].title` for a field of each item of a list. */
  readonly name: string;
  readonly type: string;
  readonly required: boolean;
  readonly notes: string;
}

const LIMITS = Object.entries({
  minimum: 'at least %',
  exclusiveMinimum: 'over %',
  maximum: 'at most %',
  exclusiveMaximum: 'under %',
  minLength: 'at least % characters',
  maxLength: 'at most % characters',
  minItems: 'at least % items',
  maxItems: 'at most % items',
});

/** Every field, however deep. A named schema is spelt out once. */
export function rowsOf(
  schema: JsonSchema,
  named: NamedSchemas,
  prefix = '',
  seen = new Set<unknown>(),
): Row[] {
  if (schema.$ref !== undefined && seen.has(schema.$ref)) return [];
  seen.add(schema.$ref);
  const resolved = resolve(schema, named);
  const { properties = {}, required = [], items } = resolved;
  return [
    ...Object.entries(properties).flatMap(([key, inner]) => {
      const name = prefix ? `${prefix}.${key}` : key;
      const row = {
        name,
        type: typeOf(inner),
        required: required.includes(key),
        notes: notesOf(inner, named),
      };
      return [row, ...rowsOf(inner, named, name, seen)];
    }),
    ...(items ? rowsOf(items, named, `${prefix}[]`, seen) : []),
    ...branchesOf(resolved).flatMap((branch) => rowsOf(branch, named, prefix, seen)),
  ];
}

export function typeOf(schema: JsonSchema): string {
  if (schema.$ref !== undefined) return schema.$ref.replace(REFS, '');
  const {
    type = 'any',
    format,
    items,
    enum: values = 'const' in schema ? [schema.const] : undefined,
  } = schema;
  if (Array.isArray(values)) return values.map((value) => JSON.stringify(value)).join(' | ');
  const branches = branchesOf(schema);
  if (branches.length > 0) return branches.map((branch) => typeOf(branch)).join(schema.allOf ? ' & ' : ' | ');
  const one = (name: string): string => {
    if (name === 'array') return `list of ${typeOf(items || {})}`;
    if (name === 'string' && format === 'binary') return 'file';
    return name === 'string' && format ? `string (${format})` : name;
  };
  return [type].flat().map(one).join(' | ');
}

function notesOf(schema: JsonSchema, named: NamedSchemas): string {
  const all: JsonSchema = Object.assign({}, ...branchesOf(schema), resolve(schema, named));
  // Zod gives every integer the bounds of a safe one, and every format its pattern.
  const limits = LIMITS.filter(([keyword]) => Math.abs(Number(all[keyword])) < Number.MAX_SAFE_INTEGER);
  return [
    ...limits.map(([keyword, words]) => words.replace('%', String(all[keyword]))),
    all.pattern && !all.format && `matches ${all.pattern}`,
    'default' in all && `default ${JSON.stringify(all.default)}`,
    all.description,
  ]
    .filter(Boolean)
    .join(' · ');
}

function branchesOf({ anyOf, oneOf, allOf }: JsonSchema): JsonSchema[] {
  return anyOf ?? oneOf ?? allOf ?? [];
}
