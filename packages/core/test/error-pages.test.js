import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import {
  bootError,
  controller,
  repository,
  routes,
  serveApp,
  settings,
  writeFiles,
} from '../../../test/support/app.js';
import { chromiumPath, openBrowser } from '../../../test/support/browser.js';

const template = (name) => readFileSync(join(repository, 'templates/app', name), 'utf8');

const app = (engine, extraSettings = '') => ({
  ...settings(`config.limits.upload = '1kb'; config.limits.params = 2; ${extraSettings}`),
  ...routes(
    "route.resources('posts', { only: ['index', 'new', 'show', 'edit', 'create'] }); route.get('/files/*path', 'posts#index');",
  ),
  ...controller(
    'posts',
    `static { this.beforeFilter((posts) => { posts.currentUser = 'ada'; posts.title = 'a field'; }); }
    index() { this.flash.notice = 'Saved'; return this.render('text', 'posts'); }
    new() { return this.render('html', '<form method="post" action="/posts" enctype="multipart/form-data"><input name="title"><input type="file" name="file"><button>Save</button></form>'); }
    show() { throw new HttpError(Number(this.params.status ?? 404), 'No <b>post</b>.'); }
    edit() { this.breaksLayout = this.params.break; return this.show(); }
    create() { throw new ValidationError({ title: ['is <i>short</i>'] }); }`,
    "import { ValidationError } from 'fastr';",
  ),
  'app/views/layouts/application.ejs':
    '<% if (locals.breaksLayout) nothing() %><title><%= vars.title %></title><header><%= locals.currentUser ?? "nobody" %></header><%= flash.notice %><%- content %>',
  [`app/views/errors/4xx.${engine}`]: template(`${engine}/app/views/errors/4xx.${engine}`),
  'app/views/errors/410.ejs': 'Gone for <%= locals.currentUser %>, <%= params.id %>',
});

async function visit(server, path, { headers, ...options } = {}) {
  const response = await server.send(path, { ...options, headers: { accept: 'text/html', ...headers } });
  const html = await response.text();
  const [viewer, back] = [/<header>(.*?)</, /href="(.*?)"/].map((pattern) => pattern.exec(html)?.[1]);
  return { status: response.status, html, viewer, back, cookie: response.headers.get('set-cookie') };
}

describe.each(['ejs', 'pug'])("a new app's page, in %s", (engine) => {
  let server;
  beforeAll(async () => {
    server = await serveApp(app(engine));
  });

  test.each([404, 409, 413, 422, 429])(
    "shows a %i in the layout, with the controller's fields",
    async (status) => {
      const page = await visit(server, `/posts/7?status=${status}`);
      expect(page).toMatchObject({ status, viewer: 'ada', back: '/posts' });
      expect(page.html).toContain('No &lt;b&gt;post&lt;/b&gt;.');
      expect(page.html).not.toContain('a field');
    },
  );

  test("lists a validation's errors", async () => {
    expect((await visit(server, '/posts', { method: 'POST' })).html).toContain('title: is &lt;i&gt;short');
  });

  test.each([
    ['/nothing', 404],
    [`/posts?${'a[]=1&'.repeat(3)}`, 400],
    ['/posts/%E0', 400],
  ])('shows %s, which reaches no controller', async (path, status) => {
    expect(await visit(server, path)).toMatchObject({ status, viewer: 'nobody' });
  });
});

describe('with a layout', () => {
  let server;
  beforeAll(async () => {
    server = await serveApp(app('ejs'));
  });

  test.each([
    ['/posts/7?status=409', 'HERE/posts?page=2', '/posts?page=2'],
    ['/nothing', 'HERE/posts/7', '/posts/7'],
    ['/nothing', 'HERE/nowhere', '/'],
    ['/nothing', 'HERE/posts/%E0', '/'],
    ['/nothing', 'HERE//example.com/posts', '/'],
    ['/nothing', 'https://example.com/posts', '/'],
    ['/nothing', 'nonsense', '/'],
    ['/posts/7/edit', 'HERE/posts/7', '/posts'],
    ['/posts/7?status=429', 'HERE/posts/7?status=429', '/posts'],
  ])('the way back from %s, coming from %s, is %s', async (path, from, back) => {
    const referer = from.replace('HERE', server.url);
    expect(await visit(server, path, { headers: { referer } })).toMatchObject({ back });
  });

  test("a status's own view wins, and a flash is shown once", async () => {
    const cookie = (await visit(server, '/posts')).cookie.split(';')[0];
    const page = await visit(server, '/posts/7?status=410', { headers: { cookie } });
    expect(page.html).toContain('<header>ada</header>SavedGone for ada, 7');
    expect(page.cookie).toMatch(/^fastr_session=;/);
  });

  test('a JSON client keeps JSON', async () => {
    expect(await server.json('/posts/7')).toMatchObject({ status: 404, detail: 'No <b>post</b>.' });
  });

  test.each([
    ['/posts/7/edit?break=1', 404],
    ['/posts/7?status=503', 503],
  ])('%s gets the plain page', async (path, status) => {
    const page = await visit(server, path);
    expect(page).toMatchObject({ status, viewer: undefined });
    expect(page.html).toContain(`<span>${status}</span>`);
  });

  test.runIf(chromiumPath)(
    'a browser that sends too much sees the page, and Back has its typing',
    async () => {
      const page = await (await openBrowser()).newPage();
      await page.goto(`${server.url}/posts/new`);
      await page.fill('[name=title]', 'My draft');
      writeFiles(server.root, { 'large.bin': Buffer.alloc(8 << 20) });
      await page.setInputFiles('[name=file]', join(server.root, 'large.bin'));
      await page.click('button');
      expect(await page.locator('.refusal').textContent()).toMatch(/Error 413.*larger than 1 KiB/s);
      expect(await page.getByRole('link').getAttribute('href')).toBe('/posts/new');
      await page.goBack();
      await expect.poll(() => page.inputValue('[name=title]'), { timeout: 20_000 }).toBe('My draft');
    },
  );
});

const without = (name, files) =>
  Object.fromEntries(Object.entries(files).filter(([file]) => !file.includes(name)));

test("an app with a layout and no view for the error keeps Fastr's page", async () => {
  const page = await visit(await serveApp(without('4xx', app('ejs'))), '/posts/7');
  expect(page).toMatchObject({ status: 404, viewer: undefined });
  expect(page.html).toContain('<span>404</span>');
});

test.each([
  ['errorLayout off', app('ejs', 'config.errorLayout = false;')],
  ['no layouts/application', without('layouts', app('ejs'))],
])('with %s, errors have no layout, no fields and no general view', async (_, files) => {
  const server = await serveApp(files);
  expect((await visit(server, '/posts/7?status=410')).html).toBe('Gone for , ');
  expect((await visit(server, '/posts/7')).html).toContain('<span>404</span>');
});

test('development still lists the routes for an address that has none', async () => {
  const server = await serveApp(app('ejs', "config.env = 'development';"));
  expect((await visit(server, '/nothing')).html).toContain('posts#index');
  expect((await visit(server, '/posts/7')).viewer).toBe('ada');
});

test('a layout that is not there stops the boot', async () => {
  const error = await bootError(app('ejs', "config.errorLayout = 'aplication';"));
  expect(error.message).toContain("config.errorLayout is 'aplication'");
});
