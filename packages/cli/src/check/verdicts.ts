import type { CallExpression, Node } from 'oxc-parser';
import { suggest } from '#common';
import { guardsOf, isGuarded, isTested } from './guards.ts';
import type { Rendering } from './inline-views.ts';
import type { RouteTable } from './paths.ts';
import type { Finding } from './shadow.ts';
import { calleeOf, dottedNameOf, lineageOf, parentOf, type Tree } from './syntax.ts';

// The codes of tsc's that can mean a mistake in plain JavaScript. All others only say that it is not TypeScript.
const NO_MEMBER = [2339, 2551];
const MAY_BE_NULL = [18047, 18048, 18049, 2531, 2532, 2533, 2721, 2722, 2723];
const BAD_ARGUMENT = [2345, 2769, 2554, 2555, 2353, 2561, 2322, 2739, 2740, 2741, 2820];
const NEVER_EQUAL = [2367, 2678];
const NOT_ITERABLE = 2488;
const MISUSED = [2349, 2448];
const FAULT = 2684;

/** Types that tell nothing: of a branch that is dead for this caller, or of a value that was never typed. */
const VAGUE_TYPE =
  /[Tt]ype '(never|unknown|\{\}|object|never\[\])( \| (null|undefined))*'|__(open|none)|Path</;

const AWAIT_IT = 'Await it in the controller.';

/** What one error says about one rendering. */
export interface Verdict {
  /** Undefined where the error is no mistake, yet does not show that the code is right either. */
  readonly message: string | undefined;
  /** It is a mistake if the same code fails whenever the nearest so many calls are the same: 0 asks that of every caller. */
  readonly sameCalls: number;
  /** The local that is missing. */
  readonly name?: string;
}

const ABSTAIN: Verdict = { message: undefined, sameCalls: 0 };

