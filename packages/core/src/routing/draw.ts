import { badValue, FastrError, snakeCase, suggest } from '#common';
import { joinPatterns, parsePattern, variablesOf } from './pattern.ts';
import {
  controllerFor,
  parentParam,
  type ResourceOptions,
  resourceRoutes,
  type SingularOptions,
} from './resources.ts';
import type { ActionTarget, Declaration, FetchHandler, HandlerClass, RouteOptions, Target } from './route.ts';
import { checkRouteOptions, hasTerms, mergeRouteOptions, toMethods } from './route-options.ts';

/** `'posts#show'`, or an Action class. */
type To = string | HandlerClass;

export type Drawing = (route: RouteBuilder) => unknown;

interface ForOptions extends RouteOptions {
  to?: To;
  /** For a pattern that has `:action`. */
  controller?: string;
  /** For a pattern that has `:controller`. */
  action?: string;
  /** Default: all of them. */
  methods?: readonly string[];
}

interface Scope {
  readonly prefix: string;
  readonly folder: string;
  readonly options: RouteOptions;
  readonly declarations: Declaration[];
  /** What nested drawings returned, since any of them may be async. */
  readonly pending: unknown[];
}

/**
 * Declares an app's routes, as the default export of `app/config/routes.ts`.
 *
 * @example
 * export default draw((route) => {
 *   route.root('home#index');
 *   route.resources('posts');
 * });
 */
export function draw(drawing: Drawing): Drawing {
  return drawing;
}

export async function declarationsOf(drawing: Drawing): Promise<Declaration[]> {
  const scope: Scope = { prefix: '', folder: '', options: {}, declarations: [], pending: [] };
  await drawing(new RouteBuilder(scope));
  while (scope.pending.length > 0) await Promise.all(scope.pending.splice(0));
  return scope.declarations;
}

