import { FastrError } from '#common';
import { inFile } from '#loader';
import type { Declaration } from '../routing/route.ts';
import { Router, type RouteSpec } from '../routing/router.ts';
import { isWhole } from './bind-routes.ts';
import type { Controllers } from './controllers.ts';
import { expand, outsideResources } from './expansion.ts';

/** The addresses that `resources` leaves without a route, each leading to the error that says why. */
export async function absentActions(
  declarations: readonly Declaration[],
  controllers: Controllers,
  root: string,
): Promise<Router<Error>> {
  const specs: Partial<RouteSpec<Error>>[] = [];
  const reachable = outsideResources(declarations, controllers);
  const resources = controllers.all.filter((one) => !one.plugin && !reachable.includes(one));
  for (const declaration of declarations) {
    const { pattern, methods, target, options, site } = declaration;
    if (!('action' in target)) continue;
    const where = options.where ?? {};
    if (target.controller === undefined) {
      // A controller whose source cannot be read only goes without this hint.
      const left = await expand(declaration, target, controllers, resources).catch(() => []);
      for (const route of left) {
        const problem = `${pattern} does not reach ${route.controller.Class.name}, since resources routes that.`;
        const fix = `Give the action a route: route.post('${route.pattern}', '${route.controller.name}#${route.action}'), or route.get if it changes nothing.`;
        specs.push({ ...route, where, target: new FastrError('FASTR_BAD_ROUTE', problem, fix) });
      }
    } else if (target.optional && isWhole(target)) {
      const controller = controllers.get(target.folder + target.controller);
      await inFile(root, site, () => controllers.endpoint(controller, target.action)).catch((error: Error) =>
        specs.push({ pattern, methods, where, target: error }),
      );
    }
  }
  return new Router(specs as RouteSpec<Error>[]);
}
