import type { LimitSettings, TimeoutSettings } from '../support/limits.ts';

export interface RouteOptions {
  /** What the whole decoded value of a variable must match. */
  where?: Record<string, RegExp>;
  limits?: Partial<LimitSettings>;
  timeouts?: Partial<Pick<TimeoutSettings, 'action' | 'body' | 'longPoll'>>;
  /** Lets pages of any origin post to it. */
  crossOrigin?: boolean;
  /** For plugins, which find it on the route. An inner route's keys win over its namespace's. */
  meta?: object;
}

/** An entry of `app.routes`. */
export interface RouteInfo {
  /** In upper case; `['ALL']` for a route that takes every method. */
  readonly methods: readonly string[];
  readonly path: string;
  /** `posts#show`, or the name of an Action class. */
  readonly to: string;
  readonly meta: Readonly<Record<string, unknown>>;
  /** The class of the controller or Action. A mount has none. */
  readonly handler: HandlerClass | undefined;
  /** The name of the controller's method. */
  readonly action: string | undefined;
}

export type HandlerClass = abstract new () => object;
export type FetchHandler = (request: Request) => Response | Promise<Response>;

/** A controller's action. A part that is left out comes from `:controller` or `:action` in the pattern. */
export interface ActionTarget {
  /** The namespace's folder: empty, or with a closing slash. */
  readonly folder: string;
  readonly controller: string | undefined;
  readonly action: string | undefined;
  /** One of a resource's seven, which the controller need not have. */
  readonly optional?: boolean;
  readonly isResource?: boolean;
}

export type Target = ActionTarget | { readonly handler: HandlerClass } | { readonly fetch: FetchHandler };

/** A route as the app wrote it, before its target has been looked up. */
export interface Declaration {
  readonly pattern: string;
  /** In upper case. Undefined is every method, and none at all only claims the action. */
  readonly methods: readonly string[] | undefined;
  readonly target: Target;
  readonly options: RouteOptions;
  /** Whether it keeps its action out of `/:controller/:action`, which would be a way round its terms. */
  readonly claims: boolean;
  /** Made where the route was declared, so that a mistake can name that line. */
  readonly site: Error;
}