export class RouteBuilder {
  readonly #scope: Scope;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  root(to: To, options: RouteOptions = {}): void {
    checkRouteOptions('route.root', options);
    this.#add('/', ['GET'], this.#targetOf(to), options, false);
  }

  /** A route for every method, unless `methods` says otherwise. */
  for(pattern: string, options: ForOptions = {}): void {
    checkRouteOptions('route.for', options, ['to', 'controller', 'action', 'methods']);
    const { to, controller, action, methods } = options;
    const target = to === undefined ? this.#action(controller, action) : this.#targetOf(to);
    const claims = Object.keys(options).some((option) => option !== 'to');
    this.#add(pattern, methods === undefined ? undefined : toMethods(methods), target, options, claims);
  }

  get(pattern: string, to: To, options?: RouteOptions): void {
    this.#verb('GET', pattern, to, options);
  }

  post(pattern: string, to: To, options?: RouteOptions): void {
    this.#verb('POST', pattern, to, options);
  }

  put(pattern: string, to: To, options?: RouteOptions): void {
    this.#verb('PUT', pattern, to, options);
  }

  patch(pattern: string, to: To, options?: RouteOptions): void {
    this.#verb('PATCH', pattern, to, options);
  }

  delete(pattern: string, to: To, options?: RouteOptions): void {
    this.#verb('DELETE', pattern, to, options);
  }

  /** Routes `index new create show edit update destroy`, for those that the controller has. */
  resources(name: string, nested?: Drawing): void;
  resources(name: string, options: ResourceOptions, nested?: Drawing): void;
  resources(name: string, second: ResourceOptions | Drawing = {}, third?: Drawing): void {
    const [options, nested] = typeof second === 'function' ? [{}, second] : [second, third];
    checkName('resources', name);
    checkRouteOptions('route.resources', options, ['only', 'except', 'param']);
    const { param = 'id', where = {} } = options;
    const own = this.#within(name, '', options);
    own.#addResource(name, options, param);
    if (!nested) return;
    const parent = parentParam(name, param);
    const test = where[param];
    const inner = own.#within(`:${parent}`, '', test ? { where: { [parent]: test } } : {});
    this.#scope.pending.push(nested(inner));
  }

  /** Routes something that a visitor has only one of: `resource('login')` is `/login`, to `LoginsController`. */
  resource(name: string, nested?: Drawing): void;
  resource(name: string, options: SingularOptions, nested?: Drawing): void;
  resource(name: string, second: SingularOptions | Drawing = {}, third?: Drawing): void {
    const [options, nested] = typeof second === 'function' ? [{}, second] : [second, third];
    checkName('resource', name);
    checkRouteOptions('route.resource', options, ['only', 'except']);
    const own = this.#within(name, '', options);
    own.#addResource(controllerFor(name), options, undefined);
    this.#scope.pending.push(nested?.(own));
  }

  /** Puts routes under `/NAME`, with their controllers in `app/controllers/NAME/`. */
  namespace(name: string, nested: Drawing): void;
  namespace(name: string, options: RouteOptions, nested: Drawing): void;
  namespace(name: string, second: RouteOptions | Drawing, third?: Drawing): void {
    const [options, nested] = typeof second === 'function' ? [{}, second] : [second, third];
    checkName('namespace', name);
    if (typeof nested !== 'function') throw badValue("A namespace's routes", nested, 'a function');
    checkRouteOptions('route.namespace', options);
    this.#scope.pending.push(nested(this.#within(name, `${fileNameOf(name)}/`, options)));
  }

  /** Hands every request at or under `prefix` to a Fetch handler, which sees the whole URL. */
  mount(prefix: string, fetch: FetchHandler, options: RouteOptions = {}): void {
    checkRouteOptions('route.mount', options);
    if (typeof fetch !== 'function')
      throw badValue('A mounted handler', fetch, 'a function, such as app.fetch');
    this.#add(prefix, undefined, { fetch }, options, false);
  }

  #addResource(controller: string, options: ResourceOptions, param: string | undefined): void {
    for (const { action, methods, path } of resourceRoutes(options, param)) {
      const optional = options.only === undefined || methods.length === 0;
      this.#add(path, methods, { ...this.#action(controller, action), optional, isResource: true }, {}, true);
    }
  }

  #verb(method: string, pattern: string, to: To, options: RouteOptions = {}): void {
    checkRouteOptions(`route.${method.toLowerCase()}`, options);
    this.#add(pattern, [method], this.#targetOf(to), options, true);
  }

  #add(
    path: string,
    methods: Declaration['methods'],
    target: Target,
    own: RouteOptions,
    claims: boolean,
  ): void {
    if (typeof path !== 'string') throw badValue("A route's path", path, "a string, such as '/posts/:id'");
    const pattern = joinPatterns(this.#scope.prefix, path);
    const variables = variablesOf(parsePattern(pattern));
    for (const name of Object.keys(own.where ?? {})) {
      if (variables.includes(name)) continue;
      const fix = suggest(name, variables, `Add :${name} to the path.`);
      throw new FastrError('FASTR_BAD_ROUTE', `The route ${pattern} has no variable ${name} to test.`, fix);
    }
    const options = mergeRouteOptions(this.#scope.options, own);
    const site = new Error();
    this.#scope.declarations.push({
      pattern,
      methods,
      target,
      options,
      claims: claims || hasTerms(options),
      site,
    });
  }

  #within(path: string, folder: string, options: RouteOptions): RouteBuilder {
    const scope = this.#scope;
    return new RouteBuilder({
      ...scope,
      prefix: joinPatterns(scope.prefix, path),
      folder: scope.folder + folder,
      options: mergeRouteOptions(scope.options, options),
    });
  }

  #targetOf(to: To): Target {
    if (typeof to === 'function') return { handler: to };
    const [, controller, action] = (typeof to === 'string' && /^([^#]+)#([^#]+)$/.exec(to)) || [];
    if (!action) throw badValue("A route's target", to, "'controller#action' or an Action class");
    return this.#action(controller, action);
  }

  /** A leading slash steps out of the namespace. */
  #action(controller: string | undefined, action: string | undefined): ActionTarget {
    const folder = controller?.startsWith('/') ? '' : this.#scope.folder;
    return { folder, controller: controller && fileNameOf(controller), action };
  }
}

function fileNameOf(name: string): string {
  return snakeCase(name).replaceAll('-', '_').replace(/^\/+/, '');
}

function checkName(owner: string, name: unknown): void {
  if (typeof name !== 'string' || !/^[\p{L}\d_/-]+$/u.test(name)) {
    throw badValue(`The name of route.${owner}`, name, "a plain name, such as 'posts'");
  }
}
