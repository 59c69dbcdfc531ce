import type { Node } from 'oxc-parser';
import type { Script } from './script.ts';
import { descendantsOf, dottedNameOf, isFunction, nameOf, parentOf } from './syntax.ts';

const EXIT = /^(Return|Throw|Continue|Break)Statement$/;

/** What decides whether a piece of code runs. */
export interface Guards {
  /**
   * How many of the calls that lead to it lie inside the nearest branch: 0 in a branch of its own, and Infinity where
   * there is none. Callers beyond that branch may never take it.
   */
  readonly callsInBranch: number;
  /** The dotted names in the conditions on the way, without `this.`, `locals.` or `vars.`. */
  readonly tested: readonly string[];
}

interface Branches {
  readonly nearest: Node | undefined;
  readonly tested: readonly string[];
}

export const UNGUARDED: Guards = { callsInBranch: Infinity, tested: [] };

const known = new WeakMap<Node, Branches>();

/** `outer` are those of the script as a whole. */
export function guardsOf(script: Script, node: Node, outer: Guards): Guards {
  const { nearest, tested } = branchesAround(node);
  const mixinsAround = ({ start }: Node): number => script.fragmentAt(start).via.length;
  return {
    callsInBranch: nearest
      ? Math.max(0, mixinsAround(node) - mixinsAround(nearest))
      : mixinsAround(node) + outer.callsInBranch,
    tested: [...outer.tested, ...tested],
  };
}

function branchesAround(node: Node): Branches {
  const remembered = known.get(node);
  if (remembered) return remembered;
  const parent = parentOf(node);
  const outer = parent ? branchesAround(parent) : { nearest: undefined, tested: filteredIn(node) };
  const tests = testsAround(node);
  const branches = {
    nearest: tests.at(-1) ?? (mayNotRun(node) ? node : outer.nearest),
    tested: [...outer.tested, ...tests.flatMap(namesIn)],
  };
  known.set(node, branches);
  return branches;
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
