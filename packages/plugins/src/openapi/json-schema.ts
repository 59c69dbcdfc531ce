import { FastrError, Upload } from 'fastr';
import type { Schema } from '../operation.ts';

/** The keywords that are read here. */
export interface JsonSchema {
  [keyword: string]: unknown;
  $ref?: string;
  type?: string | string[];
  format?: string;
  description?: string;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  items?: JsonSchema;
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  allOf?: JsonSchema[];
}

/** What a `$ref` can lead to, by name. */
export type NamedSchemas = ReadonlyMap<string, JsonSchema>;

interface ZodPart {
  readonly _zod: { def: { type: string }; bag: { Class?: unknown }; parent?: ZodPart };
}

interface ValibotPart {
  valibotSchema: { type: string; class?: unknown };
  jsonSchema: JsonSchema;
  errors: string[] | undefined;
}

/** A nameless part is named after the nearest named one around it, which so reads the same wherever it is used. */
interface Scope {
  readonly name: string;
  readonly nameless: string[];
}

export const REFS = '#/components/schemas/';

const UNKNOWN = 'x-fastr-unknown';
const FILE = { type: 'string', format: 'binary', contentMediaType: 'application/octet-stream' };
const STAND_INS: Record<string, JsonSchema> = {
  date: { type: 'string', format: 'date-time' },
  bigint: { type: 'string', pattern: '^-?\\d+$' },
};

const isZodUpload = (part: ZodPart | undefined): boolean =>
  part !== undefined && (part._zod.bag.Class === Upload || isZodUpload(part._zod.parent));

// Each library throws at an upload, unless it is told what to write. What neither knows is marked and judged later,
// since the schema's metadata, which may describe it, has not been added yet.
const LIBRARY_OPTIONS: Record<string, Record<string, unknown>> = {
  zod: {
    unrepresentable: ({ zodSchema, message }: { zodSchema: ZodPart; message: string }) =>
      isZodUpload(zodSchema) ? FILE : (STAND_INS[zodSchema._zod.def.type] ?? { [UNKNOWN]: `${message}.` }),
  },
  valibot: {
    overrideSchema: ({ valibotSchema, errors }: ValibotPart) =>
      valibotSchema.class === Upload
        ? FILE
        : errors && (STAND_INS[valibotSchema.type] ?? { [UNKNOWN]: errors[0] }),
    // A check with no keyword, such as v.trim(), is left out, as zod leaves out a refinement.
    overrideAction: ({ jsonSchema }: ValibotPart) => jsonSchema,
  },
};

const ONE_SCHEMA = 'items additionalProperties propertyNames contains not if then else'.split(' ');
const SCHEMA_LISTS = 'anyOf oneOf allOf prefixItems'.split(' ');
const SCHEMA_MAPS = 'properties patternProperties'.split(' ');

/** Turns an app's schemas into JSON Schema, and collects the parts that have a name or refer to themselves. */
export class Components {
  readonly schemas = new Map<string, JsonSchema>();

