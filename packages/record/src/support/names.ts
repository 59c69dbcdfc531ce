import { pluralOf, snakeCase } from '#common';

/** What a model calls a column: `created_at` is `createdAt`. */
export function attributeName(column: string): string {
  return column.replace(/(?<=[\p{L}\d])_([\p{Ll}\d])/gu, (_, letter: string) => letter.toUpperCase());
}

/** The column that a model would call `name`. */
export function columnName(name: string): string {
  const snake = snakeCase(name);
  return attributeName(snake) === name ? snake : name;
}

/** The table of a model or a reference: `BlogPost` has `blog_posts`. */
export function tableNameFor(name: string): string {
  return pluralOf(snakeCase(name));
}

/** MySQL sessions run with ANSI_QUOTES, so one spelling serves all three databases. */
export function quote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** Takes off any of the quotes that a database may print around a name. */
export function unquote(name: string): string {
  const [mark = ''] = name;
  return /["'`[]/.test(mark) ? name.slice(1, -1).replaceAll(mark === '[' ? ']]' : mark + mark, mark) : name;
}

/** A table's name may begin with its schema's. */
export function quoteTable(name: string): string {
  return name.split('.').map(quote).join('.');
}

/** Those two parts. The schema is null where the name has none. */
export function splitTable(table: string): [schema: string | null, name: string] {
  const [name = '', schema = null] = table.split('.').reverse();
  return [schema, name];
}
