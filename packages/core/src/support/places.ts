import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FastrError } from './errors.ts';

const OWN_FOLDER = fileURLToPath(new URL('../..', import.meta.url));
const FRAME = /^\s+at (?:.*? \()?(?:async )?(file:\/\/.*?|\/.*?|[A-Za-z]:\\.*?)(?:\?[^:]*)?:(\d+):\d+\)?$/;

const placed = new WeakSet<Error>();

export interface Place {
  readonly file: string;
  readonly line: number;
}

/** The lines of an error's stack that are the app's own, innermost first. */
export function appPlacesOf(error: Error): Place[] {
  return (error.stack ?? '').split('\n').flatMap((text) => {
    const [, where, line] = FRAME.exec(text) ?? [];
    if (where === undefined) return [];
    const file = where.startsWith('file:') ? fileURLToPath(where) : where;
    return file.startsWith(OWN_FOLDER) || /[\\/]node_modules[\\/]/.test(file)
      ? []
      : [{ file, line: Number(line) }];
  });
}

/** Puts `place` before an error's message, unless it has one from nearer the fault. Says whether it did. */
export function placeError(error: Error, place: string): boolean {
  if (placed.has(error)) return false;
  placed.add(error);
  const { message, stack } = error;
  // By Reflect, since an error may be frozen or have only a getter.
  Reflect.set(error, 'message', `${place}: ${message}`);
  Reflect.set(
    error,
    'stack',
    stack?.replace(message, () => error.message),
  );
  return true;
}

/**
 * Runs `step`, and names the place of any mistake that it finds: the app's line that raised it, else `source`,
 * which is a file or an error that was made at the place.
 */
export async function inFile<T>(
  root: string,
  source: string | Error,
  step: () => T | Promise<T>,
): Promise<T> {
  try {
    return await step();
  } catch (error) {
    if (error instanceof FastrError) {
      const inApp = (from: Error): Place | undefined =>
        appPlacesOf(from).find(({ file }) => file.startsWith(root));
      const place = typeof source === 'string' ? firstBeforeAwait(error, inApp) : inApp(source);
      const fallback = typeof source === 'string' ? source : 'app/config/settings.ts';
      placeError(error, place ? `${relative(root, place.file)}:${place.line}` : fallback);
    }
    throw error;
  }
}

/** Frames past an `await` are those of whoever booted the app, who is not at fault. */
function firstBeforeAwait(error: Error, find: (error: Error) => Place | undefined): Place | undefined {
  return find({ ...error, stack: error.stack?.split(/\n\s+at async /, 1)[0] });
}
