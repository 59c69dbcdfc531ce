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
  | 'bits'
  | 'array'
  | 'interval'
  | 'point'
  | 'other';

/** The characters of a character set. */
export interface Repertoire {
  readonly name: string;
  holds(text: string): boolean;
}

/** What a column can hold, in terms that are the same on every database. */
export interface ColumnType {
  readonly kind: Kind;
  /** The most characters of a string. */
  readonly length?: number;
  /** The labels of an enum. */
  readonly choices?: readonly string[];
  /** The number that MySQL sorts a value of its `enum` or `set` by, though it compares them as text. */
  readonly rankOf?: (stored: string) => bigint;
  /** The size of an integer, a float or a field of bits; 64 by default. */
  readonly bits?: number;
  readonly isUnsigned?: boolean;
  /** All the digits of a decimal. */
  readonly precision?: number;
  /** The digits after the point, of a decimal or of a time's seconds. */
  readonly scale?: number;
  /** A decimal that SQLite keeps as text, since it has too many digits for a double. */
  readonly isText?: boolean;
  /** Set where text cannot have every character. */
  readonly repertoire?: Repertoire;
  /** What text must look like, for a type of one database alone. */
  readonly format?: { readonly pattern: RegExp; readonly demand: string };
  /** Values such as `infinity`, which can be read and looked for, and which no app's input may become. */
  readonly specials?: readonly unknown[];
  /** Of an array. */
  readonly element?: ColumnType;
  /** Reads the text of an array, an interval or a point. */
  readonly parse?: (text: string) => unknown;
  /** The database pads, rounds or respells what it is given. */
  readonly isReshaped?: boolean;
  /** Only the server knows which values fit. */
  readonly isUnchecked?: boolean;
  /** The name of a type that is compared by its text, since it has no `=` that agrees with what is read. */
  readonly comparedAs?: string;
  /** What MySQL must be told that a value is, or it would compare it as text. */
  readonly operandAs?: string;
  /** The declared type, under a cast or a `BIT(1)`'s boolean. */
  readonly storage?: ColumnType;
  /** For numbers that are stored as text: what stands before and after one in SQL, for it to sort as a number. */
  readonly sortedIn?: readonly [before: string, after: string];
  /** A time that is stored as a count of so many milliseconds since 1970. */
  readonly epochUnit?: number;
  /** A time that SQLite may have in any zone, or as epoch milliseconds. */
  readonly hasMixedForms?: boolean;
}

/** Whether the row must be read to know what a write has stored. */
export function mayBeReshaped(type: ColumnType): boolean {
  const { kind, isReshaped } = type.storage ?? type;
  return isReshaped ?? ['other', 'array', 'interval', 'point'].includes(kind);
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
