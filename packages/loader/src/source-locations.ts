import { relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FastrError } from '#common';
import { isFile, readText } from './files.ts';

const OWN_FOLDER = fileURLToPath(new URL('..', import.meta.url));
const FRAME =
  /^\s+at (?:async )?(?:(.*?) \()?(file:\/\/.*?|node:.*?|\/.*?|[A-Za-z]:\\.*?)(?:\?[^:]*)?:(\d+):(\d+)\)?$/;

const placed = new WeakMap<Error, Placed>();
const namesAtFault = new WeakMap<Error, string>();

export interface Place {
  readonly file: string;
  readonly line: number;
}

/** The place that an error's message starts with, and the rest of that message. */
export interface Placed {
  /** From the app's root. */
  readonly file: string;
  readonly line: number | undefined;
  readonly message: string;
}

export interface Frame extends Place {
  readonly column: number;
  /** Of the function. */
  readonly name: string | undefined;
}

/** Whether a file is the app's own, and not Fastr's, Node's or a package's. */
export function isAppFile(file: string): boolean {
  return !file.startsWith(OWN_FOLDER) && !/^node:|[\\/]node_modules[\\/]/.test(file);
}

/** The lines of an error's stack, innermost first. */
export function framesOf({ stack = '', message = '' }: Error): Frame[] {
  // The message may hold a user's text, which must not pass for a frame.
  return String(stack)
    .replace(message, '')
    .split('\n')
    .flatMap((text) => {
      const [, name, where, line, column] = FRAME.exec(text) ?? [];
      if (where === undefined) return [];
      const file = where.startsWith('file:///') ? fileURLToPath(where) : where;
      return [{ name, file, line: Number(line), column: Number(column) }];
    });
}

/** Those of them that are the app's own. */
export function appPlacesOf(error: Error): Frame[] {
  return framesOf(error).filter(({ file }) => isAppFile(file));
}

/** Makes one place in a file the whole of an error's stack, for a fault that no running code raised. */
export function pointAt<E extends Error>(error: E, file: string, line = 1, column = 1): E {
  error.stack = `${error.name}: ${error.message}\n    at ${file}:${line}:${column}`;
  return error;
}

/** The first line of `file` that holds one of `texts`. */
export function lineOf(file: string, ...texts: string[]): number | undefined {
  const lines = isFile(file) ? readText(file).split('\n') : [];
  return lines.findIndex((line) => texts.some((text) => line.includes(text))) + 1 || undefined;
}

/** Puts a place before an error's message, unless it has one from nearer the fault. */
export function placeError<E extends Error>(error: E, file: string, line?: number): E {
  if (placed.has(error)) return error;
  const { message, stack } = error;
  placed.set(error, { file, line, message });
  if (error instanceof FastrError) Object.assign(error, { file, line });
  // By Reflect, since an error may be frozen or have only a getter.
  Reflect.set(error, 'message', `${file}${line ? `:${line}` : ''}: ${message}`);
  Reflect.set(
    error,
    'stack',
    stack?.replace(message, () => error.message),
  );
  return error;
}

export function placeOf(error: Error): Placed | undefined {
  return placed.get(error);
}

/** A class is checked after its code has run, so the line of a mistake in it is found by the name that is wrong. */
export function blameName(name: string, error: FastrError): FastrError {
  namesAtFault.set(error, name);
  return error;
}

export function placeByName<E extends FastrError>(error: E, root: string, file: string): E {
  const name = namesAtFault.get(error);
  const spellings = error.code === 'FASTR_RESERVED_NAME' ? [` ${name}(`] : [`'${name}'`, `"${name}"`];
  return placeError(error, file, name ? lineOf(resolve(root, file), ...spellings) : undefined);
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
      placeError(error, place ? relative(root, place.file) : fallback, place?.line);
    }
    throw error;
  }
}

/** Frames past an `await` are those of whoever booted the app, who is not at fault. */
function firstBeforeAwait(error: Error, find: (error: Error) => Place | undefined): Place | undefined {
  return find({ ...error, stack: error.stack?.split(/\n\s+at async /, 1)[0] });
}
