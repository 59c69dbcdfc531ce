import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { FastrError } from '#common';
import { findSource } from '#loader';

/** The app that the working directory is in. */
export function findAppRoot(): string {
  const root = appAbove(process.cwd());
  if (root) return root;
  throw new FastrError(
    'FASTR_NO_APP',
    'This folder is not in a Fastr app.',
    "Go to the app's folder, or make one with: fastr init my_app",
  );
}

function appAbove(folder: string): string | undefined {
  if (findSource(folder, 'app/config/routes') || existsSync(join(folder, 'node_modules/fastr')))
    return folder;
  return dirname(folder) === folder ? undefined : appAbove(dirname(folder));
}
