import type { Endpoint, Site } from '../exchange/runtime.ts';
import type { StaticFiles } from '../reply/static-files.ts';
import { type Drawing, declarationsOf } from '../routing/draw.ts';
import { pathHelper } from '../routing/paths.ts';
import type { Declaration } from '../routing/route.ts';
import { Router, type RouteSpec } from '../routing/router.ts';
import { inFile } from '../support/source-locations.ts';
import { Views } from '../views/views.ts';
import { findSource, importFunction } from './app-files.ts';
import { bindRoutes } from './bind-routes.ts';
import { Controllers } from './controllers.ts';
import type { LoadedPlugin } from './plugins.ts';
import type { Config } from './types.ts';

/** Loads the controllers, and then the app's routes and those of its plugins. */
export async function loadRoutes(
  config: Config,
  plugins: readonly LoadedPlugin[],
): Promise<RouteSpec<Endpoint>[]> {
  const controllers = await Controllers.load(config.root);
  return bindRoutes(await declareRoutes(config, plugins), controllers, config);
}

export async function declareRoutes(
  { root }: Config,
  plugins: readonly LoadedPlugin[],
): Promise<Declaration[]> {
  const declarations: Declaration[] = [];
  const declare = async (file: string, drawing: Drawing): Promise<void> => {
    declarations.push(...(await inFile(root, file, () => declarationsOf(drawing))));
  };

  const file = findSource(root, 'app/config/routes');
  if (file) await declare(file, await importFunction<Drawing>(root, file, 'draw((route) => { … })'));
  for (const { plugin, file } of plugins) await declare(file, (route) => plugin.routes?.(route));
  return declarations;
}

export function createSite(config: Config, files: StaticFiles, routes: readonly RouteSpec<Endpoint>[]): Site {
  const router = new Router(routes);
  const path = pathHelper(router.routes);
  return {
    router,
    path,
    views: new Views(config.root, config.engines, config.cacheTemplates),
    helpers: { path, asset: (name: string) => files.assetUrl(name), ...config.helpers },
  };
}
