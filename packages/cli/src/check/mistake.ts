import { appPlacesOf, placeOf } from '#loader';
import { nameIn } from '../sources.ts';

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
