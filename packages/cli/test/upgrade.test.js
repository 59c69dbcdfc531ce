// test/released.test.js and test/install.test.js hold the upgrades that install.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeApp, tempFolder, writeFiles } from '../../../test/support/app.js';
import { runFastr } from '../../../test/support/cli.js';

const MANIFEST = '{ "dependencies": { "fastr": "file:vendor/fastr-0.0.1-0123abcd.tgz" } }';

function oldApp(files) {
  const root = tempFolder();
  writeFiles(root, {
    'package.json': MANIFEST,
    'vendor/fastr-0.0.1-0123abcd.tgz': 'the old archive',
    'node_modules/fastr/package.json': '{ "name": "fastr", "version": "0.0.1" }',
    'node_modules/fastr/dist/cli/main.js': 'console.log("handed over");',
    'app/config/settings.ts': 'throw new Error("booted");',
    ...files,
  });
  return root;
}

const contentsOf = (root) =>
  readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .map((file) => [file, readFileSync(file, 'utf8')]);

test('a failed install leaves every file as it was, and says why', { tags: 'slow' }, async () => {
  const root = oldApp({ 'package.json': `\ufeff${MANIFEST}\r\n` });
  const before = contentsOf(root);
  const env = { npm_config_offline: 'true', npm_config_cache: tempFolder() };
  const { code, output } = await runFastr(join(root, 'app'), ['upgrade'], env);
  expect(code).toBe(1);
  expect(output).toMatch(/npm install failed: .*ENOTCACHED.*files are as they were/s);
  expect(contentsOf(root)).toEqual(before);
});

test.each([
  ['a later Fastr', { 'node_modules/fastr/package.json': '{ "version": "100.0.0" }' }, 'has Fastr 100.0.0'],
  ['no fastr in package.json', { 'package.json': '{}' }, 'package.json does not list fastr'],
  ['a broken package.json', { 'package.json': '{' }, 'package.json cannot be read'],
])('an app with %s is left alone', async (_, files, problem) => {
  const root = oldApp(files);
  const before = contentsOf(root);
  expect(await runFastr(root, ['upgrade'])).toEqual({ code: 1, output: expect.stringContaining(problem) });
  expect(contentsOf(root)).toEqual(before);
});

test("the app's own copy says to run a newer one", async () => {
  const { code, output } = await runFastr(makeApp({ 'package.json': MANIFEST }), ['upgrade']);
  expect(code).toBe(1);
  expect(output).toMatch(/own copy of Fastr.*run the newer one/);
});

test('outside an app, it says where to go', async () => {
  expect((await runFastr(tempFolder(), ['upgrade'])).output).toContain("Go to the app's folder");
});
