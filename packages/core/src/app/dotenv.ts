import { join } from 'node:path';
import { FastrError } from '#common';
import { isFile, readText } from '../support/files.ts';
import { placeError } from '../support/source-locations.ts';

const BLANK = /[ \t]*(?:#.*)?(?:\n|$)/y;
const ASSIGNMENT =
  /[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*(?:"((?:\\[\s\S]|[^"\\])*)"|'([^']*)'|(?![ \t"'])(.*))[ \t]*(?:#.*)?(?:\n|$)/y;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' };

/** Adds the variables of the app's `.env` to the environment. Those that are already there win. */
export function loadDotenv(root: string): void {
  const file = join(root, '.env');
  if (!isFile(file)) return;
  for (const [name, value] of parse(readText(file))) process.env[name] ??= value;
}

/** Node's own parser drops or joins lines that it does not understand, in silence. */
function parse(text: string): Map<string, string> {
  const variables = new Map<string, string>();
  for (let at = 0; at < text.length; ) {
    BLANK.lastIndex = ASSIGNMENT.lastIndex = at;
    const [line, name, doubleQuoted, singleQuoted, bare = ''] =
      BLANK.exec(text) ?? ASSIGNMENT.exec(text) ?? [];
    if (line === undefined) {
      const error = new FastrError(
        'FASTR_BAD_ENV',
        'This line cannot be read.',
        'Write NAME=value, and close any quote.',
      );
      throw placeError(error, '.env', text.slice(0, at).split('\n').length);
    }
    at += line.length;
    if (name === undefined) continue;
    const unescaped = doubleQuoted?.replace(/\\(.)/g, (pair, letter: string) => ESCAPES[letter] ?? pair);
    const isComment = bare.startsWith('#') && /=[ \t]/.test(line.slice(0, line.indexOf('#')));
    variables.set(name, unescaped ?? singleQuoted ?? (isComment ? '' : bare.replace(/[ \t]#.*/, '').trim()));
  }
  return variables;
}
