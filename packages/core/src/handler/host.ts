import type { Feed } from '../channels/feed.ts';
import type { ExchangeHost } from '../http/exchange.ts';
import type { OpenReply } from '../http/reply.ts';
import type { StaticFiles } from '../http/static-files.ts';
import type { PathHelper } from '../routing/paths.ts';
import type { Router } from '../routing/router.ts';
import type { LogOutput } from '../support/log-output.ts';
import type { Maybe } from '../support/maybe.ts';
import type { Sealer } from '../support/sealer.ts';
import type { Locals } from '../views/engine.ts';
import type { Views } from '../views/views.ts';
import type { SessionSettings } from './session.ts';

/** What a route leads to: a controller's action, an Action class or a mounted handler. */
export interface Endpoint<Context> {
  /** As logs, `path()` and `fastr routes` call it. */
  readonly name: string;
  /** Whether it reads the request's query and body itself. */
  readonly isRaw?: boolean;
  run(context: Context): Maybe<OpenReply>;
}

/** What a reload replaces, whole. */
export interface Site<Context> {
  readonly router: Router<Endpoint<Context>>;
  readonly path: PathHelper;
  readonly views: Views;
  /** What every view sees: `path`, `asset` and the app's helpers. */
  readonly helpers: Locals;
}

/** What controllers and actions need of their app. */
export interface Host<Context> extends ExchangeHost {
  readonly logOutput: LogOutput;
  readonly sealer: Sealer;
  readonly session: SessionSettings;
  readonly files: StaticFiles;
  readonly channels: Feed;
  site: Site<Context>;
}