  /** What JSON `schema` accepts. `owner` names it in an error, and `stem` starts the names of its nameless parts. */
  convert(schema: Schema, owner: string, stem: string): JsonSchema {
    const refuse = (problem: string, fix: string): FastrError =>
      new FastrError('FASTR_BAD_SCHEMA', `${owner} cannot be described: ${problem}`, fix);
    const { $schema: _, $defs = {}, ...root } = inputOf(schema, refuse);
    const parts = new Map<string, [name: string | undefined, part: JsonSchema]>([['#', [undefined, root]]]);
    for (const [key, part] of Object.entries($defs as Record<string, JsonSchema>)) {
      // Zod numbers its nameless parts as __schema0, and valibot as 0.
      const name = /^(__schema)?\d+$/.test(key) ? undefined : safeName(key);
      parts.set(`#/$defs/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`, [name, part]);
    }

    const visited = new Set<string>();
    const keep = (name: string, part: JsonSchema): string => {
      if (JSON.stringify(this.schemas.get(name) ?? part) !== JSON.stringify(part)) {
        throw refuse(`another schema also has the id ${name}.`, 'Give each its own, or share one.');
      }
      this.schemas.set(name, part);
      return REFS + name;
    };
    const refer = (ref: string, path: string[], scope: Scope): string => {
      const [own, part] = parts.get(ref) ?? parts.get(decodeURIComponent(ref)) ?? [];
      if (part === undefined) return ref;
      if (own === undefined && !scope.nameless.includes(ref)) scope.nameless.push(ref);
      const name = own ?? `${scope.name}Part${scope.nameless.indexOf(ref) + 1}`;
      if (visited.has(name)) return REFS + name;
      visited.add(name);
      return keep(name, visit({ ...part, id: undefined }, path, own ? scopeOf(own) : scope));
    };
    const visit = (
      { [UNKNOWN]: unknown, id, ...node }: JsonSchema,
      path: string[],
      outer: Scope,
    ): JsonSchema => {
      if (unknown && !['type', 'enum', 'const', 'anyOf', 'oneOf'].some((keyword) => keyword in node)) {
        throw refuse(
          `${path.length > 0 ? `at ${path.join('.')}, ` : ''}its library says: ${unknown}`,
          "Use a type that JSON has, or say what is sent for it: .meta({ type: 'string' }) in zod, v.metadata({ type: 'string' }) in valibot.",
        );
      }
      // Valibot leaves a part that has an id in its place.
      const scope = typeof id === 'string' ? scopeOf(id) : outer;
      const done = mapSubschemas(node, (inner, key) =>
        visit(inner, key === undefined ? path : [...path, key], scope),
      );
      if (node.$ref !== undefined) done.$ref = refer(node.$ref, path, scope);
      return scope === outer ? done : { $ref: keep(scope.name, done) };
    };
    return visit(root, [], scopeOf(stem));
  }
}

function scopeOf(name: string): Scope {
  return { name: safeName(name), nameless: [] };
}

/** A schema with what its `$ref` stands for. */
export function resolve(schema: JsonSchema, schemas: NamedSchemas): JsonSchema {
  const { $ref, ...own } = schema;
  const target = $ref === undefined ? undefined : schemas.get($ref.slice(REFS.length));
  return target ? { ...resolve(target, schemas), ...own } : schema;
}

/** Only some characters may be in a component's name, and fewer in the names that clients are generated with. */
export function safeName(name: string): string {
  return name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w.-]/gu, (character) => `_${character.codePointAt(0)?.toString(16)}`);
}

function inputOf(schema: Schema, refuse: (problem: string, fix: string) => FastrError): JsonSchema {
  const { vendor, jsonSchema } = schema['~standard'];
  // Earlier ones describe an upload or a date as anything at all.
  if (vendor === 'zod' && !(Reflect.get(schema, '_zod')?.version.minor >= 5))
    throw refuse('its zod is older than 4.5.', 'Run: npm install zod@4');
  if (typeof jsonSchema?.input !== 'function') {
    throw refuse(
      `this ${vendor} schema is no Standard JSON Schema.`,
      vendor === 'valibot'
        ? 'Wrap it in toStandardJsonSchema(), from the package @valibot/to-json-schema.'
        : "Use one that is, such as those of 'zod' 4.5 or later.",
    );
  }
  try {
    return jsonSchema.input({ target: 'draft-2020-12', libraryOptions: LIBRARY_OPTIONS[vendor] });
  } catch (error) {
    throw refuse(`its library says: ${(error as Error).message}`, 'Use types that JSON has.');
  }
}

function mapSubschemas(
  schema: JsonSchema,
  change: (inner: JsonSchema, key?: string) => JsonSchema,
): JsonSchema {
  // `true` and `false` are schemas too.
  const one = (inner: unknown, key?: string): unknown =>
    typeof inner === 'object' ? change(inner as JsonSchema, key) : inner;
  const changed = (keyword: string, value: unknown): unknown => {
    if (ONE_SCHEMA.includes(keyword)) return one(value);
    if (SCHEMA_LISTS.includes(keyword)) return (value as unknown[]).map((inner) => one(inner));
    if (!SCHEMA_MAPS.includes(keyword)) return value;
    return Object.fromEntries(Object.entries(value as object).map(([key, inner]) => [key, one(inner, key)]));
  };
  return Object.fromEntries(
    Object.entries(schema).map(([keyword, value]) => [keyword, changed(keyword, value)]),
  );
}
