import { existsSync, readdirSync, statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, dirname, extname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { suggest } from '#common';
import { isFile, isInside, packageAbove } from '../files.ts';
import { isAppFile, lineOf, pointAt } from '../source-locations.ts';
import { appOf, projectOf } from './projects.ts';

export const FASTR = /^fastr(\/|$)/i;

const IS_PATH = /^(\.\.?(\/|$)|\/|file:)/;
const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.json'];
const SOURCES_OF: Record<string, string[]> = { '.js': ['.ts', '.tsx'], '.mjs': ['.mts'], '.jsx': ['.tsx'] };

/** The file that TypeScript would take `specifier` for. Packages are left to Node. */
export function findImport(specifier: string, importer: string): string | undefined {
  if (IS_PATH.test(specifier)) return findModuleFile(pathOf(specifier, importer));
  if (isBuiltin(specifier)) return undefined;
  return projectOf(importer).pathsOf(specifier).map(findModuleFile).find(Boolean);
}

/** Shared code with a tsconfig.json of its own may still use an alias that only the app has. */
export function findByAppAlias(specifier: string, importer: string): string | undefined {
  if (IS_PATH.test(specifier) || hasPaths(specifier, importer) || !isAppFile(importer)) return undefined;
  return appOf(importer).pathsOf(specifier).map(findModuleFile).find(Boolean);
}

/** `path` may leave its extension out, say .js for .ts, or be a folder with an index. */
export function findModuleFile(path: string): string | undefined {
  const extension = extname(path);
  const stem = path.slice(0, path.length - extension.length);
  return [
    ...(SOURCES_OF[extension] ?? []).map((source) => stem + source),
    path,
    ...EXTENSIONS.map((added) => path + added),
    ...EXTENSIONS.map((added) => join(path, `index${added}`)),
  ].find(isFile);
}

/** Gives Node's error a line and a fix. Its code stays, since apps test for it around optional imports. */
export function explainMissing(error: Error, specifier: string, importer: string): Error {
  const [packageName] = /^(@[\w.-]+\/)?\w[\w.-]*/.exec(specifier) ?? [];
  const isAlias = projectOf(importer).options.baseUrl === undefined && hasPaths(specifier, importer);
  if (IS_PATH.test(specifier)) {
    error.message = `There is no file ${specifier} to import. ${nearestTo(specifier, importer)}`;
  } else if (FASTR.test(specifier)) {
    error.message = `Fastr has no entry ${specifier}. Check its spelling, and that this Fastr is new enough.`;
  } else if (packageName && !isAlias && error.message.startsWith('Cannot find package')) {
    const folder = packageAbove(dirname(importer));
    const isLinked = folder && isAppFile(importer) && !isInside(appOf(importer).root, importer);
    const fix = `Add it${isLinked ? ` in ${folder}` : ''} with: npm install ${packageName}`;
    error.message = `The package ${packageName} is not installed. ${fix}`;
  } else {
    error.message = `There is no module ${specifier} to import. Check its spelling, and the paths in tsconfig.json.`;
  }
  return pointAt(error, importer, lineOf(importer, `'${specifier}'`, `"${specifier}"`));
}

function hasPaths(specifier: string, importer: string): boolean {
  return !IS_PATH.test(specifier) && projectOf(importer).pathsOf(specifier).length > 0;
}

function nearestTo(specifier: string, importer: string): string {
  const folder = dirname(pathOf(specifier, importer));
  const names = existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder) : [];
  const asWritten = (name: string): string => basename(name, extname(name)) + extname(specifier);
  const siblings = names.filter((name) => EXTENSIONS.includes(extname(name))).map(asWritten);
  return suggest(basename(specifier), siblings, 'Make that file, or mend the path.');
}

function pathOf(specifier: string, importer: string): string {
  return fileURLToPath(new URL(specifier, pathToFileURL(importer)));
}
