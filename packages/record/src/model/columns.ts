import { FastrError, suggest } from '#common';
import type { ColumnInfo } from '../databases/database.ts';
import { attributeName, quote } from '../support/names.ts';
import { castType } from '../values/casts.ts';
import { type Decoder, decoderFor } from '../values/decode.ts';
import { definitionOf, type ModelClass } from './definition.ts';

export interface Column extends ColumnInfo {
  /** The model's name for it. */
  readonly attribute: string;
  readonly quoted: string;
  /** Its place in a stored row. */
  readonly index: number;
  readonly decode: Decoder;
}

/** A table's columns as `model` sees them: named, cast, and without those that it ignores. */
export function columnsOf(model: ModelClass, infos: readonly ColumnInfo[], isSqlite: boolean): Column[] {
  const { ignoredColumns, casts } = definitionOf(model);
  // Columns that would share a name each keep the database's. Ignored ones count, so that ignoring renames nothing.
  const camels = infos.map(({ name }) => attributeName(name));
  const named = infos.map((info) => {
    const camel = attributeName(info.name);
    return { ...info, attribute: camels.indexOf(camel) === camels.lastIndexOf(camel) ? camel : info.name };
  });
  const called = (name: string) => named.find((column) => column.name === name || column.attribute === name);
  const ignored = new Set(ignoredColumns.map(called));
  const castOf = new Map([...casts].map(([name, cast]) => [called(name), cast]));
  for (const name of casts.keys()) {
    if (called(name) || ignoredColumns.includes(name)) continue;
    const known = named.map(({ attribute }) => attribute);
    const problem = `${model.name} casts ${name}, and has no such column.`;
    throw new FastrError('FASTR_UNKNOWN_COLUMN', problem, suggest(name, known));
  }
  const key = named.find((column) => column.isKey && ignored.has(column));
  if (key && model.primaryKey === 'id') {
    const problem = `${model.name} ignores ${key.attribute}, which is in its primary key.`;
    throw new FastrError(
      'FASTR_BAD_OPTION',
      problem,
      'Take it out of ignoredColumns, or set this.primaryKey.',
    );
  }
  return named
    .filter((column) => !ignored.has(column))
    .map((column, index) => {
      checkName(model, column.attribute);
      const cast = castOf.get(column);
      const declared = column.type.storage ?? column.type;
      const type = cast ? castType(declared, cast, isSqlite) : column.type;
      if (!type) {
        const problem = `${model.name} casts ${column.attribute} to ${cast}, which its ${declared.kind} column cannot hold.`;
        throw new FastrError('FASTR_BAD_OPTION', problem, "Remove the cast, or change the column's type.");
      }
      return { ...column, type, index, quoted: quote(column.name), decode: decoderFor(type) };
    });
}

/** A column wins over a method of its name. These are the names with which that would go wrong in silence. */
function checkName(model: ModelClass, attribute: string): void {
  const refuse = (reason: string, other = ''): never => {
    const fix = `Rename the column${other}, or list it in the ignoredColumns of modelOptions.`;
    throw new FastrError('FASTR_BAD_COLUMN_NAME', `The column ${attribute} of ${model.name} ${reason}.`, fix);
  };
  if (attribute === '__proto__') refuse("would replace a record's class");
  if (attribute === 'toJSON' && model.hidden.length > 0) refuse('would put its hidden columns in its JSON');
  if (definitionOf(model).associations.has(attribute)) {
    refuse('would be overwritten by the association of that name', ' or the association');
  }
}
