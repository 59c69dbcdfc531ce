import { join, posix } from 'node:path';
import { type Boot, type LenientBuild, moduleNameOf } from '#boot';
import { snakeCase } from '#common';
import { nameIn, sourcesIn } from '../sources.ts';
import { type Mistake, mistakeOf } from './mistake.ts';
import { type Reference, referencesIn } from './references.ts';
import { scriptOfSource, scriptOfView } from './scripts.ts';

/** Compiles every view, and looks up the names that views, controllers and actions give as literals. */
export function checkNames(boot: Boot, build: LenientBuild): Mistake[] {
  const { root } = boot.config;
  const { views } = boot.runtime.site;
  const mistakes: Mistake[] = [];
  const references = handlerFiles(boot).flatMap((file) => referencesIn(scriptOfSource(root, file), false));

  for (const view of views.all) {
    try {
      views.compile(view);
      const script = scriptOfView(root, nameIn(root, view.file), views);
      if (script) references.push(...referencesIn(script, true));
    } catch (error) {
      mistakes.push(mistakeOf(error, root));
    }
  }
  for (const reference of references) {
    try {
      lookUp(reference, boot, build);
    } catch (error) {
      mistakes.push({ file: reference.file, line: reference.line, message: (error as Error).message });
    }
  }
  return mistakes;
}

/** Without a plugin's controller that one of the app's replaces. */
function handlerFiles({ folders, config: { root } }: Boot): string[] {
  const controllers = folders.files('app/controllers', moduleNameOf).values();
  return [
    ...Array.from(controllers, ({ path }) => nameIn(root, path)),
    ...sourcesIn(root, ...folders.pathsOf('app/actions').map((folder) => nameIn(root, folder))),
  ];
}

/** Looks a name up as a request would, and so throws what that would. */
function lookUp({ kind, name, file }: Reference, { runtime, folders }: Boot, build: LenientBuild): void {
  const { views, router, path } = runtime.site;
  const nameUnder = (folder: string): string => folders.nameIn(folder, join(folders.root, file)) ?? '';
  if (kind === 'view') views.get(name);
  else if (kind === 'asset') runtime.files.assetUrl(name);
  else if (kind === 'layout') views.find(name) ?? views.get(`layouts/${name.replace(/^layouts\//, '')}`);
  else if (kind === 'include') {
    const beside = posix.join(posix.dirname(nameUnder('app/views')), name);
    if (name.startsWith('/')) views.get(name.slice(1));
    else views.find(name) ?? views.find(beside) ?? views.get(name.includes('/') ? name : beside);
  } else if (kind === 'ownView') {
    const controller = snakeCase(nameUnder('app/controllers').replace(/_controller\.\w+$/, ''));
    // In a helper or a base class, it is the view of whichever action calls it.
    const isAction = router.routes.some(({ target }) => target.name === `${controller}#${name}`);
    if (isAction) views.find(`${controller}/${name}`) ?? views.get(`${controller}/${snakeCase(name)}`);
  } else if (!build.isInDoubt(name)) path.routesTo(name);
}
