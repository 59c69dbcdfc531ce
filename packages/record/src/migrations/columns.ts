import { badValue, checkOptions, snakeCase } from '#common';
import { wholeNumber } from '../support/arguments.ts';
import { columnName, tableNameFor } from '../support/names.ts';

export interface ColumnOptions {
  /** Columns are NOT NULL unless this is set. */
  nullable?: boolean;
  default?: unknown;
  unique?: boolean;
  index?: boolean;
}

const ON_DELETE = ['cascade', 'set null', 'restrict'] as const;

/** Each type, with its options. */
export interface ColumnTypes {
  /** `limit` is the most characters; 255 by default. */
  string: ColumnOptions & { limit?: number };
  text: ColumnOptions;
  integer: ColumnOptions;
  bigint: ColumnOptions;
  float: ColumnOptions;
  /** By default 15 digits, 2 of them after the point. */
  decimal: ColumnOptions & { precision?: number; scale?: number };
  boolean: ColumnOptions;
  date: ColumnOptions;
  datetime: ColumnOptions;
  json: ColumnOptions;
  binary: ColumnOptions;
  uuid: ColumnOptions;
  /** A string that is one of `values`. */
  enum: ColumnOptions & { values: readonly string[] };
  /** `references('user')` is `user_id`, with an index and a foreign key to `users`, and of the type of that table's key. */
  references: ColumnOptions & { table?: string; onDelete?: (typeof ON_DELETE)[number] };
}

export type TypeName = keyof ColumnTypes;

export type TableBuilder = {
  [T in Exclude<TypeName, 'enum'>]: (name: string, options?: ColumnTypes[T]) => void;
} & {
  /** A string that is one of `values`. */
  enum(name: string, values: readonly string[], options?: ColumnOptions): void;
  /** Adds `created_at` and `updated_at`, which models keep up. */
  timestamps(): void;
};

type AnyOptions = ColumnTypes['string'] &
  ColumnTypes['decimal'] &
  ColumnTypes['references'] &
  Partial<ColumnTypes['enum']>;

export type ColumnSpec = AnyOptions & {
  readonly name: string;
  readonly type: TypeName;
  /** A UUID that the database makes up. */
  readonly isRandom?: boolean;
};

const OWN_OPTIONS: Record<TypeName, string[]> = {
  string: ['limit'],
  text: [],
  integer: [],
  bigint: [],
  float: [],
  decimal: ['precision', 'scale'],
  boolean: [],
  date: [],
  datetime: [],
  json: [],
  binary: [],
  uuid: [],
  enum: ['values'],
  references: ['table', 'onDelete'],
};

/** PostgreSQL would cut a longer name without a word. */
export function checkName(what: string, name: unknown): string {
  if (typeof name === 'string' && /^[^\0.]+$/.test(name) && Buffer.byteLength(name) <= 63) return name;
  throw badValue(`The name of ${what}`, name, 'one of 1 to 63 bytes, with no dot');
}

export function columnSpec(given: string, type: TypeName, options: AnyOptions = {}): ColumnSpec {
  const name = columnName(checkName('a column', given));
  if (!Object.hasOwn(OWN_OPTIONS, type)) {
    throw badValue(`The type of ${name}`, type, `one of ${Object.keys(OWN_OPTIONS).join(', ')}`);
  }
  checkOptions(`The column ${name}`, options, [
    'nullable',
    'default',
    'unique',
    'index',
    ...OWN_OPTIONS[type],
  ]);
  const limit = wholeNumber(`The limit of ${name}`, options.limit ?? 255, 1, 16_000);
  const precision = wholeNumber(`The precision of ${name}`, options.precision ?? 15, 1, 65);
  const scale = wholeNumber(`The scale of ${name}`, options.scale ?? 2, 0, Math.min(30, precision));
  const spec = { ...options, name, type, limit, precision, scale };
  if (type === 'enum') checkValues(name, options.values);
  if (type !== 'references') return spec;

  const { onDelete = 'restrict', nullable } = options;
  if (!ON_DELETE.includes(onDelete) || (onDelete === 'set null' && !nullable)) {
    throw badValue(`onDelete of ${name}`, onDelete, "'cascade', 'restrict' or, with nullable, 'set null'");
  }
  const stem = snakeCase(name).replace(/_id$/, '');
  const table = checkName('a table', options.table ?? tableNameFor(stem));
  return { ...spec, name: checkName('a column', `${stem}_id`), table, onDelete, index: true };
}

function checkValues(name: string, values: unknown): void {
  const isLabel = (value: unknown): boolean =>
    typeof value === 'string' && /^[^\0\p{Surrogate}]{1,255}$/u.test(value);
  if (
    Array.isArray(values) &&
    values.length > 0 &&
    values.every(isLabel) &&
    new Set(values).size === values.length
  )
    return;
  throw badValue(
    `The values of ${name}`,
    values,
    "a list of different strings of 1 to 255 characters, such as ['new', 'paid']",
  );
}

/** A builder that puts what it is told into `specs`. */
export function tableBuilder(specs: ColumnSpec[]): TableBuilder {
  const adders = (Object.keys(OWN_OPTIONS) as TypeName[]).map((type) => [
    type,
    (name: string, options?: AnyOptions): void => void specs.push(columnSpec(name, type, options)),
  ]);
  const timestamps = (): void => {
    specs.push(columnSpec('created_at', 'datetime'), columnSpec('updated_at', 'datetime'));
  };
  const addEnum: TableBuilder['enum'] = (name, values, options) => {
    specs.push(columnSpec(name, 'enum', { ...options, values }));
  };
  return { ...Object.fromEntries(adders), enum: addEnum, timestamps };
}
