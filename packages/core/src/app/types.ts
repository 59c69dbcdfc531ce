import type { Maybe } from '#common';
import type { Log, LogLevel } from '#log';
import type { Engine } from '#views';
import type { Action } from '../action/action.ts';
import type { ChannelBackend } from '../channels/backend.ts';
import type { Controller } from '../controller/controller.ts';
import type { Problem } from '../dispatch/error-page.ts';
import type { ErrorContext } from '../exchange/runtime.ts';
import type { Service } from '../exchange/service.ts';
import type { SessionSettings } from '../exchange/session.ts';
import type { RunOptions } from '../exchange/spaces.ts';
import type { Handler, Members } from '../handler/handler.ts';
import type { TrustedOrigin } from '../http/origins.ts';
import type { HttpRequest } from '../http/request.ts';
import type { HttpsServer, Server } from '../node/http.ts';
import type { ListenOptions } from '../node/servers.ts';
import type { OpenReply, Reply } from '../reply/reply.ts';
import type { RouteBuilder } from '../routing/draw.ts';
import type { RouteInfo } from '../routing/route.ts';
import type { LimitSettings, TimeoutSettings } from '../support/limits.ts';
import type { SealOptions } from '../support/sealer.ts';

/** The types of plugins' view helpers, for `fastr check`. A plugin adds to it as it does to `Members`. */
// biome-ignore lint/suspicious/noEmptyInterface: plugins add to it
export interface Helpers {}

/** An app's settings; docs/settings.md describes each. */
export interface Config {
  /** The app's folder. */
  readonly root: string;
  /** From `NODE_ENV`. Only `'development'` shows internals. */
  env: string;
  /** From `FASTR_SECRET`. Several, comma-separated, rotate: the first seals. */
  secret: string | undefined;
  /** From `APP_URL`: where people reach the app, for `urlFor`. */
  url: string | undefined;
  logLevel: LogLevel;
  cacheTemplates: boolean;
  plugins: Plugin[];
  /** Functions and values that every view sees. */
  helpers: Partial<Helpers> & Record<string, unknown>;
  /** View engines by extension, besides EJS and Pug. */
  engines: Record<string, Engine>;
  /** The layout around the views of 4xx errors. Default: `'application'`, where there is one. */
  errorLayout: string | false;
  /** Symbolic links in `public/` that may lead out of it, such as `['uploads']`. */
  publicLinks: string[];
  /** From `TRUST_PROXY`: addresses or ranges whose `X-Forwarded-*` headers count. */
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
  /** Gives the reply for each JSON error. Returning nothing keeps the usual one. */
  formatError?: ((problem: Problem, request: HttpRequest) => Reply | Response | void) | undefined;
  /** Answers 200, or 503 while the server drains. `false` turns it off. */
  healthPath: string | false;
  limits: LimitSettings;
  timeouts: TimeoutSettings;
}

export interface App {
  readonly config: Readonly<Config>;
  readonly routes: readonly RouteInfo[];
  readonly log: Log;
  listen(options?: ListenOptions): Promise<{ url: string }>;
  /** Serves on a server of your own, which stays yours to start and close. */
  attach(server: Server | HttpsServer): void;
  /** Throws a list of all the settings that production lacks. A server has done so; a command may. */
  requireSettings(): void;
  /** Lets open requests finish, for at most `timeouts.shutdown`, and then shuts the plugins down. */
  close(): Promise<void>;
  /**
   * Gives work outside a request what a request has: a space of its own, an id in its log lines, and stray errors
   * that are reported under `source` and stop nothing. It resolves or rejects as `work` does.
   */
  run<T>(source: string, work: () => T, options?: RunOptions): Promise<Awaited<T>>;
  /** Gives a service its value for this app. */
  provide<T>(service: Service<T>, value: NoInfer<T>): void;
  /** Logs an error, and tells the plugins' `onError` hooks of it. */
  reportError(error: unknown): void;
  /** Imports a folder of the app and its plugins. The keys are paths inside it, with no extension. */
  modules(folder: string): Promise<Map<string, Record<string, unknown>>>;
  /** Each place that has `folder`, such as `app/locales`: the app's own first, and then its plugins'. */
  folders(folder: string): string[];
  /** Encrypts a JSON value so that only `unseal` with the same purpose opens it. */
  seal(value: unknown, purpose: string, options?: SealOptions): string;
  /** Undefined for anything forged or expired. */
  unseal(text: unknown, purpose: string): unknown;
}

/** What `fastr NAME` runs. */
export interface PluginCommand {
  /** For `fastr --help`. */
  description?: string;
  /** `false` runs it before any `afterBoot`, so with no database. */
  boot?: boolean;
  /** `args` are the words after its name. `signal` aborts on Ctrl-C and SIGTERM. */
  run(app: App, args: string[], signal: AbortSignal): unknown;
}

/** The files that a generator means to write, by their paths from the app's root. Nothing is written until all fit. */
export interface GeneratorPlan {
  readonly root: string;
  /** A file as it will be, or undefined. */
  read(file: string): string | undefined;
  /** A new file. One that exists and differs needs `--force`. */
  create(file: string, content: string): unknown;
  /** New content for one of the app's files. */
  update(file: string, content: string): void;
  /** Something for the user to do next. */
  note(text: string): void;
}

/** What `fastr generate NAME` runs. */
export interface PluginGenerator {
  /** For `fastr generate --help`. */
  description?: string;
  /** `args` are the words after its name, without `--force` and `--dry-run`. */
  run(plan: GeneratorPlan, args: string[]): unknown;
}

/** Every hook is optional and may be async. One that returns nothing keeps what it was given. */
export interface Plugin {
  /** For `requires`, `fastr eject` and messages. A plugin in `custom/plugins` has its folder's. */
  name?: string;
  /** The names of plugins that it needs. They boot before it, and stop after it. */
  requires?: readonly string[];
  /** Getters and methods for every controller, Action and view. `Members` has their types. */
  members?: Partial<Members> & Record<string, unknown> & ThisType<Handler>;
  /** Its `app`, `public` and `db/migrations` count as the app's. */
  appFolder?: string;
  commands?: Record<string, PluginCommand>;
  generators?: Record<string, PluginGenerator>;
  configure?(config: Config): unknown;
  /** A line for each setting without which a server must not start. Not asked in development or tests, and not async. */
  missingSettings?(config: Readonly<Config>): readonly string[];
  /** Provides what needs no connection, also for commands that do not boot. Not async. */
  beforeBoot?(app: App): void;
  routes?(route: RouteBuilder): unknown;
  afterBoot?(app: App): unknown;
  /** Called once the process takes requests. `signal` aborts when the drain begins, which waits for its promise. */
  whileServing?(app: App, signal: AbortSignal): unknown;
  /** May change the request's `path` and `method`, or answer it. */
  beforeDispatch?(app: App, request: HttpRequest): Maybe<HttpRequest | Reply | Response | void>;
  /** Runs before a controller's filters or an Action's `beforeStart`, and goes on or halts as they do. */
  beforeAction?(
    app: App,
    handler: Controller | Action,
    route: RouteInfo,
  ): Maybe<Reply | Response | symbol | void>;
  /** Sees every reply, as a copy that is its own to change. */
  afterDispatch?(app: App, request: HttpRequest, response: OpenReply): Maybe<Reply | Response | void>;
  /** Hears of each error that Fastr logs as one. It cannot change the reply. */
  onError?(app: App, error: unknown, context: ErrorContext): unknown;
  /** Runs once requests have drained. */
  beforeShutdown?(app: App): unknown;
}
