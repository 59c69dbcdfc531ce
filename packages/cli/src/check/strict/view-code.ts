import type { CallExpression, Node } from 'oxc-parser';
import { checkConditions, keepTypes, markIfEmpty } from './checks.ts';
import { isTested } from './guards.ts';
import type { Rendering } from './rendering.ts';
import { type Origin, type Piece, piecesOf, Rewrite } from './rewrite.ts';
import { type Binding, type Identifier, Scopes, targetsIn } from './scopes.ts';
import { isFunction, lineageOf, nameOf, parentOf, type Tree, unwrap } from './syntax.ts';

const ENGINE_NAMES = {
  ejs: /^(locals|vars|include|escapeFn|arguments|__append|__output|__line)$/,
  pug: /^(locals|vars|attributes|block|arguments|pug|pug_\w+)$/,
};
const NEVER_A_LOCAL = /^(__fastr|undefined|NaN|Infinity|globalThis|eval)$/;
const TAKES_NULL = /^([-+*/%<>&|^]|\*\*|[<>]=|<<|>>>?)$/;
const BUILT_IN_METHODS = new Set(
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

/** A view's script, with the names that it takes from its caller, ready to be written out for each one. */
export class ViewCode {
  readonly file: string;
  readonly tree: Tree;
  readonly scopes: Scopes;
  readonly isPug: boolean;
  /** Each name that the view does not declare, with the places where it stands alone. */
  readonly names = new Map<string, Identifier[]>();
  /** Those that it is ready to find missing. */
  readonly #optional = new Set<string>();
  /** `locals.name` and `vars.name`. */
  readonly #members = new Map<Node, string>();
  /** Variables that are assigned or added to. Their first value does not tell their type. */
  readonly #loose = new Set<Binding | string>();
  readonly #references: Identifier[];

  constructor(file: string, tree: Tree) {
    this.file = file;
    this.tree = tree;
    this.scopes = new Scopes(tree);
    this.isPug = file.endsWith('.pug');
    this.#references = tree.all('Identifier').filter((id) => this.scopes.isReference(id));
    for (const id of this.#references) this.#note(id);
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

  /** The view as statements that read its locals from the variable `locals`. `inline` adds the views that it renders. */
  write(
    rendering: Rendering,
    locals: string,
    isTarget: (text: string) => boolean,
    inline: (rewrite: Rewrite) => void,
  ): Piece[] {
    const { tree } = this;
    const rewrite = new Rewrite(tree.script.code);
    const originOf = (node: Node): Origin => ({ kind: 'check', rendering, tree, node });
    inline(rewrite);
    checkConditions(this, rewrite, originOf, true);
    for (const node of tree.nodes) this.#adapt(node, rewrite, originOf);
    keepTypes(tree, rewrite, isTarget);
    for (const [node, name] of this.#members) {
      if (isAssigned(node)) continue;
      // As one variable, so that a test of `locals.user` tells about `user`.
      const text =
        this.names.has(name) && !this.scopes.names.has(name)
          ? name
          : `__fastr.local(${locals}, ${JSON.stringify(name)}, undefined)`;
      rewrite.replace(node, [{ text, origin: { kind: 'code', rendering, offset: node.start } }]);
    }
    for (const id of this.#references) {
      const binding = this.scopes.bindingOf(id);
      if (!binding || !this.#loose.has(binding) || isAssigned(id)) continue;
      const parent = parentOf(id);
      rewrite.wrap(
        id,
        `${parent?.type === 'Property' && parent.shorthand ? `${id.name}: ` : ''}__fastr.any(`,
        ')',
      );
    }
    const body = rewrite.pieces((offset) => ({ kind: 'code', rendering, offset }));
    return piecesOf(this.#declarations(rendering, locals), '\n(() => {', body, '\n})();');
  }

  /** Every name is bound here, since the view stands inside its caller and must not see that one's variables. */
  #declarations(rendering: Rendering, locals: string): Piece[] {
    return [...this.names].flatMap(([name, uses]) => {
      const lookUp = (otherwise: string): Piece[] =>
        piecesOf(`const ${name} = __fastr.local(${locals}, '${name}', ${otherwise});`);
      if (this.#loose.has(name) || ENGINE_NAMES[this.isPug ? 'pug' : 'ejs'].test(name))
        return piecesOf(`let ${name} = __fastr.any();`);
      if (name in globalThis) return lookUp(`globalThis.${name}`);
      const isOptional = this.#optional.has(name);
      const checks = (isOptional && this.isPug ? [] : uses).map(
        (node): Piece => ({ text: `${locals}.${name};`, origin: { kind: 'local', rendering, node, name } }),
      );
      return piecesOf(isOptional ? lookUp('undefined') : `const ${name} = ${locals}.${name};`, checks);
    });
  }

  #adapt(node: Node, rewrite: Rewrite, originOf: (node: Node) => Origin): void {
    const check = (name: string, value: Node): void =>
      rewrite.wrap(value, piecesOf([{ text: `__fastr.${name}`, origin: originOf(value) }], '(('), '))');
    const takeNull = (value: Node): void => {
      if (/^(Identifier|(Member|Call)Expression)$/.test(value.type)) rewrite.wrap(value, '', '! ');
    };
    if (node.type === 'ThisExpression') rewrite.replace(node, '__fastr.any()');
    else if (node.type === 'ForInStatement') check('keys', node.right);
    else if (node.type === 'TemplateLiteral' && parentOf(node)?.type !== 'TaggedTemplateExpression') {
      for (const value of node.expressions) check('print', value);
    } else if (node.type === 'BinaryExpression' && TAKES_NULL.test(node.operator)) {
      for (const side of [node.left, node.right]) {
        if (node.operator === '+' && side.type !== 'Literal' && side.type !== 'BinaryExpression')
          check('print', side);
        takeNull(side);
      }
    } else if (node.type === 'UnaryExpression' && TAKES_NULL.test(node.operator)) takeNull(node.argument);
    else if (node.type === 'CallExpression') {
      if (this.calls(node, 'path') || this.calls(node, 'urlFor')) markIfEmpty(node.arguments[1], rewrite);
      // Whoever writes `list.find(…).name` or `list.at(-1).name` may well know that it is there.
      const { callee } = node;
      if (callee.type === 'MemberExpression' && BUILT_IN_METHODS.has(nameOf(callee) ?? '')) takeNull(node);
    }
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
    if (isGuard || (this.isPug && isTested(id))) this.#optional.add(id.name);
    else uses.push(id);

    const isHolder =
      /^(locals|vars)$/.test(id.name) && parent.type === 'MemberExpression' && parent.object === id;
    const member = isHolder ? nameOf(parent) : undefined;
    if (member === undefined || member in Object.prototype) return;
    this.#members.set(parent, member);
    this.#optional.add(member);
    if (isVariableName(member) && !this.names.has(member)) this.names.set(member, []);
  }

  #loosen(target: Node): void {
    const member = lineageOf(rootOf(target)).find((node) => this.#members.has(node));
    const root = rootOf(target);
    if (member) this.#loose.add(this.#members.get(member) as string);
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

function isAssigned(node: Node): boolean {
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
