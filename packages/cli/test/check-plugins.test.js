import { beforeAll, expect, test } from 'vitest';
import { controller, makeApp, routes, settings } from '../../../test/support/app.js';
import { runCheck, typedApp } from './support/checked-apps.js';

let result;

beforeAll(async () => {
  const root = typedApp({
    ...settings(
      "config.plugins.push(database({ url: 'sqlite:db/app.sqlite3' }), live());",
      "import { database, live } from 'fastr/plugins';",
    ),
    ...routes("route.for('/:controller/:action');"),
    'custom/plugins/rates/plugin.ts': `import type { Plugin } from 'fastr';
      declare module 'fastr' {
        interface Members { readonly currency: string; price(cents: number): string; readonly absent: string }
        interface Helpers { flag(country: string): string; unused(): string }
      }
      const helpers = { flag: (country: string) => country, loose: () => '' };
      export default {
        appFolder: import.meta.dirname,
        members: { get currency() { return 'EUR'; }, price: (cents: number) => String(cents), untyped: 1 },
        configure({ helpers: all }) { Object.assign(all, helpers); },
      } satisfies Plugin;`,
    'custom/plugins/rates/db/migrations/20310101000000_create_rates.ts': `import type { Schema } from 'fastr/record';
      export const up = (schema: Schema) => schema.createTable('rates', (t) => { t.string('code'); });`,
    'custom/plugins/rates/app/models/rate.ts': `import { Model } from 'fastr/record';
      export default class Rate extends Model { declare id: number; declare code: string;
        declare gone: string; }`,
    'custom/plugins/rates/app/models/broken.ts': "export {};\nthrow new Error('no luck');",
    ...controller(
      'pages',
      `rows = [{ name: 'a' }];
      user: { name: string } | null = null;
      members() { return this.render(); }
      helpers() { return this.render(); }
      list() { return this.render(); }
      bare() { return this.render('template', 'pages/frame', { vars: { note: 'a' } }); }
      lacking() { return this.render('template', 'pages/frame'); }`,
    ),
    'app/views/pages/members.ejs': `<%= price(1) + currency.trim() + locals.currency + untyped.any(1) %>
      <%= price('1') %>
      <%= currency.nope %>
      <%= absent %>`,
    'app/views/errors/404.pug': 'p= currency.trim()\np= price(title)',
    'app/views/pages/helpers.ejs': `<%- live('rates') + flag('de') + loose(1, 2) %>
      <%- live(1) %>
      <%= flag(1) %>
      <%= unused() %>`,
    'app/views/pages/list.pug': [
      'mixin card(row)',
      '  include _row.ejs',
      "- var heading = 'Rows'",
      'each row in rows',
      '  include part',
      '+card(rows[0])',
      'if user',
      '  include /pages/user',
    ].join('\n'),
    'app/views/pages/part.pug': 'include row',
    'app/views/pages/_row.ejs': '<%= heading.trim() + row.name + rows.length %>\n<%= row.nmae %>',
    'app/views/pages/_user.ejs': '<%= user.name %>',
    'app/views/pages/frame.pug': 'include _note.ejs',
    'app/views/pages/_note.ejs': '<%= note %>',
  });
  result = await runCheck(root);
}, 120_000);

const linesIn = ({ mistakes }, file) =>
  mistakes.filter(({ at }) => at.includes(file)).map(({ at, message }) => `${at.split(':')[1]}: ${message}`);

test.each([
  [
    'members have their types',
    'members.ejs',
    [/^2: .*'string'.*'number'/, /^3: .*'nope'/, /^4: absent is not/],
  ],
  ['members are in error pages', '404.pug', [/^2: .*'string'.*'number'/]],
  ['helpers have their types', 'helpers.ejs', [/^2: .*'number'/, /^3: .*'number'/, /^4: unused is not/]],
  ['an EJS view sees the variables of the Pug that includes it', '_row.ejs', [/^2: .*'nmae'/]],
  ["it sees each caller's vars", '_note.ejs', [/^1: note is not given/]],
  ["a plugin's model is compared with its table", 'rate.ts', [/^3: Rate declares gone/]],
  ["a plugin's model is imported", 'broken.ts', [/^2: .*no luck/]],
])('%s', (_, file, patterns) => {
  expect(linesIn(result, file)).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
});

test('a mistake behind an include names its line in Pug, and there is no other', () => {
  const { callers } = result.mistakes.find(({ at }) => at.includes('_note.ejs'));
  expect(callers).toEqual(['app/views/pages/frame.pug:1', 'app/controllers/pages_controller.ts:9']);
  expect([result.mistakes.length, result.notes], result.output).toEqual([11, []]);
});

test('an assignment to locals.x is named where EJS then reads x, in JavaScript too', async () => {
  const view = `<% locals.title = locals.title || 'Home' %>
    <% locals.size ??= 1 %>
    <% locals.kept = kept + 1; locals.user.name = 'a'; let mode = locals.mode ?? 'b' %>
    <%= title + size + locals.kept + user.name + mode %>`;
  expect(linesIn(await runCheck(makeApp({ 'app/views/page.ejs': view })), 'page.ejs')).toEqual([
    '1: An assignment to locals.title does not change title. Write: let title = locals.title ?? …',
    expect.stringMatching(/^2: .*locals\.size/),
  ]);
});
