import { expect, test } from 'vitest';
import { controller, makeApp, routes, settings } from '../../../test/support/app.js';
import { runFastr } from '../../../test/support/cli.js';
import { runCheck } from './support/checked-apps.js';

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

test("a sound app passes, with none of production's settings, and is not started", async () => {
  const root = makeApp(
    {
      'tsconfig.json': TSCONFIG,
      ...settings(`if (config.env === 'production') throw new Error('Set DATABASE_URL.');
        config.plugins.push({ afterBoot() { console.log('started'); } });`),
      ...routes("route.resources('posts');"),
      ...controller(
        'posts',
        "index() { return this.render(); }\nshow() { return this.redirect(this.path('posts#show', { id: 1 })); }",
      ),
      'app/views/posts/index.ejs': `Text such as path('a#b') is text. <%# path('c#d') %> <%% path('e#f') %>
        <% if (true) { // path('g#h') %><%- include('row') %><% } else { %><%= path(params.to) %><% } %><%= asset('a.css') %>`,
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
  expect(output.split('\n\n')[0].split('\n')).toEqual(
    [
      /^app\/config\/routes.ts:3:\d+: .*post_controller.* Did you mean posts\?/,
      /^app\/config\/routes.ts:4:\d+: .*no action shwo. Did you mean show\?/,
      /^app\/controllers\/broken_controller.ts:2:\d+: .*Did you mean sum.ts\?/,
      /^app\/controllers\/posts_controller.ts:3:\d+: .*posts\/indx.* Did you mean posts\/index\?/,
      /^app\/controllers\/posts_controller.ts:3:\d+: .*plane.* Did you mean layouts\/plain\?/,
      /^app\/controllers\/posts_controller.ts:4:\d+: .*idnex. Did you mean posts#index\?/,
      /^app\/controllers\/posts_controller.ts:5:\d+: There is no view 'posts\/edit'/,
      /^app\/controllers\/users_controller.ts:4:\d+: .*requireLogn.* Did you mean requireLogin\?/,
      /^app\/views\/layouts\/plain.ejs:2:\d+: .*Did you mean app.css\?/,
      /^app\/views\/posts\/_row.pug:2:\d+: .*Did you mean posts#edit\?/,
      /^app\/views\/posts\/bad.ejs:2:\d+: /,
      /^app\/views\/posts\/index.ejs:4:\d+: .*Did you mean posts\/_row\?/,
      /^app\/views\/posts\/index.ejs:5:\d+: .*roww.* Did you mean posts\/row\?/,
      /^app\/views\/posts\/worse.pug:2:\d+: /,
      /^lib\/sum.ts:2:\d+: Type 'string' is not assignable to type 'number'. \(TS2322\)/,
    ].map((line) => expect.stringMatching(line)),
  );
  expect([code, output.split('\n').at(-2)]).toEqual([1, '15 mistakes found.']);
});

test('it says what it could not check', async () => {
  const uninstalled = await runFastr(makeApp({ 'tsconfig.json': '{}' }), ['check']);
  expect(uninstalled.output).toMatch(/install --save-dev typescript\n\nnot checked: types.* not installed/);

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

test('a JavaScript app has its names checked, and needs no database server', async () => {
  const root = makeApp({
    'app/config/settings.js': `import { database } from 'fastr/plugins';
      export default (config) => { config.plugins.push(database({ url: 'postgres://app@127.0.0.1:1/app' })); };`,
    'app/models/post.js': "import { Model } from 'fastr/record'; export default class Post extends Model {}",
    'app/views/page.pug': "mixin card\n  p\n+crad\n//- fastr-ignore\np= asset('built.js')",
  });
  expect(await runFastr(root, ['check'])).toEqual({
    code: 1,
    output: `app/views/page.pug:3:1: There is no mixin crad. Did you mean card?

not checked: types, the locals of views and the models' columns, since there is no tsconfig.json

1 mistake found.
`,
  });
});

test('--strict is refused, with the fix', async () => {
  expect(await runFastr(makeApp({}), ['check', '--strict'])).toEqual({
    code: 1,
    output: expect.stringContaining('Drop --strict.'),
  });
});

test('calls that would throw are found at their lines, and their sound neighbours are not', async () => {
  const [ROOT, STRICT, PARAMS, COUNT] = ['{ root: ', 'no option strict', 'this.validate', 'count before'];
  const lines = [
    ["this.sendFile('a.pdf')", ROOT],
    ["this.sendFile('a.pdf', { download: true })", ROOT],
    ["this.sendFile('a.pdf', { root: 'files' }), this.sendFile('a.pdf', options)"],
    ["this.sendFile('a.pdf', { ...options }), res.sendFile('/a.pdf')"],
    ["database({ url: 'sqlite:a', strict: true })", STRICT],
    ['open({ strict: false })', STRICT],
    ["connect({ strict: true }), database({ url: 'sqlite:a' })"],
    ...['create', 'update', 'build', 'upsert', 'updateAll', 'firstOrCreate'].map((write) => [
      `Post.where({}).${write}(this.params)`,
      PARAMS,
    ]),
    ['Post.insertAll([this.params])', PARAMS],
    ['post?.update({ ...this.params.post, userId: 1 })', PARAMS],
    ['Post.create({ title: this.params.title }), hash.update(this.params.text), this.create(this.params)'],
    ['Post.limit(10).count()', COUNT],
    ["Post.offset(10).order('id').count()", COUNT],
    ["Post.where({}).count(), Post.limit(10).sum('views'), Post.where({ id: Post.limit(1) }).count()"],
    ['// fastr-ignore'],
    ['cursor.limit(10).count()'],
  ];
  const root = makeApp({
    'app/controllers/posts_controller.js': `import { Controller } from 'fastr';
      import { database } from 'fastr/plugins'; import { connect as open } from 'fastr/record';
      export default class Posts extends Controller { index() {
      ${lines.map(([code]) => code).join(';\n')} } }`,
    'app/models/visit.js': 'export class Visit { repeat() { return Visit.create(this.params); } }',
  });
  const { mistakes } = await runCheck(root);
  expect(mistakes).toMatchObject(
    lines.flatMap(([, fix], index) =>
      fix
        ? { at: `app/controllers/posts_controller.js:${index + 4}`, message: expect.stringContaining(fix) }
        : [],
    ),
  );
});
