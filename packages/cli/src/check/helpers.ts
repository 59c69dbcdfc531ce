import type { Node } from 'oxc-parser';
import type { Boot } from '#boot';
import type { Module, Modules } from './modules.ts';
import type { Shadow } from './shadow.ts';
import { calleeOf, dottedNameOf, isFunction, lineageOf, type NodeOf, nameOf } from './syntax.ts';

const HELPERS = /^\w+\.helpers$/;

/** Fastr's own. The app's come after them, and so win. */
const BUILT_IN = `
  params: __fastr.any(),
  flash: __fastr.any(),
  path: __path,
  urlFor: __path,
  asset: (name: string) => name,
  cspNonce: () => '',
  contentFor: (name: string, text?: unknown, options?: { html?: boolean }) => name,
  render: (kind: 'partial', name: string, options?: { vars?: object }) => name`;

/** The source of an object with what every view sees: the plugins' members, and over those the helpers. */
export function helpersOf({ config, runtime }: Boot, modules: Modules, shadow: Shadow): string {
  const declared = (type: 'Members' | 'Helpers', names: string[]): string =>
    `...(0 as unknown as Prelude.Declared<import('fastr').${type}, ${JSON.stringify(names)}[number]>)`;
  const members = declared('Members', runtime.members.names);
  const helpers = declared('Helpers', Object.keys(config.helpers));
  const typed = modules.all.flatMap((module) =>
    exportHelpers(module).map(
      (name) => `...(0 as unknown as Prelude.HelpersOf<typeof ${shadow.importOf(module.path)}.${name}>)`,
    ),
  );
  return `{ ${members}, ...{ ${BUILT_IN} }, ${helpers}, ${typed} }`;
}

/** Adds to a module a copy of each function that sets helpers, which returns them. Gives the copies' names. */
function exportHelpers({ tree, rewrite }: Module): string[] {
  const members = new Map<NodeOf<'FunctionExpression' | 'ArrowFunctionExpression'>, string[]>();
  for (const node of tree.nodes) {
    const added = helpersSetBy(node).map(([key, value]) => `${key}(${tree.textOf(value)})`);
    const setter = added.length > 0 ? lineageOf(node).find(isFunction) : undefined;
    if (setter) members.set(setter, [...(members.get(setter) ?? []), ...added]);
  }
  return Array.from(members, ([setter, added], index) => {
    const body = setter.body?.type === 'BlockStatement' ? tree.textOf(setter.body).slice(1, -1) : '';
    const params = setter.params.map((param) =>
      tree.textOf(param) === 'config' ? "config: import('fastr').Config" : tree.textOf(param),
    );
    const name = `__helpers${index}`;
    rewrite.insert(
      tree.script.code.length,
      `\nexport async function ${name}(${params}) {${body}\nreturn { ${added} }; }`,
    );
    return name;
  });
}

/** The start of a member of an object literal, and its value. */
function helpersSetBy(node: Node): [key: string, value: Node][] {
  if (node.type === 'CallExpression') {
    const [target, ...sources] = node.arguments;
    const isOurs = calleeOf(node) === 'Object.assign' && target && HELPERS.test(dottedNameOf(target) ?? '');
    return isOurs
      ? sources.filter(({ type }) => type !== 'SpreadElement').map((source) => ['...', source])
      : [];
  }
  if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') return [];
  if (HELPERS.test(dottedNameOf(node.left) ?? '')) return [['...', node.right]];
  const name = HELPERS.test(dottedNameOf(node.left.object) ?? '') ? nameOf(node.left) : undefined;
  return name ? [[`${JSON.stringify(name)}: `, node.right]] : [];
}
