import { FastrError, snakeCase } from '#common';
import { parsePattern, variablesOf, wholeMatch } from '../routing/pattern.ts';
import type { ActionTarget, Declaration } from '../routing/route.ts';
import type { Controllers, LoadedController } from './controllers.ts';

const CHANGING_ACTIONS = ['create', 'update', 'destroy'];
const UNSAFE_METHODS = ['POST', 'PUT', 'PATCH', 'DELETE'];

export interface Expanded {
  readonly pattern: string;
  readonly methods: readonly string[] | undefined;
  readonly controller: LoadedController;
  readonly action: string;
}

/** The controllers that `:controller` may stand for. A plugin's and a resource's are reached only by routes that name them. */
export function outsideResources(
  declarations: readonly Declaration[],
  controllers: Controllers,
): LoadedController[] {
  const resources = new Set(
    declarations.map(
      ({ target }) => 'action' in target && target.isResource && target.folder + target.controller,
    ),
  );
  return controllers.all.filter(({ name, plugin }) => plugin === undefined && !resources.has(name));
}

/** The plain routes that a pattern with `:controller` or `:action` stands for, among the `reachable` controllers. */
export async function expand(
  { pattern, methods, options }: Declaration,
  target: ActionTarget,
  controllers: Controllers,
  reachable: readonly LoadedController[],
): Promise<Expanded[]> {
  const variables = variablesOf(parsePattern(pattern));
  for (const part of ['controller', 'action'] as const) {
    if (target[part] !== undefined || pattern.split('/').includes(`:${part}`)) continue;
    const fix = `Add { to: 'controller#action' }, or :${part} to its path.`;
    throw new FastrError('FASTR_BAD_ROUTE', `The route ${pattern} names no ${part}.`, fix);
  }
  const passes = (variable: string, value: string): boolean => {
    const test = variables.includes(variable) ? options.where?.[variable] : undefined;
    return test === undefined || wholeMatch(test).test(value);
  };

  const isInFolder = ({ name }: LoadedController): boolean =>
    name.startsWith(target.folder) && !name.includes('/', target.folder.length);
  const candidates = target.controller
    ? [controllers.get(target.folder + target.controller)]
    : reachable.filter(isInFolder);

  const routes: Expanded[] = [];
  for (const controller of candidates) {
    const segment = controller.name.slice(target.folder.length);
    if (!passes('controller', segment)) continue;
    for (const action of await controllers.publicActions(controller)) {
      const name = snakeCase(action);
      if (!passes('action', name) || (target.action !== undefined && snakeCase(target.action) !== name))
        continue;
      const filled: Record<string, string> = { ':controller': segment, ':action': name };
      routes.push({
        pattern: pattern.replace(
          /(?<=\/):(controller|action)(?=\/|$)/g,
          (variable) => filled[variable] as string,
        ),
        methods: CHANGING_ACTIONS.includes(name)
          ? UNSAFE_METHODS.filter((method) => methods?.includes(method) ?? true)
          : methods,
        controller,
        action,
      });
    }
  }
  return routes;
}
