import { type JsonSchema, type NamedSchemas, resolve } from './json-schema.ts';

export interface Field {
  /** As a query or a form spells it: `post[title]`, `tags[]`. */
  readonly name: string;
  readonly required: boolean;
  readonly schema: JsonSchema;
}

/** An object's fields, flattened as Fastr reads them from a query or a form. Undefined for what is no object. */
export function fieldsOf(
  schema: JsonSchema,
  named: NamedSchemas,
  parent?: Field,
  seen: unknown[] = [],
): Field[] | undefined {
  if (schema.$ref !== undefined && seen.includes(schema.$ref)) return undefined;
  const { properties, required = [], anyOf, oneOf, allOf } = resolve(schema, named);
  const within = [...seen, schema.$ref];
  const branches = anyOf ?? oneOf ?? allOf;
  if (!properties && branches) {
    const lists = branches
      .filter(({ type }) => type !== 'null')
      .map((one) => fieldsOf(one, named, parent, within));
    return lists.every((list) => list !== undefined) ? merged(lists, branches === allOf) : undefined;
  }
  if (!properties) return undefined;
  return Object.entries(properties).flatMap(([key, inner]) => {
    const name = parent ? `${parent.name}[${key}]` : key;
    const field = { name, required: (parent?.required ?? true) && required.includes(key), schema: inner };
    return (
      fieldsOf(inner, named, field, within) ?? { ...field, name: isList(inner, named) ? `${name}[]` : name }
    );
  });
}

export function hasFile(schema: JsonSchema, named: NamedSchemas, seen = new Set<unknown>()): boolean {
  if (schema.$ref !== undefined && seen.has(schema.$ref)) return false;
  seen.add(schema.$ref);
  const { format, properties = {}, items, anyOf = [], oneOf = [], allOf = [] } = resolve(schema, named);
  const inner = [...Object.values(properties), items ?? [], ...anyOf, ...oneOf, ...allOf].flat();
  return format === 'binary' || inner.some((one) => hasFile(one, named, seen));
}

/** An object without its files, for a client that sends JSON. Undefined if it needs one of them. */
export function withoutFiles(schema: JsonSchema, named: NamedSchemas): JsonSchema | undefined {
  const { properties, ...rest } = resolve(schema, named);
  if (!properties) return undefined;
  const kept = Object.fromEntries(Object.entries(properties).filter(([, one]) => !hasFile(one, named)));
  const isEnough =
    Object.keys(kept).length > 0 && (rest.required ?? []).every((key) => Object.hasOwn(kept, key));
  return isEnough ? { ...rest, properties: kept } : undefined;
}

function isList(schema: JsonSchema, named: NamedSchemas): boolean {
  const { type, anyOf, oneOf } = resolve(schema, named);
  const branches = (anyOf ?? oneOf)?.filter((one) => one.type !== 'null');
  return branches ? branches.every((one) => resolve(one, named).type === 'array') : type === 'array';
}

/** The fields of a union, where one is required only if every branch needs it, or of an intersection. */
function merged(lists: Field[][], needsAll: boolean): Field[] {
  const all = lists.flat();
  return [...new Set(all.map(({ name }) => name))].map((name) => {
    const same = all.filter((field) => field.name === name);
    const schemas = [...new Map(same.map(({ schema }) => [JSON.stringify(schema), schema])).values()];
    return {
      name,
      required: same.filter(({ required }) => required).length >= (needsAll ? 1 : lists.length),
      schema: schemas.length === 1 ? (schemas[0] as JsonSchema) : { [needsAll ? 'allOf' : 'anyOf']: schemas },
    };
  });
}
