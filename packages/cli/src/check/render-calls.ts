import type { CallExpression, Class, Node } from 'oxc-parser';
import type { Boot } from '#boot';
import { snakeCase } from '#common';
import { varsIn, wrapArgument } from './checks.ts';
import { guardsOf, UNGUARDED } from './guards.ts';
import type { Handlers } from './handlers.ts';
import { type Inliner, keysOf, layoutNamed, type Page, UNKNOWN_FIELDS, type View } from './inline-views.ts';
import type { Declared, Module, Modules } from './modules.ts';
import { piecesOf } from './rewrite.ts';
import { calleeOf, isFunction, lineageOf, nameOf, propertyOf, stringOf } from './syntax.ts';
import { NameFinder, type Names } from './view-names.ts';

/** How a call says what to render. `ownView` is a controller's `render()` with no name. */
type Kind = 'template' | 'ownView' | 'partial' | 'actionView' | 'renderView' | 'mail';

/** The place of the argument that has the vars. A name, where there is one, comes just before it. */
const VARS_AT: Record<Kind, number> = {
  template: 2,
  ownView: 0,
  partial: 2,
  actionView: 1,
  renderView: 1,
  mail: 0,
};

interface Context {
  readonly boot: Boot;
  readonly modules: Modules;
  readonly handlers: Handlers;
  readonly inliner: Inliner;
}

/** Adds to each call in a module that renders a view that view's code, once for each class that may make the call. */
export function inlineViews(context: Context, module: Module): void {
  const { modules, handlers, inliner } = context;
  for (const call of module.tree.all('CallExpression')) {
    const owner = calleeOf(call).startsWith('this.') ? handlers.classAround(module, call) : undefined;
    const kind = kindOf(context, module, call, owner);
    const index = kind ? VARS_AT[kind] : -1;
    if (!kind || call.arguments.length < index || call.arguments.some(({ type }) => type === 'SpreadElement'))
      continue;

    const hasFields = kind !== 'renderView' && kind !== 'mail';
    const vars =
      kind === 'actionView' ? call.arguments[index] : varsIn(call.arguments[index], module.rewrite);
    const place = module.tree.script.placeOf(call.start);
    // A test of a plain variable has narrowed its type already.
    const { tested } = guardsOf(module.tree.script, call, UNGUARDED);
    const guards = { ...UNGUARDED, tested: tested.filter((name) => name.includes('.')) };
    const home = handlers.classAround(module, call);
    const body = (home ? handlers.runnersOf(home, call) : [undefined]).flatMap((runner) => {
      const finder = new NameFinder(modules, runner && modules.ancestryOf(runner).classes);
      const pages = pagesOf(context, { kind, module, call, runner, finder });
      const fields = !hasFields ? '' : owner && runner ? handlers.fieldsOf(runner, owner) : UNKNOWN_FIELDS;
      // What a type parameter stands for is not known here.
      const passed = lineageOf(call).some(isGeneric) ? `{ ${UNKNOWN_FIELDS} }` : '__vars';
      return inliner.write({ place, fields, guards, given: keysOf(finder, module, vars), pages }, passed);
    });
    const start = `__fastr.${kind === 'actionView' ? 'vars' : 'options'}`;
    wrapArgument(module.tree, module.rewrite, call, index, start, piecesOf('(__vars) => {', body, '}'));
  }
}

function kindOf(
  { modules, handlers }: Context,
  module: Module,
  call: CallExpression,
  owner: Declared<Class> | undefined,
): Kind | undefined {
  const imported = modules.importOf(module, call.callee);
  if (imported === 'fastr renderView') return 'renderView';
  if (imported === 'fastr/mail sendMail' || imported === 'fastr/mail queueMail') return 'mail';
  const base = owner && modules.ancestryOf(owner).base;
  if (base === 'Action') return calleeOf(call) === 'this.view' ? 'actionView' : undefined;
  if (nameOf(call.callee) !== 'render') return undefined;
  const [first] = call.arguments;
  const word = stringOf(first);
  if (word === 'template' || word === 'partial') return word;
  const isOwnView =
    call.arguments.length <= 1 &&
    word === undefined &&
    call.callee.type === 'MemberExpression' &&
    call.callee.object.type === 'ThisExpression';
  return isOwnView && owner && handlers.isController(owner) ? 'ownView' : undefined;
}

interface Site {
  readonly kind: Kind;
  readonly module: Module;
  readonly call: CallExpression;
  readonly runner: Declared<Class> | undefined;
  readonly finder: NameFinder;
}

function pagesOf({ boot, handlers, inliner }: Context, { kind, module, call, runner, finder }: Site): Page[] {
  const { views } = boot.runtime.loaded;
  const place = module.tree.script.placeOf(call.start);
  const passed = call.arguments[VARS_AT[kind]];
  const options = finder.objectOf(module, passed);
  const isWhole = !passed || options?.node.properties.every(({ type }) => type === 'Property');
  /** No names where the option is not given. */
  const option = (name: string): Names => {
    const value = options && propertyOf(options.node, name);
    return value ? finder.namesOf(options.subject, value) : isWhole ? [] : [undefined];
  };

  if (kind === 'mail') {
    const layout = views.find('layouts/mail');
    const htmlOf = (name: string | false | undefined): View | undefined => views.find(`${name}.html`);
    const textOf = (name: string | false | undefined): View | undefined => views.find(`${name}.txt`);
    const names = option('view');
    inliner.viewsNamed(names, place, (name) => textOf(name) ?? views.get(`${name}.html`));
    return [
      ...names
        .flatMap((name) => htmlOf(name) ?? [])
        .map((view) => ({ view, layouts: layout ? [layout] : [] })),
      ...names.flatMap((name) => textOf(name) ?? []).map((view) => ({ view, layouts: [] })),
    ];
  }

  const found =
    kind === 'ownView'
      ? inliner.viewsNamed(runner ? handlers.targetsOf(runner, call) : [undefined], place, (target) => {
          const name = target.replace('#', '/');
          return views.find(name) ?? views.get(snakeCase(name));
        })
      : inliner.viewsNamed(finder.namesOf(module, call.arguments[VARS_AT[kind] - 1]), place, (name) =>
          views.get(name),
        );
  const named = kind === 'partial' || kind === 'actionView' ? [false] : option('layout');
  return found.map((view) => {
    const isWrapped = kind !== 'renderView' && view.contentType.startsWith('text/html');
    const names = named.length === 0 && isWrapped ? ['layouts/application'] : named;
    const layouts = names.flatMap((name) => (typeof name === 'string' && layoutNamed(views, name)) || []);
    return { view, layouts };
  });
}

function isGeneric(node: Node): boolean {
  return (isFunction(node) || node.type === 'ClassDeclaration') && Boolean(node.typeParameters);
}
