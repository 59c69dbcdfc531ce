import { join } from 'node:path';
import { appPlacesOf, isFile, placeOf, readText } from '#loader';
import { nameIn } from '../sources.ts';

const IGNORE = /(\/\/|\/\*|<%#|<!--).*\bfastr-ignore\b/;

export interface Place {
  /** From the app's root. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Mistake {
  /** From the app's root; empty when it is of the app as a whole. */
  readonly file: string;
  readonly line: number | undefined;
  readonly column?: number;
  readonly message: string;
}

export interface Outcome {
  readonly mistakes: Mistake[];
  /** What could not be checked. */
  readonly notes: Mistake[];
}

/** Finds the place that Fastr has given an error, or else the app's line in its stack. */
export function mistakeOf(error: unknown, root: string): Mistake {
  if (!(error instanceof Error))
    return { file: '', line: undefined, message: `Something threw ${String(error)}.` };
  const placed = placeOf(error);
  if (placed) return placed;
  const [place] = appPlacesOf(error);
  const kind = /^(Fastr)?Error$/.test(error.name) ? '' : `${error.name}: `;
  return {
    ...place,
    file: place ? nameIn(root, place.file) : '',
    line: place?.line,
    message: kind + error.message,
  };
}

export function nameOfPlace({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}

/** Tells whether the line above a place has a `fastr-ignore` comment. */
export function ignoredIn(root: string): (place: Pick<Mistake, 'file' | 'line'>) => boolean {
  const files = new Map<string, string[]>();
  return ({ file, line = 0 }) => {
    if (line < 2) return false;
    const path = join(root, file);
    if (!files.has(file)) files.set(file, isFile(path) ? readText(path).split('\n') : []);
    return IGNORE.test(files.get(file)?.[line - 2] ?? '');
  };
}
