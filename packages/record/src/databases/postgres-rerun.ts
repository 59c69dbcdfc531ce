import type { Connection, Submittable } from 'pg';
import type { Field, Result } from './database.ts';

/** What a prepared statement's first run told. PostgreSQL refuses to run it once that has changed. */
export interface Shape {
  readonly fields: Field[];
  readonly parsers: ((text: string) => unknown)[];
}

/**
 * A later run of a prepared statement, through the interface that `pg` has for cursors. Its own queries ask for
 * the columns' description, and parse it, every time.
 */
export class Rerun implements Submittable, Result {
  readonly rows: unknown[][] = [];
  count = 0;
  /** `pg` wraps this when the URL has a `query_timeout`. */
  callback: (error?: Error) => void;
  readonly #statement: string;
  readonly #shape: Shape;
  readonly #values: readonly unknown[];

  constructor(statement: string, shape: Shape, values: readonly unknown[], callback: Rerun['callback']) {
    this.#statement = statement;
    this.#shape = shape;
    this.#values = values;
    this.callback = callback;
  }

  /** Arrays and objects need the conversions of an ordinary query. */
  static takes(value: unknown): boolean {
    return typeof value !== 'object' || value === null || Buffer.isBuffer(value);
  }

  fields(): Field[] {
    return this.#shape.fields;
  }

  submit(connection: Connection): void {
    const values = this.#values.map((value) =>
      typeof value === 'object' ? (value as Buffer | null) : String(value),
    );
    connection.stream.cork();
    connection.bind({ statement: this.#statement, values }, true);
    connection.execute(null, true);
    connection.sync();
    connection.stream.uncork();
  }

  handleDataRow({ fields }: { fields: unknown[] }): void {
    const { parsers } = this.#shape;
    for (let at = 0; at < fields.length; at++) {
      if (fields[at] !== null) fields[at] = parsers[at]?.(fields[at] as string);
    }
    this.rows.push(fields);
  }

  /** `text` is like `UPDATE 3`. */
  handleCommandComplete({ text }: { text: string }): void {
    this.count = Number(text.slice(text.lastIndexOf(' ') + 1)) || 0;
  }

  handleError(error: Error): void {
    this.callback(error);
  }

  handleReadyForQuery(): void {
    this.callback();
  }
}
