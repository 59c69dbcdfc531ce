import { appPlacesOf } from '#boot';
import { nameIn } from '../sources.ts';

export interface Mistake {
  /** From the app's root; empty when it is of the app as a whole. */
  readonly file: string;
  readonly line: number | undefined;
  readonly message: string;
}

const PLACED = /^((?:[^\s:][^:\n]*)?\.\w+)(?::(\d+))?: ([\s\S]*)/;

/** Finds an error's place in its message, where Fastr puts it, or else in its stack. */
export function mistakeOf(error: unknown, root: string): Mistake {
  if (!(error instanceof Error))
    return { file: '', line: undefined, message: `Something threw ${String(error)}.` };
  const [, file, line, message] = PLACED.exec(error.message) ?? [];
  if (file && message) return { file, line: line ? Number(line) : undefined, message };
  const [place] = appPlacesOf(error);
  const kind = /^(Fastr)?Error$/.test(error.name) ? '' : `${error.name}: `;
  return { file: place ? nameIn(root, place.file) : '', line: place?.line, message: kind + error.message };
}
