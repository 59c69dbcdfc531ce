import { inFile } from '#loader';
import type { Endpoint } from '../exchange/runtime.ts';
import type { ActionTarget, Declaration, RouteOptions } from '../routing/route.ts';
import type { RouteSpec } from '../routing/router.ts';
import { type Limits, resolveLimits, resolveTimeouts, type Timeouts } from '../support/limits.ts';
import type { Controllers, LoadedController } from './controllers.ts';
import { classEndpoint, healthEndpoint, mountEndpoint } from './endpoints.ts';
import { expand, outsideResources } from './expansion.ts';
import type { Config } from './types.ts';

interface Bound {
  readonly pattern: string;
  readonly methods: readonly string[] | undefined;
  readonly target: Endpoint;
  readonly options: RouteOptions;
  readonly claims: boolean;
  readonly isExpanded: boolean;
}

/** Looks up what each declared route leads to, and expands `:controller` and `:action`. */
export async function bindRoutes(
  declarations: readonly Declaration[],
  controllers: Controllers,
  config: Config,
): Promise<RouteSpec<Endpoint>[]> {
  const bound: Bound[] = [];
  const reachable = outsideResources(declarations, controllers);
  for (const declaration of declarations) {
    const routes = await inFile(config.root, declaration.site, () =>
      bind(declaration, controllers, reachable),
    );
    bound.push(...routes);
  }
  if (config.healthPath) {
    const pattern = config.healthPath;
    bound.push({
      pattern,
      methods: ['GET'],
      target: healthEndpoint,
      options: {},
      claims: false,
      isExpanded: false,
    });
  }

  const shared: { limits: Limits; timeouts: Timeouts } = {
    limits: resolveLimits(config.limits),
    timeouts: resolveTimeouts(config.timeouts),
  };
  const hasAny = (settings: object | undefined): boolean => Object.keys(settings ?? {}).length > 0;
  return withoutClaimed(bound).map(({ pattern, methods, target, options, isExpanded }) => ({
    pattern,
    methods,
    target,
    isExpanded,
    where: options.where ?? {},
    limits: hasAny(options.limits) ? resolveLimits({ ...config.limits, ...options.limits }) : shared.limits,
    timeouts: hasAny(options.timeouts)
      ? resolveTimeouts({ ...config.timeouts, ...options.timeouts })
      : shared.timeouts,
    crossOrigin: options.crossOrigin ?? false,
    isPrefix: target.isRaw ?? false,
    info: {
      methods: methods ?? ['ALL'],
      path: pattern,
      to: target.name,
      meta: { ...options.meta },
      handler: target.Class,
      action: target.action,
    },
  }));
}

async function bind(
  declaration: Declaration,
  controllers: Controllers,
  reachable: readonly LoadedController[],
): Promise<Bound[]> {
  const { target } = declaration;
  const to = (endpoint: Endpoint): Bound[] => [{ ...declaration, target: endpoint, isExpanded: false }];
  if ('fetch' in target) return to(mountEndpoint(target.fetch));
  if ('handler' in target) return to(classEndpoint(target.handler));
  if (!isWhole(target)) {
    const routes = await expand(declaration, target, controllers, reachable);
    return routes.map(({ pattern, methods, controller, action }) => ({
      ...declaration,
      pattern,
      methods,
      target: controllers.endpoint(controller, action),
      isExpanded: true,
    }));
  }
  const controller = controllers.get(target.folder + target.controller);
  if (target.optional && controllers.findAction(controller, target.action) === undefined) return [];
  return to(controllers.endpoint(controller, target.action));
}

export function isWhole(
  target: ActionTarget,
): target is ActionTarget & { controller: string; action: string } {
  return target.controller !== undefined && target.action !== undefined;
}

/** An action that a route sets terms for is not also reached by an expansion that would ignore them. */
function withoutClaimed(routes: Bound[]): Bound[] {
  const claimedBy = (isExpanded: boolean): Set<object> =>
    new Set(
      routes.filter((route) => route.claims && route.isExpanded === isExpanded).map(({ target }) => target),
    );
  const [byName, byExpansion] = [claimedBy(false), claimedBy(true)];
  return routes.filter(({ target, methods, claims, isExpanded }) => {
    const isClaimed = isExpanded && (byName.has(target) || (!claims && byExpansion.has(target)));
    return !isClaimed && methods?.length !== 0;
  });
}
