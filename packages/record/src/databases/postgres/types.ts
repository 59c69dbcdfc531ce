import { type ColumnType, type Kind, typeNamed } from '../../values/column-type.ts';
import type { ColumnInfo } from '../database.ts';

type Parser = (text: string) => unknown;

/** A column's type as the catalogue tells it. A domain is told as its base type. */
export interface CatalogueType {
  readonly id: number;
  /** Such as `numeric(12,2)[]`. */
  readonly name: string;
  /** The labels of an enum, or of an array's. */
  readonly choices: readonly string[];
  readonly isUtf8: boolean;
}

const TEXT_ARRAY = 1009;

/** The types that `pg` would read in local time, as floats, or as objects that it cannot write: id, array's id, kind. */
const DECODED_HERE: readonly [number, number | undefined, Kind][] = [
  [20, 1016, 'integer'],
  [114, 199, 'json'],
  [600, 1017, 'point'],
  [718, undefined, 'point'],
  [1082, 1182, 'date'],
  [1114, 1115, 'datetime'],
  [1184, 1185, 'datetime'],
  [1186, 1187, 'interval'],
  [1700, 1231, 'decimal'],
  [3802, 3807, 'json'],
];

const BUILT_IN =
  /^(boolean|smallint|integer|bigint|numeric|real|double precision|timestamp|date|jsonb?|uuid|bytea|character|text|citext)($|[ (])/;
/** These have no `=`, or one that compares areas. */
const NO_EQUALITY = /^(point|circle|box|path|polygon|line|lseg|xml|jsonpath)(\[\])?$/;
const ENDLESS = ['infinity', '-infinity'];
const SPECIALS: Partial<Record<Kind, readonly unknown[]>> = {
  date: ENDLESS,
  datetime: ENDLESS,
  float: [Number.NaN, Infinity, -Infinity],
  decimal: ['NaN', 'Infinity', '-Infinity'],
};

/** Which values `pg` parses, and what the others are. */
export class PostgresTypes {
  readonly #parserOf: (id: number) => Parser;
  readonly #decodedHere = new Map<number, ColumnType>();

  constructor(parserOf: (id: number) => Parser) {
    this.#parserOf = parserOf;
    for (const [id, arrayId, kind] of DECODED_HERE) {
      const element = kind === 'point' || kind === 'interval' ? { kind, parse: this.#parser(id) } : { kind };
      this.#decodedHere.set(id, element);
      if (arrayId)
        this.#decodedHere.set(arrayId, { kind: 'array', element, parse: this.#parser(TEXT_ARRAY) });
    }
  }

  /** `pg` asks this for each field of a result. */
  readonly getTypeParser = (id: number): Parser => (this.#decodedHere.has(id) ? String : this.#parserOf(id));

  ofField(id: number): ColumnType {
    return this.#decodedHere.get(id) ?? { kind: 'other' };
  }

  ofColumn(type: CatalogueType): Pick<ColumnInfo, 'type'> {
    const { id, name, choices, isUtf8 } = type;
    const known = this.#decodedHere.get(id);
    const comparedAs = NO_EQUALITY.test(name) || known?.element?.kind === 'datetime' ? name : undefined;
    const scalar = scalarType(name.replace(/\[\]$/, ''), choices, known?.element ?? known);
    if (!name.endsWith('[]')) {
      const isUnchecked = isUtf8
        ? ['other', 'point', 'interval']
        : ['other', 'point', 'interval', 'string', 'json'];
      return { type: { ...scalar, comparedAs, isUnchecked: isUnchecked.includes(scalar.kind) } };
    }
    // The elements of a box[] have semicolons between them, which `pg` can neither read nor write.
    if (name === 'box[]') return { type: { kind: 'other', comparedAs, isUnchecked: true } };
    const parse = this.#parser(TEXT_ARRAY);
    return { type: { kind: 'array', element: scalar, comparedAs, isUnchecked: true, parse } };
  }

  /** Looked up at each use, so that an app's own `setTypeParser` counts. */
  #parser(id: number): Parser {
    return (text) => this.#parserOf(id)(text);
  }
}

function scalarType(name: string, choices: readonly string[], known: ColumnType | undefined): ColumnType {
  if (choices.length > 0) return { kind: 'string', choices };
  if (name === 'real') return { kind: 'float', bits: 32, isReshaped: true, specials: SPECIALS.float };
  if (BUILT_IN.test(name)) {
    const type = typeNamed(name);
    return { ...type, specials: SPECIALS[type.kind], isReshaped: /^(character\(|numeric\(\d+,-)/.test(name) };
  }
  // A wrong length is refused too late for the error to tell which value has it.
  const [, varying, length] = /^bit( varying)?\((\d+)\)$/.exec(name) ?? [];
  if (!length) return known ?? { kind: 'other' };
  const pattern = new RegExp(`^(b?[01]{${varying ? '0,' : ''}${length}}|x[\\da-f]*)$`, 'i');
  return {
    kind: 'other',
    format: { pattern, demand: `must be ${varying ? 'up to ' : ''}${length} binary digits` },
  };
}
