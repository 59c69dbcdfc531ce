import { beforeAll, describe, expect, test } from 'vitest';
import { bootError, controller, routes, serveApp } from '../../../test/support/app.js';

const actions = (name, ...names) =>
  controller(
    name,
    names
      .map((action) => `${action}() { return this.render('json', ['${name}#${action}', this.params]); }`)
      .join('\n'),
  );

describe('declared routes', () => {
  let server;
  beforeAll(async () => {
    server = await serveApp({
      ...routes(`
        route.root('home#index');
        route.for('/any', { to: 'home#index' });
        route.get('/users/:id', 'home#numeric', { where: { id: /\\d+/g } });
        route.get('/users/:name', 'home#named');
        route.get('/users/me', 'home#me');
        route.post('/users/export', 'home#index');
        route.get('/menü', 'home#index');
        route.get('/files/*path', 'home#file');
        route.post('/paths', 'home#paths');
        route.resources('posts', { except: ['destroy'], where: { id: /\\d+/ } }, (posts) => posts.resources('comments'));
        route.resources('blog-people', { param: 'slug', only: ['show'] }, async (people) => {
          await null;
          people.get('/feed', 'home#feed');
        });
        route.namespace('admin', (admin) => { admin.resources('users'); admin.get('/out', '/home#index'); });`),
      ...controller(
        'home',
        `${['index', 'numeric', 'named', 'me', 'file', 'feed'].map((name) => `${name}() { return this.render('json', ['home#${name}', this.params]); }`).join('\n')}
        paths() {
          try { return this.render('text', this.path(...this.request.body)); } catch (error) { return this.render('text', error.message); }
        }`,
      ),
      ...actions('posts', 'index', 'new', 'create', 'show', 'edit', 'update', 'destroy'),
      ...actions('comments', 'index', 'destroy'),
      ...actions('blog_people', 'show'),
      ...actions('admin/users', 'index'),
    });
  });

  test.each([
    ['GET /', 'home#index', {}],
    ['DELETE /any/', 'home#index', {}],
    ['GET /users/12', 'home#numeric', { id: '12' }],
    ['GET /users/13?id=query', 'home#numeric', { id: '13' }],
    ['GET /users/12a', 'home#named', { name: '12a' }],
    ['GET /users/12%0A', 'home#named', { name: '12\n' }],
    ['GET /users/me', 'home#me', {}],
    ['GET /users/export', 'home#named', { name: 'export' }],
    ['GET /men%C3%BC', 'home#index', {}],
    ['GET /menu%CC%88', 'home#index', {}],
    ['GET /files/a/b%20c.txt', 'home#file', { path: 'a/b c.txt' }],
    ['GET /posts', 'posts#index', {}],
    ['GET /posts/new', 'posts#new', {}],
    ['POST /posts', 'posts#create', {}],
    ['GET /posts/7/edit', 'posts#edit', { id: '7' }],
    ['PUT /posts/7', 'posts#update', { id: '7' }],
    ['PATCH /posts/7', 'posts#update', { id: '7' }],
    ['DELETE /posts/7/comments/8', 'comments#destroy', { postId: '7', id: '8' }],
    ['GET /blog-people/ada', 'blog_people#show', { slug: 'ada' }],
    ['GET /blog-people/ada/feed', 'home#feed', { blogPersonSlug: 'ada' }],
    ['GET /admin/users', 'admin/users#index', {}],
    ['GET /admin/out', 'home#index', {}],
  ])('%s leads to %s', async (line, action, params) => {
    const [method, path] = line.split(' ');
    expect(await server.json(path, { method })).toEqual([action, params]);
  });

  test.each([
    '/nowhere',
    '/posts/x',
    '/posts/x/comments',
    '/posts/7/comments/new',
    '/files',
    '/users//',
    '/Posts',
  ])('%s is a 404', async (path) => expect((await server.send(path)).status).toBe(404));

  test('a known path with another method is a 405 with Allow', async () => {
    const reply = await server.send('/posts/7', { method: 'DELETE' });
    expect([reply.status, reply.headers.get('allow')]).toEqual([405, 'GET, HEAD, PUT, PATCH']);
  });

  test('HEAD runs as GET, with its length and no body', async () => {
    const reply = await server.send('/', { method: 'HEAD' });
    expect([reply.status, reply.headers.get('content-length'), await reply.text()]).toEqual([200, '17', '']);
  });

  test.each([
    [['home#index'], '/'],
    [['posts#show', { id: 7, tab: 'a b' }], '/posts/7?tab=a+b'],
    [
      ['posts#index', { page: null, f: { tags: ['x', 'y'] } }],
      '/posts?f%5Btags%5D%5B%5D=x&f%5Btags%5D%5B%5D=y',
    ],
    [['home#named', { name: 'ci/cd?' }], '/users/ci%2Fcd%3F'],
    [['home#file', { path: 'a/b c' }], '/files/a/b%20c'],
    [['posts#shwo'], 'path() found no route to posts#shwo. Did you mean posts#show?'],
    [['posts#show'], expect.stringContaining('cannot put undefined in the id of /posts/:id')],
    [['home#named', { name: '..' }], expect.stringContaining("cannot put '..'")],
  ])('path(%j)', async (args, expected) => {
    const options = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(args),
    };
    expect(await server.text('/paths', options)).toEqual(expected);
  });
});

