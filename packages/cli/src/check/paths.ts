import type { Boot, LenientBuild } from '#boot';
import { markIfEmpty } from './checks.ts';
import type { Handlers } from './handlers.ts';
import type { Module, Modules } from './modules.ts';
import { calleeOf, nameOf, stringOf } from './syntax.ts';

const TARGET = /^[\w/-]+#[\w-]+$/;

/** The app's routes, as a type for `path()` and `urlFor()`. */
export class RouteTable {
  readonly #loaded: Boot['runtime']['loaded'];
  readonly #build: LenientBuild;
  /** The routes' targets, and each string of that shape in the app's code, which may be another spelling or a mistake. */
  readonly #targets: Set<string>;

  constructor({ runtime: { loaded } }: Boot, build: LenientBuild) {
    this.#loaded = loaded;
    this.#build = build;
    this.#targets = new Set(loaded.router.routes.map(({ target }) => target.name));
  }

  /** Also notes it for `type`. */
  readonly isTarget = (text: string): boolean => {
    if (TARGET.test(text)) this.#targets.add(text);
    return this.#targets.has(text);
  };

  get type(): string {
    const entries = [...this.#targets]
      .filter((target) => !this.#build.isInDoubt(target))
      .map((target) => {
        const routes = this.problemWith(target)
          ? [false]
          : this.#loaded.path.routesTo(target).map(({ variables }) => variables);
        return `${JSON.stringify(target)}: ${routes.map((one) => JSON.stringify(one)).join(' | ')};`;
      });
    return `{\n${entries.join('\n')}\n}`;
  }

  problemWith(target: string): string | undefined {
    try {
      this.#loaded.path.routesTo(target);
      return undefined;
    } catch (error) {
      return (error as Error).message;
    }
  }

  /** Has a module's calls of `path` and `urlFor` checked as a view's are. */
  checkCalls(module: Module, modules: Modules, handlers: Handlers): void {
    const { tree, rewrite } = module;
    for (const call of tree.all('CallExpression')) {
      const [target, values] = call.arguments;
      const owner = calleeOf(call) === 'this.path' ? handlers.classAround(module, call) : undefined;
      const isOurs = owner
        ? /^(Controller|Action)$/.test(modules.ancestryOf(owner).base ?? '') &&
          !handlers.overrides(owner, 'path')
        : modules.importOf(module, call.callee) === 'fastr urlFor' ||
          (nameOf(call.callee) === 'path' && TARGET.test(stringOf(target) ?? ''));
      if (!isOurs || !/^[\w.]+$/.test(tree.textOf(call.callee))) continue;
      rewrite.replace(call.callee, [{ text: '__path', origin: { kind: 'check', tree, node: call } }]);
      markIfEmpty(values, rewrite);
      if (target?.type !== 'Identifier') continue;
      const declared = modules.definitionOf(module, target)?.node;
      if (declared?.type === 'ClassDeclaration' && declared.id)
        rewrite.replace(target, `'${declared.id.name}'`);
    }
  }
}
