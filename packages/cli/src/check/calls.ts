import { join } from 'node:path';
import type { CallExpression, Node } from 'oxc-parser';
import type { Boot } from '#boot';
import { sourcesWithPlugins } from '../sources.ts';
import type { Mistake } from './mistake.ts';
import { type Module, Modules } from './modules.ts';
import { calleeOf, dottedNameOf, nameOf, propertyOf, unwrap } from './syntax.ts';

interface Call {
  readonly node: CallExpression;
  /** The last name of a callee such as `Post.create`. */
  readonly method: string;
  /** As `fastr/record connect`. */
  readonly imported: string | undefined;
  readonly module: Module;
}

const WRITE = /^(create|update|build|upsert|insertAll|updateAll|firstOrCreate)$/;
const HANDLER = /(^|\/)app\/(controllers|actions)\//;

/** Calls that throw when they run. Each rule gives the node at fault, if it has one. */
const RULES: { find(call: Call): Node | false | undefined; message: string }[] = [
  {
    find: ({ node }) =>
      /^(this|controller)\.sendFile$/.test(calleeOf(node)) && lacksRoot(node.arguments) && node,
    message:
      "sendFile() needs the folder that it may send from. Pass the narrowest one, and the path within it: sendFile(name, { root: 'storage/files' })",
  },
  {
    find: ({ node, imported }) => {
      const [options] = node.arguments;
      const isOurs = imported === 'fastr/plugins database' || imported === 'fastr/record connect';
      return isOurs && options?.type === 'ObjectExpression' && propertyOf(options, 'strict');
    },
    message: 'A connection has no option strict, since every one is. Delete it.',
  },
  {
    // In a model `params` may be a column, and a controller's own `create` is an action.
    find: ({ node, method, module }) =>
      WRITE.test(method) &&
      calleeOf(node) !== `this.${method}` &&
      HANDLER.test(module.tree.script.placeOf(0).file) &&
      node.arguments.flatMap(paramsIn)[0],
    message:
      'These values come straight from the request, so a visitor could set any column. Pass the result of: await this.validate(schema)',
  },
  {
    find: ({ node, method }) =>
      method === 'count' &&
      node.arguments.length === 0 &&
      node.callee.type === 'MemberExpression' &&
      isLimited(node.callee.object) &&
      node.callee.property,
    message:
      'count() after limit() or offset() could mean all the rows, or only those. For all, count before limiting; for those, take the length of the records.',
  },
];

/** Finds what the syntax alone shows, and so in JavaScript too. */
export function checkCalls({ config: { root }, folders }: Boot): Mistake[] {
  const paths = sourcesWithPlugins(folders, 'app', 'lib', 'db', 'scripts').map((file) => join(root, file));
  const modules = new Modules(root, paths, () => []);
  return modules.all.flatMap((module) =>
    module.tree.all('CallExpression').flatMap((node) => {
      const method = nameOf(node.callee) ?? '';
      const call = { node, method, imported: modules.importOf(module, node.callee), module };
      return RULES.flatMap(({ find, message }) => {
        const fault = find(call);
        return fault ? { ...module.tree.script.placeOf(fault.start), message } : [];
      });
    }),
  );
}

/** Options that are not written out may have one. */
function lacksRoot([path, options]: Node[]): boolean {
  if (!options) return path?.type !== 'SpreadElement';
  return (
    options.type === 'ObjectExpression' &&
    options.properties.every((one) => (nameOf(one) ?? 'root') !== 'root')
  );
}

/** `this.params`, also in a list, and a spread of it or of a part. A part that is not spread may be mere text. */
function paramsIn(wrapped: Node | null): Node[] {
  const node = wrapped && unwrap(wrapped);
  if (node?.type === 'ArrayExpression') return node.elements.flatMap(paramsIn);
  if (node?.type !== 'ObjectExpression') return node && dottedNameOf(node) === 'this.params' ? [node] : [];
  return node.properties.filter(
    (one) => one.type === 'SpreadElement' && /^this\.params(\.|$)/.test(dottedNameOf(one.argument) ?? ''),
  );
}

function isLimited(wrapped: Node): boolean {
  const node = unwrap(wrapped);
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return false;
  return /^(limit|offset)$/.test(nameOf(node.callee) ?? '') || isLimited(node.callee.object);
}
