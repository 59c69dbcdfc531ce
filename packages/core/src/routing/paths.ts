import { BaseRecord, describe, FastrError, isObject, snakeCase, suggest } from '#common';
import type { HandlerClass } from './route.ts';
import type { Route } from './router.ts';

/** Gives the path of an action. Values that its route has no variable for go in the query, unless they are a record's. */
export type PathHelper = (target: string | HandlerClass, values?: object) => string;

type Values = Readonly<Record<string, unknown>>;
type Named = Route<{ readonly name: string }>;

/** With the look-up alone, which needs no values, for `fastr check`. */
export type Paths = PathHelper & { routesTo(name: string): readonly Named[] };

export function pathHelper(routes: readonly Named[]): Paths {
  const byName = new Map<string, Named[]>();
  // The route that takes the most values comes first, and among equals the first declared.
  for (const route of routes.toSorted((a, b) => b.variables.length - a.variables.length)) {
    for (const name of new Set([route.target.name, looseName(route.target.name)])) {
      byName.set(name, [...(byName.get(name) ?? []), route]);
    }
  }

  function routesTo(name: string): readonly Named[] {
    const candidates = byName.get(name) ?? byName.get(looseName(name));
    if (candidates) return candidates;
    const names = routes.map((route) => route.target.name);
    const fix = suggest(name, names, '`fastr routes` lists the routes there are.');
    throw new FastrError('FASTR_NO_ROUTE', `path() found no route to ${name}.`, fix);
  }

  const path: PathHelper = (target, given = {}) => {
    const values = given as Values;
    const name = typeof target === 'function' ? target.name : String(target);
    const candidates = routesTo(name);
    const route = candidates.find((candidate) => unfitVariable(candidate, values) === undefined);
    if (route) return fill(route, values);

    const nearest = candidates.at(-1) as Named;
    const variable = unfitVariable(nearest, values) as string;
    throw new FastrError(
      'FASTR_NO_ROUTE',
      `path('${name}') cannot put ${describe(values[variable])} in the ${variable} of ${nearest.pattern}.`,
      `Pass { ${variable} } as a string or a number that the route accepts.`,
    );
  };
  return Object.assign(path, { routesTo });
}

function looseName(name: string): string {
  return snakeCase(name).replaceAll('-', '_');
}

function unfitVariable(route: Named, values: Values): string | undefined {
  const glob = route.segments.find(({ kind }) => kind === 'glob')?.text;
  return route.variables.find((name, index) => {
    const value = values[name];
    if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'bigint') return true;
    const text = String(value);
    // Browsers resolve dot segments, escaped or not, and read a leading `//` as a host.
    const isLost = name === glob ? /(^|\/)\.{0,2}(\/|$)/.test(text) : /^\.{0,2}$/.test(text);
    return isLost || route.tests[index]?.test(text) === false;
  });
}

function fill({ segments, variables }: Named, values: Values): string {
  let path = '';
  for (const { kind, text } of segments) {
    const encoded = encode(kind === 'literal' ? text : String(values[text]));
    path += `/${kind === 'glob' ? encoded.replaceAll('%2F', '/') : encoded}`;
  }
  const pairs: [string, string][] = [];
  for (const name of values instanceof BaseRecord ? [] : Object.keys(values)) {
    if (!variables.includes(name)) addPairs(pairs, name, values[name]);
  }
  return (path || '/') + (pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : '');
}

/** Through a Buffer when needed, since encodeURIComponent throws on half a surrogate pair. */
function encode(text: string): string {
  return encodeURIComponent(/\p{Cs}/u.test(text) ? Buffer.from(text).toString() : text);
}

function addPairs(pairs: [string, string][], name: string, value: unknown): void {
  if (value === undefined || value === null) return;
  if (value instanceof Date) pairs.push([name, value.toISOString()]);
  // As its JSON, which has no hidden column.
  else if (value instanceof BaseRecord) addPairs(pairs, name, JSON.parse(JSON.stringify(value)));
  else if (Array.isArray(value)) for (const item of value) addPairs(pairs, `${name}[]`, item);
  else if (isObject(value))
    for (const key of Object.keys(value)) addPairs(pairs, `${name}[${key}]`, value[key]);
  else pairs.push([name, String(value)]);
}
