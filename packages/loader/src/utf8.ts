import { isUtf8 } from 'node:buffer';
import { relative } from 'node:path';
import { FastrError } from '#common';
import { isFile, readBytes } from './files.ts';
import { placeError } from './source-locations.ts';

/** Refuses a file whose letters would be garbled. UTF-16 is told by its NULs, and would be sent as text, code and all. */
export function checkUtf8(root: string, file: string): void {
  if (!isFile(file)) return;
  const bytes = readBytes(file);
  if (!bytes.includes(0) && isUtf8(bytes)) return;
  const problem = new FastrError('FASTR_BAD_ENCODING', 'This file is not UTF-8 text.', 'Save it as UTF-8.');
  throw placeError(problem, relative(root, file));
}
