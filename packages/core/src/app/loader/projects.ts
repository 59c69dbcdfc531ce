import { join } from 'node:path';
import type * as GetTsconfig from 'get-tsconfig';
import { lazy } from '#common';
import { isFile, isInside } from '../../support/files.ts';

export type CompilerOptions = NonNullable<GetTsconfig.TsConfigJsonResolved['compilerOptions']>;

/** An app's folder, and what its tsconfig.json says. */
interface Project {
  readonly root: string;
  readonly options: CompilerOptions;
  /** The files that `paths` and `baseUrl` make of a specifier. */
  readonly pathsOf: (specifier: string) => string[];
}

const tsconfigs = lazy<typeof GetTsconfig>('get-tsconfig');
const projects: Project[] = [];

export function addProject(root: string): void {
  const path = join(root, 'tsconfig.json');
  const config = isFile(path) ? tsconfigs().parseTsconfig(path) : undefined;
  const pathsOf = config && tsconfigs().createPathsMatcher({ path, config });
  projects.unshift({ root, options: config?.compilerOptions ?? {}, pathsOf: pathsOf ?? (() => []) });
}

/** A file from outside every app, such as a workspace's shared code, goes by the latest app's rules. */
export function projectOf(file: string): Project {
  const project = projects.find(({ root }) => isInside(root, file)) ?? projects[0];
  return project ?? { root: '', options: {}, pathsOf: () => [] };
}
