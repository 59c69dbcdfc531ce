import type { CallExpression, Node } from 'oxc-parser';
import { isTested } from './guards.ts';
import { type Binding, type Identifier, Scopes, targetsIn } from './scopes.ts';
import { calleeOf, isFunction, lineageOf, nameOf, parentOf, type Tree, unwrap } from './syntax.ts';

const NEVER_A_LOCAL = /^(__fastr|undefined|NaN|Infinity|globalThis|eval)$/;
export const BUILT_IN_METHODS = new Set(
  [
    Object,
    Function,
    Array,
    String,
    Number,
    BigInt,
    Date,
    RegExp,
    Map,
    Set,
    Buffer,
    URLSearchParams,
    Intl.NumberFormat,
  ].flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype)),
);

/** A view's script, with the names that it takes from its caller. */
export class ViewCode {
  readonly file: string;
  readonly tree: Tree;
  readonly scopes: Scopes;
  readonly isPug: boolean;
  /** Each name that the view does not declare, with the places where it stands alone. */
  readonly names = new Map<string, Identifier[]>();
  /** Those that it is ready to find missing. */
  readonly optional = new Set<string>();
  /** `locals.name` and `vars.name`. */
  readonly members = new Map<Node, string>();
  readonly #loose = new Set<Binding | string>();
  readonly references: Identifier[];
  /** In Pug, each `include` of a view in another engine. */
  readonly foreignIncludes: CallExpression[];

  constructor(file: string, tree: Tree) {
    this.file = file;
    this.tree = tree;
    this.scopes = new Scopes(tree);
    this.isPug = file.endsWith('.pug');
    this.references = tree.all('Identifier').filter((id) => this.scopes.isReference(id));
    this.foreignIncludes = tree.all('CallExpression').filter((call) => calleeOf(call) === '__fastr.include');
    for (const id of this.references) this.#note(id);
    for (const node of tree.nodes) {
      for (const target of targetsIn(assignedBy(node))) this.#loosen(target);
    }
  }

  /** Whether this is the engine's or Fastr's function `name`, and no variable of the view's own. */
  calls(call: CallExpression, name: string): boolean {
    return (
      call.callee.type === 'Identifier' && call.callee.name === name && !this.scopes.bindingOf(call.callee)
    );
  }

  /** JavaScript's own functions convert what they are given, and the view's own have no types. */
  isTypedCall({ callee: wrapped }: CallExpression): boolean {
    const callee = unwrap(wrapped);
    if (callee.type === 'Identifier') return !this.scopes.bindingOf(callee) && !(callee.name in globalThis);
    if (callee.type !== 'MemberExpression' || BUILT_IN_METHODS.has(nameOf(callee) ?? 'at')) return false;
    const owner = rootOf(callee);
    return !(owner.type === 'Identifier' && owner.name in globalThis && !this.scopes.bindingOf(owner));
  }

  /** Whether its first value does not tell a variable's type, since the view assigns it again or adds to it. */
  isLoose(variable: Binding | string): boolean {
    return this.#loose.has(variable);
  }

  /** Whether it only calls `helpers`, and so is the same for every caller. */
  readsOnly(helpers: readonly string[]): boolean {
    const isCalled = (use: Identifier): boolean => (parentOf(use) as Partial<CallExpression>).callee === use;
    return (
      this.members.size === 0 &&
      this.foreignIncludes.length === 0 &&
      [...this.names].every(
        ([name, uses]) => /^(params|flash)$/.test(name) || (helpers.includes(name) && uses.every(isCalled)),
      )
    );
  }

  #note(id: Identifier): void {
    const binding = this.scopes.bindingOf(id);
    if (binding) {
      // In EJS, `var title = title || 'Home'` reads the local.
      const isEarly = binding.some(({ declaration }) => isVar(declaration) && id.start < declaration.end);
      if (binding.length > 1 || isEarly) this.#loose.add(binding);
      return;
    }
    if (NEVER_A_LOCAL.test(id.name)) return;
    const parent = parentOf(id) as Node;
    const isGuard = parent.type === 'UnaryExpression' && parent.operator === 'typeof';
    const uses = this.names.get(id.name) ?? [];
    this.names.set(id.name, uses);
    if (isGuard || (this.isPug && isTested(id))) this.optional.add(id.name);
    else uses.push(id);

    const isHolder =
      /^(locals|vars)$/.test(id.name) && parent.type === 'MemberExpression' && parent.object === id;
    const member = isHolder ? nameOf(parent) : undefined;
    if (member === undefined || member in Object.prototype) return;
    this.members.set(parent, member);
    this.optional.add(member);
    if (isVariableName(member) && !this.names.has(member)) this.names.set(member, []);
  }

  #loosen(target: Node): void {
    const member = lineageOf(rootOf(target)).find((node) => this.members.has(node));
    const root = rootOf(target);
    if (member) this.#loose.add(this.members.get(member) as string);
    else if (root.type === 'Identifier') this.#loose.add(this.scopes.bindingOf(root) ?? root.name);
  }
}

/** What a node assigns to, or adds to with `push` and its like. */
function assignedBy(node: Node): Node | null {
  if (node.type === 'AssignmentExpression') return node.left;
  if (node.type === 'UpdateExpression') return node.argument;
  if (node.type === 'ForInStatement' || node.type === 'ForOfStatement') return node.left;
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return null;
  const method = nameOf(node.callee) ?? '';
  if (method === 'assign') return node.arguments[0] ?? null;
  return /^(push|unshift)$/.test(method) ? node.callee.object : null;
}

export function isAssigned(node: Node): boolean {
  for (const outer of lineageOf(node).slice(1)) {
    if (outer.type === 'CallExpression' || isFunction(outer)) return false;
    if (assignedBy(outer)) return targetsIn(assignedBy(outer)).includes(node);
  }
  return false;
}

function rootOf(wrapped: Node): Node {
  const node = unwrap(wrapped);
  return node.type === 'MemberExpression' ? rootOf(node.object) : node;
}

function isVar(declaration: Node): boolean {
  const parent = parentOf(declaration);
  return parent?.type === 'VariableDeclaration' && parent.kind === 'var';
}

function isVariableName(name: string): boolean {
  try {
    return (
      /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) &&
      Boolean(new Function(`'use strict'; let ${name};`))
    );
  } catch {
    return false;
  }
}
