import { beforeAll, describe, expect, test } from 'vitest';
import { controller, routes, settings, writeFiles } from '../../../test/support/app.js';
import { chromiumPath, openBrowser } from '../../../test/support/browser.js';
import { runFastr } from '../../../test/support/cli.js';
import { develop, PATIENT } from './support/develop.js';

const app = {
  ...routes("route.for('/', { to: 'home#index' });"),
  ...controller('home', 'index() { return this.render(); }'),
  'app/views/layouts/application.ejs': `<!doctype html><link rel="stylesheet" href="<%= asset('app.css') %>"><body><%- content %></body>`,
  'app/views/home/index.ejs': '<h1>One</h1>',
  'public/app.css': 'h1 { color: rgb(1, 1, 1) }',
};

const migration = (table) => ({
  [`db/migrations/2031010100000${table.length}_create_${table}.ts`]: `export const up = (schema) => schema.createTable('${table}', (t) => t.string('name'));
    export const down = (schema) => schema.dropTable('${table}');`,
});

const migrating = {
  ...app,
  ...settings(
    "config.plugins.push(database({ url: 'sqlite:db/development.sqlite3' }));",
    "import { database } from 'fastr/plugins';",
  ),
  ...migration('posts'),
};

test('a client that is no browser gets the page as the app wrote it', async () => {
  const dev = await develop(app);
  expect(await dev.text('/', { headers: { accept: 'text/html' } })).toMatch(/<body><h1>One<\/h1><\/body>$/);
});

test('the first request after a migration gets the app', async () => {
  const dev = await develop(migrating);
  expect((await fetch(dev.url)).status).toBe(503);
  await runFastr(dev.root, ['db', 'migrate']);
  expect(await dev.text('/')).toContain('<h1>One</h1>');
});

test('a rollback beside the running app gives the pending page, until the migration has run again', async () => {
  const dev = await develop(migrating);
  await runFastr(dev.root, ['db', 'migrate']);
  await dev.see('One');
  await runFastr(dev.root, ['db', 'rollback']);
  expect(await dev.text('/')).toMatch(/1 migration is pending: \d+_create_posts/);
  await runFastr(dev.root, ['db', 'migrate']);
  expect(await dev.text('/')).toContain('<h1>One</h1>');
});

