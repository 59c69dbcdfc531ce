import { dirname, join } from 'node:path';
import type * as GetTsconfig from 'get-tsconfig';
import { lazy } from '#common';
import { isFile, isInside, packageAbove } from '../files.ts';
import { isAppFile } from '../source-locations.ts';

export type CompilerOptions = NonNullable<GetTsconfig.TsConfigJsonResolved['compilerOptions']>;

/** An app's or a package's folder, and what its tsconfig.json says. */
interface Project {
  readonly root: string;
  readonly options: CompilerOptions;
  /** The files that `paths` and `baseUrl` make of a specifier. */
  readonly pathsOf: (specifier: string) => string[];
}

const NO_PROJECT: Project = { root: '', options: {}, pathsOf: () => [] };

const tsconfigs = lazy<typeof GetTsconfig>('get-tsconfig');
const apps: Project[] = [];
const packages = new Map<string, Project | undefined>();

export function addProject(root: string): void {
  apps.unshift(readProject(root) ?? { ...NO_PROJECT, root });
}

/** The rules for a file: those of its own package, where that has a tsconfig.json, or else the app's. */
export function projectOf(file: string): Project {
  const app = appOf(file);
  const folder = packageAbove(dirname(file));
  if (!folder || isInside(folder, app.root)) return app;
  if (!packages.has(folder)) packages.set(folder, readPackage(folder));
  return packages.get(folder) ?? (isAppFile(file) ? app : { ...NO_PROJECT, options: app.options });
}

/** A file from outside every app, such as a workspace's shared code, belongs to the latest. */
export function appOf(file: string): Project {
  return apps.find(({ root }) => isInside(root, file)) ?? apps[0] ?? NO_PROJECT;
}

/** A package's tsconfig.json often extends one of its development dependencies, which an install leaves out. */
function readPackage(folder: string): Project | undefined {
  try {
    return readProject(folder);
  } catch (error) {
    const file = join(folder, 'tsconfig.json');
    const problem = `${file} cannot be read, so the app's is used: ${(error as Error).message}`;
    if (isAppFile(file)) process.emitWarning(problem, { code: 'FASTR_BAD_TSCONFIG' });
    return undefined;
  }
}

function readProject(root: string): Project | undefined {
  const path = join(root, 'tsconfig.json');
  if (!isFile(path)) return undefined;
  const config = tsconfigs().parseTsconfig(path);
  const pathsOf = tsconfigs().createPathsMatcher({ path, config }) ?? NO_PROJECT.pathsOf;
  return { root, options: config.compilerOptions ?? {}, pathsOf };
}
