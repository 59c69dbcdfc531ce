import type { Class, Node } from 'oxc-parser';
import type { Boot } from '#boot';
import { importSource, moduleNameOf } from '#loader';
import { nameIn } from '../sources.ts';
import { UNKNOWN_FIELDS } from './inline-views.ts';
import { type Declared, fieldsOf, isClass, type Module, type Modules } from './modules.ts';
import type { Shadow } from './shadow.ts';
import {
  calleeOf,
  descendantsOf,
  dottedNameOf,
  isFunction,
  lineageOf,
  nameOf,
  parentOf,
  stringOf,
} from './syntax.ts';
import { NameFinder } from './view-names.ts';

/** The app's controllers and Actions: which of them run a method, and what fields their views see. */
export class Handlers {
  readonly #modules: Modules;
  readonly #shadow: Shadow;
  /** For each controller, the target of each method that has a route. */
  readonly #targets = new Map<Class, Map<string, string>>();
  /** Fields that a plugin's hook or a filter sets from outside the class. */
  readonly #addedFields: string[];

  constructor(modules: Modules, shadow: Shadow) {
    this.#modules = modules;
    this.#shadow = shadow;
    this.#addedFields = [...new Set(modules.all.flatMap(({ tree }) => tree.nodes.flatMap(fieldsAddedBy)))];
  }

  async findRoutes({ config: { root }, folders, app }: Boot): Promise<void> {
    const { routes } = app;
    for (const { path } of folders.files('app/controllers', moduleNameOf).values()) {
      const declared = this.#modules.exportOf(path, 'default');
      const exports = await importSource(root, nameIn(root, path)).catch(() => undefined);
      if (!isClass(declared) || !exports) continue;
      const own = routes.filter(({ handler }) => handler === exports.default);
      if (own.length > 0)
        this.#targets.set(declared.node, new Map(own.map(({ action = '', to }) => [action, to])));
    }
  }

  /** The class that `this` is an instance of at a node. */
  classAround(module: Module, node: Node): Declared<Class> | undefined {
    const member = memberAround(node);
    const declared = { module, node: member && lineageOf(member)[2] } as Declared;
    return member && isClass(declared) ? declared : undefined;
  }

  /** Also where its base comes from a package or a mixin, if it has routes. */
  isController(owner: Declared<Class>): boolean {
    return this.#modules.ancestryOf(owner).base === 'Controller' || this.#targets.has(owner.node);
  }

