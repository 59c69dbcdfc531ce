import { expect, test } from 'vitest';
import { controller, makeApp, routes, settings } from '../../../test/support/app.js';
import { runFastr } from '../../../test/support/cli.js';

const TSCONFIG = JSON.stringify({
  compilerOptions: {
    module: 'nodenext',
    types: ['node'],
    strict: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    noEmit: true,
  },
  include: ['app', 'lib'],
});
const TOOLS = ['typescript', '@types/node'];

test('a sound app passes, in production too, and is not started', async () => {
  const root = makeApp(
    {
      'tsconfig.json': TSCONFIG,
      ...settings("config.plugins.push({ afterBoot() { console.log('started'); } });"),
      ...routes("route.resources('posts');"),
      ...controller(
        'posts',
        "index() { return this.render(); }\nshow() { return this.redirect(this.path('posts#show', { id: 1 })); }",
      ),
      'app/views/posts/index.ejs': `Text such as path('a#b') is text. <%# path('c#d') %> <%% path('e#f') %>
        <% if (true) { // path('g#h') %><%- include('row') %><% } else { %><%= path(name) %><% } %><%= asset('a.css') %>`,
      'app/views/posts/_row.pug':
        "p Text such as path('a#b') is text\n//- path('c#d')\na(href=path('posts#index'))",
      'public/a.css': '',
    },
    TOOLS,
  );
  expect(await runFastr(root, ['check'], { NODE_ENV: 'production' })).toEqual({
    code: 0,
    output: 'No mistakes found.\n',
  });
});

test('every mistake is found in one run, with its line and the nearest name', async () => {
  const root = makeApp(
    {
      'tsconfig.json': TSCONFIG,
      ...routes(`route.get('/a', 'post#index');
        route.get('/b', 'posts#shwo');
        route.get('/posts', 'posts#index');
        route.get('/edit', 'posts#edit');
        route.get('/users', 'users#index');
        route.get('/broken', 'broken#index');`),
      ...controller(
        'posts',
        `index() { return this.render('template', 'posts/indx', { layout: 'plane' }); }
        show() { return this.redirect(this.path('posts#idnex')); }
        edit() { return this.render(); }`,
      ),
      ...controller(
        'users',
        "static {\nthis.beforeFilter('requireLogn'); }\nindex() {}\nprivate requireLogin() {}",
      ),
      'app/controllers/broken_controller.ts': "\nimport '../../lib/summ.ts';",
      'lib/sum.ts': "\nexport const sum: number = 'one';",
      'app/views/layouts/plain.ejs': "<%- content %>\r\n<%= asset('ap.css') %>",
      'app/views/posts/index.ejs': `<h1>\n<%- render(\n'partial',\n'posts/_rw') %>\n<%- include('roww') %><%= path('users#index') + path('broken#index') %>`,
      'app/views/posts/_row.pug': "p\n  a(href=path('posts#edt')) Edit",
      'app/views/posts/bad.ejs': '<p>\n<%= 1 + %>',
      'app/views/posts/worse.pug': 'p\n  a(href',
      'public/app.css': '',
    },
    TOOLS,
  );
  const { code, output } = await runFastr(root, ['check']);
  expect(output.trim().split('\n')).toEqual(
    [
      /^app\/config\/routes.ts:3: .*post_controller.* Did you mean posts\?/,
      /^app\/config\/routes.ts:4: .*no action shwo. Did you mean show\?/,
      /^app\/controllers\/broken_controller.ts:2: .*Did you mean sum.ts\?/,
      /^app\/controllers\/posts_controller.ts:3: .*posts\/indx.* Did you mean posts\/index\?/,
      /^app\/controllers\/posts_controller.ts:3: .*plane.* Did you mean layouts\/plain\?/,
      /^app\/controllers\/posts_controller.ts:4: .*idnex. Did you mean posts#index\?/,
      /^app\/controllers\/posts_controller.ts:5: There is no view 'posts\/edit'/,
      /^app\/controllers\/users_controller.ts:4: .*requireLogn.* Did you mean requireLogin\?/,
      /^app\/views\/layouts\/plain.ejs:2: .*Did you mean app.css\?/,
      /^app\/views\/posts\/_row.pug:2: .*Did you mean posts#edit\?/,
      /^app\/views\/posts\/bad.ejs:2: /,
      /^app\/views\/posts\/index.ejs:4: .*Did you mean posts\/_row\?/,
      /^app\/views\/posts\/index.ejs:5: .*roww.* Did you mean posts\/row\?/,
      /^app\/views\/posts\/worse.pug:2: /,
      /^lib\/sum.ts:2: Type 'string' is not assignable to type 'number'. \(TS2322\)/,
      /^$/,
      /^15 mistakes found.$/,
    ].map((line) => expect.stringMatching(line)),
  );
  expect(code).toBe(1);
});

test('it says what it could not check', async () => {
  const untyped = await runFastr(makeApp({}), ['check']);
  expect(untyped.output).toContain('Types were not checked');

  const { code, output } = await runFastr(
    makeApp({ 'tsconfig.json': '{}', ...settings("config.logLevl = 'info';") }),
    ['check'],
  );
  expect(output).toMatch(
    /app\/config\/settings.ts: .*Did you mean logLevel\?\n.*Routes and views are checked once/,
  );
  expect(output).toContain('npm install --save-dev typescript');
  expect(code).toBe(1);
});
