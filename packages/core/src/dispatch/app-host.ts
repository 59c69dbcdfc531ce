import type { Context } from '../handler/context.ts';
import type { Host } from '../handler/host.ts';
import type { TrustedOrigin } from '../http/origins.ts';
import type { OpenReply } from '../http/reply.ts';
import type { HttpRequest } from '../http/request.ts';

export interface Hook<A extends unknown[]> {
  /** As an error names it. */
  readonly name: string;
  readonly call: (...args: A) => unknown;
}

/** What dispatch needs of an app, all of it worked out at boot. */
export interface AppHost extends Host<Context> {
  readonly isDevelopment: boolean;
  readonly allowedHosts: readonly string[];
  readonly trustedOrigins: readonly TrustedOrigin[];
  /** Each in the order in which they run. */
  readonly beforeDispatch: readonly Hook<[request: HttpRequest]>[];
  readonly afterDispatch: readonly Hook<[request: HttpRequest, response: OpenReply]>[];
}

export type AppContext = Context & { readonly host: AppHost };
