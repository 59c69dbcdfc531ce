import { LSpace } from 'fastr/lspace';
import { badValue, FastrError, isObject, type Maybe } from '#common';
import type { LogOutput } from '#log';
import { createLog, LOG_FIELDS, type Log, standaloneLogOutput } from '#log';
import type { Locals, Views } from '#views';
import type { Action } from '../action/action.ts';
import type { App } from '../app/types.ts';
import type { Feed } from '../channels/feed.ts';
import type { Controller } from '../controller/controller.ts';
import type * as DebugPages from '../dispatch/debug-pages.ts';
import type { PluginMembers } from '../handler/members.ts';
import type { TrustedOrigin } from '../http/origins.ts';
import type { HttpRequest } from '../http/request.ts';
import type { Proxies } from '../node/proxies.ts';
import type { OpenReply } from '../reply/reply.ts';
import type { StaticFiles } from '../reply/static-files.ts';
import type { Paths } from '../routing/paths.ts';
import type { HandlerClass, RouteInfo } from '../routing/route.ts';
import type { Router } from '../routing/router.ts';
import type { Limits, Timeouts } from '../support/limits.ts';
import type { Sealer } from '../support/sealer.ts';
import type { Exchange } from './exchange.ts';
import type { OpenRequests } from './open-requests.ts';
import type { SessionSettings } from './session.ts';
import { AppSpace, RequestSpace, WorkSpace } from './spaces.ts';

/** What one app's requests share, all of it worked out at boot. */
export interface Runtime {
  readonly app: App;
  readonly root: string;
  readonly space: AppSpace;
  readonly members: PluginMembers;
  readonly isDevelopment: boolean;
  /** Loaded in development alone. */
  debugPages?: typeof DebugPages;
  readonly url: string | undefined;
  /** The server's own address, which stands in for `url` in development and tests. */
  localUrl: string | undefined;
  /** Whether people reach the app over HTTPS, whatever a proxy passes on. */
  readonly isHttpsOnly: boolean;
  readonly errorLayout: string | false;
  readonly limits: Limits;
  readonly timeouts: Timeouts;
  readonly proxies: Proxies;
  readonly allowedHosts: readonly string[];
  readonly trustedOrigins: readonly TrustedOrigin[];
  readonly session: SessionSettings;
  readonly logOutput: LogOutput;
  readonly sealer: Sealer;
  readonly files: StaticFiles;
  readonly channels: Feed;
  readonly open: OpenRequests;
  /** The plugins' hooks, each list in the order in which it runs. */
  readonly beforeDispatch: Hook<[request: HttpRequest]>[];
  readonly beforeAction: Hook<[handler: Controller | Action, route: RouteInfo]>[];
  readonly afterDispatch: Hook<[request: HttpRequest, response: OpenReply]>[];
  readonly onError: Hook<[error: unknown, context: ErrorContext]>[];
  /** The `onError` calls that have not ended. */
  readonly reports: Set<Promise<void>>;
  loaded: RoutesAndViews;
  draining: boolean;
}

export interface Hook<A extends unknown[]> {
  /** As an error names it. */
  readonly name: string;
  readonly call: (...args: A) => unknown;
}

/** Where an error came from, as `onError` hears it. */
export interface ErrorContext {
  /** With nothing filtered out. Undefined outside a request. */
  readonly request: HttpRequest | undefined;
  /** The action or hook that failed, or what `app.run` was told. */
  readonly source: string;
}

/** What a reload replaces, whole. */
export interface RoutesAndViews {
  readonly router: Router<Endpoint>;
  /** In development: why a resource's address has no route. */
  readonly absentActions?: Router<Error>;
  readonly path: Paths;
  readonly views: Views;
  /** What every view sees: Fastr's helpers and the app's. */
  readonly helpers: Locals;
}

/** What a route leads to: a controller's action, an Action class or a mounted handler. */
export interface Endpoint {
  /** As logs, `path()` and `fastr routes` call it. */
  readonly name: string;
  readonly Class?: HandlerClass;
  /** The method of a controller. */
  readonly action?: string | undefined;
  /** Whether it reads the request's query and body itself. */
  readonly isRaw?: boolean;
  run(exchange: Exchange): Maybe<OpenReply>;
}

let booted: Runtime[] = [];

export function registerRuntime(runtime: Runtime): void {
  runtime.space.runtime = runtime;
  booted = [...booted.filter(({ draining }) => !draining), runtime];
}

/** The exchange that the calling code runs under, if any. */
export function currentExchange(): Exchange | undefined {
  return LSpace.current.hierarchy.find((space) => space instanceof RequestSpace)?.exchange;
}

/** The request or the work that the calling code runs under, if any. */
export function currentScope(): RequestSpace | WorkSpace | undefined {
  return LSpace.current.hierarchy.find(
    (space) => space instanceof RequestSpace || space instanceof WorkSpace,
  );
}

/** The app whose space the calling code is in. Outside any, as in a script, it is the latest that is still open. */
export function findRuntime(): Runtime | undefined {
  let space: LSpace | null = LSpace.current;
  while (space && !(space instanceof AppSpace)) space = space.parent;
  return space?.runtime ?? booted.findLast(({ draining }) => !draining) ?? booted.at(-1);
}

/** `caller` is for the error where there is none. */
export function currentRuntime(caller: string): Runtime {
  const runtime = findRuntime();
  if (runtime) return runtime;
  throw new FastrError(
    'FASTR_NOT_BOOTED',
    `${caller} was called where no app has booted, such as in a task or in init.ts.`,
    'Call it from the app, with the result of the task; in a script, call createApp() first.',
  );
}

export function currentLogOutput(): LogOutput {
  return findRuntime()?.logOutput ?? standaloneLogOutput();
}

/**
 * The app's log. A line that is logged anywhere under a request carries that request's id.
 *
 * @example
 * log.info('charged', { cents: 500 });
 * log.error('could not charge', error);
 */
export const log: Log = createLog(currentLogOutput);

/**
 * Puts fields in every later log line of this request or job, its last one too.
 *
 * @example
 * addLogFields({ userId: user.id });
 */
export function addLogFields(fields: Readonly<Record<string, unknown>>): void {
  if (!isObject(fields))
    throw badValue('What addLogFields takes', fields, 'an object, such as { userId: 7 }');
  const scope = currentScope();
  if (!scope) {
    const fix = 'Call it in a hook, an action, a job or app.run.';
    throw new FastrError('FASTR_NO_REQUEST', 'addLogFields was called outside a request.', fix);
  }
  scope.set(LOG_FIELDS, { ...scope.get<object>(LOG_FIELDS), ...fields });
}
