import { join } from 'node:path';
import { broadcast } from 'fastr';
import * as record from 'fastr/record';
import { Boot } from '#boot';
import { importSource } from '#loader';
import { findAppRoot } from '../app-root.ts';
import { sourcesIn } from '../sources.ts';
import { exitWhenWritten } from '../terminal.ts';
import { runRepl } from './repl.ts';

/** Boots the app with no port, and shuts it down when the REPL ends. */
export async function openConsole(): Promise<void> {
  const boot = await Boot.configure({ root: findAppRoot() }, 'development');
  const { app, config } = boot;
  await boot.build();
  const models = await loadModels(config.root);
  await boot.start();

  Object.assign(globalThis, record, { app, broadcast, path: boot.runtime.site.path }, models);
  if (process.stdin.isTTY) {
    const names = Object.keys(models).join(', ') || 'none yet';
    console.log(`Fastr console (${config.env}). Models: ${names}. Ctrl-D leaves.`);
  }
  const isClean = await runRepl(`${config.env}> `, join(config.root, 'node_modules/.fastr_history'));
  await boot.close();
  exitWhenWritten(isClean ? 0 : 1);
}

async function loadModels(root: string): Promise<Record<string, unknown>> {
  const models: Record<string, unknown> = {};
  for (const file of sourcesIn(root, 'app/models')) {
    const { default: exported } = await importSource(root, file);
    if (typeof exported === 'function' && exported.name !== 'default') models[exported.name] = exported;
  }
  return models;
}
