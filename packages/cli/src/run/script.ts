import { relative, resolve } from 'node:path';
import { Boot } from '#boot';
import { FastrError } from '#common';
import { findSource, importSource, isFile } from '#loader';
import { findAppRoot } from '../app-root.ts';
import { Invocation } from './invocation.ts';

/** `fastr run`. The file's top level has no signal to heed, so Ctrl-C ends it as it would under `node`. */
export async function runScript(given: string, args: string[]): Promise<void> {
  const boot = await Boot.configure({ root: findAppRoot() }, 'development');
  const { root } = boot.config;
  const path = resolve(given);
  const file = isFile(path) ? relative(root, path) : findSource(root, relative(root, path));
  if (!file) {
    const fix = 'Give the path of a script, from the working directory.';
    throw new FastrError('FASTR_NO_SCRIPT', `There is no file ${path}.`, fix);
  }
  process.argv = [process.execPath, resolve(root, file), ...args];
  const invocation = new Invocation(boot, `fastr run ${file}`);
  await invocation.run(async () => {
    const { default: main } = await importSource(root, file);
    if (typeof main === 'function') await main(boot.app, args, invocation.takeSignals());
  });
}
