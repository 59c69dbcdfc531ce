import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { createApp, FastrError } from 'fastr';
import { LSpace } from 'fastr/lspace';
import { beforeAll, describe, expect, test } from 'vitest';
import { bootError, controller, makeApp, routes, serveApp, settings } from '../../../test/support/app.js';
import { runFastr } from '../../../test/support/cli.js';

/** A plugin in custom/plugins, with `files` in its folder. */
const plugin = (name, members, files = {}) =>
  Object.fromEntries(
    Object.entries({ 'plugin.ts': `export default { ${members} };`, ...files }).map(([file, text]) => [
      `custom/plugins/${name}/${file}`,
      text,
    ]),
  );
const APP_FOLDER = 'appFolder: import.meta.dirname,';

describe('appFolder', () => {
  let server;
  beforeAll(async () => {
    server = await serveApp({
      ...routes("route.for('/:controller/:action');"),
      ...controller('home', "index() { return this.render('text', 'home'); }"),
      ...controller('replaced', "index() { return this.render('text', 'by the app'); }"),
      'app/views/layouts/application.ejs': '[<%- content %>]',
      'app/views/layouts/frame.pug': 'main\n  block body',
      'app/views/incidents/_row.ejs': 'own row',
      'app/views/incidents/other.pug': '| own engine',
      'app/jobs/sweep.ts': "export default 'own sweep';",
      'public/shared.txt': 'own',
      ...plugin(
        'status',
        `${APP_FOLDER} routes(route) {
          route.for('/status', { to: 'incidents#index' });
          route.get('/view/:name', 'incidents#view');
          route.get('/replaced', 'replaced#index');
        }`,
        {
          ...controller(
            'incidents',
            `index() { return this.render(); }
             view() { return this.render('template', 'incidents/' + this.params.name, { layout: false }); }
             unrouted() { return this.render('text', 'no'); }`,
          ),
          ...controller('replaced', "index() { return this.render('text', 'by the plugin'); }"),
          'app/views/incidents/index.ejs': "<%= asset('status.css') %> <%- include('_row') %>",
          'app/views/incidents/_row.ejs': 'plugin row',
          'app/views/incidents/other.ejs': 'plugin engine',
          'app/views/incidents/framed.pug': 'extends /layouts/frame\nblock body\n  include _bit',
          'app/views/incidents/_bit.pug': 'b bit',
          'app/jobs/sweep.js': "export default 'plugin sweep';",
          'app/jobs/mail/digest.ts': "export default 'digest';",
          'app/jobs/types.d.ts': 'export type A = 1;',
          'public/status.css': 'p {}',
          'public/shared.txt': 'plugin',
        },
      ),
    });
  });

  test("brings controllers, views and files, which work inside the app's layout", async () => {
    const page = await server.text('/status');
    expect(page).toMatch(/^\[\/status\.css\?v=\w{16} own row\]$/);
    const style = await server.send(page.slice(1).split(' ')[0]);
    expect([await style.text(), style.headers.get('cache-control')]).toEqual([
      'p {}',
      expect.stringContaining('immutable'),
    ]);
    expect(await server.text('/view/framed')).toBe('<main><b>bit</b></main>');
  });

  test("the app's own file of the same name wins, in another engine too", async () => {
    const texts = await Promise.all(
      ['/replaced', '/shared.txt', '/view/other'].map((path) => server.text(path)),
    );
    expect(texts).toEqual(['by the app', 'own', 'own engine']);
  });

  test.each(['/incidents/index', '/incidents/unrouted'])(
    ':controller/:action never reaches %s',
    async (path) => {
      expect((await server.send('/home/index')).status).toBe(200);
      expect((await server.send(path)).status).toBe(404);
    },
  );

  test('app.modules imports a folder of the app and its plugins', async () => {
    const modules = await server.app.modules('app/jobs');
    expect([...modules].map(([name, module]) => [name, module.default])).toEqual([
      ['sweep', 'own sweep'],
      ['mail/digest', 'digest'],
    ]);
    expect((await server.app.modules('app/missing')).size).toBe(0);
  });

  test.each([
    ['app/views/a.ejs', ''],
    ['public/a.css', ''],
    ['app/jobs/a.ts', ''],
    ['db/migrations/20260101000000_a.ts', ''],
    Object.entries(controller('a', ''))[0],
  ])("two plugins' %s stops the boot, unless the app has its own", async (file, text) => {
    const both = {
      ...plugin('one', APP_FOLDER, { [file]: text }),
      ...plugin('two', APP_FOLDER, { [file]: text }),
    };
    expect(await bootError(both)).toMatchObject({
      code: 'FASTR_PLUGIN_CLASH',
      message: expect.stringContaining(`The plugins one and two both bring ${file}. Rename it`),
    });
    await serveApp({ ...both, [file]: text });
  });
});

