import { badOption, FastrError, suggest } from '#common';
import type { ColumnInfo } from '../databases/database.ts';
import type { Dialect } from '../databases/dialect.ts';
import { attributeName, quote } from '../support/names.ts';
import { castType } from '../values/casts.ts';
import { type Decoder, decoderFor } from '../values/decode.ts';
import { definitionOf, type ModelClass } from './definition.ts';
import { isSecretColumn } from './secrets.ts';

export interface Column extends ColumnInfo {
  /** The model's name for it. */
  readonly attribute: string;
  readonly quoted: string;
  /** Its place in a stored row. */
  readonly index: number;
  readonly decode: Decoder;
  /** Hidden by its name and type. */
  readonly isSecret?: boolean;
}

/** A table's columns as `model` sees them: named, cast, and without those that it ignores. */
export function columnsOf(model: ModelClass, infos: readonly ColumnInfo[], dialect: Dialect): Column[] {
  const { ignoredColumns, shownColumns, casts } = definitionOf(model);
  // Columns that would share a name each keep the database's. Ignored ones count, so that ignoring renames nothing.
  const camels = infos.map(({ name }) => attributeName(name));
  const named = infos.map((info) => {
    const camel = attributeName(info.name);
    return { ...info, attribute: camels.indexOf(camel) === camels.lastIndexOf(camel) ? camel : info.name };
  });
  const called = (name: string) => named.find((column) => column.name === name || column.attribute === name);
  const ignored = new Set(ignoredColumns.map(called));
  const castOf = new Map([...casts].map(([name, cast]) => [called(name), cast]));
  for (const name of [...casts.keys(), ...shownColumns]) {
    if (called(name) || ignoredColumns.includes(name)) continue;
    const known = named.map(({ attribute }) => attribute);
    const problem = `${model.name} ${casts.has(name) ? 'casts' : 'shows'} ${name}, and has no such column.`;
    throw new FastrError('FASTR_UNKNOWN_COLUMN', problem, suggest(name, known));
  }
  const key = named.find((column) => column.isKey && ignored.has(column));
  if (key && model.primaryKey === 'id') {
    const problem = `${model.name} ignores ${key.attribute}, which is in its primary key.`;
    throw badOption(problem, 'Take it out of ignoredColumns, or set this.primaryKey.');
  }
  const columns = named
    .filter((column) => !ignored.has(column))
    .map((column, index) => {
      const cast = castOf.get(column);
      const declared = column.type.storage ?? column.type;
      const type = cast ? castType(declared, cast, dialect) : column.type;
      if (!type) {
        const problem = `${model.name} casts ${column.attribute} to ${cast}, which its ${declared.kind} column cannot hold.`;
        throw badOption(problem, "Remove the cast, or change the column's type.");
      }
      const isSecret = isSecretColumn(model, column.attribute, type);
      return { ...column, type, index, isSecret, quoted: quote(column.name), decode: decoderFor(type) };
    });
  const hides = model.hidden.length > 0 || columns.some(({ isSecret }) => isSecret);
  for (const { attribute } of columns) checkName(model, attribute, hides);
  return columns;
}

/** A column wins over a method of its name. These are the names with which that would go wrong in silence. */
function checkName(model: ModelClass, attribute: string, hides: boolean): void {
  const refuse = (reason: string, other = ''): never => {
    const fix = `Rename the column${other}, or list it in the ignoredColumns of modelOptions.`;
    throw new FastrError('FASTR_BAD_COLUMN_NAME', `The column ${attribute} of ${model.name} ${reason}.`, fix);
  };
  if (attribute === '__proto__') refuse("would replace a record's class");
  if (attribute === 'toJSON' && hides) refuse('would put its hidden columns in its JSON');
  if (definitionOf(model).associations.has(attribute)) {
    refuse('would be overwritten by the association of that name', ' or the association');
  }
}
