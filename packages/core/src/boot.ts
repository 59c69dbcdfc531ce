// What the command line and `fastr/testing` need of core. Apps cannot import this entry, so it is no promise.
import type { Boot } from './app/boot.ts';
import { filtersOf, nameOfFilter } from './controller/filters.ts';
import type { Runtime } from './exchange/runtime.ts';
import type { RouteInfo } from './routing/route.ts';

export { loadDotenv } from '#loader';
export { restartTaskThreads } from '#tasks';
export { Boot } from './app/boot.ts';
export { buildLeniently, type LenientBuild } from './app/lenient-build.ts';
export { checkClashes } from './app/routes-and-views.ts';
export { MemoryHub } from './channels/memory-hub.ts';
export type { Exchange } from './exchange/exchange.ts';
export { containStrayError, reportFailure } from './exchange/failures.ts';
export { currentExchange } from './exchange/runtime.ts';
export { isAllowedHost } from './http/origins.ts';
export { http } from './node/http.ts';

/** Imported on demand, since a server has no use for it. */
export const loadDebugPage = () => import('#debug');

/** Has `hook` see each reply before any plugin does, so before it is compressed. */
export function seeRepliesFirst({ runtime }: Boot, hook: Runtime['afterDispatch'][number]): void {
  runtime.afterDispatch.unshift(hook);
}

/** The names of the before filters that run for a route. One that leads to no controller has none. */
export function beforeFiltersOf({ handler, action }: RouteInfo): string[] {
  return handler ? filtersOf(handler, 'beforeFilter', action).map(nameOfFilter) : [];
}