describe("a plugin's members", () => {
  test.each([
    [
      {
        ...plugin('one', 'commands: { a: { run() {} } }'),
        ...plugin('two', 'commands: { a: { run() {} } }'),
      },
      'The plugins one and two both have the command a',
    ],
    [plugin('one', 'commands: { db: { run() {} } }'), 'Fastr and the plugin one both have the command db'],
    [plugin('one', 'onErorr() {}'), 'unknown hook, onErorr. Did you mean onError?'],
  ])('stop the boot where they clash or are misspelt (%#)', async (files, message) => {
    expect((await bootError(files)).message).toContain(message);
  });

  test.each([
    ["commands: ['a']", "The plugin old has [ 'a' ] as its commands. Use { name:"],
    ["onError: 'log'", "The plugin old has 'log' as its onError. Use a function."],
    ["appFolder: 'lib'", "The plugin old has 'lib' as its appFolder. Use the absolute path"],
  ])('stop the boot if they have the wrong shape: %s', async (member, message) => {
    expect((await bootError(plugin('old', member))).message).toContain(message);
  });

  const classy = (hook) => ({
    ...settings(`class Base { ${hook}() { return this.refusal(); } }
      config.plugins.push(new (class extends Base { #status = 403; refusal() { return [this.#status, {}, '']; } })());`),
    ...routes("route.root('home#index');"),
    ...controller('home', "index() { return this.render('text', 'open'); }"),
  });

  test("may be a class's methods", async () => {
    expect((await (await serveApp(classy('beforeAction'))).send('/')).status).toBe(403);
  });

  test.each(['beforeActoin', 'before_action'])(
    "stop the boot if a class's guard is misspelt: %s",
    async (hook) => {
      expect((await bootError(classy(hook))).message).toContain(`${hook}. Did you mean beforeAction?`);
    },
  );

  test('a mistake is a FastrError with its file and line', async () => {
    const error = await bootError(routes("route.get('/', 'nobody#index');"));
    expect(error).toBeInstanceOf(FastrError);
    expect(error).toMatchObject({ code: 'FASTR_NO_CONTROLLER', file: 'app/config/routes.ts', line: 3 });
  });
});

describe('beforeAction', () => {
  let server;
  beforeAll(async () => {
    server = await serveApp({
      ...routes(
        `route.namespace('admin', { meta: { staff: true, area: 'admin' } }, (admin) => {
           admin.resources('posts', { meta: { area: 'posts' } });
         });
         route.for('/secret', { to: 'home#secret', meta: { staff: true } });
         route.get('/stream', Stream, { meta: { staff: true } });
         route.mount('/mounted', () => new Response('mounted'), { meta: { staff: true } });
         route.for('/:controller/:action');`,
        "import { Action } from 'fastr'; class Stream extends Action { static { this.beforeStart((action) => { action.headers.started = 'yes'; }); } start() { this.render('streamed'); this.finish(); } }",
      ),
      ...controller(
        'admin/posts',
        `static { this.beforeFilter((c) => { c.seen.push('filter'); }); this.afterFilter((c) => { c.headers.after = 'yes'; }); }
         create() { return this.render('json', this.seen); }`,
      ),
      ...controller('home', "secret() { return [200, {}, '']; } open() { return [200, {}, 'open']; }"),
      'public/file.txt': 'file',
      ...plugin(
        'guard',
        `async beforeAction(app, handler, route) {
           const { who } = handler.params;
           if (who === 'forgetful') return void handler.redirect('/');
           if (who === 'boolean') return false;
           if (route.meta.staff && who !== 'staff') return [403, {}, 'Staff only'];
           handler.seen = [route.meta, route.action, handler.constructor === route.handler, app.routes.includes(route)];
         }`,
      ),
    });
  });
  const create = (who) => server.send('/admin/posts', { method: 'POST', body: new URLSearchParams({ who }) });

  test('sees the body, the handler and the route with its merged meta, before the filters', async () => {
    expect(await (await create('staff')).json()).toEqual([
      { staff: true, area: 'posts' },
      'create',
      true,
      true,
      'filter',
    ]);
  });

  test('halts as a before filter does', async () => {
    const refused = await create('guest');
    expect([refused.status, await refused.text(), refused.headers.get('after')]).toEqual([
      403,
      'Staff only',
      'yes',
    ]);
    expect([(await create('forgetful')).status, (await create('boolean')).status]).toEqual([500, 500]);
  });

  test("runs before an Action's beforeStart", async () => {
    const refused = await server.send('/stream');
    expect([refused.status, refused.headers.get('started')]).toEqual([403, null]);
    expect(await server.text('/stream?who=staff')).toBe('streamed');
  });

  test('is skipped by mounts and public/', async () => {
    expect([await server.text('/mounted'), await server.text('/file.txt?who=boolean')]).toEqual([
      'mounted',
      'file',
    ]);
  });

  test('an action with meta has no second address by :controller/:action', async () => {
    expect([(await server.send('/home/secret')).status, await server.text('/home/open')]).toEqual([
      404,
      'open',
    ]);
  });
});

