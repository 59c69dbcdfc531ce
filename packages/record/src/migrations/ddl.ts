import { createHash, randomBytes } from 'node:crypto';
import { FastrError } from '#common';
import { ENUM_CHECK, ENUM_LENGTH } from '../databases/marked-types.ts';
import type { SchemaDialect } from '../databases/schema-dialect.ts';
import { quote } from '../support/names.ts';
import { type ColumnType, typeNamed } from '../values/column-type.ts';
import { encode, Misfit } from '../values/encode.ts';
import type { ColumnSpec } from './columns.ts';

/** A column's type as it is written, and what that holds. */
export interface Storage {
  readonly sql: string;
  readonly collation: string;
  readonly holds: ColumnType;
}

/** A spec, with all that had to be asked of the database. */
export type Definition = ColumnSpec & {
  readonly storage: Storage;
  /** The column of `table` that it refers to. */
  readonly key?: string;
};

export function storageOf(dialect: SchemaDialect, spec: ColumnSpec, collation: string): Storage {
  const sql = typeSql(dialect, spec);
  if (spec.type === 'uuid')
    return { sql, collation: dialect.uuidComment ? collation : '', holds: { kind: 'uuid' } };
  const holds = { ...typeNamed(sql), ...(spec.values && { choices: spec.values }) };
  return { sql, collation: holds.kind === 'string' ? collation : '', holds };
}

export function columnSql(dialect: SchemaDialect, column: Definition): string {
  const { sql, collation, holds } = column.storage;
  const parts = [quote(column.name), sql, collation];
  if (!column.nullable) parts.push('not null');
  const fallback = defaultSql(dialect, column);
  if (fallback) parts.push('default', fallback);
  if (dialect.uuidComment && holds.kind === 'uuid' && sql === dialect.types.uuid)
    parts.push(`comment '${dialect.uuidComment}'`);
  if (dialect.hasColumnConstraints) {
    // SQLite can drop the column only in these forms.
    if (column.values) parts.push(enumCheckSql(dialect, column.name, column.values));
    if (column.table) parts.push(referenceSql(column));
  }
  return parts.filter(Boolean).join(' ');
}

export function referenceSql({ table = '', key = 'id', onDelete }: Definition): string {
  return `references ${quote(table)} (${quote(key)})${onDelete === 'restrict' ? '' : ` on delete ${onDelete}`}`;
}

export function enumCheckSql(dialect: SchemaDialect, column: string, values: readonly string[]): string {
  // MySQL wants a name that no other table's check has.
  const name = `${ENUM_CHECK}_${randomBytes(6).toString('hex')}`;
  const test =
    dialect.enumTest?.(quote(column), values) ??
    `${quote(column)} in (${values.map(dialect.text).join(', ')})`;
  return `constraint ${name} check (${test})`;
}

/** Unique within the database, and short enough for each. `taken` may hold it after a column or a table was renamed. */
export function indexName(table: string, columns: readonly string[], taken: readonly string[]): string {
  const plain = `${table}_${columns.join('_')}_index`;
  if (Buffer.byteLength(plain) <= 63 && !taken.includes(plain)) return plain;
  const hash = createHash('sha256')
    .update([plain, ...taken].join())
    .digest('hex');
  return `${plain.replace(/\W/g, '').slice(0, 50)}_${hash.slice(0, 10)}`;
}

function typeSql(dialect: SchemaDialect, { type, limit, precision = 0, scale }: ColumnSpec): string {
  const name = dialect.types[type];
  if (type === 'string') return `${name}(${limit})`;
  if (type === 'enum') return `${name}(${ENUM_LENGTH})`;
  if (type !== 'decimal') return name;
  return `${dialect.decimalType?.(precision) ?? name}(${precision}, ${scale})`;
}

/** No database binds a value in a definition, so it is cast and then quoted. */
export function defaultSql(dialect: SchemaDialect, spec: Definition): string | undefined {
  if (spec.isRandom) return dialect.randomUuid;
  if (spec.default === undefined || spec.default === null) return undefined;
  const value = encode(spec.storage.holds, spec.default);
  if (value instanceof Misfit) {
    throw new FastrError(
      'FASTR_BAD_VALUE',
      `The default of ${spec.name} ${value.demand}.`,
      'Give one that fits.',
    );
  }
  if (Buffer.isBuffer(value)) return dialect.bytes(value.toString('hex'));
  if (typeof value !== 'string') return String(value);
  const isLong = spec.type === 'text' || spec.type === 'json';
  return isLong && dialect.longDefault ? dialect.longDefault(value) : dialect.text(value);
}
