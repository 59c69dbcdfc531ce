import type { Declaration } from '../routing/route.ts';
import { bindRoutes } from './bind-routes.ts';
import type { Boot } from './boot.ts';
import { Controllers } from './controllers.ts';
import { checkClashes, checkErrorLayout, createRoutesAndViews, declareRoutes } from './routes-and-views.ts';

export interface LenientBuild {
  readonly mistakes: unknown[];
  /** Whether a mistake may be why `target` has no route, which is then no mistake of its own. */
  isInDoubt(target: string): boolean;
}

/** Builds as `boot.build()` does, but leaves out what is wrong and goes on, so as to find every mistake. */
export async function buildLeniently({ config, plugins, folders, runtime }: Boot): Promise<LenientBuild> {
  const mistakes: unknown[] = [];
  const report = (error: unknown): undefined => void mistakes.push(error);
  const controllers = await Controllers.load(folders, report);
  const declarations = await declareRoutes(config, plugins).catch(report);

  const sound: Declaration[] = [];
  const unbound: string[] = [];
  for (const declaration of declarations ?? []) {
    const { target } = declaration;
    const name = 'folder' in target ? target.folder + target.controller : '';
    if (controllers.broken.includes(name)) continue;
    if (await bindRoutes([declaration], controllers, config).catch(report)) sound.push(declaration);
    else if ('action' in target) unbound.push(`${name}#${target.action}`);
  }
  try {
    checkClashes(folders);
    runtime.loaded = createRoutesAndViews(
      config,
      folders,
      runtime.files,
      await bindRoutes(sound, controllers, config),
    );
    checkErrorLayout(config, runtime.loaded);
  } catch (error) {
    return { mistakes: [...mistakes, error], isInDoubt: () => true };
  }
  return {
    mistakes,
    isInDoubt: (target) =>
      !declarations ||
      unbound.includes(target) ||
      controllers.broken.some((name) => target.startsWith(`${name}#`)),
  };
}
