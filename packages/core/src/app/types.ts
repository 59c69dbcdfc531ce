import type { Server } from 'node:http';
import type { Server as HttpsServer } from 'node:https';
import type { ChannelBackend } from '../channels/backend.ts';
import type { SessionSettings } from '../exchange/session.ts';
import type { TrustedOrigin } from '../http/origins.ts';
import type { HttpRequest } from '../http/request.ts';
import type { Log } from '../log/log.ts';
import type { LogLevel } from '../log/log-output.ts';
import type { OpenReply, Reply } from '../reply/reply.ts';
import type { RouteBuilder } from '../routing/draw.ts';
import type { ListenOptions } from '../server/servers.ts';
import type { LimitSettings, TimeoutSettings } from '../support/limits.ts';
import type { Maybe } from '../support/maybe.ts';
import type { Engine } from '../views/engine.ts';

/** An app's settings; docs/settings.md describes each. */
export interface Config {
  /** The app's folder. */
  readonly root: string;
  /** From `NODE_ENV`. Only `'development'` shows internals. */
  env: string;
  /** From `FASTR_SECRET`. Several, comma-separated, rotate: the first seals. */
  secret: string | undefined;
  logLevel: LogLevel;
  cacheTemplates: boolean;
  plugins: Plugin[];
  /** Functions and values that every view sees. */
  helpers: Record<string, unknown>;
  /** View engines by extension, besides EJS and Pug. */
  engines: Record<string, Engine>;
  /** Addresses or ranges whose `X-Forwarded-*` headers count. */
  trustProxy: string[];
  /** Origins whose pages may post to the app. */
  trustedOrigins: TrustedOrigin[];
  /** Hosts that development answers for, besides localhost and IP addresses. */
  allowedHosts: string[];
  session: SessionSettings;
  /** Where broadcasts go. In memory by default; the `redis()` plugin replaces it. */
  channels: ChannelBackend;
  /** Whether an uncaught error under a request fails only that request, or ends the process. */
  strayErrors: 'contain' | 'exit';
  /** Answers 200, or 503 while the server drains. `false` turns it off. */
  healthPath: string | false;
  limits: LimitSettings;
  timeouts: TimeoutSettings;
}

export interface RouteInfo {
  /** In upper case; `['ALL']` for a route that takes every method. */
  readonly methods: readonly string[];
  readonly path: string;
  /** `posts#show`, or the name of an Action class. */
  readonly to: string;
}

export interface App {
  readonly config: Readonly<Config>;
  readonly routes: readonly RouteInfo[];
  readonly log: Log;
  listen(options?: ListenOptions): Promise<{ url: string }>;
  /** Serves on a server of your own, which stays yours to start and close. */
  attach(server: Server | HttpsServer): void;
  /** Lets open requests finish, for at most `timeouts.shutdown`, and then shuts the plugins down. */
  close(): Promise<void>;
  /** Encrypts a JSON value so that only `unseal` with the same purpose opens it. */
  seal(value: unknown, purpose: string): string;
  /** Undefined for anything forged. */
  unseal(text: unknown, purpose: string): unknown;
}

/** Every hook is optional and may be async. One that returns nothing keeps what it was given. */
export interface Plugin {
  /** For error messages. A plugin in `custom/plugins` has its folder's. */
  name?: string;
  configure?(config: Config): unknown;
  routes?(route: RouteBuilder): unknown;
  afterBoot?(app: App): unknown;
  /** May change the request's `path` and `method`, or answer it. */
  beforeDispatch?(app: App, request: HttpRequest): Maybe<HttpRequest | Reply | Response | void>;
  /** Sees every reply, as a copy that is its own to change. */
  afterDispatch?(app: App, request: HttpRequest, response: OpenReply): Maybe<Reply | Response | void>;
  /** Runs once requests have drained. */
  beforeShutdown?(app: App): unknown;
}
