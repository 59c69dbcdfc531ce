import { dirname, join } from 'node:path';
import type * as Pug from 'pug';
import { FastrError, lazy } from '#common';
import { readBytes } from '#loader';
import type { Engine, Template, ViewFolder } from './engine.ts';
import { childrenOf, ForeignIncludes, type PugNode } from './pug-includes.ts';

interface PugError extends Error {
  filename?: string;
  line?: number;
  msg?: string;
}

const PLAIN_STRING = /^(?:'[^'\\]*'|"[^"\\]*")$/;

const pug = lazy<typeof Pug & { runtime: object }>('pug');

/** Pug's own compiler, with less of the code that tracks lines. */
export function pugEngine(folder: ViewFolder): Engine {
  // For HTML, Pug's own escaping stays, which differs from EJS's in its quotes.
  const plainText = folder.isPlainText ? { escape: folder.escape } : {};
  const resolve = (name: string, from: string): string =>
    folder.fileFor(join(name.trim().startsWith('/') ? folder.path : dirname(from), name.trim()));
  const read = (file: string): Buffer => {
    folder.checkEncoding(file);
    return readBytes(file);
  };
  return {
    compile(source, file) {
      const includes = new ForeignIncludes(folder, resolve);
      const preCodeGen = (tree: PugNode): PugNode => trackOnlyCode(includes.fillIn(tree));
      const options = {
        filename: file,
        basedir: folder.path,
        inlineRuntimeFunctions: false,
        plugins: [{ postParse: (tree: PugNode) => includes.takeOut(tree), preCodeGen, resolve, read }],
      };
      const rethrow = (error: unknown, where = file, line?: number): never => {
        throw folder.blame(error, where, line);
      };
      try {
        const link = new Function('pug', `${pug().compileClient(source, options)}; return template;`);
        return link({ ...pug().runtime, ...plainText, rethrow, include: includes.render }) as Template;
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
  const { type, attrs = [], attributeBlocks = [] } = node;
  const isFixedTag =
    type === 'Tag' &&
    attributeBlocks.length === 0 &&
    attrs.every(({ val }) => val === true || PLAIN_STRING.test(String(val)));
  if (isFixedTag || type === 'Text') node.debug = false;
  for (const child of childrenOf(node)) trackOnlyCode(child);
  return node;
}
