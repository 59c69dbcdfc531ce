import { type CallExpression, type Node, type Program, parseSync, visitorKeys } from 'oxc-parser';
import type { Script } from './script.ts';

export type NodeOf<Type extends Node['type']> = Node extends infer One
  ? One extends { type: infer Types }
    ? Type extends Types
      ? One
      : never
    : never
  : never;

const parents = new WeakMap<Node, Node>();

/** A parsed file or view. */
export class Tree {
  readonly script: Script;
  readonly program: Program;
  /** Parents before their children. */
  readonly nodes: Node[] = [];

  /** Undefined for code that does not parse. */
  static of(script: Script, sourceType: 'module' | 'commonjs', lang: 'ts' | 'tsx' = 'ts'): Tree | undefined {
    const { program, errors } = parseSync('script', script.code, { lang, sourceType, preserveParens: false });
    return errors.length === 0 ? new Tree(script, program) : undefined;
  }

  private constructor(script: Script, program: Program) {
    this.script = script;
    this.program = program;
    const add = (node: Node): void => {
      this.nodes.push(node);
      for (const child of childrenOf(node)) {
        parents.set(child, node);
        add(child);
      }
    };
    add(program);
  }

  all<Type extends Node['type']>(type: Type): NodeOf<Type>[] {
    return this.nodes.filter((node) => node.type === type) as NodeOf<Type>[];
  }

  textOf({ start, end }: Node): string {
    return this.script.code.slice(start, end);
  }

  /** The innermost node at an offset. */
  nodeAt(offset: number, node: Node = this.program): Node {
    const child = childrenOf(node).findLast(({ start, end }) => start <= offset && offset < end);
    return child ? this.nodeAt(offset, child) : node;
  }
}

function childrenOf(node: Node): Node[] {
  const members = node as unknown as Record<string, Node | (Node | null)[] | null | undefined>;
  const children: Node[] = [];
  for (const key of visitorKeys[node.type] ?? []) {
    const member = members[key];
    for (const child of Array.isArray(member) ? member : [member]) if (child) children.push(child);
  }
  return children;
}

export function parentOf(node: Node): Node | undefined {
  return parents.get(node);
}

/** The node and all that hold it, the nearest first. */
export function lineageOf(node: Node): Node[] {
  const lineage: Node[] = [];
  for (let next: Node | undefined = node; next; next = parentOf(next)) lineage.push(next);
  return lineage;
}

/** The node and all that it holds, parents before their children. */
export function descendantsOf(node: Node, found: Node[] = []): Node[] {
  found.push(node);
  for (const child of childrenOf(node)) descendantsOf(child, found);
  return found;
}

export function isFunction(node: Node): node is NodeOf<'FunctionExpression' | 'ArrowFunctionExpression'> {
  return /^(Function(Declaration|Expression)|ArrowFunctionExpression)$/.test(node.type);
}

/** Without `as`, `satisfies`, `!` and the node that holds an optional chain. */
export function unwrap(node: Node): Node {
  const isWrapper = /^(TS(As|Satisfies|NonNull)|Chain)Expression$/.test(node.type);
  return isWrapper ? unwrap((node as NodeOf<'ChainExpression'>).expression) : node;
}

export function stringOf(node: Node | null | undefined): string | undefined {
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** The name in `a.name`, `a['name']`, `{ name: … }` or a class's member. A private one has its `#`. */
export function nameOf(node: Node): string | undefined {
  const key =
    node.type === 'MemberExpression' ? node.property : 'key' in node ? (node.key as Node) : undefined;
  if (key?.type === 'PrivateIdentifier') return `#${key.name}`;
  return key?.type === 'Identifier' && !('computed' in node && node.computed) ? key.name : stringOf(key);
}

/** `post.author.name` for that expression, and undefined where it has more than names. */
export function dottedNameOf(wrapped: Node): string | undefined {
  const node = unwrap(wrapped);
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'ThisExpression' || node.type === 'Super') return 'this';
  if (node.type !== 'MemberExpression') return undefined;
  const [object, name] = [dottedNameOf(node.object), nameOf(node)];
  return object && name ? `${object}.${name}` : undefined;
}

export function calleeOf(call: CallExpression): string {
  return dottedNameOf(call.callee) ?? '';
}

export function propertyOf(object: NodeOf<'ObjectExpression'>, name: string): Node | undefined {
  return object.properties.filter((one) => one.type === 'Property').findLast((one) => nameOf(one) === name)
    ?.value;
}