/** The kind and the detail of a fault that the prelude found. */
export function faultOf({ code, message }: Finding): [kind: string, detail: string] | undefined {
  const [, kind, detail = ''] = (code === FAULT && /of type '"fastr:(\w+):(.*?)"/.exec(message)) || [];
  return kind ? [kind, detail] : undefined;
}

export function describeFault(
  [kind, detail]: [string, string],
  tree: Tree,
  node: Node,
  routes: RouteTable,
): string {
  const quote = (part: Node | undefined): string =>
    part
      ? tree
          .textOf(part)
          .replace(/\s+/g, ' ')
          .replace(/(?<=^.{60}).+/, '…')
      : '';
  const call =
    node.type === 'CallExpression'
      ? `${calleeOf(node).replace(/.*\./, '')}(${quote(node.arguments[0])})`
      : '';

  const messages: Record<string, string | undefined> = {
    printed: `${quote(node)} is a promise, and cannot be printed. ${AWAIT_IT}`,
    looped: `${quote(node)} is a promise, and cannot be looped over. ${AWAIT_IT}`,
    tested: `${quote(node)} is a promise, so as a condition it is always true. Await it.`,
    predicate:
      'This callback gives a promise, so as a condition it is always true. Await the answers first, or use a loop.',
    null: `'${quote(node)}' is possibly null or undefined.`,
    lacks: `${call} needs a value for ${detail}.`,
    unfit: `${call} needs a string or a number for ${detail}.`,
    nullValue: `${call} needs a value for ${detail}, and this one may be null.`,
  };
  return messages[kind] ?? routes.problemWith(detail) ?? '';
}

/** For a name that a view reads and was not given. */
export function judgeLocal(finding: Finding, rendering: Rendering, node: Node, name: string): Verdict {
  const { view, given } = rendering;
  const guards = guardsOf(view.tree.script, node, rendering.guards);
  if (!NO_MEMBER.includes(finding.code) || guards.tested.includes(name)) return ABSTAIN;
  const parent = parentOf(node);
  // Pug reads a missing name as undefined, which prints as nothing.
  const throws =
    !view.isPug ||
    (parent?.type === 'MemberExpression' && parent.object === node) ||
    (parent?.type === 'CallExpression' && (parent.callee === node || calleeOf(parent) === '__fastr.each'));
  const unread = given.filter((key) => !view.names.has(key));
  const misspelt = suggest(name, unread, '');
  const [, nearest] = /Did you mean '(.*)'\?/.exec(finding.message) ?? [];
  const fix = misspelt || (nearest ? `Did you mean ${nearest}?` : '');
  return {
    message: `${name} is not given to this view. ${fix}`.trim(),
    sameCalls: misspelt ? Infinity : throws ? guards.callsInBranch : 0,
    name,
  };
}

/** For an error at `node`, in a view's own code or in a check of it. */
export function judgeCode(finding: Finding, rendering: Rendering, node: Node, routes: RouteTable): Verdict {
  const { view } = rendering;
  const { code } = finding;
  const guards = guardsOf(view.tree.script, node, rendering.guards);
  const lines = finding.message.split(/\n\s*/);
  const verdict = { message: code === 2769 ? lines.at(-1) : lines[0], sameCalls: guards.callsInBranch };
  const call = lineageOf(node).find((one): one is CallExpression => one.type === 'CallExpression');

  const fault = faultOf(finding);
  if (fault) {
    const inner = call && calleeOf(call).startsWith('__fastr.') ? call.arguments[0] : call;
    const subject = finding.origin?.kind === 'check' ? node : (inner ?? node);
    if (fault[0] === 'null' && isGuarded(guards, dottedNameOf(subject) ?? '')) return ABSTAIN;
    if (fault[0] === 'nullValue' && guards.tested.length > 0) return ABSTAIN;
    const isCertain = /^(printed|looped|tested|predicate|noRoute)$/.test(fault[0]);
    return {
      message: describeFault(fault, view.tree, subject, routes),
      sameCalls: isCertain ? Infinity : verdict.sameCalls,
    };
  }
  if (finding.origin?.kind !== 'code' || VAGUE_TYPE.test(finding.message)) return ABSTAIN;

  if (NO_MEMBER.includes(code)) {
    const member = parentOf(node) as Node;
    const isNamed =
      member.type === 'MemberExpression'
        ? member.property === node && !member.computed
        : member.type === 'Property';
    const isOptional = isTested(member);
    // A test of one member may tell the types of a union apart, which tsc cannot follow.
    const isOfUnion = lines.length > 1;
    if (!isNamed || (isOfUnion && (isOptional || guards.callsInBranch < Infinity))) return ABSTAIN;
    if (/on type '(Promise|Query)</.test(finding.message))
      return { ...verdict, message: `${lines[0]} ${AWAIT_IT}` };
    return { ...verdict, sameCalls: isOptional ? 0 : verdict.sameCalls };
  }
  if (MAY_BE_NULL.includes(code)) {
    const [, subject] = /^'(.+)' is possibly/.exec(finding.message) ?? [];
    return (subject ? isGuarded(guards, subject) : guards.tested.length > 0) ? ABSTAIN : verdict;
  }
  if (BAD_ARGUMENT.includes(code)) {
    const argument = lineageOf(node).find((one) => parentOf(one) === call);
    const isInCallback = lineageOf(node).some(
      (one) => one.type === 'BlockStatement' && call && one.start > call.start,
    );
    if (!call || !view.isTypedCall(call) || isInCallback) return ABSTAIN;
    const isAboutNull = /\b(null|undefined)' is not assignable/.test(finding.message);
    return isAboutNull && argument && isGuarded(guards, dottedNameOf(argument) ?? '') ? ABSTAIN : verdict;
  }
  if (NEVER_EQUAL.includes(code))
    return isSuspectComparison(node, finding) ? { ...verdict, sameCalls: 0 } : ABSTAIN;
  if (code === NOT_ITERABLE) {
    const [, type = ''] = /^Type '(.*)' must/.exec(finding.message) ?? [];
    if (/^(Promise|Query)</.test(type))
      return { message: `A ${type} cannot be looped over. ${AWAIT_IT}`, sameCalls: Infinity };
    return /(^| \| )(null|undefined)$/.test(type) && guards.tested.length > 0 ? ABSTAIN : verdict;
  }
  return MISUSED.includes(code) ? verdict : ABSTAIN;
}

/** `post.state === 'payed'` is. A partial may well compare a bare value with what no caller passes yet, and `==` converts. */
function isSuspectComparison(node: Node, { message }: Finding): boolean {
  const comparison = lineageOf(node).find(
    (one) =>
      (one.type === 'BinaryExpression' && /^[!=]=/.test(one.operator)) || one.type === 'SwitchStatement',
  );
  const sides =
    comparison?.type === 'SwitchStatement'
      ? [comparison.discriminant]
      : comparison?.type === 'BinaryExpression' && comparison.operator.length === 3
        ? [comparison.left, comparison.right]
        : [];
  const isOneValue = (type: string): boolean => /^("[^"]*"|-?\d+|true|false)$/.test(type);
  const types = Array.from(message.matchAll(/'(.*?)'(?=[ .])/g), ([, type = '']) => type);
  return (
    sides.some(
      (side) => side.type === 'MemberExpression' && !/^(locals|vars)\.\w+$/.test(dottedNameOf(side) ?? ''),
    ) && !types.every(isOneValue)
  );
}
