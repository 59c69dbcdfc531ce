import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { FastrError } from '#common';
import { isFile } from './files.ts';
import { inFile, lineOf, placeError, pointAt } from './source-locations.ts';
import { asSyntaxError } from './typescript/bun.ts';
import { registerTypeScript } from './typescript/register.ts';

const MISSING_EXPORT = /module '(.+)' does not provide an export named '(.+)'/;

let importModule = (url: string): Promise<Record<string, unknown>> => import(url);

/** Has a test runner's `import()` load the app's files, so that the app and its tests share their modules. */
export function importSourcesWith(importer: typeof importModule): void {
  importModule = importer;
}

/** The file that `name` stands for, with its extension, if the app has it. */
export function findSource(root: string, name: string): string | undefined {
  return ['.ts', '.js', '.mts', '.mjs']
    .map((extension) => name + extension)
    .find((file) => isFile(join(root, file)));
}

/** Imports one of the app's files, given from its root. */
export function importSource(root: string, file: string): Promise<Record<string, unknown>> {
  return inFile(root, file, async () => {
    await registerTypeScript(root);
    return importModule(pathToFileURL(join(root, file)).href).catch((error: unknown) => {
      throw withImportLine(asSyntaxError(error));
    });
  });
}

/** Node reports a name that a module does not export with no frame of the app's, and a line of compiled code. */
function withImportLine(error: unknown): unknown {
  if (!(error instanceof SyntaxError)) return error;
  const [, where] = /^(.+):\d+\n/.exec(error.stack ?? '') ?? [];
  const [, specifier, name] = MISSING_EXPORT.exec(error.message) ?? [];
  if (!where || !name) return error;
  error.message = `${specifier} does not export ${name}. Check its spelling; a type needs import type.`;
  const file = where.startsWith('file:') ? fileURLToPath(where) : where;
  return pointAt(error, file, lineOf(file, `'${specifier}'`, `"${specifier}"`));
}

/** The function that a file such as the settings or the routes must export. */
export async function importFunction<T>(root: string, file: string, example: string): Promise<T> {
  const { default: exported } = await importSource(root, file);
  if (typeof exported === 'function') return exported as T;
  const fix = `Write export default ${example}, and have "type": "module" in package.json.`;
  throw placeError(
    new FastrError('FASTR_BAD_EXPORT', 'Its default export is not what Fastr expects.', fix),
    file,
  );
}
