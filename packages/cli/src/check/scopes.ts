import type { Node } from 'oxc-parser';
import { isFunction, lineageOf, type NodeOf, parentOf, type Tree } from './syntax.ts';

export type Identifier = Extract<Node, { type: 'Identifier' }>;

/** Where a variable is declared: `var` and a function may be more than once. */
export type Binding = { readonly id: Identifier; readonly declaration: Node }[];

const BLOCK = /^(Program|BlockStatement|StaticBlock|SwitchStatement|For(In|Of)?Statement)$/;

/** Tells which declaration a name in a tree means. */
export class Scopes {
  readonly #scopes = new Map<Node, Map<string, Binding>>();
  readonly #declared = new Set<Node>();
  /** Every name that is declared anywhere. */
  readonly names = new Set<string>();

  constructor(tree: Tree) {
    for (const node of tree.nodes) {
      if (node.type === 'VariableDeclarator') {
        const { kind } = parentOf(node) as NodeOf<'VariableDeclaration'>;
        this.#declare(node.id, node, kind === 'var' ? functionAround(node) : blockAround(node));
      } else if (isFunction(node)) {
        for (const param of node.params) this.#declare(param, node, node);
        if (node.id)
          this.#declare(node.id, node, node.type === 'FunctionDeclaration' ? functionAround(node) : node);
      } else if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression') {
        if (node.id)
          this.#declare(node.id, node, node.type === 'ClassDeclaration' ? blockAround(node) : node);
      } else if (node.type === 'CatchClause' && node.param) this.#declare(node.param, node, node);
      else if (/^Import\w*Specifier$/.test(node.type))
        this.#declare((node as NodeOf<'ImportSpecifier'>).local, node, tree.program);
    }
  }

  /** Undefined for a name that the tree does not declare. */
  bindingOf(id: Identifier): Binding | undefined {
    for (const node of lineageOf(id)) {
      const binding = this.#scopes.get(node)?.get(id.name);
      if (binding) return binding;
    }
    return undefined;
  }

  /** The variables that code at `node` can see. */
  visibleAt(node: Node): Map<string, Binding> {
    return new Map(
      lineageOf(node)
        .toReversed()
        .flatMap((scope) => [...(this.#scopes.get(scope) ?? [])]),
    );
  }

  /** What `const name = …` gives to a name. */
  constantOf(id: Identifier): Node | undefined {
    const [{ id: declared, declaration } = {}] = this.bindingOf(id) ?? [];
    if (declaration?.type !== 'VariableDeclarator' || declaration.id !== declared) return undefined;
    const isConstant = (parentOf(declaration) as NodeOf<'VariableDeclaration'>).kind === 'const';
    return (isConstant && declaration.init) || undefined;
  }

  /** Whether this is a variable that is read or written, and not a declaration, a key or a label. */
  isReference(id: Identifier): boolean {
    const parent = parentOf(id) as Node;
    if (this.#declared.has(id) || /^(Labeled|Break|Continue)Statement$|^MetaProperty$/.test(parent.type))
      return false;
    if (parent.type === 'MemberExpression') return parent.object === id || parent.computed;
    return !('key' in parent && parent.key === id) || ('computed' in parent && parent.computed);
  }

  #declare(pattern: Node, declaration: Node, scope: Node): void {
    for (const id of targetsIn(pattern)) {
      if (id.type !== 'Identifier') continue;
      const bindings = this.#scopes.get(scope) ?? new Map<string, Binding>();
      this.#scopes.set(scope, bindings.set(id.name, [...(bindings.get(id.name) ?? []), { id, declaration }]));
      this.#declared.add(id);
      this.names.add(id.name);
    }
  }
}

/** What a pattern declares or assigns to. */
export function targetsIn(pattern: Node | null): Node[] {
  if (pattern?.type === 'ObjectPattern') return pattern.properties.flatMap(targetsIn);
  if (pattern?.type === 'ArrayPattern') return pattern.elements.flatMap(targetsIn);
  if (pattern?.type === 'Property') return targetsIn(pattern.value);
  if (pattern?.type === 'AssignmentPattern') return targetsIn(pattern.left);
  if (pattern?.type === 'RestElement') return targetsIn(pattern.argument);
  return pattern ? [pattern] : [];
}

function blockAround(node: Node): Node {
  return lineageOf(node).find(({ type }) => BLOCK.test(type)) as Node;
}

function functionAround(node: Node): Node {
  return lineageOf(node).find((one) => one !== node && (isFunction(one) || one.type === 'Program')) as Node;
}