describe('whileServing', () => {
  const boot = (members, more = '') => {
    globalThis.events = [];
    const top = "import { once } from 'node:events';";
    return createApp({ root: makeApp(settings(`${more} config.plugins.push({ ${members} });`, top)) });
  };

  test('begins once, when the app listens, and the drain waits for it before plugins shut down', async () => {
    const app = await boot(`
      async whileServing(app, signal) {
        events.push('began');
        await once(signal, 'abort');
        await new Promise((resolve) => setTimeout(resolve, 50));
        events.push('ended');
      },
      beforeShutdown() { events.push('shut down'); },`);
    expect(globalThis.events).toEqual([]);
    await app.listen({ port: 0 });
    await app.listen({ port: 0 });
    await app.close();
    expect(globalThis.events).toEqual(['began', 'ended', 'shut down']);
  });

  test('never begins in an app that does not listen', async () => {
    await (await boot("whileServing() { events.push('began'); }")).close();
    expect(globalThis.events).toEqual([]);
  });

  test('is cut off at the deadline', async () => {
    const app = await boot(
      "whileServing: () => new Promise(() => {}), beforeShutdown() { events.push('shut down'); }",
      "config.timeouts.shutdown = '50ms';",
    );
    await app.listen({ port: 0 });
    await app.close();
    expect(globalThis.events).toEqual(['shut down']);
  });
});

describe('app.run', () => {
  test("gives work a clean space with an id of its own, and the work's outcome", async () => {
    const { app } = await serveApp({});
    const look = () => app.run('look', async () => [LSpace.get('requestId'), LSpace.get('user')]);
    const [first, second] = await LSpace.with({ user: 'ada' }, () => Promise.all([look(), look()]));
    expect(first).toEqual([expect.stringMatching(/^[\da-f]{16}$/), undefined]);
    expect(second[0]).not.toBe(first[0]);
    await expect(app.run('fail', () => JSON.parse('{'))).rejects.toThrow(SyntaxError);
  });

  test('carries its app, whichever booted last', async () => {
    const { seal } = await import('fastr');
    const [{ app }] = [await serveApp(settings("config.secret = 'a'.repeat(64);")), await serveApp({})];
    expect(app.unseal(await app.run('seal', () => seal(1, 'one')), 'one')).toBe(1);
  });
});

describe('a misspelt action in a filter', () => {
  const FILTER = "static { this.beforeFilter(() => {}, { only: ['destory'] }); }";

  test.each(['// Not an abstract class.', 'abstract class Helper {}'])(
    'stops the boot beside: %s',
    async (top) => {
      expect(await bootError(controller('posts', `${FILTER} destroy() {}`, `${top}\n`))).toMatchObject({
        code: 'FASTR_NO_ACTION',
        message: expect.stringContaining('Did you mean destroy?'),
      });
    },
  );

  test.each([
    ['application', 'class ApplicationController'],
    ['base', 'abstract class Base'],
  ])('stops the boot in %s_controller, unless a subclass has it', async (name, declaration) => {
    const outputWith = async (action) => {
      const root = makeApp({
        [`app/controllers/${name}_controller.ts`]: `import { Controller } from 'fastr';\nexport default ${declaration} extends Controller { ${FILTER} }`,
        'app/controllers/posts_controller.ts': `import Base from './${name}_controller.ts'; export default class Posts extends Base { ${action}() {} }`,
      });
      const { code, output } = await runFastr(root, ['routes']);
      return code === 0 ? 'boots' : output;
    };
    expect(await outputWith('destroy')).toMatch(
      /_controller\.ts:2: beforeFilter names the action destory.*Did you mean destroy/,
    );
    expect(await outputWith('destory')).toBe('boots');
  });
});

test('a file too large to hash is served whatever its ?v=, and has an asset URL', async () => {
  const { root, send, text } = await serveApp({
    ...routes("route.root('home#index');"),
    ...controller('home', 'index() { return this.render(); }'),
    'app/views/home/index.ejs': "<%= asset('film.mp4') %>",
    'public/film.mp4': '',
  });
  // Sparse, and more than Node can read into one buffer.
  truncateSync(join(root, 'public/film.mp4'), 3 * 1024 ** 3);
  const cacheControl = async (path) => {
    const response = await send(path, { headers: { range: 'bytes=0-9' } });
    expect([response.status, (await response.arrayBuffer()).byteLength]).toEqual([206, 10]);
    return response.headers.get('cache-control');
  };
  expect(await cacheControl('/film.mp4?v=x')).toBe('public, max-age=0');
  expect(await cacheControl(await text('/'))).toContain('immutable');
});
