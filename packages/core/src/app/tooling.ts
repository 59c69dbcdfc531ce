// What `fastr dev`, `check` and `generate` need of core.
import { filtersOf, nameOfFilter } from '../controller/filters.ts';
import type { Runtime } from '../exchange/runtime.ts';
import type { RouteInfo } from '../routing/route.ts';
import type { Boot } from './boot.ts';

export { isAllowedHost } from '../http/origins.ts';
export { buildLeniently, type LenientBuild } from './lenient-build.ts';
export { checkClashes } from './site.ts';

/** Has `hook` see each reply before any plugin does, so before it is compressed. */
export function seeRepliesFirst({ runtime }: Boot, hook: Runtime['afterDispatch'][number]): void {
  runtime.afterDispatch.unshift(hook);
}

/** The names of the before filters that run for a route. One that leads to no controller has none. */
export function beforeFiltersOf({ handler, action }: RouteInfo): string[] {
  return handler ? filtersOf(handler, 'beforeFilter', action).map(nameOfFilter) : [];
}
