// The changes that the app's modules and its views have in common.
import type { CallExpression, Node } from 'oxc-parser';
import { type Origin, type Piece, piecesOf, type Rewrite, type Text } from './rewrite.ts';
import type { Scopes } from './scopes.ts';
import { lineageOf, nameOf, parentOf, propertyOf, stringOf, type Tree, unwrap } from './syntax.ts';

const PREDICATE = /^(filter|some|every|find(Last)?(Index)?)$/;

export interface Subject {
  readonly tree: Tree;
  readonly scopes: Scopes;
}

/** Has tsc refuse each condition that is a promise. A copy is tested, so that the original still narrows types. */
export function checkConditions(
  { tree, scopes }: Subject,
  rewrite: Rewrite,
  originOf: (node: Node) => Origin,
  isView: boolean,
): void {
  const precede = (node: Node, check: string, values: string, subject = node): void => {
    const call = [{ text: `__fastr.${check}`, origin: originOf(subject) }];
    // With no semicolon before it, a statement that starts with a bracket would continue the one above.
    const isFirst = lineageOf(node).some(
      ({ type, start }) => type === 'ExpressionStatement' && start === node.start,
    );
    rewrite.wrap(node, piecesOf(isFirst ? 'void 0, (' : '(', call, `(${values}), `), ')');
  };
  for (const node of tree.nodes) {
    if (!/^(Identifier|(Call|Member|Chain|TSNonNull)Expression)$/.test(node.type)) continue;
    const inner = unwrap(node);
    if (isCondition(node) && !(inner.type === 'MemberExpression' && inner.computed)) {
      // A field or a variable that caches a promise is often declared as if it were always there.
      const value = inner.type === 'Identifier' ? scopes.constantOf(inner) : node;
      if (value?.type === 'CallExpression' || isView) precede(node, 'test', tree.textOf(node));
      else precede(node, 'testAnswer', `(${tree.textOf(node)})${inner.type === 'CallExpression' ? '!' : ''}`);
    }
    if (
      node.type !== 'CallExpression' ||
      node.callee.type !== 'MemberExpression' ||
      node.callee.object.type === 'Super'
    )
      continue;
    const [callback] = node.arguments;
    // Brackets would cut an optional chain short.
    if (callback && PREDICATE.test(nameOf(node.callee) ?? '') && !tree.textOf(node.callee).includes('?.')) {
      precede(node, 'predicate', `(${tree.textOf(node.callee.object)}), ${tree.textOf(callback)}`, callback);
    }
  }
}

function isCondition(node: Node): boolean {
  const parent = parentOf(node);
  if (parent?.type === 'UnaryExpression') return parent.operator === '!';
  if (parent?.type === 'LogicalExpression')
    return parent.operator !== '??' && (parent.left === node || isCondition(parent));
  return parent !== undefined && parent.type !== 'SwitchCase' && 'test' in parent && parent.test === node;
}

/** Keeps what tsc would forget of an object or an argument: that a string is a route's target, and that a spread may bring any key. */
export function keepTypes(tree: Tree, rewrite: Rewrite, isTarget: (text: string) => boolean): void {
  for (const node of tree.nodes) {
    const parent = parentOf(node);
    if (node.type === 'SpreadElement' && parent?.type === 'ObjectExpression') {
      rewrite.wrap(node.argument, '__fastr.spread((', '))');
    }
    const isValue = parent?.type === 'Property' ? parent.value === node : parent?.type === 'CallExpression';
    if (isValue && isTarget(stringOf(node) ?? '')) rewrite.wrap(node, '', ' as const');
  }
}

/** To tsc, `{}` is the type of any object at all. */
export function markIfEmpty(node: Node | undefined, rewrite: Rewrite): void {
  if (node?.type === 'ObjectExpression' && node.properties.length === 0)
    rewrite.insert(node.start + 1, '__none: true');
}

/** Puts `start(` and `, rest)` around a call's argument, which may have been left out. */
export function wrapArgument(
  tree: Tree,
  rewrite: Rewrite,
  call: CallExpression,
  index: number,
  start: string,
  rest: Text,
): void {
  const [argument, last] = [call.arguments[index], call.arguments.at(-1)];
  const after: Piece[] = piecesOf('), ', rest, ')');
  if (argument) {
    markIfEmpty(argument, rewrite);
    rewrite.wrap(argument, `${start}((`, after);
    return;
  }
  const gap = last && tree.script.code.slice(last.end, call.end).replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, '');
  rewrite.insert(
    call.end - 1,
    piecesOf(!gap || gap.includes(',') ? '' : ', ', `${start}(({ __none: true }`, after),
  );
}

/** The `vars` of options that are written out. */
export function varsIn(options: Node | undefined, rewrite: Rewrite): Node | undefined {
  const vars = options?.type === 'ObjectExpression' ? propertyOf(options, 'vars') : undefined;
  markIfEmpty(vars, rewrite);
  return vars;
}
