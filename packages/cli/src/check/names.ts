import { posix } from 'node:path';
import type { Boot, LenientBuild } from '#boot';
import { snakeCase } from '#common';
import { sourcesIn } from '../sources.ts';
import { type Mistake, mistakeOf } from './mistake.ts';
import { type Reference, referencesIn } from './references.ts';
import { scriptOfSource, scriptOfView } from './scripts.ts';

/** Compiles every view, and looks up the names that views, controllers and actions give as literals. */
export function checkNames(boot: Boot, build: LenientBuild): Mistake[] {
  const { root } = boot.config;
  const { views } = boot.runtime.site;
  const mistakes: Mistake[] = [];
  const references = sourcesIn(root, 'app/controllers', 'app/actions').flatMap((file) =>
    referencesIn(scriptOfSource(root, file), false),
  );

  for (const view of views.all) {
    try {
      views.compile(view);
      const script = scriptOfView(root, `app/views/${view.name}`);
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

/** Looks a name up as a request would, and so throws what that would. */
function lookUp({ kind, name, file }: Reference, { runtime }: Boot, build: LenientBuild): void {
  const { views, router, path } = runtime.site;
  if (kind === 'view') views.get(name);
  else if (kind === 'asset') runtime.files.assetUrl(name);
  else if (kind === 'layout') views.find(name) ?? views.get(`layouts/${name.replace(/^layouts\//, '')}`);
  else if (kind === 'include') {
    const beside = posix.join(posix.relative('app/views', posix.dirname(file)), name);
    if (name.startsWith('/')) views.get(name.slice(1));
    else views.find(name) ?? views.find(beside) ?? views.get(name.includes('/') ? name : beside);
  } else if (kind === 'ownView') {
    const controller = snakeCase(file.replace(/^app\/controllers\/|_controller\.\w+$/g, ''));
    // In a helper or a base class, it is the view of whichever action calls it.
    const isAction = router.routes.some(({ target }) => target.name === `${controller}#${name}`);
    if (isAction) views.find(`${controller}/${name}`) ?? views.get(`${controller}/${snakeCase(name)}`);
  } else if (!build.isInDoubt(name)) path.routesTo(name);
}
