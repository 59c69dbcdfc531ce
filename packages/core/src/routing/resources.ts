import type pluralize from 'pluralize';
import { badValue, camelCase, FastrError, lazy, suggest } from '#common';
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

const plurals = lazy<typeof pluralize>('pluralize');

/** A resource's seven routes. Those left out have no methods: they must not come back by another route. */
export function resourceRoutes({
  only,
  except,
  param = 'id',
}: ResourceOptions): { action: string; methods: readonly string[]; path: string }[] {
  for (const list of [only, except]) checkActions(list ?? []);
  return RESOURCE.map(({ action, methods, path }) => ({
    action,
    methods: (only?.includes(action) ?? true) && !except?.includes(action) ? methods : [],
    path: path.replace(':', `:${param}`),
  }));
}

/** What routes nested in `posts` call its record: `postId`. */
export function parentParam(name: string, param: string): string {
  return camelCase(`${plurals().singular(name.split('/').at(-1) as string)}_${param}`);
}

function checkActions(list: readonly string[]): void {
  if (!Array.isArray(list)) throw badValue('only or except', list, "a list, such as ['index', 'show']");
  const known: string[] = RESOURCE.map(({ action }) => action);
  for (const action of list) {
    if (!known.includes(action)) {
      throw new FastrError('FASTR_BAD_ROUTE', `A resource has no ${action}.`, suggest(String(action), known));
    }
  }
}
