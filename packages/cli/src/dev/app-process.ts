// The entry of the process that runs the app under `fastr dev`.
import { existsSync } from 'node:fs';
import nodeModule from 'node:module';
import { resolve } from 'node:path';
import { preload, shortenOwnImports } from '../preload.ts';

// From Node 22.8. Not in its default folder, which every user of the machine can write to.
if (existsSync('node_modules'))
  Reflect.get(nodeModule, 'enableCompileCache')?.(resolve('node_modules/.cache/fastr'));
shortenOwnImports();
preload(['#boot', 'fastr', 'fastr/plugins', 'fastr/record', '#record']);

await import('./run-app.ts');
