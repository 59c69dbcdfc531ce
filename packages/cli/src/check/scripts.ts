import { dirname, extname, join } from 'node:path';
import type * as Pug from 'pug';
import { type Boot, readText } from '#boot';
import { lazy } from '#common';
import { nameIn } from '../sources.ts';

const pug = lazy<typeof Pug>('pug');

/** The code of a file or a view, with the way back from an offset in it to a line. */
export interface Script {
  readonly code: string;
  readonly language: 'ts' | 'js';
  placeOf(offset: number): { file: string; line: number };
}

type Views = Boot['runtime']['site']['views'];

const EJS_TAG = /<%(?!%)([=_#-]?)([\s\S]*?)[_-]?%>/g;
const PUG_MARK = /;pug_debug_line = (\d+);(?:pug_debug_filename = ("(?:[^"\\]|\\.)*");)?/g;

export function scriptOfSource(root: string, file: string): Script {
  const code = readText(join(root, file));
  return {
    code,
    language: 'ts',
    placeOf: (offset) => ({ file, line: 1 + breaksIn(code.slice(0, offset)) }),
  };
}

/** Undefined for a view of an engine of the app's own. */
export function scriptOfView(root: string, file: string, views: Views): Script | undefined {
  if (extname(file) === '.ejs') return scriptOfEjs(root, file);
  return extname(file) === '.pug' ? scriptOfPug(root, file, views) : undefined;
}

function scriptOfEjs(root: string, file: string): Script {
  const source = readText(join(root, file));
  const starts: { offset: number; inSource: number }[] = [];
  let code = '';
  for (const { 1: mark = '', 2: body, index } of source.matchAll(EJS_TAG)) {
    if (mark === '#') continue;
    starts.push({ offset: code.length, inSource: index + '<%'.length + mark.length });
    code += `${body}\n;`;
  }
  const placeOf: Script['placeOf'] = (offset) => {
    const start = starts.findLast((one) => one.offset <= offset) ?? { offset: 0, inSource: 0 };
    return { file, line: 1 + breaksIn(source.slice(0, start.inSource + offset - start.offset)) };
  };
  return { code, language: 'js', placeOf };
}

/** Pug's own compiler knows which of it is code, and notes the line before each piece. */
function scriptOfPug(root: string, file: string, views: Views): Script {
  const filename = join(root, file);
  // An include leads where it does in a request: to the app's file of that name, or else a plugin's.
  const resolve = (name: string, from: string): string =>
    views.fileFor(join(name.trim().startsWith('/') ? views.path : dirname(from), name.trim()));
  const options = { filename, basedir: views.path, compileDebug: true, plugins: [{ resolve }] };
  const code = pug().compileClient(readText(filename), options);
  const marks = [...code.matchAll(PUG_MARK)];
  const placeOf: Script['placeOf'] = (offset) => {
    const [, line = 1, quoted] = marks.findLast(({ index }) => index <= offset) ?? [];
    return { file: quoted ? nameIn(root, JSON.parse(quoted)) : file, line: Number(line) };
  };
  return { code, language: 'js', placeOf };
}

function breaksIn(text: string): number {
  return text.split('\n').length - 1;
}
