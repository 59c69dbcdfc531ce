import { inFile } from '#loader';
import type { Declaration } from '../routing/route.ts';
import { Router, type RouteSpec } from '../routing/router.ts';
import type { Controllers } from './controllers.ts';

/** The routes that `resources` left out for want of an action, each leading to the error that says so. */
export async function absentActions(
  declarations: readonly Declaration[],
  controllers: Controllers,
  root: string,
): Promise<Router<Error>> {
  const specs: Partial<RouteSpec<Error>>[] = [];
  for (const { pattern, methods, target, options, site } of declarations) {
    if (!('action' in target) || !target.optional || !target.action || !target.controller) continue;
    const { action } = target;
    const controller = controllers.get(target.folder + target.controller);
    await inFile(root, site, () => controllers.endpoint(controller, action)).catch((error: Error) =>
      specs.push({ pattern, methods, where: options.where ?? {}, target: error }),
    );
  }
  return new Router(specs as RouteSpec<Error>[]);
}
