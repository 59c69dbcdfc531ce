import { Script } from 'node:vm';
import { escapeHtml } from '../support/html.ts';
import { lazy } from '../support/lazy.ts';
import type { Engine, Locals, ViewFolder } from './engine.ts';

interface Ejs {
  Template: new (
    text: string,
    options: object,
  ) => { source: string; currentLine: number; generateSource(): void };
}

/** A template compiled for one set of locals. It gives undefined when it is called with another. */
type Variant = (locals: Locals) => string | undefined;

const TEXT_LINE = /^ {4}; __append\("(?:[^"\\]|\\.)*"\)$/gm;
const LINE_MARK = /^ {4}; __line = (\d+)$/;
const NAME = /(?<![\p{ID_Continue}$]|[^.]\.)[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;
const OWN_NAMES = new Set(['locals', 'include', 'escapeFn', '__append', '__output', '__line']);
const MOST_VARIANTS = 32;

const ejs = lazy<Ejs>('ejs');

/**
 * EJS's own compiler, without the `with` statement that it puts around a template and that V8 cannot optimise.
 * The locals that the code names become plain variables instead, and every other name still means a global.
 */
export function ejsEngine(folder: ViewFolder): Engine {
  return {
    compile(source, file) {
      const code = translate(source, file, folder);
      const mentioned = new Set(code.replace(TEXT_LINE, '').match(NAME));
      const names = [...mentioned].filter((name) => !OWN_NAMES.has(name) && isVariableName(name));
      const variants: Variant[] = [];

      return (locals) => {
        for (const variant of variants) {
          const output = variant(locals);
          if (output !== undefined) return output;
        }
        const variant = compileVariant(code, names, locals, file, folder);
        if (variants.unshift(variant) > MOST_VARIANTS) variants.pop();
        return variant(locals) as string;
      };
    },
  };
}

function translate(source: string, file: string, folder: ViewFolder): string {
  const template = new (ejs().Template)(source, {});
  try {
    template.generateSource();
  } catch (error) {
    throw folder.blame(error, file, template.currentLine);
  }
  try {
    new Script(`(function () { try {\n${template.source}} finally {} })`, {
      filename: 'view',
      lineOffset: -1,
    });
  } catch (error) {
    const codeLine = Number(/^view:(\d+)/.exec((error as Error).stack ?? '')?.[1]);
    throw folder.blame(
      new SyntaxError((error as Error).message),
      file,
      viewLineOf(template.source, codeLine),
    );
  }
  return template.source;
}

function viewLineOf(code: string, codeLine: number): number {
  let line = 1;
  for (const text of code.trimEnd().split('\n').slice(0, codeLine)) {
    const mark = LINE_MARK.exec(text);
    if (mark) line = Number(mark[1]);
    else if (!text.startsWith('    ; ')) line++;
  }
  return line;
}

function compileVariant(
  code: string,
  names: string[],
  sample: Locals,
  file: string,
  folder: ViewFolder,
): Variant {
  const present = names.filter((name) => name in sample);
  const differences = names.map((name) => `('${name}' in locals) !== ${name in sample}`);
  const make = new Function(
    'escapeFn, __include, __blame',
    `return function (locals) {
      if (${differences.join(' || ') || 'false'}) return;
      ${present.map((name) => `var ${name} = locals.${name};`).join(' ')}
      var __line = 1, __output = '';
      function __append(s) { if (s !== undefined && s !== null) __output += s; }
      function include(name, data) { return __include(name, data ? { ...locals, ...data } : locals); }
      try {\n${code}} catch (error) { throw __blame(error, __line); }
      return __output;
    };`,
  );
  const run = make(
    escapeHtml,
    (name: string, locals: Locals) => folder.include(file, name, locals),
    (error: unknown, line: number) => folder.blame(error, file, line),
  ) as Variant;
  // A template may `return` early, with nothing, which must not read as "not my locals".
  if (!/\breturn\b/.test(code.replace(TEXT_LINE, ''))) return run;
  const fits = (locals: Locals): boolean => names.every((name) => name in locals === present.includes(name));
  return (locals) => (fits(locals) ? String(run(locals) ?? '') : undefined);
}

function isVariableName(name: string): boolean {
  try {
    new Function(`var ${name};`);
    return true;
  } catch {
    return false;
  }
}
