import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { atEnd, makeApp, repository, settings } from './support/app.js';
import { bun, isBun } from './support/bun.js';

const FASTR = join(repository, 'bin/fastr.js');
const START = ['start', '-p', '0', '--host', '127.0.0.1'];

/** Runs Bun in an app whose settings print its runtime and VALUE, and then exit. */
async function run(args, files = {}, env = {}) {
  const root = makeApp({
    'package.json': '{ "type": "module", "scripts": { "start": "fastr start" } }',
    ...settings('console.log(JSON.stringify([typeof Bun, process.env.VALUE])); process.exit();'),
    ...files,
  });
  mkdirSync(join(root, 'node_modules/.bin'));
  symlinkSync(FASTR, join(root, 'node_modules/.bin/fastr'));
  const child = spawn(bun, args, { cwd: root, env: { ...process.env, NODE_ENV: undefined, ...env } });
  atEnd(() => child.kill('SIGKILL'));
  const [[code], ...texts] = await Promise.all([
    once(child, 'close'),
    child.stdout.toArray(),
    child.stderr.toArray(),
  ]);
  return { code, output: texts.flat().join('') };
}

test.runIf(import.meta.env.MODE === 'bun')('npm run test:bun runs its tests on Bun', () => {
  expect(isBun).toBe(true);
});

test.each([
  [['dev'], /^fastr dev does not run on Bun: .*npm run dev\n$/],
  [[...START, '--workers', '2'], /^--workers does not run on Bun: .*Leave the flag out/],
])('%j is refused, with the fix', async (args, message) => {
  expect(await run([FASTR, ...args])).toEqual({ code: 1, output: expect.stringMatching(message) });
});

test.each([
  ['bun run', ['--bun', 'run', 'start']],
  ['bunx', ['x', '--bun', '--no-install', 'fastr', 'start']],
  ['--no-env-file', ['--no-env-file', FASTR, 'start']],
])('with %s, the app is on Bun and .env is read as on Node', async (_, args) => {
  const { output } = await run(args, { '.env': 'VALUE=pa$word', '.env.development': 'VALUE=development' });
  expect(output).toContain('["object","pa$word"]');
});

test.each([
  ['.env.development', { '.env.development': 'VALUE=development' }],
  ['.env.local', { '.env.local': 'VALUE=local' }],
  ['VALUE in .env', { '.env': 'VALUE=pa$word' }],
])("Bun's own reading of %s stops the boot", async (name, files) => {
  const { code, output } = await run([FASTR, 'start'], files);
  expect([code, output]).toEqual([1, expect.stringMatching(new RegExp(`^Bun reads ${name}.*--no-env-file`))]);
});

test('a .env that both read alike needs no flag, and the environment wins over it', async () => {
  const files = { '.env': 'VALUE=plain' };
  expect((await run([FASTR, 'start'], files)).output).toBe('["object","plain"]\n');
  expect((await run([FASTR, 'start'], files, { VALUE: 'real' })).output).toBe('["object","real"]\n');
});
