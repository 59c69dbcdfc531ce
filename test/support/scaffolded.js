import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { repository, tempFolder } from './app.js';
import { run, serve } from './packed.js';

const PACKAGES = ['zod', 'pg', 'mysql2', 'typescript', 'vitest', '@types/node'];

/** What `fastr init` writes, with this checkout and its packages in place of an install. */
export async function linkedApp(...flags) {
  const root = join(tempFolder(), 'blog');
  const bin = [process.execPath, join(repository, 'bin/fastr.js')];
  await run(repository, [...bin, 'init', root, '--skip-install', ...flags]);
  for (const name of ['fastr', ...PACKAGES]) {
    const link = join(root, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(name === 'fastr' ? repository : join(repository, 'node_modules', name), link);
  }
  return {
    root,
    fastr: (command, env) => run(root, [...bin, ...command.split(/\s+/)], env),
    serve: (args, env) => serve(root, [...bin, ...args], env),
    test: (files, env) =>
      run(root, [process.execPath, 'node_modules/vitest/vitest.mjs', 'run', ...files], env),
  };
}