describe('/:controller/:action', () => {
  test('reaches only what a controller itself makes public', async () => {
    const { app, send } = await serveApp({
      ...routes(`
        route.for('/plain', { to: 'demo#plain' });
        route.post('/pay', 'demo#pay');
        route.for('/big', { to: 'demo#big', limits: { body: '1kb' } });
        route.resources('posts', { only: ['index'] });
        route.for('/strict/:action', { controller: 'tools', methods: ['post'], where: { action: /w.*/ } });
        route.for('/:controller/:action');`),
      'app/controllers/application_controller.ts': `import { Controller } from 'fastr';
        export default class ApplicationController extends Controller { inherited() {} }`,
      'app/controllers/base_controller.ts': `import { Controller } from 'fastr';
        export default abstract class Base extends Controller { onAbstract() {} }`,
      'app/controllers/demo_controller.ts': `\uFEFFimport Parent from './application_controller.ts';\r
        class DemoController extends Parent {\r
          static { this.beforeFilter('guard', { only: ['pay'] }); this.rescueFrom(Error, 'rescued'); }
          fastIndex() { return this.render('text', 'hi'); }
          plain() {} pay() {} big() {} create() {} config() {} status() {}
          guard() {} rescued() {} usedBySubclass() {} _hidden() {} #secret() {}
          private hush() {}
          protected /* note */ async *shielded() {}
          get accessor() { return () => {}; }
          field = () => {};
          static onClass() {}
        }
        export { DemoController as default };`,
      'app/controllers/child_controller.js': `import Demo from './demo_controller.ts';
        export default class extends Demo { static { this.beforeFilter('usedBySubclass'); } own() {} }`,
      ...actions('posts', 'index', 'destroy', 'search'),
      ...actions('tools', 'wipe', 'list'),
      ...actions('admin/users', 'index'),
    });
    expect(app.routes.map(({ methods, path }) => `${methods} ${path}`)).toEqual([
      'ALL /plain',
      'POST /pay',
      'ALL /big',
      'GET /posts',
      'POST /strict/wipe',
      'ALL /child/own',
      'ALL /demo/fast_index',
      'ALL /demo/plain',
      'POST,PUT,PATCH,DELETE /demo/create',
      'ALL /demo/config',
      'ALL /demo/status',
      'ALL /tools/list',
      'GET /up',
    ]);
    const statuses = [
      '/demo/fast_index',
      '/demo/fastIndex',
      '/Demo/fast_index',
      '/demo/constructor',
      '/demo/create',
    ];
    expect(await Promise.all(statuses.map(async (path) => (await send(path)).status))).toEqual([
      200, 404, 404, 404, 405,
    ]);
  });

  test('stops the boot when a class cannot be read from its source', async () => {
    const error = await bootError({
      ...routes(`route.for('/:controller/:action');`),
      'app/controllers/made_controller.ts': `import { Controller } from 'fastr';
        export default (() => class extends Controller { private hush() {} })();`,
    });
    expect(error.message).toMatch(/^app\/controllers\/made_controller\.ts: Its class cannot be read/);
  });
});

test.each([
  [`route.get('/', 'hom#index');`, 'There is no app/controllers/hom_controller.ts. Did you mean home?'],
  [`route.get('/', 'home#indx');`, 'has no action indx. Did you mean index?'],
  [`route.get('/', 'home#render');`, 'has no action render'],
  [`route.get('/', 'home');`, "Use 'controller#action'"],
  [`route.for('/x');`, 'names no controller'],
  [`route.for('/x', { to: 'home#index', method: ['get'] });`, 'Did you mean methods?'],
  [`route.for('/x', { to: 'home#index', methods: ['fetch'] });`, 'a list of HTTP methods'],
  [`route.get('/:id', 'home#index', { where: { ids: /1/ } });`, 'Did you mean id?'],
  [`route.get('/:id.json', 'home#index');`, 'fills a segment'],
  [`route.get('/*a/b', 'home#index');`, 'Put the * variable last'],
  [`route.get('/', 'home#index', { timeouts: { action: 5 } });`, 'a duration with a unit'],
  [`route.resources('home', { except: ['destory'] });`, 'Did you mean destroy?'],
  [`route.resource('home', { except: ['index'] });`, 'A resource has no index'],
  [`route.resources('home', { only: ['show'] });`, 'has no action show'],
])('%s stops the boot at its line', async (line, expected) => {
  const { message } = await bootError({ ...routes(line), ...actions('home', 'index') });
  expect(message).toMatch(/^app\/config\/routes\.ts:3: /);
  expect(message).toContain(expected);
});

test('a singular resource has no id and no index, and its controller is named in the plural', async () => {
  const actions = ['index', 'new', 'create', 'show', 'edit', 'update', 'destroy'];
  const { app } = await serveApp({
    ...routes(`route.resource('login', { except: ['edit'] }, (login) => login.get('/history', 'logins#index'));
      route.for('/:controller/:action');`),
    ...controller('logins', actions.map((name) => `${name}() {}`).join('\n')),
  });
  expect(app.routes.map(({ methods, path, to }) => `${methods} ${path} ${to}`)).toEqual([
    'GET /login/new logins#new',
    'POST /login logins#create',
    'GET /login logins#show',
    'PUT,PATCH /login logins#update',
    'DELETE /login logins#destroy',
    'GET /login/history logins#index',
    'GET /up (health)',
  ]);
});
