import { relative } from 'node:path';
import { inspect } from 'node:util';
import { appPlacesOf, isFile, readText } from '#loader';

const WIDEST_LINE = 200;

/** The cause and the fix, with no stack trace but the app's own lines. */
export function explain(error: unknown, seen: unknown[] = []): string {
  if (!(error instanceof Error)) return `Something threw ${inspect(error)}.`;
  if (String((error as NodeJS.ErrnoException).code).startsWith('FASTR_')) return error.message;
  const places = appPlacesOf(error).map(
    ({ file, line, column }, index) =>
      `\n    at ${relative('.', file)}:${line}${index === 0 ? excerptOf(file, line, column) : ''}`,
  );
  const causes = [error.cause, ...(error instanceof AggregateError ? error.errors : [])]
    .filter((cause) => cause !== undefined && !seen.includes(cause))
    .map((cause) => `\ncaused by ${explain(cause, [...seen, error])}`);
  return `${error.name}: ${error.message}${places.join('')}${causes.join('')}`;
}

export function exitWith(error: unknown): never {
  console.error(explain(error));
  process.exit(1);
}

function excerptOf(file: string, line: number, column: number): string {
  const text = isFile(file) ? readText(file).split('\n')[line - 1] : undefined;
  if (!text?.trim() || text.length > WIDEST_LINE) return '';
  const indent = text.search(/\S/);
  const caret = column > 1 ? `\n      ${' '.repeat(Math.max(0, column - 1 - indent))}^` : '';
  return `\n      ${text.trim()}${caret}`;
}
