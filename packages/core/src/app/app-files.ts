import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FastrError } from '../support/errors.ts';
import { isFile } from '../support/files.ts';
import { inFile } from '../support/places.ts';

export const SOURCE_EXTENSION = /\.m?[jt]s$/;

let registering: Promise<unknown> | undefined;

/** Lets this thread import TypeScript, with stack traces that point at its lines. */
export function registerTypeScript(root: string): Promise<unknown> {
  const tsconfig = join(root, 'tsconfig.json');
  registering ??= import('tsx/esm/api').then(({ register }) =>
    register({ tsconfig: isFile(tsconfig) && tsconfig }),
  );
  return registering;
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
    return import(pathToFileURL(join(root, file)).href);
  });
}

/** The function that a file such as the settings or the routes must export. */
export async function importFunction<T>(root: string, file: string, example: string): Promise<T> {
  const { default: exported } = await importSource(root, file);
  if (typeof exported === 'function') return exported as T;
  throw new FastrError(
    'FASTR_BAD_EXPORT',
    `${file}: Its default export is not what Fastr expects.`,
    `Write export default ${example}, and have "type": "module" in package.json.`,
  );
}
