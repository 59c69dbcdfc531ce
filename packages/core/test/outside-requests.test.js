import { createServer } from 'node:http';
import { createApp, cspNonce, renderView, urlFor } from 'fastr';
import { Model } from 'fastr/record';
import { afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { controller, makeApp, routes, serveApp, settings } from '../../../test/support/app.js';
import { bunLacks } from '../../../test/support/bun.js';
import { serveWithFastr } from '../../../test/support/cli.js';

const LINKS = {
  ...routes("route.get('/posts/:id', 'posts#show');"),
  ...controller('posts', 'show() { return this.render(); }'),
  'app/views/posts/show.ejs': "<%= urlFor('posts#show', { id: 7 }) %>",
};

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

describe('renderView', () => {
  beforeAll(() =>
    serveApp({
      ...LINKS,
      ...settings('config.helpers.shout = (text) => text.toUpperCase();'),
      'app/views/layouts/application.ejs': 'not this one',
      'app/views/layouts/mail.ejs':
        "<%- contentFor('title') %>|<%- contentFor('head') %>|<%- contentFor('none') %>|<%- content %>",
      'app/views/note.ejs':
        "<%= shout(name) %> <%- render('partial', '_part', { vars: { name } }) %> <%- include('_part') %>",
      'app/views/_part.pug': '= name',
      'app/views/slots.ejs':
        "<% contentFor('title', name) %><%= contentFor('title', undefined) %><%- include('_more') %>body",
      'app/views/_more.pug': "- contentFor('title', '!'); contentFor('head', '<meta>', { html: true })",
      'app/views/own.ejs': '<%= contentFor %> <%= urlFor %>',
      'app/views/link.ejs': "<%- path('posts#show', values) %>",
    }),
  );
  const vars = { name: 'a<b' };

  test('renders with helpers and partials, and no layout', () => {
    expect(renderView('note', { vars })).toBe('A&lt;B a&lt;b a&lt;b');
  });

  test('escape: false gives plain text, in both engines, and leaves later HTML escaped', () => {
    expect(renderView('note', { vars, escape: false })).toBe('A<B a<b a<b');
    expect(renderView('note', { vars })).not.toContain('<');
  });

  test('contentFor adds to slots that the layout prints, afresh for each page', () => {
    const page = () => renderView('slots', { vars, layout: 'mail' });
    expect([page(), page()]).toEqual(Array(2).fill('a&lt;b!|<meta>||body'));
  });

  test("an app's own names win over those that views gain", () => {
    expect(renderView('own', { vars: { contentFor: 1, urlFor: 2 } })).toBe('1 2');
  });

  test('path takes only the variables of its route from a record', () => {
    class User extends Model {
      static hidden = ['passwordHash'];
    }
    const fields = { id: 1, passwordHash: 'x' };
    const user = Object.assign(new User(), fields);
    const link = (values) => renderView('link', { vars: { values } });
    expect([link(user), link(fields)]).toEqual(['/posts/1', '/posts/1?passwordHash=x']);
    expect(link({ id: 2, user })).toBe('/posts/2?user%5Bid%5D=1');
  });
});

describe('urlFor', () => {
  test("has config.url's origin, and never the request's", async () => {
    vi.stubEnv('APP_URL', 'HTTPS://Shop.example/ ');
    const { text } = await serveApp({ ...LINKS, ...settings("config.trustProxy = ['loopback'];") });
    expect(await text('/posts/1', { headers: { 'x-forwarded-host': 'evil.example' } })).toBe(
      'https://shop.example/posts/7',
    );
  });

  test.skipIf(bunLacks('fastr dev'))("defaults to the server's own in tests and development", async () => {
    const { url } = await serveApp(LINKS);
    expect(urlFor('posts#show', { id: 1, tab: 'a' })).toBe(`${url}/posts/1?tab=a`);

    const app = await createApp({ root: makeApp(LINKS) });
    const server = createServer();
    onTestFinished(() => app.close().then(() => server.close()));
    app.attach(server);
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    expect(urlFor('posts#show', { id: 1 })).toBe(`http://127.0.0.1:${server.address().port}/posts/1`);

    const dev = await serveWithFastr(makeApp(LINKS), ['dev']);
    expect(await (await fetch(`${dev.url}/posts/1`)).text()).toBe(`${dev.url}/posts/7`);
  });

  test('elsewhere, an app with no APP_URL gets an error on first use', async () => {
    for (const pair of Object.entries({ APP_URL: '', NODE_ENV: 'production', FASTR_SECRET: 's'.repeat(64) }))
      vi.stubEnv(...pair);
    await serveApp(LINKS);
    expect(() => urlFor('posts#show', { id: 1 })).toThrow('Set APP_URL');
  });
});

describe('cspNonce', () => {
  test.each(['test', 'development'])(
    "is one for each request, and on Fastr's own pages in %s",
    async (env) => {
      vi.stubEnv('NODE_ENV', env);
      const { send } = await serveApp({
        ...settings(
          "config.plugins.push({ beforeDispatch(app, { query, raw }) { if (query.ask) raw.res.setHeader('nonce', cspNonce()); } });",
          "import { cspNonce } from 'fastr';",
        ),
        ...routes("route.root('home#index');"),
        ...controller('home', 'index() { return this.render(); }'),
        'app/views/home/index.ejs': '<%= cspNonce() %>',
      });
      const visit = async (path) => {
        const response = await send(path, { headers: { accept: 'text/html' } });
        return { nonce: response.headers.get('nonce'), page: await response.text() };
      };
      const [home, missing] = [await visit('/?ask=1'), await visit('/missing?ask=1')];
      expect(home.nonce).toMatch(/^[\w-]{22}$/);
      expect(home.page).toBe(home.nonce);
      expect(missing.nonce).not.toBe(home.nonce);
      expect(missing.page).toContain(`<style nonce="${missing.nonce}">`);
      expect((await visit('/missing')).page).toContain('<style>');
    },
  );

  test('needs a request', () => {
    expect(cspNonce).toThrow('outside a request');
  });
});

describe('a sealed value that expires', () => {
  let app;
  beforeAll(async () => {
    ({ app } = await serveApp(settings("config.secret = 's'.repeat(64);")));
  });

  test('opens until then', () => {
    const token = app.seal({ id: 1 }, 'reset', { expiresIn: '30m' });
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 29 * 60_000 });
    expect(app.unseal(token, 'reset')).toEqual({ id: 1 });
    vi.setSystemTime(Date.now() + 60_000);
    expect(app.unseal(token, 'reset')).toBeUndefined();
  });

  test('cannot be passed off as the other format', () => {
    expect(app.unseal(app.seal(1, 'a', { expiresIn: '1h' }).replace('v2', 'v1'), 'a')).toBeUndefined();
    expect(app.unseal(app.seal([9e15, 1], 'a').replace('v1', 'v2'), 'a')).toBeUndefined();
  });

  test('refuses a lifetime with no unit, and a misspelt option', () => {
    expect(() => app.seal(1, 'a', { expiresIn: 60 })).toThrow('a duration with a unit');
    expect(() => app.seal(1, 'a', { expireIn: '1m' })).toThrow('Did you mean expiresIn?');
  });

  test('format 2 opens', () => {
    const stored =
      'v2.r8QaPmtKn5dbudMb38kh0pa3gTlFLTb96JQBV_aFet7VpfyLUNxAOCuyL06tJfz2OURJ1QxFyd83z7AX6V41gPVPpCXu9DYu';
    expect(app.unseal(stored, 'invite')).toEqual({ teamId: 7 });
  });
});
