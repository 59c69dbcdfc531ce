import { dirname, join } from 'node:path';
import type * as Pug from 'pug';
import { FastrError, lazy } from '#common';
import { readBytes } from '#loader';
import { escapeHtml } from '../support/html.ts';
import type { Engine, Template, ViewFolder } from './engine.ts';

interface PugError extends Error {
  filename?: string;
  line?: number;
  msg?: string;
}

/** The functions that Pug's generated code calls, as far as they are replaced here. */
interface Runtime {
  escape(value: unknown): unknown;
  attr(name: string, value: unknown, isEscaped: boolean, isTerse: boolean): string;
  classes(value: unknown, escaping?: boolean[]): unknown;
  rethrow(error: unknown, file: string | undefined, line: number | undefined): never;
}

interface PugNode {
  type: string;
  debug?: boolean;
  nodes?: PugNode[];
  block?: PugNode;
  consequent?: PugNode;
  alternate?: PugNode;
  attrs?: { val: unknown }[];
  attributeBlocks?: unknown[];
}

const PLAIN_STRING = /^(?:'[^'\\]*'|"[^"\\]*")$/;
const NEEDS_ESCAPE = /["&<>]/;

const pug = lazy<typeof Pug & { runtime: Runtime }>('pug');

/** Pug's own compiler, with less of the code that tracks lines and short cuts for the commonest values. */
export function pugEngine(folder: ViewFolder): Engine {
  // For HTML, Pug's own escaping stays, which differs from EJS's in its quotes.
  const plainText = folder.escape === escapeHtml ? {} : { escape: folder.escape };
  const resolve = (name: string, from: string): string =>
    folder.fileFor(join(name.trim().startsWith('/') ? folder.path : dirname(from), name.trim()));
  const read = (file: string): Buffer => {
    folder.checkEncoding(file);
    return readBytes(file);
  };
  return {
    compile(source, file) {
      const options = {
        filename: file,
        basedir: folder.path,
        inlineRuntimeFunctions: false,
        plugins: [{ preCodeGen: trackOnlyCode, resolve, read }],
      };
      const rethrow: Runtime['rethrow'] = (error, where = file, line) => {
        throw folder.blame(error, where, line);
      };
      try {
        const link = new Function('pug', `${pug().compileClient(source, options)}; return template;`);
        return link({ ...withShortCuts(pug().runtime), ...plainText, rethrow }) as Template;
      } catch (error) {
        if (error instanceof FastrError) throw error;
        const { filename = file, line, msg, message } = error as PugError;
        throw folder.blame(new SyntaxError(msg ?? message), filename, line);
      }
    },
  };
}

/** Pug notes the line before every node, which stops it joining fixed markup. Only code can throw. */
function trackOnlyCode(node: PugNode): PugNode {
  const { type, attrs = [], attributeBlocks = [], nodes = [], block, consequent, alternate } = node;
  const isFixedTag =
    type === 'Tag' &&
    attributeBlocks.length === 0 &&
    attrs.every(({ val }) => val === true || PLAIN_STRING.test(String(val)));
  if (isFixedTag || type === 'Text') node.debug = false;
  for (const child of [...nodes, block, consequent, alternate]) if (child) trackOnlyCode(child);
  return node;
}

/** Nearly every value is text with nothing to escape. These are small enough for V8 to inline; Pug's are not. */
function withShortCuts(stock: Runtime): Runtime {
  const isPlain = (value: unknown): boolean =>
    typeof value === 'string' && value !== '' && !NEEDS_ESCAPE.test(value);
  return {
    ...stock,
    escape: (value) => (isPlain(value) ? value : stock.escape(value)),
    attr: (name, value, isEscaped, isTerse) =>
      (isEscaped ? isPlain(value) : typeof value === 'string' && value !== '')
        ? ` ${name}="${value}"`
        : stock.attr(name, value, isEscaped, isTerse),
    classes: (value, escaping) =>
      Array.isArray(value) && value.length === 1 && isPlain(value[0])
        ? value[0]
        : stock.classes(value, escaping),
  };
}
