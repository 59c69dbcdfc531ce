import { join, relative, sep } from 'node:path';
import { FastrError } from '#common';
import { isInside, listFiles } from './files.ts';

export interface PluginFolder {
  readonly path: string;
  /** The name of the plugin whose `appFolder` it is. */
  readonly plugin: string;
}

export interface AppFile {
  /** From the folder that was listed, with forward slashes. */
  readonly name: string;
  readonly path: string;
  /** Undefined for one of the app's own. */
  readonly plugin: string | undefined;
}

/** The app's folder with its plugins' folders behind it, seen as one. */
export class AppFolders {
  readonly root: string;
  readonly plugins: readonly PluginFolder[];

  constructor(root: string, plugins: readonly PluginFolder[]) {
    this.root = root;
    this.plugins = plugins;
  }

  /** Each place where `folder`, such as `public`, may be: the app's own first. */
  pathsOf(folder: string): string[] {
    return [this.root, ...this.plugins.map(({ path }) => path)].map((path) => join(path, folder));
  }

  /** What a file is called inside `folder`, whoever has it. */
  nameIn(folder: string, path: string): string | undefined {
    const owner = this.pathsOf(folder).find((one) => isInside(one, path));
    return owner && relative(owner, path).replaceAll(sep, '/');
  }

  /**
   * The files under `folder` that `keyOf` gives a key, the app's own first. Of two with one key the app's wins, and
   * two plugins' clash.
   */
  files(folder: string, keyOf = (name: string): string | undefined => name): Map<string, AppFile> {
    const found = new Map<string, AppFile>();
    for (const { path, plugin } of [{ path: this.root, plugin: undefined }, ...this.plugins]) {
      for (const name of listFiles(join(path, folder))) {
        const key = keyOf(name);
        if (key === undefined) continue;
        const earlier = found.get(key);
        if (!earlier) found.set(key, { name, path: join(path, folder, name), plugin });
        else if (earlier.plugin !== undefined && !isInside(join(path, folder), earlier.path)) {
          throw new FastrError(
            'FASTR_PLUGIN_CLASH',
            `The plugins ${earlier.plugin} and ${plugin} both bring ${folder}/${name}.`,
            'Rename it in one of them, or give the app a file of that name, which wins over both.',
          );
        }
      }
    }
    return found;
  }
}

/** A module's name without its extension. Undefined for what cannot be imported, and for tests. */
export function moduleNameOf(file: string): string | undefined {
  return /^(.*)(?<!\.d|\.test|\.spec)\.m?[jt]s$/.exec(file)?.[1];
}
