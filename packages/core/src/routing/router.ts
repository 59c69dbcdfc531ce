import { isSecretName } from '#log';
import { segmentsOf } from '../http/url.ts';
import type { Limits, Timeouts } from '../support/limits.ts';
import { parsePattern, type Segment, variablesOf, wholeMatch } from './pattern.ts';
import type { RouteInfo } from './route.ts';

export interface RouteSpec<T> {
  readonly pattern: string;
  /** In upper case; undefined is every method. */
  readonly methods: readonly string[] | undefined;
  readonly where: Readonly<Record<string, RegExp>>;
  readonly limits: Limits;
  readonly timeouts: Timeouts;
  readonly crossOrigin: boolean;
  /** Whether `:controller` or `:action` made it, so that nobody chose to let a GET reach its action. */
  readonly isExpanded: boolean;
  /** Whether it also takes every path under its own. */
  readonly isPrefix: boolean;
  readonly target: T;
  readonly info: RouteInfo;
}

export interface Route<T> extends RouteSpec<T> {
  readonly segments: readonly Segment[];
  readonly variables: readonly string[];
  /** Whether a variable is named like a token, and must stay out of the log. */
  readonly hasSecret: boolean;
  /** For each variable in turn, what it must match. */
  readonly tests: readonly (RegExp | undefined)[];
}

export interface Match<T> {
  readonly route: Route<T>;
  readonly variables: Readonly<Record<string, string>> | undefined;
}

class Node<T> {
  readonly literals = new Map<string, Node<T>>();
  variable: Node<T> | undefined;
  /** The routes that end here, and those that take the rest of a path from here. */
  readonly ends: Route<T>[] = [];
  readonly globs: Route<T>[] = [];
}

type Wanted<T> = (route: Route<T>) => boolean;

/** A tree of path segments, so that a look-up costs the same among ten routes and ten thousand. */
export class Router<T> {
  readonly routes: readonly Route<T>[];
  readonly #root = new Node<T>();
  /** Paths with no variable, which need not even be split. */
  readonly #fixed = new Map<string, Match<T>[]>();

  constructor(specs: readonly RouteSpec<T>[]) {
    this.routes = specs.map((spec) => {
      const segments = parsePattern(spec.pattern);
      const variables = variablesOf(segments);
      const tests = variables.map((name) =>
        Object.hasOwn(spec.where, name) ? wholeMatch(spec.where[name] as RegExp) : undefined,
      );
      return { ...spec, segments, variables, tests, hasSecret: variables.some(isSecretName) };
    });
    for (const route of this.routes) this.#add(route);
  }

  match(method: string, path: string): Match<T> | undefined {
    const fixed = this.#fixed.get(path);
    if (fixed) for (const match of fixed) if (takes(match.route, method)) return match;
    return search(this.#root, segmentsOf(path), 0, [], (route) => takes(route, method));
  }

  /** The methods that some route takes at this path. */
  methodsAt(path: string): string[] {
    const methods = new Set<string>();
    search(this.#root, segmentsOf(path), 0, [], (route) => {
      for (const method of route.methods ?? []) methods.add(method);
      if (methods.has('GET')) methods.add('HEAD');
      return false;
    });
    return [...methods];
  }

  #add(route: Route<T>): void {
    let node = this.#root;
    for (const { kind, text } of route.segments) {
      if (kind === 'glob') {
        node.globs.push(route);
        return;
      }
      const next = (kind === 'literal' ? node.literals.get(text) : node.variable) ?? new Node<T>();
      if (kind === 'literal') node.literals.set(text, next);
      else node.variable = next;
      node = next;
    }
    node.ends.push(route);
    if (route.isPrefix) node.globs.push(route);
    if (route.variables.length === 0) {
      const path = `/${route.segments.map(({ text }) => encodeURIComponent(text)).join('/')}`;
      this.#fixed.set(path, [...(this.#fixed.get(path) ?? []), { route, variables: undefined }]);
    }
  }
}

function takes({ methods }: Route<unknown>, method: string): boolean {
  return methods === undefined || methods.includes(method) || (method === 'HEAD' && methods.includes('GET'));
}

/** Tries a literal, then a variable, then a glob, and backs out of any that leads nowhere. */
function search<T>(
  node: Node<T>,
  segments: string[],
  depth: number,
  values: string[],
  wanted: Wanted<T>,
): Match<T> | undefined {
  const segment = segments[depth];
  if (segment === undefined) return firstMatch(node.ends, values, wanted);

  const literal =
    node.literals.size > 0 && (node.literals.get(segment) ?? node.literals.get(segment.normalize()));
  let match = literal ? search(literal, segments, depth + 1, values, wanted) : undefined;
  if (!match && node.variable && segment !== '') {
    values.push(segment);
    match = search(node.variable, segments, depth + 1, values, wanted);
    values.pop();
  }
  if (match || node.globs.length === 0) return match;
  return firstMatch(node.globs, [...values, segments.slice(depth).join('/')], wanted);
}

function firstMatch<T>(routes: Route<T>[], values: string[], wanted: Wanted<T>): Match<T> | undefined {
  for (const route of routes) {
    if (route.tests.some((test, index) => test?.test(values[index] as string) === false)) continue;
    if (!wanted(route)) continue;
    const variables: Record<string, string> = {};
    route.variables.forEach((name, index) => {
      variables[name] = values[index] as string;
    });
    return { route, variables };
  }
  return undefined;
}
