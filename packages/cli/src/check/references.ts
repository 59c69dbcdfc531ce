import { type Argument, type CallExpression, parseSync, Visitor } from 'oxc-parser';
import type { Place } from './mistake.ts';
import type { Script } from './script.ts';

/** A name that is looked up when the app runs. `ownView` is a bare `render()`, named after its method. */
export interface Reference extends Place {
  readonly kind: 'view' | 'ownView' | 'layout' | 'include' | 'path' | 'asset';
  readonly name: string;
}

type Found = [kind: Reference['kind'], argument: Argument | undefined];

/** The literal names in a script. In a view the helpers are bare names, and elsewhere they are methods. */
export function referencesIn(script: Script, isView: boolean): Reference[] {
  const references: Reference[] = [];
  const methods: (string | undefined)[] = [];
  const onCall = (call: CallExpression): void => {
    const callee = calleeOf(call);
    const method = methods.at(-1);
    if (callee === 'this.render' && call.arguments.length === 0 && method) {
      references.push({ kind: 'ownView', name: method, ...script.placeOf(call.start) });
    }
    for (const [kind, argument] of namesPassedTo(isView ? `view.${callee}` : callee, call.arguments)) {
      const name = literalOf(argument);
      if (argument && name !== undefined) references.push({ kind, name, ...script.placeOf(argument.start) });
    }
  };
  const { program } = parseSync('script', script.code, {
    lang: isView ? 'js' : 'ts',
    sourceType: isView ? 'commonjs' : 'module',
  });
  new Visitor({
    MethodDefinition: ({ key }) => void methods.push(key.type === 'Identifier' ? key.name : undefined),
    'MethodDefinition:exit': () => void methods.pop(),
    CallExpression: onCall,
  }).visit(program);
  return references;
}

function namesPassedTo(callee: string, [first, second, third]: Argument[]): Found[] {
  if (callee.endsWith('.render') && ['template', 'partial'].includes(literalOf(first) ?? '')) {
    return [
      ['view', second],
      ['layout', propertyOf(third, 'layout')],
    ];
  }
  if (callee === 'this.view') return [['view', first]];
  if (callee === 'view.include') return [['include', first]];
  if (callee === 'view.asset') return [['asset', first]];
  const isOurs = callee === 'view.path' || callee === 'this.path' || literalOf(first)?.includes('#');
  return callee.endsWith('.path') && isOurs ? [['path', first]] : [];
}

function calleeOf({ callee }: CallExpression): string {
  if (callee.type === 'Identifier') return callee.name;
  if (callee.type !== 'MemberExpression' || callee.property.type !== 'Identifier') return '';
  return `${callee.object.type === 'ThisExpression' ? 'this' : 'other'}.${callee.property.name}`;
}

function literalOf(node: Argument | undefined): string | undefined {
  if (node?.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  const isPlain = node?.type === 'TemplateLiteral' && node.expressions.length === 0;
  return isPlain ? (node.quasis[0]?.value.cooked ?? undefined) : undefined;
}

function propertyOf(node: Argument | undefined, name: string): Argument | undefined {
  if (node?.type !== 'ObjectExpression') return undefined;
  return node.properties
    .filter((property) => property.type === 'Property')
    .find(({ key }) => key.type === 'Identifier' && key.name === name)?.value;
}
