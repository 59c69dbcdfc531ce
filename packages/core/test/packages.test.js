import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { controller, makeApp, routes, tempFolder, writeFiles } from '../../../test/support/app.js';
import { bunLacks } from '../../../test/support/bun.js';
import { runFastr, serveWithFastr } from '../../../test/support/cli.js';

const tsconfig = (compilerOptions) => JSON.stringify({ compilerOptions });
const ALIAS = tsconfig({ paths: { '@/*': ['./lib/*'] } });
const MANIFEST = '{ "name": "kit", "type": "module", "exports": "./plugin.ts" }';
const FOLDERS = {
  npm: (root) => join(root, 'node_modules/kit'),
  pnpm: (root) => join(root, 'node_modules/.pnpm/kit@1.0.0/node_modules/kit'),
  'a link': () => tempFolder(),
  'a workspace in the app': (root) => join(root, 'packages/kit'),
};

/** An app that shows what the function `kit` of the package kit gives. */
function appWithKit(layout, files, appFiles = {}) {
  const root = makeApp({
    'tsconfig.json': ALIAS,
    'lib/name.ts': "export default 'app';",
    ...routes("route.root('home#index');"),
    ...controller(
      'home',
      "async index() { return this.render('json', await kit(Controller)); }",
      "import { kit } from 'kit';",
    ),
    ...appFiles,
  });
  const folder = FOLDERS[layout](root);
  writeFiles(folder, { 'package.json': MANIFEST, ...files });
  const link = join(root, 'node_modules/kit');
  if (link !== folder) symlinkSync(folder, link);
  return { root, folder };
}

async function visit(root) {
  const server = await serveWithFastr(root, ['start']);
  const value = await (await fetch(server.url)).json();
  server.child.kill('SIGKILL');
  return { value, output: (await server.exited).output };
}

describe.each(Object.keys(FOLDERS))('a package of TypeScript, by %s', (layout) => {
  test("loads by its own tsconfig.json and with the app's Fastr, on task threads too", async () => {
    const { root } = appWithKit(layout, {
      'tsconfig.json': tsconfig({ paths: { '@/*': ['./lib/*'] }, useDefineForClassFields: false }),
      'node_modules/fastr/package.json': '{ "name": "fastr", "type": "module", "exports": "./index.js" }',
      'node_modules/fastr/index.js': "throw new Error('the copy for its own tests');",
      'plugin.ts': `import { Controller } from 'fastr'; import facts from './lib/facts'; import work from './work.js';
        export const kit = async (apps: unknown) => [apps === Controller, facts, await work()];`,
      'work.ts': `import { task } from 'fastr'; import facts from './lib/facts';
        export default task(import.meta.url, () => facts);`,
      'lib/facts.ts': `import name from '@/name'; import data from './data.json'; import plain from './plain.js';
        class Box { size?: number; } export default [name, data, plain, Object.keys(new Box())];`,
      'lib/name.ts': "export default 'kit' as string;",
      'lib/data.json': '7',
      'lib/plain.js': "import { LSpace } from 'fastr/lspace'; export default typeof LSpace;",
    });
    const facts = ['kit', 7, 'function', bunLacks('compiler options') ? ['size'] : []];
    expect((await visit(root)).value).toEqual([true, facts, facts]);
  });

  test("never gets the app's file for an alias of its own", async () => {
    const { root } = appWithKit(layout, {
      'tsconfig.json': ALIAS,
      'plugin.ts': "\nexport { default as kit } from '@/name';",
    });
    const { code, output } = await runFastr(root, ['routes']);
    expect(output).toMatch(/There is no module @\/name to import/);
    expect(code).toBe(1);
  });
});

test.each([
  ['no tsconfig.json', {}],
  ['a tsconfig.json without that alias', { 'tsconfig.json': '{}' }],
])("shared code with %s may use the app's alias, on task threads too", async (_, files) => {
  const { root } = appWithKit('a link', {
    ...files,
    'plugin.ts': `import { task } from 'fastr'; import name from '@/name';
      const work = task(import.meta.url, () => name); export const kit = async () => [name, await work()];`,
  });
  expect((await visit(root)).value).toEqual(['app', 'app']);
});

test.each([
  ['a link', { 'tsconfig.json': '{}' }],
  ['npm', {}],
])("the app's baseUrl does not hide a dependency of a package by %s", async (layout, own) => {
  const files = {
    ...own,
    'plugin.ts': "import name from 'name'; export const kit = () => [name];",
    'node_modules/name/index.js': "module.exports = 'dependency';",
  };
  const { root } = appWithKit(layout, files, { 'tsconfig.json': tsconfig({ baseUrl: 'lib' }) });
  expect((await visit(root)).value).toEqual(['dependency']);
});

test.each([
  ['a link', true],
  ['npm', false],
])('a package by %s loads without the tsconfig.json that its own extends', async (layout, warns) => {
  const { root } = appWithKit(layout, {
    'tsconfig.json': '{ "extends": "@tsconfig/gone" }',
    'plugin.ts': "import name from './name'; export const kit = () => [name];",
    'name.ts': "export default 'kit';",
  });
  const { value, output } = await visit(root);
  expect(value).toEqual(['kit']);
  expect(/tsconfig.json cannot be read.*@tsconfig\/gone/.test(output)).toBe(
    warns && !bunLacks('compiler options'),
  );
});

test.skipIf(bunLacks('fastr dev'))('a save in a linked package reloads under fastr dev', async () => {
  const { root, folder } = appWithKit('a link', {
    'plugin.ts': "import 'fastr'; import name from './name'; export const kit = () => [name];",
    'name.ts': "export default 'before';",
  });
  const { url } = await serveWithFastr(root, ['dev']);
  const shown = async () => (await fetch(url)).json();
  expect(await shown()).toEqual(['before']);
  // Nothing tells when the watch on a file outside the app has begun, so the save is repeated.
  const saveAndShow = () => {
    writeFiles(folder, { 'name.ts': "export default 'after';" });
    return shown();
  };
  await expect.poll(saveAndShow, { timeout: 15_000, interval: 300 }).toEqual(['after']);
});

test('a package that a linked one lacks is to be installed in its folder', async () => {
  const { root, folder } = appWithKit('a link', { 'plugin.ts': "export { kit } from 'absent';" });
  expect((await runFastr(root, ['routes'])).output).toContain(`Add it in ${folder} with: npm install absent`);
});

test.each(['fastr/gone', 'Fastr'])('an import of %s is never met with advice to install it', async (name) => {
  const { code, output } = await runFastr(makeApp({ 'init.ts': `\nimport '${name}';` }), ['routes']);
  expect(output).toMatch(new RegExp(`Fastr has no entry ${name}\\..*\\n {4}at init.ts:2`));
  expect(code).toBe(1);
});

test('nor is an app whose packages are not installed', async () => {
  const root = makeApp({
    ...routes("route.get('/here', 'home#index');"),
    ...controller('home', 'index() {}'),
  });
  rmSync(join(root, 'node_modules/fastr'));
  const { output } = await runFastr(root, ['routes']);
  expect(output).toContain('/here');
});
