import type { Exchange } from '../exchange/exchange.ts';
import { ViewScope } from '../handler/view-scope.ts';
import { isOriginOf } from '../http/origins.ts';
import type { Problem } from './error-page.ts';

/** The app's own page for an error, if it has a view for it. `4xx` is tried only where `isGeneral`. */
export function errorView(exchange: Exchange, problem: Problem, isGeneral: boolean): string | undefined {
  const { handler, runtime } = exchange;
  const { views } = runtime.loaded;
  const { errorLayout } = runtime;
  const hasLayout = errorLayout !== 'application' || views.find('layouts/application') !== undefined;
  // After a crash, the layout and the controller's fields may be what failed.
  const layout = problem.status < 500 && hasLayout && errorLayout;
  const view =
    views.find(`errors/${problem.status}`) ?? (layout && isGeneral ? views.find('errors/4xx') : undefined);
  if (!view) return undefined;
  const vars = { detail: undefined, errors: undefined, ...problem, message: problem.detail };
  if (!layout) return ViewScope.of(exchange, undefined, {}).page(view, vars, false);
  // Until there is a handler, the params may be what was refused.
  const scope = ViewScope.of(exchange, handler, handler ? exchange.params : {});
  return scope.page(view, { ...vars, backPath: backPath(exchange, problem.status) }, layout);
}

/** The page of this app that the visitor came from, or else the nearest one above this address that is always there. */
function backPath({ request, match, runtime }: Exchange, status: number): string {
  const pageAt = (path: string) => {
    try {
      // To a browser, `//` and `/\` start the name of another host.
      return /^\/[/\\]/.test(path) ? undefined : runtime.loaded.router.match('GET', path)?.route;
    } catch {
      return undefined;
    }
  };
  const { referer = '' } = request.headers;
  // The pages around a record that is gone are gone with it.
  const isGone = match !== undefined && (status === 404 || status === 410);
  if (!isGone && isOriginOf(referer, request.host)) {
    const { pathname, search } = new URL(referer);
    const isThisPage = request.method === 'GET' && pathname + search === request.url;
    if (!isThisPage && pageAt(pathname)) return pathname + search;
  }
  const above = runtime.loaded.router.routes.filter(
    (route) =>
      route.variables.length === 0 && request.path.startsWith(`${route.pattern}/`) && pageAt(route.pattern),
  );
  return (
    above
      .map(({ pattern }) => pattern)
      .sort()
      .at(-1) ?? '/'
  );
}
