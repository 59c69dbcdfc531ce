import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createApp } from 'fastr';
import { expect, test } from 'vitest';
import { atEnd, controller, makeApp, routes, settings } from '../../../test/support/app.js';
import { runFastr } from '../../../test/support/cli.js';

const BASE = 'app/controllers/application_controller.ts';
const APP = {
  ...settings(
    "config.plugins.push(database({ url: 'sqlite:db/app.sqlite3' }));",
    "import { database } from 'fastr/plugins';",
  ),
  'app/views/layouts/application.ejs': '<main><%- content %></main>',
};

const filesOf = (root) =>
  ['app', 'lib', 'db'].flatMap((name) =>
    readdirSync(root).includes(name) ? readdirSync(join(root, name), { recursive: true }) : [],
  );

test.each([
  ['a User', { 'app/models/user.js': '' }, /app\/models\/user.js exists/],
  ['a Login', { 'app/models/login.ts': '' }, /app\/models\/login.ts exists/],
  ['a requireLogin', controller('posts', 'requireLogin() {}'), /posts_controller.ts has a requireLogin/],
  ['a base controller with no class', { [BASE]: "export { default } from './other.ts';" }, /no sure place/],
  ['no database', settings(''), /has no database/],
])('an app with %s is refused, and nothing is written', async (_, files, message) => {
  const root = makeApp({ ...APP, ...files });
  const before = filesOf(root);
  expect(await runFastr(root, ['generate', 'auth'])).toEqual({
    code: 1,
    output: expect.stringMatching(message),
  });
  expect(filesOf(root)).toEqual(before);
});

test('the app’s own files keep their code and line ends, and what stays open is listed', async () => {
  const base = `\uFEFFimport { Controller } from 'fastr';
export default abstract class ApplicationController extends Controller {
  static { this.beforeFilter('audit'); }
  audit() {}
}\n`.replaceAll('\n', '\r\n');
  const root = makeApp(
    {
      ...APP,
      [BASE]: base,
      ...controller('hooks', 'create() {}'),
      'app/controllers/posts_controller.ts':
        "import Base from './application_controller.ts'; export default class Posts extends Base { index() {} }",
      ...routes(
        "route.post('/hooks', 'hooks#create'); route.get('/posts', 'posts#index'); route.mount('/rpc', fetch);",
      ),
    },
    ['zod'],
  );
  const { code, output } = await runFastr(root, ['generate', 'auth']);
  const open = output.split('These need no login')[1];

  expect(code).toBe(0);
  expect(open).toMatch(/\/hooks.*\/rpc.*\/signup/s);
  expect(open).not.toMatch(/\/posts|\/account/);
  expect(output).toContain("so add it yourself:\n  <%- include('_account') %>");
  const edited = readFileSync(join(root, BASE), 'utf8');
  expect(edited).toMatch(/^\uFEFF.*'requireLogin'.*'audit'/s);
  expect(edited).not.toMatch(/[^\r]\n/);
});

test.each([
  ['with no views gets pages, as a scaffold would', [], true],
  ['with no views that asks for --api gets the JSON alone', ['--api'], false],
])('an app %s', async (_, flags, hasPages) => {
  const { 'app/views/layouts/application.ejs': _layout, ...files } = APP;
  const root = makeApp(files, ['zod']);
  const { output } = await runFastr(root, ['generate', 'auth', '--dry-run', ...flags]);
  const writes = (file) => output.includes(`app/controllers/${file}_controller.ts`);
  expect([writes('auth/logins'), writes('api/auth')]).toEqual([hasPages, !hasPages]);
});

test("a later plugin's page needs a login", { tags: 'slow' }, async () => {
  const root = makeApp(APP, ['zod']);
  await runFastr(root, ['generate', 'auth']);
  await runFastr(root, ['generate', 'plugin', 'status', '--app']);
  const app = await createApp({ root });
  atEnd(() => app.close());
  const { url } = await app.listen({ port: 0, host: '127.0.0.1' });
  const response = await fetch(`${url}/status`, { headers: { accept: 'text/html' }, redirect: 'manual' });
  expect(response.headers.get('location')).toMatch(/^\/login/);
});
