import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findSource } from '#boot';
import { FastrError } from '#common';

/** The app that the working directory is in. */
export function findAppRoot(): string {
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    if (findSource(folder, 'app/config/routes') || existsSync(join(folder, 'node_modules/fastr')))
      return folder;
    if (dirname(folder) === folder) break;
  }
  throw new FastrError(
    'FASTR_NO_APP',
    'This folder is not in a Fastr app.',
    "Go to the app's folder, or make one with: fastr init my_app",
  );
}