  /** The classes whose instances may get to `node`, which is in `owner`. */
  runnersOf(owner: Declared<Class>, node: Node): (Declared<Class> | undefined)[] {
    const heirs = this.#modules.classes.filter((one) => this.#extends(one, owner));
    if (heirs.length === 1 && !owner.node.abstract) return heirs;
    const isController = this.isController(owner);
    const runners = heirs.filter((heir) =>
      isController
        ? this.#targets.get(heir.node)?.size && this.#entriesOf(heir, node).length > 0
        : !heirs.some((other) => other !== heir && this.#extends(other, heir)),
    );
    return runners.length > 0 ? runners : isController ? [] : [undefined];
  }

  /** The targets of the actions that lead to `node`. Undefined stands for a filter, which may run for any. */
  targetsOf(runner: Declared<Class>, node: Node): (string | undefined)[] {
    return [...new Set(this.#entriesOf(runner, node))];
  }

  /** The members of an object literal with each field of `runner`, for code in `owner`, which is it or a base. */
  fieldsOf(runner: Declared<Class>, owner: Declared<Class>): string {
    const { classes, base } = this.#modules.ancestryOf(runner);
    const isExported = this.#modules.exportOf(runner.module.path, 'default')?.node === runner.node;
    const heir = isExported
      ? `(0 as unknown as ${this.#shadow.importOf(runner.module.path)}.default)`
      : '__fastr.any()';
    const members = new Map(this.#addedFields.map((name) => [name, '__fastr.any()']));
    for (const declared of classes.toReversed()) {
      // Brackets reach private fields too, and on `this` they keep what the method has narrowed.
      const holder = this.#extends(owner, declared) ? 'this' : heir;
      for (const name of fieldsOf(declared.node).flatMap((field) => nameOf(field) ?? [])) {
        if (!name.startsWith('#')) members.set(name, `${holder}[${JSON.stringify(name)}]`);
      }
    }
    const isOpen = !base || classes.some(addsUnknownFields);
    return [
      ...Array.from(members, ([name, value]) => `${JSON.stringify(name)}: ${value}`),
      isOpen ? UNKNOWN_FIELDS : '',
    ].join(', ');
  }

  /** Whether the app has put a method of its own in the place of Fastr's. */
  overrides(owner: Declared<Class>, method: string): boolean {
    return this.#methodOf(owner, method) !== undefined;
  }

  #entriesOf(runner: Declared<Class>, node: Node, seen = new Set<Node>()): (string | undefined)[] {
    const member = memberAround(node);
    if (!member) return [undefined];
    if (seen.has(member)) return [];
    seen.add(member);
    const name = nameOf(member) ?? '';
    const { classes } = this.#modules.ancestryOf(runner);
    const isOverridden = this.#methodOf(runner, name) !== member;
    const callers = new NameFinder(this.#modules, classes)
      .callsOf(name)
      .filter(({ module, node }) => !isOverridden || module.tree.textOf(node).startsWith('super'))
      .flatMap((call) => this.#entriesOf(runner, call.node, seen));
    if (isOverridden) return callers;
    const target = this.#targets.get(runner.node)?.get(name);
    if (target) return [target, ...callers];
    const isFilter = classes.some(({ node: { body } }) =>
      body.body.some(
        (one) =>
          one.type === 'StaticBlock' &&
          descendantsOf(one).some(
            (word) => parentOf(word)?.type === 'CallExpression' && stringOf(word) === name,
          ),
      ),
    );
    return isFilter ? [undefined, ...callers] : callers;
  }

  #methodOf(runner: Declared<Class>, name: string): Node | undefined {
    return this.#modules
      .ancestryOf(runner)
      .classes.flatMap(({ node }) => node.body.body.toReversed())
      .find((member) => nameOf(member) === name);
  }

  #extends(heir: Declared<Class>, base: Declared<Class>): boolean {
    return this.#modules.ancestryOf(heir).classes.some(({ node }) => node === base.node);
  }
}

/** The method or field of an instance whose `this` is the one at `node`. */
function memberAround(node: Node): Node | undefined {
  const holder = lineageOf(node).find(
    (one) =>
      (isFunction(one) && one.type !== 'ArrowFunctionExpression') ||
      /^(PropertyDefinition|StaticBlock)$/.test(one.type),
  );
  const member = holder && isFunction(holder) ? parentOf(holder) : holder;
  const isMember = member?.type === 'MethodDefinition' || member?.type === 'PropertyDefinition';
  return isMember && !member.static ? member : undefined;
}

/** By `Object.assign(this, …)`, or in a `render` or `view` of its own. */
function addsUnknownFields({ module, node }: Declared<Class>): boolean {
  return (
    node.body.body.some(
      (member) => member.type === 'MethodDefinition' && /^(render|view)$/.test(nameOf(member) ?? ''),
    ) ||
    module.tree
      .all('CallExpression')
      .some(
        (call) =>
          /^(Object\.assign|Reflect\.set)$/.test(calleeOf(call)) &&
          call.arguments[0]?.type === 'ThisExpression',
      )
  );
}

function fieldsAddedBy(node: Node): string[] {
  if (node.type === 'TSInterfaceDeclaration' && /^(Controller|Action)$/.test(node.id.name))
    return node.body.body.flatMap((member) => nameOf(member) ?? []);
  const isHook =
    node.type === 'CallExpression'
      ? /\.before(Filter|Start)$/.test(calleeOf(node))
      : node.type !== 'MemberExpression' && nameOf(node) === 'beforeAction';
  return (isHook ? descendantsOf(node) : []).flatMap((inner) => {
    if (inner.type === 'AssignmentExpression')
      return /^[^.]+\.([^.]+)$/.exec(dottedNameOf(inner.left) ?? '')?.[1] ?? [];
    const added =
      inner.type === 'CallExpression' && calleeOf(inner) === 'Object.assign' ? inner.arguments[1] : undefined;
    return added?.type === 'ObjectExpression' ? added.properties.flatMap((one) => nameOf(one) ?? []) : [];
  });
}
