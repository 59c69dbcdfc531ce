import { Script } from 'node:vm';
import { lazy } from '#common';
import { unpairedBrace } from './ejs-blocks.ts';
import type { Engine, Locals, View, ViewFolder } from './engine.ts';
import { extended, variablesIn } from './engine.ts';

interface Ejs {
  Template: new (
    text: string,
    options: object,
  ) => { source: string; currentLine: number; generateSource(): void };
}

const OTHER_LOCALS = Symbol('other locals');

/** A template compiled for one set of locals, which declines any other. Its code may `return` with nothing. */
type Variant = (locals: Locals) => string | undefined | typeof OTHER_LOCALS;

const TEXT_LINE = /^ {4}; __append\("(?:[^"\\]|\\.)*"\)$/gm;
const LINE_MARK = /^ {4}; __line = (\d+)$/;
const OWN_NAMES = new Set(['locals', 'include', 'escapeFn', '__append', '__output', '__line']);
const MOST_VARIANTS = 32;
const MOST_INCLUDES = 100;
// An object that starts with a spread is the quickest to make, except on Node 20, where it is the slowest.
const MERGED = process.versions.node.startsWith('20.')
  ? '__extended(__given, data)'
  : '__given.__proto__ === __plain ? { ...__given, ...data } : __extended(__given, data)';

const ejs = lazy<Ejs>('ejs');

/**
 * EJS's own compiler, without the `with` statement that it puts around a template and that V8 cannot optimise.
 * The locals that the code names become plain variables instead, and every other name still means a global.
 */
export function ejsEngine(folder: ViewFolder): Engine {
  return {
    compile(source, file) {
      const code = translate(source, file, folder);
      const names = variablesIn(code.replace(TEXT_LINE, '')).filter((name) => !OWN_NAMES.has(name));
      const variants: Variant[] = [];

      return (locals) => {
        for (const variant of variants) {
          const output = variant(locals);
          if (output !== OTHER_LOCALS) return output ?? '';
        }
        if (variants.unshift(link(preludeFor(names, locals), code, file, folder)) > MOST_VARIANTS)
          variants.pop();
        return ((variants[0] as Variant)(locals) as string | undefined) ?? '';
      };
    },
  };
}

function preludeFor(names: string[], sample: Locals): string {
  const differences = names.map((name) => `('${name}' in locals) !== ${name in sample}`);
  const variables = names.filter((name) => name in sample).map((name) => `var ${name} = locals.${name};`);
  return `if (${differences.join(' || ') || 'false'}) return __otherLocals; ${variables.join(' ')}`;
}

function link(prelude: string, code: string, file: string, folder: ViewFolder): Variant {
  const make = new Function(
    'escapeFn, __include, __blame, __otherLocals, __extended, __plain',
    `return function (locals) {
      var __line = 1, __output = '', __given = locals;
      function __append(s) { if (s !== undefined && s !== null) __output += s; }
      function include(name, data) { return __include(name, ${MERGED}); }
      ${prelude} try {\n${code}} catch (error) { throw __blame(error, __line); }
      return __output;
    };`,
  );
  return make(
    folder.escape,
    includerFor(file, folder),
    (error: unknown, line: number) => folder.blame(error, file, line),
    OTHER_LOCALS,
    extended,
    Object.prototype,
  );
}

function includerFor(file: string, folder: ViewFolder): (name: string, locals: Locals) => string {
  // Working out a relative name takes several times as long as rendering a small view.
  const known = new Map<string, View>();
  return (name, locals) => {
    let view = known.get(name);
    if (!view) {
      view = folder.includedBy(file, name);
      if (known.size < MOST_INCLUDES) known.set(name, view);
    }
    return folder.render(view, locals);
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
    const noticed = { line: viewLineOf(template.source, codeLine), message: (error as Error).message };
    const brace = unpairedBrace(source);
    const { line, message } = brace && brace.line <= noticed.line ? brace : noticed;
    throw folder.blame(new SyntaxError(message), file, line);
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
