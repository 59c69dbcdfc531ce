import type { CallExpression, Node } from 'oxc-parser';
import { checkConditions, keepTypes, markIfEmpty, varsIn, wrapArgument } from './checks.ts';
import { type Origin, type Piece, piecesOf, Rewrite } from './rewrite.ts';
import { nameOf, parentOf, stringOf } from './syntax.ts';
import { BUILT_IN_METHODS, isAssigned, type ViewCode } from './view-code.ts';

const ENGINE_NAMES = {
  ejs: /^(locals|vars|include|escapeFn|arguments|__append|__output|__line)$/,
  pug: /^(locals|vars|attributes|block|arguments|pug|pug_\w+)$/,
};
const TAKES_NULL = /^([-+*/%<>&|^]|\*\*|[<>]=|<<|>>>?)$/;

/** An `include` or a partial. */
export interface RenderCall {
  readonly call: CallExpression;
  readonly isInclude: boolean;
  readonly name: Node;
  readonly vars: Node | undefined;
}

/** A stretch of a view's code. The views that `next` renders stand after it, with `__vars` for what it passes. */
export interface Stretch {
  readonly text: string;
  readonly pieces: readonly Piece[];
  readonly next: RenderCall | undefined;
}

/** A view as TypeScript statements that read its locals from the variable `__locals`. */
export function templateOf(view: ViewCode, isTarget: (text: string) => boolean): Stretch[] {
  const { tree, scopes } = view;
  const rewrite = new Rewrite(tree.script.code);
  const originOf = (node: Node): Origin => ({ kind: 'check', tree, node });
  const gaps = leaveGaps(view, rewrite);
  checkConditions(view, rewrite, originOf, true);
  for (const node of tree.nodes) adapt(view, node, rewrite, originOf);
  keepTypes(tree, rewrite, isTarget);
  for (const [node, name] of view.members) {
    if (isAssigned(node)) continue;
    // As one variable, so that a test of `locals.user` tells about `user`.
    const text = view.names.has(name) && !scopes.names.has(name) ? name : lookUp(name, 'undefined');
    rewrite.replace(node, [{ text, origin: { kind: 'code', offset: node.start } }]);
  }
  for (const id of view.references) {
    const binding = scopes.bindingOf(id);
    if (!binding || !view.isLoose(binding) || isAssigned(id)) continue;
    const parent = parentOf(id);
    rewrite.wrap(
      id,
      `${parent?.type === 'Property' && parent.shorthand ? `${id.name}: ` : ''}__fastr.any(`,
      ')',
    );
  }

  const body = rewrite.pieces((offset) => ({ kind: 'code', offset }));
  const stretches: Stretch[] = [];
  let pieces: Piece[] = [];
  const end = (next?: RenderCall): void => {
    stretches.push({ text: pieces.map(({ text }) => text).join(''), pieces, next });
    pieces = [];
  };
  for (const piece of piecesOf(declarationsOf(view), '\n(() => {', body, '\n})();')) {
    if (gaps.has(piece)) end(gaps.get(piece));
    else pieces.push(piece);
  }
  end();
  return stretches;
}

function leaveGaps(view: ViewCode, rewrite: Rewrite): Map<Piece, RenderCall> {
  const gaps = new Map<Piece, RenderCall>();
  for (const call of view.tree.all('CallExpression')) {
    const isInclude = !view.isPug && view.calls(call, 'include');
    if (!isInclude && !(view.calls(call, 'render') && stringOf(call.arguments[0]) === 'partial')) continue;
    const index = isInclude ? 1 : 2;
    const [name, passed] = call.arguments.slice(index - 1);
    if (!name || call.arguments.some(({ type }) => type === 'SpreadElement')) continue;
    const gap = { text: '' };
    gaps.set(gap, { call, isInclude, name, vars: isInclude ? passed : varsIn(passed, rewrite) });
    const start = `__fastr.${isInclude ? 'vars' : 'options'}`;
    wrapArgument(view.tree, rewrite, call, index, start, piecesOf('(__vars) => {', [gap], '}'));
  }
  // Those see the variables of the loops, mixins and code around them.
  for (const call of view.foreignIncludes) {
    const gap = { text: '' };
    gaps.set(gap, { call, isInclude: true, name: call.arguments[0] as Node, vars: undefined });
    const variables = Array.from(view.scopes.visibleAt(call), ([name, binding]) =>
      view.isLoose(binding) ? `${name}: __fastr.any()` : name,
    );
    const start = `, __fastr.vars({ __none: true, ${variables} }, (__vars) => {`;
    rewrite.insert(call.end - 1, piecesOf(start, [gap], '})'));
  }
  return gaps;
}

/** Every name is bound here, since the view stands inside its caller and must not see that one's variables. */
function declarationsOf(view: ViewCode): Piece[] {
  return [...view.names].flatMap(([name, uses]) => {
    if (view.isLoose(name) || ENGINE_NAMES[view.isPug ? 'pug' : 'ejs'].test(name))
      return piecesOf(`let ${name} = __fastr.any();`);
    if (name in globalThis) return piecesOf(`const ${name} = ${lookUp(name, `globalThis.${name}`)};`);
    const read: Piece[] = [{ text: `__locals.${name};`, origin: { kind: 'local', name, uses } }];
    if (!view.optional.has(name)) return piecesOf(`const ${name} = `, read);
    return piecesOf(
      `const ${name} = ${lookUp(name, 'undefined')};`,
      view.isPug || uses.length === 0 ? '' : read,
    );
  });
}

function lookUp(name: string, otherwise: string): string {
  return `__fastr.local(__locals, ${JSON.stringify(name)}, ${otherwise})`;
}

/** Adds the checks for promises, and lets pass what plain JavaScript allows. */
function adapt(view: ViewCode, node: Node, rewrite: Rewrite, originOf: (node: Node) => Origin): void {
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
    if (view.calls(node, 'path') || view.calls(node, 'urlFor')) markIfEmpty(node.arguments[1], rewrite);
    // Whoever writes `list.find(…).name` or `list.at(-1).name` may well know that it is there.
    const { callee } = node;
    if (callee.type === 'MemberExpression' && BUILT_IN_METHODS.has(nameOf(callee) ?? '')) takeNull(node);
  }
}
