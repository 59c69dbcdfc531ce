import { inspect } from 'node:util';
import type pluralize from 'pluralize';
import { lazy } from './lazy.ts';

export const plurals = lazy<typeof pluralize>('pluralize');

/** A short, one-line picture of any value, for an error message. */
export function describe(value: unknown): string {
  return inspect(value, { depth: 0, maxStringLength: 80, maxArrayLength: 3, breakLength: Infinity });
}

/** A fix for a name that does not exist: the nearest one that does, or else the choice. */
export function suggest(name: string, known: Iterable<string>, otherwise?: string): string {
  const names = [...new Set(known)];
  const reach = Math.max(2, Math.floor(name.length / 4));
  const [nearest] = names
    .filter((other) => Math.abs(other.length - name.length) <= reach)
    .map((other) => ({ other, edits: editsBetween(name.toLowerCase(), other.toLowerCase()) }))
    .filter(({ edits }) => edits <= reach)
    .sort((a, b) => a.edits - b.edits);
  if (nearest) return `Did you mean ${nearest.other}?`;
  return otherwise ?? `Use one of: ${names.join(', ')}.`;
}

/** `fastIndex` becomes `fast_index`, and `exportCSV` `export_csv`. */
export function snakeCase(name: string): string {
  return name
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1_$2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1_$2')
    .toLowerCase();
}

/** `blog_post` and `blog-post` become `blogPost`. */
export function camelCase(name: string): string {
  return name.replace(/[_-]+(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** `sales_person` becomes `sales_people`. */
export function pluralOf(snake: string): string {
  return snake.replace(/[^_]+$/, (word) => plurals().plural(word));
}

function editsBetween(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 0; i < from.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const replace = (above[j] as number) + (from[i] === to[j] ? 0 : 1);
      row.push(Math.min(replace, (above[j + 1] as number) + 1, (row[j] as number) + 1));
    }
    above = row;
  }
  return above[to.length] as number;
}
