import { badValue, camelCase, FastrError, pluralOf, plurals, suggest } from '#common';
import type { RouteOptions } from './route.ts';

const RESOURCE = [
  { action: 'index', methods: ['GET'], path: '' },
  { action: 'new', methods: ['GET'], path: 'new' },
  { action: 'create', methods: ['POST'], path: '' },
  { action: 'show', methods: ['GET'], path: ':' },
  { action: 'edit', methods: ['GET'], path: ':/edit' },
  { action: 'update', methods: ['PUT', 'PATCH'], path: ':' },
  { action: 'destroy', methods: ['DELETE'], path: ':' },
] as const;

type ResourceAction = (typeof RESOURCE)[number]['action'];

export interface ResourceOptions extends RouteOptions {
  only?: readonly ResourceAction[];
  except?: readonly ResourceAction[];
  /** The variable that names one record. Default: `id`. */
  param?: string;
}

export interface SingularOptions extends RouteOptions {
  only?: readonly Exclude<ResourceAction, 'index'>[];
  except?: readonly Exclude<ResourceAction, 'index'>[];
}

/**
 * A resource's routes; with no `param`, those of a singular one. Those left out have no methods: they must not
 * come back by another route.
 */
export function resourceRoutes(
  { only, except }: ResourceOptions,
  param: string | undefined,
): { action: string; methods: readonly string[]; path: string }[] {
  const routes = RESOURCE.filter(({ action }) => param !== undefined || action !== 'index');
  const known = routes.map(({ action }) => action);
  for (const list of [only, except]) checkActions(list ?? [], known);
  return routes.map(({ action, methods, path }) => ({
    action,
    methods: (only?.includes(action) ?? true) && !except?.includes(action) ? methods : [],
    path: path.replace(':', param === undefined ? '' : `:${param}`),
  }));
}

/** The controller of a singular resource: `logins` for `login`. */
export function controllerFor(name: string): string {
  return name.replace(/[^/-]+$/, pluralOf);
}

/** What routes nested in `posts` call its record: `postId`. */
export function parentParam(name: string, param: string): string {
  return camelCase(`${plurals().singular(name.split('/').at(-1) as string)}_${param}`);
}

function checkActions(list: readonly string[], known: readonly string[]): void {
  if (!Array.isArray(list)) throw badValue('only or except', list, "a list, such as ['index', 'show']");
  for (const action of list) {
    if (!known.includes(action)) {
      throw new FastrError('FASTR_BAD_ROUTE', `A resource has no ${action}.`, suggest(String(action), known));
    }
  }
}
