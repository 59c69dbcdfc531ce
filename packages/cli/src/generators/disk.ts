import { accessSync, constants, lstatSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { FastrError } from '#common';

/** Whether anything has this name, even a link that leads nowhere. */
export function isTaken(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}

/** Writes all of the files or, where one of them has no place, none. */
export function writeAll(root: string, files: Record<string, string | Buffer>): void {
  for (const name of Object.keys(files)) checkWritable(join(root, name));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content, { mode: name === '.env' ? 0o600 : 0o666 });
  }
}

function checkWritable(file: string): void {
  let nearest = file;
  while (!isTaken(nearest)) nearest = dirname(nearest);
  const refuse = (problem: string, fix: string): FastrError =>
    new FastrError('FASTR_CANNOT_WRITE', `${nearest} ${problem}, so nothing was written.`, fix);

  const isFolder = statSync(nearest, { throwIfNoEntry: false })?.isDirectory() ?? false;
  if (isFolder === (nearest === file)) {
    throw refuse(isFolder ? 'is a folder' : 'is not a folder', 'Move it out of the way.');
  }
  try {
    accessSync(nearest, constants.W_OK);
  } catch {
    throw refuse('cannot be written to', 'Check its permissions.');
  }
}
