import { LSpace } from 'fastr/lspace';
import { FastrError } from '#common';
import type { Feed } from '../channels/feed.ts';
import type { TrustedOrigin } from '../http/origins.ts';
import type { Proxies } from '../http/proxies.ts';
import type { HttpRequest } from '../http/request.ts';
import { createLog, type Log, standaloneLogOutput } from '../log/log.ts';
import type { LogOutput } from '../log/log-output.ts';
import type { OpenReply } from '../reply/reply.ts';
import type { StaticFiles } from '../reply/static-files.ts';
import type { PathHelper } from '../routing/paths.ts';
import type { Router } from '../routing/router.ts';
import type { Limits, Timeouts } from '../support/limits.ts';
import type { Maybe } from '../support/maybe.ts';
import type { Sealer } from '../support/sealer.ts';
import type { Locals } from '../views/engine.ts';
import type { Views } from '../views/views.ts';
import type { Exchange } from './exchange.ts';
import type { OpenRequests } from './open-requests.ts';
import type { SessionSettings } from './session.ts';

/** What one app's requests share, all of it worked out at boot. */
export interface Runtime {
  readonly root: string;
  /** The parent of each request's space. */
  readonly space: LSpace;
  readonly isDevelopment: boolean;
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
  readonly afterDispatch: Hook<[request: HttpRequest, response: OpenReply]>[];
  site: Site;
  draining: boolean;
}

export interface Hook<A extends unknown[]> {
  /** As an error names it. */
  readonly name: string;
  readonly call: (...args: A) => unknown;
}

/** What a reload replaces, whole. */
export interface Site {
  readonly router: Router<Endpoint>;
  readonly path: PathHelper;
  readonly views: Views;
  /** What every view sees: `path`, `asset` and the app's helpers. */
  readonly helpers: Locals;
}

/** What a route leads to: a controller's action, an Action class or a mounted handler. */
export interface Endpoint {
  /** As logs, `path()` and `fastr routes` call it. */
  readonly name: string;
  /** Whether it reads the request's query and body itself. */
  readonly isRaw?: boolean;
  run(exchange: Exchange): Maybe<OpenReply>;
}

export class RequestSpace extends LSpace {
  readonly exchange: Exchange;

  constructor(exchange: Exchange) {
    super({ requestId: exchange.request.id }, exchange.runtime.space);
    this.exchange = exchange;
  }
}

let booted: Runtime[] = [];

export function registerRuntime(runtime: Runtime): void {
  booted = [...booted.filter(({ draining }) => !draining), runtime];
}

/** The exchange that the calling code runs under, if any. */
export function currentExchange(): Exchange | undefined {
  return LSpace.current.hierarchy.find((space) => space instanceof RequestSpace)?.exchange;
}

/** The app whose space the calling code is in. Outside any, as in a script, it is the latest that is still open. */
function findRuntime(): Runtime | undefined {
  return currentExchange()?.runtime ?? booted.findLast(({ draining }) => !draining) ?? booted.at(-1);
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
