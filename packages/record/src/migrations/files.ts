import { existsSync, readdirSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { FastrError } from '#common';

export interface Migration {
  /** The timestamp, by which the database remembers one of the app's own. */
  readonly version: string;
  /** The file's name with no extension, by which it remembers a plugin's. */
  readonly name: string;
  /** Undefined for one of the app's own. */
  readonly plugin?: string | undefined;
}

export interface MigrationFile extends Migration {
  /** From the app's root. */
  readonly path: string;
}

/** The folders that may have a `db/migrations`. */
export interface Folders {
  readonly root: string;
  readonly plugins: readonly { readonly path: string; readonly plugin: string }[];
}

const FOLDER = 'db/migrations';

/** The order in which they run: the plugins' and then the app's, each oldest first. */
export function inOrder(a: Migration, b: Migration): number {
  const isOwn = ({ plugin }: Migration): number => Number(plugin === undefined);
  return isOwn(a) - isOwn(b) || Number(BigInt(a.version) - BigInt(b.version));
}

/** Every migration, in order. A file of the app's that has the name of a plugin's takes that one's place. */
export function migrationFiles(folders: Folders): MigrationFile[] {
  const byName = new Map(pluginMigrationFiles(folders).map((file) => [file.name, file]));
  for (const file of filesIn(folders.root, folders.root)) {
    byName.set(file.name, { ...file, plugin: byName.get(file.name)?.plugin });
  }
  return [...byName.values()].sort(inOrder);
}

export function pluginMigrationFiles({ root, plugins }: Folders): MigrationFile[] {
  return plugins.flatMap(({ path, plugin }) => filesIn(root, path).map((file) => ({ ...file, plugin })));
}

/** A misnamed one is an error, since it would otherwise never run. */
function filesIn(root: string, owner: string): MigrationFile[] {
  const folder = join(owner, FOLDER);
  const files = (existsSync(folder) ? readdirSync(folder) : [])
    .filter((file) => /^[^._].*(?<!\.d)\.m?[jt]s$/.test(file))
    .map((file) => {
      const path = relative(root, join(folder, file)).replaceAll(sep, '/');
      const [, name, version] = /^((\d{1,30})[_-].+)\.\w+$/.exec(file) ?? [];
      if (name && version) return { version, name, path };
      const fix =
        'Name it like 20310301120000_create_users.ts, or start its name with _ if it is no migration.';
      throw new FastrError('FASTR_BAD_MIGRATION', `${path} has no timestamp.`, fix);
    })
    .sort(inOrder);
  files.forEach((file, at) => {
    const next = files[at + 1];
    if (next?.version !== file.version) return;
    const problem = `${file.path} and ${next.path} have the same timestamp.`;
    throw new FastrError('FASTR_BAD_MIGRATION', problem, 'Change that of the one that has not run.');
  });
  return files;
}
