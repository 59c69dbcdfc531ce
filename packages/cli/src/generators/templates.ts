import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { listFiles, readText } from '#loader';

interface Ejs {
  render(source: string, data: object, options: object): string;
}

/** File contents by path from the app's root. */
export type Files = Record<string, string>;

const require = createRequire(import.meta.url);

/** The folder of this copy of Fastr. */
export const FASTR_ROOT = dirname(require.resolve('fastr/package.json'));

const TEMPLATES = join(FASTR_ROOT, 'templates');
const LINE_OF_CODE = /^[ \t]*(\[% (?:(?!%\]).)*)%\]\n/gm;

/**
 * One file of `templates/`. Those that end in `.tt` are EJS with square brackets, since many of them write EJS
 * themselves; a line that holds only code leaves nothing behind.
 */
export function fill(name: string, data: object = {}): string {
  const source = readText(join(TEMPLATES, name));
  if (!name.endsWith('.tt')) return source;
  return (require('ejs') as Ejs).render(source.replace(LINE_OF_CODE, '$1-%]\n'), data, {
    openDelimiter: '[',
    closeDelimiter: ']',
    escape: String,
  });
}

/** Every file of a folder of `templates/`. `dot_env` becomes `.env`, because npm leaves dotfiles out of a package. */
export function fillFolder(folder: string, data: object = {}, into = ''): Files {
  return Object.fromEntries(
    listFiles(join(TEMPLATES, folder)).map((name) => [
      into + name.replace(/\.tt$/, '').replace(/(^|\/)dot_/, '$1.'),
      fill(`${folder}/${name}`, data),
    ]),
  );
}
