import { existsSync } from 'node:fs';
import { describe, FastrError } from '#common';
import { type AppFolders, findSource, importFunction, inFile, moduleNameOf } from '#loader';
import { Views } from '#views';
import type { Endpoint, RoutesAndViews } from '../exchange/runtime.ts';
import { cspNonce } from '../handler/csp-nonce.ts';
import { urlFor } from '../handler/helpers.ts';
import { contentTypeOf, HTML } from '../http/media-types.ts';
import type { StaticFiles } from '../reply/static-files.ts';
import { type Drawing, declarationsOf } from '../routing/draw.ts';
import { pathHelper } from '../routing/paths.ts';
import type { Declaration } from '../routing/route.ts';
import { Router, type RouteSpec } from '../routing/router.ts';
import { exposedStatus } from '../support/http-error.ts';
import type { LoadedPlugin } from './plugins.ts';
import type { Config } from './types.ts';

/** Refuses two plugins with a file of one name, also where that would otherwise show only in some request. */
export function checkClashes(folders: AppFolders): void {
  if (folders.plugins.length < 2) return;
  folders.files('app/views');
  folders.files('app/jobs', moduleNameOf);
  folders.files('db/migrations', (name) => (/^\d/.test(name) ? moduleNameOf(name) : undefined));
  // The app's own public/ may hold a great many files, so it is not listed for nothing.
  if (folders.pathsOf('public').slice(1).filter(existsSync).length > 1) folders.files('public');
}

export function checkErrorLayout({ errorLayout }: Config, { views }: RoutesAndViews): void {
  // The default counts only where the app has that layout.
  if (errorLayout === false || errorLayout === 'application') return;
  if (views.find(`layouts/${errorLayout}`) || views.find(errorLayout)) return;
  const problem = `config.errorLayout is ${describe(errorLayout)}, and app/views/layouts has no such view.`;
  throw new FastrError('FASTR_NO_VIEW', problem, 'Name a layout that is there, or remove the setting.');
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

export function createRoutesAndViews(
  config: Config,
  folders: AppFolders,
  files: StaticFiles,
  routes: readonly RouteSpec<Endpoint>[],
): RoutesAndViews {
  const router = new Router(routes);
  const path = pathHelper(router.routes);
  return {
    router,
    path,
    views: new Views(folders, {
      engines: config.engines,
      isCached: config.cacheTemplates,
      contentTypeOf: (extension) => (extension && extension !== '.html' && contentTypeOf(extension)) || HTML,
      isExposed: (error) => exposedStatus(error) !== undefined,
    }),
    helpers: { path, urlFor, cspNonce, asset: (name: string) => files.assetUrl(name), ...config.helpers },
  };
}
