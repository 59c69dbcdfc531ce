import type { Dialect } from '../databases/dialect.ts';
import type { ColumnType, Kind } from './column-type.ts';

export const CASTS = [
  'string',
  'integer',
  'float',
  'decimal',
  'boolean',
  'date',
  'datetime',
  'epochMilliseconds',
  'epochSeconds',
  'json',
] as const;

/** What a column holds, where its declared type does not say. */
export type Cast = (typeof CASTS)[number];

/** The declared kinds that can hold each cast on a server. On SQLite any column can hold anything. */
const HOLDERS: Record<Cast, readonly Kind[]> = {
  string: ['string', 'uuid', 'integer', 'decimal', 'date'],
  integer: ['integer', 'decimal', 'float', 'string', 'bits'],
  float: ['float', 'decimal', 'string'],
  decimal: ['decimal', 'float', 'string'],
  boolean: ['boolean', 'integer', 'decimal', 'string', 'bits'],
  date: ['date', 'string'],
  datetime: ['datetime', 'string'],
  epochMilliseconds: ['integer', 'decimal', 'float'],
  epochSeconds: ['integer', 'decimal', 'float'],
  json: ['json', 'string'],
};

/** The type of a column that is declared as one thing and holds `cast`. Undefined if it cannot hold that. */
export function castType(declared: ColumnType, cast: Cast, dialect: Dialect): ColumnType | undefined {
  const { isLooselyTyped } = dialect;
  if (cast === 'datetime' && declared.kind === 'integer')
    return castType(declared, 'epochMilliseconds', dialect);
  if (cast === 'datetime' && isLooselyTyped) return { kind: 'datetime', hasMixedForms: true };
  if (cast === declared.kind) return declared;
  // MySQL's boolean is a tinyint.
  const holder: ColumnType =
    declared.kind === 'boolean' && declared.bits ? { ...declared, kind: 'integer' } : declared;
  if (!isLooselyTyped && !HOLDERS[cast].includes(holder.kind)) return undefined;
  const storage: ColumnType = isLooselyTyped && holder.kind !== 'string' ? { kind: 'other' } : holder;
  if (cast === 'epochMilliseconds') return { kind: 'datetime', scale: 3, epochUnit: 1, storage };
  if (cast === 'epochSeconds') return { kind: 'datetime', scale: 0, epochUnit: 1000, storage };
  if (storage.kind === 'string' && (cast === 'integer' || cast === 'float' || cast === 'decimal'))
    return { kind: cast, storage, sortedIn: dialect.textAsNumber(cast) };
  return cast === 'datetime' ? { kind: cast, scale: 3, storage } : { kind: cast, storage };
}