describe.runIf(chromiumPath)('the browser refreshes itself', () => {
  let browser;
  beforeAll(async () => {
    browser = await openBrowser();
  });

  async function visit(dev, path = '/') {
    const page = await browser.newPage();
    await page.goto(dev.url + path);
    const saveAndSee = (files, heading) => {
      writeFiles(dev.root, files);
      return page.getByRole('heading', { name: heading }).waitFor();
    };
    return { page, saveAndSee };
  }

  test('for a view, a stylesheet, an error and a restart, under helmet and compression', async () => {
    const top = "import helmet from 'helmet'; import { compress, middleware } from 'fastr/plugins';";
    const plugins = 'config.plugins.push(middleware(helmet()), compress());';
    const dev = await develop({ ...app, ...settings(plugins, top) }, {}, ['helmet']);
    const { page, saveAndSee } = await visit(dev);
    await saveAndSee(
      { 'app/views/home/index.ejs': `<h1>Two</h1>${'<p>Long enough to compress.'.repeat(200)}` },
      'Two',
    );
    writeFiles(dev.root, { 'public/app.css': 'h1 { color: rgb(2, 2, 2) }' });
    await page.waitForFunction(
      () =>
        getComputedStyle(document.querySelector('h1') ?? document.documentElement).color === 'rgb(2, 2, 2)',
    );
    await saveAndSee({ 'app/views/home/index.ejs': '<h1><%= word %></h1>' }, 'word is not defined');
    await saveAndSee(settings('config.helpers.word = ;'), 'Unexpected token');
    expect(await page.locator('.fault').textContent()).toBe('config.helpers.word = ;');
    await saveAndSee(settings("config.helpers.word = 'Three';"), 'Three');
  });

  test('and keeps the typing: in place for a stylesheet, and across an error page and a restart', async () => {
    const form = `<form><input name="title"><textarea name="body"></textarea><input type="checkbox" name="done">
      <select name="size"><option>s</option><option>m</option></select><input name="word" value="<%= word %>"></form>`;
    const dev = await develop({
      ...app,
      ...settings("config.helpers.word = 'One';"),
      'app/views/home/index.ejs': `<h1><%= word %></h1>${form}`,
      'public/app.css': '@import "parts/heading.css";',
      'public/parts/heading.css': 'h1 { color: rgb(1, 1, 1) }',
    });
    const { page, saveAndSee } = await visit(dev);
    await page.fill('[name=body]', 'Dear Ada');
    await page.check('[name=done]');
    await page.selectOption('select', 'm');
    await page.fill('[name=title]', 'hlf');
    await page.keyboard.press('Home');
    await page.keyboard.press('ArrowRight');

    await page.evaluate(() => Object.assign(window, { isFirstLoad: true }));
    const look = () => [
      getComputedStyle(document.querySelector('h1')).color,
      document.styleSheets.length,
      window.isFirstLoad,
    ];
    writeFiles(dev.root, { 'public/parts/heading.css': 'h1 { color: rgb(2, 2, 2) }' });
    await expect.poll(() => page.evaluate(look), PATIENT).toEqual(['rgb(2, 2, 2)', 1, true]);
    writeFiles(dev.root, { 'public/app.css': 'h1 { color: rgb(3, 3, 3) }' });
    await expect.poll(() => page.evaluate(look), PATIENT).toEqual(['rgb(3, 3, 3)', 1, true]);

    await saveAndSee(settings('config.helpers.word = ;'), 'Unexpected token');
    await saveAndSee(settings("config.helpers.word = 'Two';"), 'Two');
    await page.locator('[name=title]:focus').waitFor();
    await page.keyboard.type('a');
    const typed = await page.evaluate(() => Object.fromEntries(new FormData(document.forms[0])));
    expect(typed).toEqual({ title: 'half', body: 'Dear Ada', done: 'on', size: 'm', word: 'Two' });
  });

  test('once for a save, also on a page from public/', async () => {
    const dev = await develop({ ...app, 'public/about.html': '<meta charset="utf-8"><h1>Menü</h1>' });
    const { page, saveAndSee } = await visit(dev, '/about.html');
    const heard = [];
    page.on('websocket', (socket) =>
      socket.on('framereceived', ({ payload }) => heard.push([socket.url(), payload])),
    );
    await saveAndSee({ 'public/about.html': '<meta charset="utf-8"><h1>Café</h1>' }, 'Café');
    // It has come to rest when the edition that it hears of is its own.
    await expect
      .poll(() => heard.some(([url, edition]) => url.endsWith(edition)), { timeout: 20_000 })
      .toBe(true);
  });

  test('but not over a link that has been followed', async () => {
    const dev = await develop({ ...app, 'app/views/home/index.ejs': '<a href="/next">Next</a>' });
    const page = await browser.newPage();
    const heard = [];
    page.on('websocket', (socket) => socket.on('framereceived', ({ payload }) => heard.push(payload)));
    await page.route('**/next', async (route) => {
      writeFiles(dev.root, { 'app/views/home/index.ejs': '<h1>Two</h1>' });
      await expect.poll(() => new Set(heard).size, PATIENT).toBe(2);
      await route.fulfill({ contentType: 'text/html', body: '<h1>Next</h1>' });
    });
    await page.goto(dev.url);
    await expect.poll(() => heard.length, PATIENT).toBe(1);
    await page.getByRole('link').click();
    expect(await page.getByRole('heading').textContent()).toBe('Next');
  });

  test('when pending migrations have been run with the command that its page gives', async () => {
    const dev = await develop(migrating);
    const { page, saveAndSee } = await visit(dev);
    expect(await page.locator('main').textContent()).toMatch(/fastr( --)? db migrate[\s\S]*create_posts/);
    expect((await fetch(dev.url)).status).toBe(503);
    await runFastr(dev.root, ['db', 'migrate']);
    await saveAndSee({}, 'One');
    await saveAndSee(migration('comments'), '1 migration is pending');
    await runFastr(dev.root, ['db', 'migrate']);
    await saveAndSee({}, 'One');
  });
});
