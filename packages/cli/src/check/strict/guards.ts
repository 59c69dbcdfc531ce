import type { Node } from 'oxc-parser';
import { descendantsOf, dottedNameOf, isFunction, nameOf, parentOf } from './syntax.ts';

const EXIT = /^(Return|Throw|Continue|Break)Statement$/;

const known = new WeakMap<Node, Guards>();

/** What decides whether a piece of code runs. */
export interface Guards {
  /** Whether some caller may never get there. */
  readonly isConditional: boolean;
  /** The dotted names in the conditions on the way, without `this.`, `locals.` or `vars.`. */
  readonly tested: readonly string[];
}

export function guardsOf(node: Node): Guards {
  const remembered = known.get(node);
  if (remembered) return remembered;
  const parent = parentOf(node);
  const tests = testsAround(node);
  const own = {
    isConditional: tests.length > 0 || mayNotRun(node),
    tested: parent ? tests.flatMap(namesIn) : filteredIn(node),
  };
  const guards = parent ? joinGuards(guardsOf(parent), own) : own;
  known.set(node, guards);
  return guards;
}

export function joinGuards(outer: Guards, inner: Guards): Guards {
  return {
    isConditional: outer.isConditional || inner.isConditional,
    tested: [...outer.tested, ...inner.tested],
  };
}

/**
 * Whether a condition may rule out that `subject` is null, though tsc cannot tell: it tests that value under another
 * name or before a callback, or another member of the same object, as `post.isPublished` does for `post.publishedAt`.
 */
export function isGuarded({ tested }: Guards, subject: string): boolean {
  const [, owner, last] = /^(.*\.)?(.*)$/.exec(plainName(subject)) ?? [];
  return tested.some(
    (name) => name.split('.').at(-1) === last || (owner !== undefined && name.startsWith(owner)),
  );
}

/** Whether all that is asked of this value is whether it is there. */
export function isTested(node: Node): boolean {
  const parent = parentOf(node);
  if (parent?.type === 'ChainExpression') return isTested(parent);
  if (parent?.type === 'LogicalExpression') return parent.left === node || isTested(parent);
  if (parent?.type === 'UnaryExpression') return parent.operator === '!' || parent.operator === 'typeof';
  if (parent?.type === 'BinaryExpression')
    return [parent.left, parent.right].some(
      (side) => dottedNameOf(side) === 'undefined' || (side.type === 'Literal' && side.value === null),
    );
  if (parent?.type === 'MemberExpression') return parent.optional && parent.object === node;
  if (parent?.type === 'CallExpression') return parent.optional && parent.callee === node;
  return parent !== undefined && parent.type !== 'SwitchCase' && 'test' in parent && parent.test === node;
}

/** What a list is filtered by may hold wherever the list is used. */
function filteredIn(program: Node): string[] {
  return descendantsOf(program)
    .flatMap((node) =>
      node.type === 'CallExpression' && nameOf(node.callee) === 'filter' ? node.arguments : [],
    )
    .flatMap(namesIn)
    .filter((name) => name.includes('.'))
    .map((name) => name.replace(/.*\./, '*.'));
}

function testsAround(node: Node): Node[] {
  const parent = parentOf(node);
  if (parent?.type === 'LogicalExpression') return parent.right === node ? [parent.left] : [];
  if (parent?.type === 'SwitchStatement') return node.type === 'SwitchCase' ? [parent.discriminant] : [];
  if (
    parent?.type === 'IfStatement' ||
    parent?.type === 'ConditionalExpression' ||
    parent?.type === 'WhileStatement'
  )
    return parent.test === node ? [] : [parent.test];
  if (parent?.type !== 'BlockStatement' && parent?.type !== 'Program') return [];
  return (parent.body as Node[]).flatMap((earlier) =>
    earlier.end <= node.start && earlier.type === 'IfStatement' && exits(earlier.consequent)
      ? [earlier.test]
      : [],
  );
}

function exits(node: Node): boolean {
  return node.type === 'BlockStatement' ? node.body.some(exits) : EXIT.test(node.type);
}

/** A callback is taken to run, and a function with a name is not. */
function mayNotRun(node: Node): boolean {
  return node.type === 'TryStatement' || (isFunction(node) && parentOf(node)?.type !== 'CallExpression');
}

function namesIn(test: Node): string[] {
  return descendantsOf(test).flatMap((node) => {
    const parent = parentOf(node);
    const name = parent?.type === 'MemberExpression' && dottedNameOf(parent) ? undefined : dottedNameOf(node);
    return name ? [plainName(name)] : [];
  });
}

function plainName(name: string): string {
  return name.replace(/^(this|locals|vars)\./, '');
}
