import { join } from 'node:path';
import { broadcast } from 'fastr';
import * as record from 'fastr/record';
import { Boot } from '#boot';
import { importSource } from '#loader';
import { findAppRoot } from '../app-root.ts';
import { sourcesIn, sourcesWithPlugins } from '../sources.ts';
import { exitWhenWritten } from '../terminal.ts';
import { runRepl } from './repl.ts';

/** Boots the app with no port, and shuts it down when the REPL ends. */
export async function openConsole(): Promise<void> {
  const boot = await Boot.configure({ root: findAppRoot() }, 'development');
  const { app, config } = boot;
  await boot.build();
  const models = await loadModels(boot);
  await boot.start();

  Object.assign(globalThis, record, { app, broadcast, path: boot.runtime.loaded.path }, models);
  if (process.stdin.isTTY) {
    const names = Object.keys(models).join(', ') || 'none yet';
    console.log(`Fastr console (${config.env}). Models: ${names}. Ctrl-D leaves.`);
  }
  const isClean = await runRepl(`${config.env}> `, join(config.root, 'node_modules/.fastr_history'));
  await boot.close();
  exitWhenWritten(isClean ? 0 : 1);
}

/** By their classes' names. The app's own wins, and a name that two plugins have is left to an import. */
async function loadModels({ folders }: Boot): Promise<Record<string, unknown>> {
  const own = await classesIn(folders.root, sourcesIn(folders.root, 'app/models'));
  const all = await classesIn(folders.root, sourcesWithPlugins(folders, 'app/models'));
  const models = Object.fromEntries(own.map(({ name, model }) => [name, model]));
  for (const { name, model, file } of all.filter(({ name }) => !Object.hasOwn(models, name))) {
    if (all.every((other) => other.name !== name || other.model === model)) models[name] = model;
    else
      console.warn(`Several plugins have a model ${name}. For this one: (await import('./${file}')).default`);
  }
  return models;
}

async function classesIn(
  root: string,
  files: string[],
): Promise<{ name: string; model: unknown; file: string }[]> {
  const found = [];
  for (const file of files) {
    const { default: model } = await importSource(root, file);
    if (typeof model === 'function' && model.name !== 'default')
      found.push({ name: model.name, model, file });
  }
  return found;
}
