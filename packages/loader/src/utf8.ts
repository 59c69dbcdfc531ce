import { isUtf8 } from 'node:buffer';
import { relative } from 'node:path';
import { FastrError } from '#common';
import { isFile, readBytes } from './files.ts';
import { placeError } from './source-locations.ts';

/**
 * Warns of a file that is not UTF-8, since letters of it will be garbled. One with NULs, as UTF-16 has, throws:
 * none of its syntax would be seen, so a view's code would be sent as text.
 */
export function checkUtf8(root: string, file: string, warn: (problem: FastrError) => void): void {
  if (!isFile(file)) return;
  const bytes = readBytes(file);
  const hasNul = bytes.includes(0);
  if (!hasNul && isUtf8(bytes)) return;
  const problem = new FastrError('FASTR_BAD_ENCODING', 'This file is not UTF-8 text.', 'Save it as UTF-8.');
  placeError(problem, relative(root, file));
  if (hasNul) throw problem;
  warn(problem);
}
