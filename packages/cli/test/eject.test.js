import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createApp } from 'fastr';
import { expect, test } from 'vitest';
import { atEnd, makeApp, settings, writeFiles } from '../../../test/support/app.js';
import { runFastr } from '../../../test/support/cli.js';
import { runCheck, typedApp } from './support/checked-apps.js';

const PLUGIN = Object.fromEntries(
  Object.entries({
    'plugin.ts': `import type { Plugin } from 'fastr';
      export default {
        appFolder: import.meta.dirname,
        routes: (route) => route.get('/status', 'status/notes#index'),
      } satisfies Plugin;`,
    'app/controllers/status/notes_controller.ts': `import { Controller } from 'fastr';
      export default class NotesController extends Controller {
        index() { return this.render({ vars: { notes: ['up'] } }); }
      }`,
    'app/views/status/notes/index.ejs':
      "<% for (const note of notes) { %><%- include('row', { note }) %><% } %>",
    'app/views/status/notes/_row.ejs': '<p><%= note %></p>',
    'app/views/status/_badge.ejs': 'badge',
    'app/views/status/format.js': '',
    'app/locales/de.ts': "export default { up: 'läuft' };",
    'app/jobs/ping.ts': 'export default () => {};',
    'public/status/notes.css': 'p {}',
    'public/status/notes.js': '',
  }).map(([name, text]) => [`custom/plugins/status/${name}`, text]),
);

const [LOCALE, STYLE] = ['app/locales/de.ts', 'public/status/notes.css'];
const [BADGE, ROW, INDEX] = ['_badge', 'notes/_row', 'notes/index'].map(
  (name) => `app/views/status/${name}.ejs`,
);

async function eject(root, ...words) {
  const { code, output } = await runFastr(root, ['eject', ...words]);
  return { code, output, created: output.match(/(?<=create {2}).*/g) };
}

test('copies views, texts and styles and no code, and the copies win in a Pug app', {
  tags: 'slow',
}, async () => {
  const root = typedApp({
    ...PLUGIN,
    'app/views/layouts/application.pug': 'include /status/_badge.ejs\nmain!= content',
  });
  expect(await eject(root, 'status')).toMatchObject({ code: 0, created: [BADGE, ROW, INDEX, LOCALE, STYLE] });
  expect(readFileSync(join(root, LOCALE), 'utf8')).toContain('läuft');
  writeFiles(root, { [ROW]: '<b><%= note %></b>', [BADGE]: 'ours', [STYLE]: 'b {}' });

  const app = await createApp({ root });
  atEnd(() => app.close());
  const { url } = await app.listen({ port: 0, host: '127.0.0.1' });
  expect(await (await fetch(`${url}/status`)).text()).toBe('ours<main><b>up</b></main>');
  expect(await (await fetch(`${url}/status/notes.css`)).text()).toBe('b {}');
  expect(await runCheck(root)).toMatchObject({ code: 0, notes: [] });
});

test.each([
  ['status/notes/index', [INDEX]],
  [`./${INDEX}`, [INDEX]],
  ['status\\notes\\row', [ROW]],
  ['status/notes/', [ROW, INDEX]],
  ['locales', [LOCALE]],
  ['status/notes.css', [STYLE]],
])('takes the path %s, and --dry-run writes nothing', async (path, created) => {
  const root = makeApp(PLUGIN);
  expect(await eject(root, 'status', path, '--dry-run')).toMatchObject({ code: 0, created });
  expect(existsSync(join(root, created[0]))).toBe(false);
});

test.each([
  [['stats'], /no plugin stats .* Use one of: status\./],
  [['bare'], /no plugin bare with views.* Use one of: status\./],
  [
    ['status', 'app/controllers'],
    /no view, text or style at app\/controllers.*\n {2}app\/views\/status\/_badge/,
  ],
  [['status', 'status/note'], /no view, text or style at status\/note\./],
])('refuses %j, and lists the choices', async (words, message) => {
  const root = makeApp({ ...PLUGIN, ...settings("config.plugins.push({ name: 'bare' });") });
  expect(await eject(root, ...words)).toMatchObject({ code: 1, output: expect.stringMatching(message) });
});

test("a changed copy needs --force, which spares the app's texts and its view in another engine", async () => {
  const root = makeApp({
    ...PLUGIN,
    [ROW]: 'mine',
    [LOCALE]: 'mine',
    'app/views/status/notes/index.pug': 'p',
  });
  const read = (file) => readFileSync(join(root, file), 'utf8');
  expect(await eject(root, 'status')).toMatchObject({ code: 1, output: expect.stringContaining(ROW) });
  expect([read(ROW), existsSync(join(root, STYLE))]).toEqual(['mine', false]);

  const { output, created } = await eject(root, 'status', '--force');
  expect([read(ROW), read(LOCALE), created]).toEqual(['<p><%= note %></p>', 'mine', [BADGE, STYLE]]);
  expect(output).toMatch(
    /index\.pug stays[\s\S]*de\.ts stays\. .* custom\/plugins\/status\/app\/locales\/de\.ts/,
  );
});
