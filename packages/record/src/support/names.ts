import { createRequire } from 'node:module';

export function snakeCase(name: string): string {
  return name
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1_$2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1_$2')
    .toLowerCase();
}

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
  const pluralize: (word: string) => string = createRequire(import.meta.url)('pluralize');
  return snakeCase(name).replace(/[^_]+$/, (word) => pluralize(word));
}

/** MySQL sessions run with ANSI_QUOTES, so one spelling serves all three databases. */
export function quote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** A table's name may begin with its schema's. */
export function quoteTable(name: string): string {
  return name.split('.').map(quote).join('.');
}
