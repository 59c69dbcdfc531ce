import { expect, test } from 'vitest';
import { controller, makeApp, routes } from '../../../test/support/app.js';
import { runFastr, serveWithFastr } from '../../../test/support/cli.js';

const ADVICE = 'This file is not UTF-8 text. Save it as UTF-8.';
const windows1252 = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');

const NOT_UTF8 = {
  'app/views/little.ejs': utf16('\uFEFF<%= "code" %>'),
  'app/views/big.ejs': utf16('\uFEFF<%= "code" %>').swap16(),
  'app/views/unmarked.ejs': utf16('<%= "code" %>'),
  'app/views/part.pug': utf16('\uFEFF| code'),
  'app/views/old.ejs': windows1252('café'),
  'app/views/old_part.pug': windows1252('p café'),
};
const root = makeApp({
  ...NOT_UTF8,
  'app/views/clean.ejs': '\uFEFFcafé \uFFFD',
  'app/views/ejs_whole.ejs': "<%- include('little') %>",
  'app/views/pug_whole.pug': 'include part',
  'app/views/old_whole.pug': 'include old_part',
  ...routes("route.get('/:view', 'pages#show');"),
  ...controller('pages', "show() { return this.render('template', this.params.view); }"),
});
const namedIn = (output) => [...new Set(output.match(/[\w./]+(?=: This file is not UTF-8)/g))].sort();

test('a file that is not UTF-8 is named in the log, and no source of a view is sent', async () => {
  const server = await serveWithFastr(root, ['start']);
  const get = async (view) => {
    const response = await fetch(`${server.url}/${view}`);
    return [response.status, await response.text()];
  };
  expect(await get('clean')).toEqual([200, 'café \uFFFD']);
  for (const view of ['little', 'big', 'unmarked', 'ejs_whole', 'pug_whole', 'old', 'old_whole']) {
    expect([view, ...(await get(view))]).toEqual([view, 500, expect.not.stringMatching(/c\0?o\0?d\0?e/)]);
  }
  server.child.kill('SIGTERM');
  const { output } = await server.exited;
  expect(namedIn(output)).toEqual(Object.keys(NOT_UTF8).sort());
});

test('each is one mistake for fastr check', async () => {
  const { code, output } = await runFastr(root, ['check']);
  const names = Object.keys(NOT_UTF8);
  for (const name of names) expect(output).toContain(`${name}: ${ADVICE}`);
  expect(output).toContain(`${names.length} mistakes found.`);
  expect(code).toBe(1);
});

test.each([
  ['routes', utf16('\uFEFFE_NAME=Ann')],
  ['check', windows1252('E_NAME=Zoë')],
])('a .env that is not UTF-8 stops fastr %s with the cause', async (command, bytes) => {
  const app = makeApp({ ...routes(''), '.env': bytes });
  const { code, output } = await runFastr(app, [command]);
  expect(output).toContain(`.env: ${ADVICE}`);
  expect(code).toBe(1);
});
