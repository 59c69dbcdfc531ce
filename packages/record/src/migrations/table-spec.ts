import { badValue, checkOptions, FastrError, suggest } from '#common';
import { columnName } from '../support/names.ts';
import { type ColumnSpec, checkName } from './columns.ts';

export interface TableSpec {
  readonly name: string;
  readonly columns: readonly ColumnSpec[];
  /** Whether it gets the `id` that the database counts. */
  readonly hasId: boolean;
  /** Of `columns`. */
  readonly primaryKey: readonly string[];
}

interface TableOptions {
  id?: boolean | 'uuid';
  primaryKey?: string | readonly string[];
}

export function tableSpec(given: string, columns: readonly ColumnSpec[], options: TableOptions): TableSpec {
  const name = checkName('a table', given);
  checkOptions('createTable', options, ['id', 'primaryKey']);
  const { id, primaryKey } = options;
  if (![undefined, true, false, 'uuid'].includes(id))
    throw badValue(`The id of ${name}`, id, "true, false or 'uuid'");
  if (id === 'uuid' && primaryKey === undefined) {
    return {
      name,
      columns: [{ name: 'id', type: 'uuid', isRandom: true }, ...columns],
      hasId: false,
      primaryKey: ['id'],
    };
  }
  if (primaryKey === undefined) return { name, columns, hasId: id !== false, primaryKey: [] };
  if (id) {
    throw new FastrError(
      'FASTR_BAD_VALUE',
      `${name} is given both an id and a primaryKey.`,
      'Leave one out.',
    );
  }
  const keys = [primaryKey].flat().map((key) => keyColumn(name, columns, key));
  if (keys.length === 0 || new Set(keys).size < keys.length) {
    throw badValue(`The primaryKey of ${name}`, primaryKey, 'one or more columns, each named once');
  }
  return { name, columns, hasId: false, primaryKey: keys };
}

function keyColumn(table: string, columns: readonly ColumnSpec[], given: string): string {
  const stored = columnName(checkName('a column', given));
  const named = (name: string): ColumnSpec | undefined => columns.find((column) => column.name === name);
  const column = named(stored) ?? named(`${stored}_id`);
  if (!column) {
    const fix = suggest(
      given,
      columns.map(({ name }) => name),
    );
    throw new FastrError('FASTR_BAD_MIGRATION', `${table} has no column ${given} for its primaryKey.`, fix);
  }
  // SQLite would allow a null, and MySQL has no key on a column of any length.
  if (column.nullable || ['text', 'json', 'binary'].includes(column.type)) {
    const problem = `${column.name} cannot be in the primaryKey of ${table}.`;
    throw new FastrError(
      'FASTR_BAD_MIGRATION',
      problem,
      'Use a column that is not nullable, text, json or binary.',
    );
  }
  return column.name;
}
