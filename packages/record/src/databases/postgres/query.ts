import type { FieldDef, Query, QueryResult } from 'pg';
import type { Result } from '../database.ts';
import type { PostgresTypes } from './types.ts';

type Done = (error: Error | null, result: Result) => void;

export type RowsQuery = new (
  name: string | undefined,
  text: string,
  values: readonly unknown[],
  done: Done,
) => Query;

/** What `pg`'s Query has, and its types leave out. */
type Base = new (
  text: string,
  values: readonly unknown[],
  done: (error: Error | null, result: QueryResult) => void,
) => Query & {
  name: string | undefined;
  queryMode: string | undefined;
};

/**
 * `pg`'s own query, but for how it takes in rows: that spares a copy of its options and an object for each result.
 * Instrumentation still sees it in `client.query`. The server still describes the columns each time, since a pooler
 * may have prepared the statement anew after a migration.
 */
export function rowsQuery(PgQuery: typeof Query, types: PostgresTypes): RowsQuery {
  return class extends (PgQuery as unknown as Base) {
    #fields: readonly FieldDef[] = [];
    #parsers: readonly ((text: string) => unknown)[] = [];
    readonly #rows: unknown[][] = [];
    #failure: Error | undefined;

    constructor(name: string | undefined, text: string, values: readonly unknown[], done: Done) {
      super(text, values, (error, result) => {
        const fields = () =>
          this.#fields.map(({ name, dataTypeID }) => ({ name, type: types.ofField(dataTypeID) }));
        done(this.#failure ?? error, { rows: this.#rows, count: result?.rowCount ?? 0, fields });
      });
      this.name = name;
      // With no name and no values, `pg` would choose the protocol that takes several statements.
      this.queryMode = 'extended';
    }

    handleRowDescription({ fields }: { fields: FieldDef[] }): void {
      this.#fields = fields;
      this.#parsers = fields.map(({ dataTypeID }) => types.getTypeParser(dataTypeID));
    }

    handleDataRow({ fields: row }: { fields: unknown[] }): void {
      try {
        for (let at = 0; at < row.length; at++)
          if (row[at] !== null) row[at] = this.#parsers[at]?.(row[at] as string);
        this.#rows.push(row);
      } catch (error) {
        // An app's own parser may throw, and this runs in the socket's callback.
        this.#failure ??= error as Error;
      }
    }
  };
}
