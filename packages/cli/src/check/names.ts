import { extname, join, posix } from 'node:path';
import type { Boot, LenientBuild } from '#boot';
import { snakeCase, suggest } from '#common';
import { moduleNameOf, readText } from '#loader';
import { nameIn, sourcesWithPlugins } from '../sources.ts';
import { checkAssignedLocals, scriptOfEjs } from './ejs-script.ts';
import { type Mistake, mistakeOf } from './mistake.ts';
import { scriptOfPug } from './pug-script.ts';
import { type Reference, referencesIn } from './references.ts';
import { Script } from './script.ts';

/**
 * Compiles every view, and looks up the names that views, controllers and actions give as literals.
 * `scripts` has the code of each EJS and Pug view that compiles, by its whole path.
 */
export function checkNames(
  boot: Boot,
  build: LenientBuild,
): { mistakes: Mistake[]; scripts: Map<string, Script> } {
  const { root } = boot.config;
  const { views } = boot.runtime.loaded;
  const mistakes: Mistake[] = [];
  const scripts = new Map<string, Script>();
  const references = handlerFiles(boot).flatMap((file) =>
    referencesIn(Script.ofSource(file, readText(join(root, file))), false),
  );

  for (const view of views.all) {
    try {
      views.compile(view);
      const script = scriptOfView(boot, nameIn(root, view.file));
      if (!script) continue;
      scripts.set(view.file, script);
      references.push(...referencesIn(script, true));
      mistakes.push(...checkAssignedLocals(view.file, script));
      for (const { name, known, place } of script.unknownMixins) {
        const fix = suggest(name, known, 'Include the file that defines it.');
        mistakes.push({ ...place, message: `There is no mixin ${name}. ${fix}` });
      }
    } catch (error) {
      mistakes.push(mistakeOf(error, root));
    }
  }
  for (const reference of references) {
    try {
      lookUp(reference, boot, build);
    } catch (error) {
      mistakes.push({ ...reference, message: (error as Error).message });
    }
  }
  return { mistakes, scripts };
}

/** A view's code without its markup. Undefined for a view of an engine of the app's own. */
function scriptOfView({ config, runtime }: Boot, file: string): Script | undefined {
  if (extname(file) === '.ejs') return scriptOfEjs(config.root, file);
  return extname(file) === '.pug' ? scriptOfPug(config.root, file, runtime.loaded.views) : undefined;
}

/** Without a plugin's controller that one of the app's replaces. */
function handlerFiles({ folders, config: { root } }: Boot): string[] {
  const controllers = folders.files('app/controllers', moduleNameOf).values();
  return [
    ...Array.from(controllers, ({ path }) => nameIn(root, path)),
    ...sourcesWithPlugins(folders, 'app/actions'),
  ];
}

/** Looks a name up as a request would, and so throws what that would. */
function lookUp({ kind, name, file }: Reference, { runtime, folders }: Boot, build: LenientBuild): void {
  const { views, router, path } = runtime.loaded;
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
