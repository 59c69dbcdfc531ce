import { relative } from 'node:path';
import { inspect } from 'node:util';
import { appPlacesOf } from '#boot';

/** The cause and the fix, with no stack trace but the app's own lines. */
export function explain(error: unknown): string {
  if (!(error instanceof Error)) return `Something threw ${inspect(error)}.`;
  if (String((error as NodeJS.ErrnoException).code).startsWith('FASTR_')) return error.message;
  const places = appPlacesOf(error).map(({ file, line }) => `\n    at ${relative('.', file)}:${line}`);
  const cause = error.cause === undefined ? '' : `\ncaused by ${explain(error.cause)}`;
  return `${error.name}: ${error.message}${places.join('')}${cause}`;
}

export function exitWith(error: unknown): never {
  console.error(explain(error));
  process.exit(1);
}
