#!/usr/bin/env node
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

// An app's classes come from its own copy of Fastr, so that copy must be the one that boots it.
function copyAbove(folder) {
  const copy = join(folder, 'node_modules/fastr');
  if (existsSync(join(copy, 'dist/cli/main.js'))) return realpathSync(copy);
  return dirname(folder) === folder ? undefined : copyAbove(dirname(folder));
}

const own = fileURLToPath(new URL('..', import.meta.url));
// These boot no app: they pack the copy that was run.
const packsItself = ['init', 'new', 'upgrade'].includes(process.argv[2]);
const copy = (packsItself ? undefined : copyAbove(process.cwd())) ?? own;
await import(pathToFileURL(join(copy, 'dist/cli/main.js')).href);
