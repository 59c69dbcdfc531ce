import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { refresh } from 'fastr/plugins';
import { afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { controller, routes, serveApp, settings } from '../../../../../test/support/app.js';
import { chromiumPath, openBrowser } from '../../../../../test/support/browser.js';
import { openWebSocket, until } from '../../../../../test/support/streams.js';

let server;
beforeEach(() => {
  globalThis.board = {
    posts: ['first'],
    renders: 0,
    status: 200,
    sockets: [],
    isOffline: false,
    refusals: 0,
    duringRender: null,
  };
});
beforeAll(async () => {
  server = await serveApp(
    {
      ...settings(
        `config.plugins.push(live(), middleware(helmet()), { beforeDispatch(app, { path, raw }) {
          if (path !== '/_live') return;
          if (board.isOffline) { board.refusals++; return [503, {}, '']; }
          board.sockets.push(raw.req.socket);
        } });`,
        "import helmet from 'helmet'; import { live, middleware } from 'fastr/plugins';",
      ),
      ...routes("route.resources('posts');"),
      ...controller(
        'posts',
        `async index() {
          board.renders++;
          const { status } = board;
          this.posts = [...board.posts];
          await board.duringRender?.();
          return this.render({ status, vars: { viewer: this.cookies.viewer } });
        }
        create() {
          this.posts = board.posts;
          if (!this.params.title) return this.render('template', 'posts/index', { vars: { viewer: 'refused' } });
          board.posts.unshift(this.param('title'));
          refresh('secret-posts');
          return this.redirect('/posts');
        }`,
        "import { refresh } from 'fastr/plugins';",
      ),
      'public/turbo.js': readFileSync(createRequire(import.meta.url).resolve('@hotwired/turbo')),
      'app/views/posts/index.ejs': `<!doctype html><title><%= posts.length %> posts</title>
        <% if (params.turbo) { %><script src="/turbo.js"></script><% } %><body>
        <% if (params.turbo && posts.length === 1) { %><aside id="flash" data-turbo-permanent>Saved</aside><% } %>
        <%- live('secret-posts') %><%- live('other') %><h1><%= viewer %></h1>
        <% for (const post of posts) { %>
          <div><p><%= post %></p><form action="/notes/<%= post %>"><input name="note"></form></div>
        <% } %>
        <div><form method="post" action="/posts">
          <input name="title"><textarea name="body">Dear</textarea><input name="done" type="checkbox">
          <select name="size"><option>s</option><option>m</option></select>
          <input name="count" value="<%= posts.length %>"><button>Add</button>
        </form></div><details><summary>More</summary>Text</details>`,
    },
    ['helmet'],
  );
});

function post(title) {
  board.posts.unshift(title);
  refresh('secret-posts');
}

test('a name is sealed, and a forged token watches nothing', async () => {
  const html = await server.text('/posts');
  const [, token] = /data-live="([^"]+)"/.exec(html);
  expect(html).not.toContain('secret-posts');
  const [honest, forger] = await Promise.all([0, 1].map(() => openWebSocket(`${server.url}/_live`)));
  honest.socket.send(token);
  forger.socket.send(`secret-posts fastr:live:secret-posts ${token.slice(0, -2)}`);
  await until(() => forger.messages.splice(0).length > 0);
  post('second');
  await until(() => honest.messages.length > 0);
  // Whatever was sent to the forger comes before the answer to this.
  forger.socket.ping();
  await once(forger.socket, 'pong');
  expect([honest.messages, forger.messages]).toEqual([['refresh'], []]);
});

test('many viewers are told a few at a time, and each hears of the last change', async () => {
  const [, token] = /data-live="([^"]+)"/.exec(await server.text('/posts'));
  const viewers = await Promise.all(Array.from({ length: 100 }, () => openWebSocket(`${server.url}/_live`)));
  // The answer to an unreadable token shows that the good one is being watched.
  for (const { socket } of viewers) socket.send(`${token} unreadable`);
  await until(() => viewers.every(({ messages }) => messages.length === 1));

  const shown = new Map();
  let mostAtOnce = 0;
  let atOnce = 0;
  for (const viewer of viewers) {
    viewer.socket.on('message', () => {
      shown.set(viewer, board.posts[0]);
      if (atOnce++ === 0) setImmediate(() => (atOnce = 0));
      mostAtOnce = Math.max(mostAtOnce, atOnce);
    });
  }
  post('second');
  await until(() => shown.size > 0);
  for (const { socket } of viewers.splice(40, 30)) socket.terminate();
  post('third');
  await until(() => viewers.every((viewer) => shown.get(viewer) === 'third'));
  expect(mostAtOnce).toBeLessThan(50);
});

test('the scripts come from the app, packed and cached for good', async () => {
  const [, src] = /src="([^"]+)"/.exec(await server.text('/posts'));
  const { headers } = await server.send(src.replace('page', 'turbo'));
  expect([headers.get('content-encoding'), headers.get('cache-control')]).toEqual([
    'gzip',
    expect.stringContaining('immutable'),
  ]);
  expect((await server.send(src.replace('page', 'nothing'))).status).toBe(404);
});

test('a name that is no string is refused', () => {
  expect(() => refresh(undefined)).toThrow(/name of a live page cannot be undefined/);
});

