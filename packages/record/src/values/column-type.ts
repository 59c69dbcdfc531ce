export type Kind =
  | 'string'
  | 'uuid'
  | 'integer'
  | 'float'
  | 'decimal'
  | 'boolean'
  | 'date'
  | 'datetime'
  | 'json'
  | 'binary'
  | 'other';

/** What a column can hold, in terms that are the same on every database. */
export interface ColumnType {
  readonly kind: Kind;
  /** The most characters of a string. */
  readonly length?: number;
  /** The labels of an enum. */
  readonly choices?: readonly string[];
  /** The size of an integer; 64 by default. */
  readonly bits?: number;
  readonly isUnsigned?: boolean;
  /** All the digits of a decimal. */
  readonly precision?: number;
  /** The digits after the point, of a decimal or of a time's seconds. */
  readonly scale?: number;
  /** A decimal that SQLite keeps as text, since it has too many digits for a double. */
  readonly isText?: boolean;
}

const KINDS: [RegExp, Kind][] = [
  [/\[\]$/, 'other'],
  [/^(bool|tinyint\(1\))/, 'boolean'],
  [/^(unsigned big )?(tiny|small|medium|big)?int(eger|\d)?\b/, 'integer'],
  [/^(decimal|numeric)/, 'decimal'],
  [/^(real|float|double)/, 'float'],
  [/^(datetime|timestamp)/, 'datetime'],
  [/^date\b/, 'date'],
  [/^json/, 'json'],
  [/^uuid/, 'uuid'],
  [/^(bytea|(tiny|medium|long)?blob|(var)?binary)/, 'binary'],
  [/^(n?(var)?char|(tiny|medium|long|ci)?text|clob|string|enum\(|set\()/, 'string'],
];

/** Reads a type as any of the three databases writes it, such as `character varying(255)`. */
export function typeNamed(declared: string): ColumnType {
  const name = declared.toLowerCase();
  const kind = KINDS.find(([pattern]) => pattern.test(name))?.[1] ?? 'other';
  const [first, second] = (/^[\w ]+\((\d+)(?:, *(\d+))?\)/.exec(name) ?? []).slice(1).map(Number);
  if (kind === 'string') return { kind, length: first };
  if (kind === 'datetime') return { kind, scale: first };
  if (kind === 'integer') return { kind, bits: bitsOf(name), isUnsigned: name.includes(' unsigned') };
  if (kind !== 'decimal' || first === undefined) return { kind };
  return { kind, precision: first, scale: second || 0, isText: name.includes('text') };
}

function bitsOf(name: string): number {
  if (name.startsWith('tiny')) return 8;
  if (name.startsWith('small')) return 16;
  if (name.startsWith('medium')) return 24;
  return name.includes('big') ? 64 : 32;
}
