import { join, relative, sep } from 'node:path';
import { type AppFolders, listFiles } from '#loader';

const SOURCE = /(?<!\.d|\.test|\.spec)\.m?[jt]s$/;

/** The app's modules in `folders`, from its root, without tests and type declarations. */
export function sourcesIn(root: string, ...folders: string[]): string[] {
  return folders
    .flatMap((folder) => listFiles(join(root, folder)).map((file) => `${folder}/${file}`))
    .filter((file) => SOURCE.test(file));
}

/** The same, with those of the plugins after the app's own. */
export function sourcesWithPlugins(all: AppFolders, ...folders: string[]): string[] {
  const paths = folders.flatMap((folder) => all.pathsOf(folder));
  return sourcesIn(all.root, ...paths.map((path) => nameIn(all.root, path)));
}

/** A file's name from the app's root, with forward slashes. */
export function nameIn(root: string, file: string): string {
  return relative(root, file).replaceAll(sep, '/');
}