describe.runIf(chromiumPath)('in a browser', () => {
  let browser;
  let context;
  beforeAll(async () => {
    browser = await openBrowser();
  });
  beforeEach(async () => {
    context = await browser.newContext();
  });
  // Closing a context can hang. It then goes with the browser.
  afterEach(() => Promise.race([context.close(), sleep(15_000, undefined, { ref: false })]));

  async function visit(within = context, query = '') {
    const page = await within.newPage();
    const isWatching = page.waitForEvent('websocket').then((socket) => socket.waitForEvent('framesent'));
    await page.goto(`${server.url}/posts${query}`);
    await isWatching;
    return page;
  }
  const shows = (page, text) => page.locator('p', { hasText: text }).waitFor();

  test('a post made in one window appears in another, each with its own page', async () => {
    await context.addCookies([{ name: 'viewer', value: 'ada', url: server.url }]);
    const [ada, bo] = [await visit(), await visit(await browser.newContext())];
    await bo.fill('[name=title]', 'hello');
    await bo.click('button');
    await shows(ada, 'hello');
    expect([await ada.textContent('h1'), await ada.title(), await bo.textContent('h1')]).toEqual([
      'ada',
      '2 posts',
      '',
    ]);
    await bo.context().close();
  });

  test('focus, the caret and all that was typed or chosen stay, in the row that they were in', async () => {
    const page = await visit();
    await page.fill('[action="/notes/first"] input', 'my note');
    await page.fill('[name=body]', 'Dear Ada');
    await page.check('[name=done]');
    await page.selectOption('select', 'm');
    await page.click('summary');
    await page.fill('[name=title]', 'hlf');
    await page.keyboard.press('Home');
    await page.keyboard.press('ArrowRight');
    for (const title of ['second', 'third']) {
      post(title);
      await shows(page, title);
    }
    await page.keyboard.type('a');
    const state = await page.evaluate(() => ({
      notes: [...document.querySelectorAll('[name=note]')].map((input) => input.value),
      ...Object.fromEntries(new FormData(document.querySelector('[method=post]'))),
      isOpen: document.querySelector('details').open,
      ids: document.querySelectorAll('[id]').length,
    }));
    expect(state).toEqual({
      notes: ['', '', 'my note'],
      title: 'half',
      body: 'Dear Ada',
      done: 'on',
      size: 'm',
      count: '3',
      isOpen: true,
      ids: 0,
    });
  });

  test('a change made while the page is being rendered is not lost', async () => {
    board.duringRender = async () => {
      board.duringRender = null;
      post('sneaked in');
      await sleep(100);
    };
    await shows(await visit(), 'sneaked in');
    expect(board.renders).toBe(2);
  });

  test('a change made during a disconnection is not lost, and a quiet one costs no refetch', {
    tags: 'slow',
  }, async () => {
    const page = await visit();
    refresh('unwatched');
    const heard = [];
    const isBack = page.waitForEvent('websocket').then((socket) => {
      socket.on('framereceived', ({ payload }) => heard.push(payload));
      return socket.waitForEvent('framesent');
    });
    board.sockets.pop().destroy();
    await isBack;
    await server.text('/up');
    post('second');
    await shows(page, 'second');
    expect([heard, board.renders]).toEqual([['refresh'], 2]);

    board.isOffline = true;
    board.sockets.pop().destroy();
    post('meanwhile');
    await until(() => board.refusals > 0);
    board.isOffline = false;
    await shows(page, 'meanwhile');
  });

  test('a burst is merged, and ends on the last state', { tags: 'slow' }, async () => {
    const page = await visit();
    for (let count = 1; count <= 200; count++) post(`post ${count}`);
    await shows(page, 'post 200');
    post('the end');
    await shows(page, 'the end');
    expect(board.renders).toBeLessThanOrEqual(4);
  });

  test('a refetch that fails is tried again', async () => {
    const page = await visit();
    board.status = 500;
    post('at last');
    await until(() => board.renders >= 2);
    board.status = 200;
    await shows(page, 'at last');
    expect(board.renders).toBeGreaterThan(2);
  });

  test('a page that is gone reloads, unless something has been typed into it', { tags: 'slow' }, async () => {
    const [reader, writer] = [await visit(), await visit()];
    await writer.fill('[name=title]', 'draft');
    const reloaded = reader.waitForEvent('load');
    const refetched = () => writer.waitForResponse((response) => response.status() === 404);
    board.status = 404;
    await Promise.all([reloaded, refetched(), post('never shown')]);
    // A page refetches only once it has dealt with the last answer.
    await Promise.all([refetched(), post('nor this')]);
    expect([await writer.inputValue('[name=title]'), await writer.title()]).toEqual(['draft', '1 posts']);
  });

  test("an app's own Turbo is used and left running, and permanent elements stay", async () => {
    const page = await visit(context, '?turbo=1');
    post('second');
    await shows(page, 'second');
    const state = await page.evaluate(() => [Turbo.session.started, Turbo.session.drive, flash.textContent]);
    expect(state).toEqual([true, true, 'Saved']);
  });

  test('ten open tabs all update, and an eleventh still loads', { tags: 'slow' }, async () => {
    const pages = [];
    for (let count = 0; count < 11; count++) pages.push(await visit());
    post('for all');
    await Promise.all(pages.map((page) => shows(page, 'for all')));
    expect(board.sockets).toHaveLength(11);
  });

  test("forms stay the browser's own, and the answer to a POST is left alone", { tags: 'slow' }, async () => {
    const page = await visit();
    post('second');
    await shows(page, 'second');
    await page.click('button');
    await page.locator('h1', { hasText: 'refused' }).waitFor();
    expect(await page.locator('script').count()).toBe(0);
  });
});
