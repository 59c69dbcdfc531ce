import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { controller, makeApp, settings, tempFolder, writeFiles } from '../../../test/support/app.js';
import { runFastr, serveWithFastr } from '../../../test/support/cli.js';
import { PATIENT } from './support/develop.js';

const PLUGIN = {
  'package.json': '{ "type": "module", "exports": "./plugin.ts" }',
  'plugin.ts': `export default { name: 'status', appFolder: import.meta.dirname,
    routes(route) { route.get('/status', 'incidents#index'); } };`,
};
const DATABASE = "config.plugins.push(database({ url: 'sqlite:app.sqlite3' }));";
const IMPORT = "import { database } from 'fastr/plugins';";

function inCustomPlugins(pluginFiles, files) {
  const root = makeApp({ ...settings(DATABASE, IMPORT), ...files });
  const folder = join(root, 'custom/plugins/status');
  writeFiles(folder, { ...PLUGIN, ...pluginFiles });
  return { root, folder };
}

function inLinkedPackage(pluginFiles, files) {
  const root = makeApp({
    ...settings(`${DATABASE} config.plugins.push(status);`, `${IMPORT} import status from 'status';`),
    ...files,
  });
  const folder = tempFolder();
  writeFiles(folder, { ...PLUGIN, ...pluginFiles });
  symlinkSync(folder, join(root, 'node_modules/status'));
  return { root, folder };
}

describe.each([
  ['in custom/plugins', inCustomPlugins],
  ['in a linked package', inLinkedPackage],
])('a plugin %s', (_, appWith) => {
  test('has its controllers, views and public files reloaded by fastr dev, and a migration restarts it', async () => {
    const incidents = (word) =>
      controller(
        'incidents',
        `index() { return this.render({ vars: { word: '${word}', pid: process.pid } }); }`,
      );
    const view = (word) => ({
      'app/views/incidents/index.ejs': `<%= pid %> <%= word %> ${word} <%= asset('status.css') %>`,
    });
    const { root, folder } = appWith({ ...incidents('c1'), ...view('v1'), 'public/status.css': 'a {}' });
    const server = await serveWithFastr(root, ['dev']);
    const page = async () => (await fetch(`${server.url}/status`)).text();
    const save = (files, logged) => {
      writeFiles(folder, files);
      return vi.waitFor(() => expect(server.output()).toMatch(logged), PATIENT);
    };
    const [pid, , , stylesheet] = (await page()).split(' ');

    await save(incidents('c2'), /Reloaded .*incidents_controller\.ts/);
    await save(view('v2'), /Reloaded .*index\.ejs/);
    await vi.waitFor(async () => expect(await page()).toBe(`${pid} c2 v2 ${stylesheet}`), PATIENT);
    await save({ 'public/status.css': 'b { }' }, /Reloaded .*status\.css/);
    await vi.waitFor(async () => expect(await page()).not.toContain(stylesheet), PATIENT);
    await save(controller('more', ''), /Reloaded .*more_controller\.ts/);
    await save({ 'db/migrations/1_new.ts': 'export function up() {}' }, '1 migration is pending: 1_new');
  });

  test('has the mistakes in its views and controllers found by fastr check, at their lines', async () => {
    const { root } = appWith(
      {
        ...controller(
          'incidents',
          "index() { return this.render(); }\nshow() { return this.path('incidents#shwo'); }",
        ),
        'app/views/incidents/list.ejs':
          "<%- include('row') %><%= asset('status.css') %>\n<%- include('rwo') %>",
        'app/views/incidents/_row.ejs': '',
        'app/views/incidents/card.pug': "include /shared/_badge.pug\ninclude _own.pug\np= asset('gone.css')",
        'app/views/shared/_badge.pug': 'b',
        'app/views/incidents/replaced.ejs': '<% if ( %>',
        ...controller('replaced', "index() { return this.path('no#where'); }"),
        'public/status.css': '',
      },
      {
        'app/views/incidents/_own.pug': 'i',
        'app/views/incidents/replaced.ejs': '',
        ...controller('replaced', ''),
      },
    );
    const { code, output } = await runFastr(root, ['check']);
    expect(code).toBe(1);
    expect(output.split('\n\n')[0].split('\n')).toEqual([
      expect.stringMatching(
        /.\/app\/controllers\/incidents_controller\.ts:3:\d+: .*no view 'incidents\/index'/,
      ),
      expect.stringMatching(/.\/app\/controllers\/incidents_controller\.ts:4:\d+: .*incidents#shwo/),
      expect.stringMatching(/.\/app\/views\/incidents\/card\.pug:3:\d+: .*gone\.css/),
      expect.stringMatching(/.\/app\/views\/incidents\/list\.ejs:2:\d+: .*incidents\/rwo/),
    ]);
  });
});

describe('fastr check', () => {
  test.each(['app/views/a.ejs', 'app/controllers/a_controller.ts'])(
    'names two plugins that bring %s',
    async (file) => {
      const plugin = (name) => ({
        [`custom/plugins/${name}/plugin.ts`]: 'export default { appFolder: import.meta.dirname };',
        [`custom/plugins/${name}/${file}`]: '',
      });
      expect(await runFastr(makeApp({ ...plugin('a'), ...plugin('b') }), ['check'])).toEqual({
        code: 1,
        output: expect.stringMatching(/^The plugins a and b both bring[\s\S]*1 mistake found/),
      });
    },
  );

  test('finds a plugin with migrations in an app with no database', async () => {
    const { root } = inCustomPlugins(
      { ...controller('incidents', 'index() {}'), 'db/migrations/1_a.ts': '' },
      settings(''),
    );
    expect(await runFastr(root, ['check'])).toEqual({
      code: 1,
      output: expect.stringContaining('The plugin status has migrations'),
    });
  });

  test("finds a misspelt action in a filter's only", async () => {
    const root = makeApp(
      controller('application', "static { this.beforeFilter(() => {}, { only: ['destory'] }); }"),
    );
    expect(await runFastr(root, ['check'])).toEqual({
      code: 1,
      output: expect.stringMatching(
        /^app\/controllers\/application_controller\.ts:3:1: beforeFilter .*destory/,
      ),
    });
  });
});
