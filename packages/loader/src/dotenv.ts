import { join } from 'node:path';
import { FastrError } from '#common';
import { checkBunEnv } from './bun.ts';
import { isFile, readText } from './files.ts';
import { placeError } from './source-locations.ts';
import { checkUtf8 } from './utf8.ts';

// `[^\S\n]` is any space within a line, a pasted no-break one too.
const BLANK = /[^\S\n]*(?:#[^\n]*)?(?:\n|$)/y;
const NAME = /[^\S\n]*(?:export[^\S\n]+)?([\w.-]+)[^\S\n]*=/y;
const QUOTED =
  /[^\S\n]*(?:"((?:\\[\s\S]|[^"\\])*)"|'([^']*)'|`((?:\\`|[^`])*)`)[^\S\n]*(?:#[^\n]*)?(?:\n|$)/y;
const BARE = /(?![^\S\n]*["'])([^\n]*)\n?/y;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' };

/** Adds the variables of the app's `.env` to the environment, where those that are already there win. Gives warnings. */
export function loadDotenv(root: string): string[] {
  const file = join(root, '.env');
  const warnings: string[] = [];
  checkUtf8(root, file);
  const text = isFile(file) ? readText(file).replaceAll('\r', '\n') : '';
  const variables = parse(text, (message) => warnings.push(message));
  checkBunEnv(variables);
  for (const [name, value] of variables) process.env[name] ??= value;
  return warnings;
}

/** Node's own parser, and dotenv's, drop or join lines that they do not understand, in silence. */
function parse(text: string, warn: (message: string) => void): Map<string, string> {
  const variables = new Map<string, string>();
  let [at, nextLine] = [0, 1];
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    at += match?.[0].length ?? 0;
    nextLine += match?.[0].match(/\n/g)?.length ?? 0;
    return match;
  };
  while (at < text.length) {
    const line = nextLine;
    if (take(BLANK)) continue;
    const name = take(NAME)?.[1] ?? refuse(line);
    const [, doubleQuoted, singleQuoted, inBackticks] = take(QUOTED) ?? [];
    const unescaped = doubleQuoted?.replace(/\\(.)/g, (pair, letter: string) => ESCAPES[letter] ?? pair);
    let value = unescaped ?? singleQuoted ?? inBackticks;
    if (value === undefined) {
      const bare = take(BARE)?.[1] ?? refuse(line);
      value = bare
        .replace(/\s#.*/s, '')
        .trim()
        .replace(/^`(.*)`$/s, '$1');
      if (value.includes('#')) {
        const fix = 'Put the value in quotes, or a space before a comment.';
        warn(`.env:${line}: The # in ${name} is kept in its value, where dotenv starts a comment. ${fix}`);
      }
    }
    variables.set(name, value);
  }
  return variables;
}

function refuse(line: number): never {
  const fix = 'Write NAME=value, close any quote, and use another kind of quote around a value that has one.';
  throw placeError(new FastrError('FASTR_BAD_ENV', 'This line cannot be read.', fix), '.env', line);
}
