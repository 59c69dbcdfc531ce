/** An encoded value that only PostgreSQL can judge, such as an `inet` or a range. Its link acts on a refusal. */
export class Unchecked {
  readonly value: unknown;
  /** The column that a refusal names. Without one the value is only looked for, and a refusal means no match. */
  readonly attribute: string | undefined;

  constructor(value: unknown, attribute?: string) {
    this.value = value;
    this.attribute = attribute;
  }

  /** What `pg` sends. */
  toPostgres(): unknown {
    return this.value;
  }

  toJSON(): unknown {
    return this.value;
  }

  toString(): string {
    return String(this.value);
  }
}

/** `encoded`, as a value that has to fit the column `attribute`. */
export function demandedOf(attribute: string, encoded: unknown): unknown {
  return encoded instanceof Unchecked ? new Unchecked(encoded.value, attribute) : encoded;
}
