import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { FastrError } from '#common';

export interface MigrationFile {
  /** The timestamp, which is what the database remembers. */
  readonly version: string;
  /** The file's name with no extension. */
  readonly name: string;
  /** From the app's root. */
  readonly path: string;
}

const FOLDER = 'db/migrations';

export function byVersion(a: { version: string }, b: { version: string }): number {
  return Number(BigInt(a.version) - BigInt(b.version));
}

/** The app's migrations, oldest first. A misnamed one is an error, since it would otherwise never run. */
export function migrationFiles(root: string): MigrationFile[] {
  const folder = join(root, FOLDER);
  const files = (existsSync(folder) ? readdirSync(folder) : [])
    .filter((file) => /^[^._].*(?<!\.d)\.m?[jt]s$/.test(file))
    .map((file) => {
      const [, name, version] = /^((\d{1,30})[_-].+)\.\w+$/.exec(file) ?? [];
      if (name && version) return { version, name, path: `${FOLDER}/${file}` };
      const fix =
        'Name it like 20310301120000_create_users.ts, or start its name with _ if it is no migration.';
      throw new FastrError('FASTR_BAD_MIGRATION', `${FOLDER}/${file} has no timestamp.`, fix);
    })
    .sort(byVersion);
  files.forEach((file, at) => {
    const next = files[at + 1];
    if (next?.version !== file.version) return;
    const problem = `${file.path} and ${next.path} have the same timestamp.`;
    throw new FastrError('FASTR_BAD_MIGRATION', problem, 'Change that of the one that has not run.');
  });
  return files;
}
