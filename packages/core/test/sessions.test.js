import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { bootError, controller, routes, serveApp, settings } from '../../../test/support/app.js';
import { postJson } from '../../../test/support/bodies.js';

const OLD = 'o'.repeat(32);
const NEW = 'n'.repeat(32);
const DAY_MS = 86_400_000;

const serveWith = (lines) =>
  serveApp({
    ...settings(lines),
    ...routes(`route.for('/:controller/:action');`),
    ...controller(
      's',
      `show() { return this.render('json', this.session); }
      put() { Object.assign(this.session, this.params); return this.show(); }
      push() { this.session.cart.items.push(2); return this.show(); }
      pushLate() {
        const { items } = this.session.cart;
        return this.deferResponse(200, {}, (response) => {
          try { items.push(2); } catch { response.sendData('refused'); }
          response.succeed();
        });
      }
      reset() { this.resetSession(); return this.put(); }
      refuse() { this.put(); throw new HttpError(403); }
      crash() { this.put(); throw new Error('no'); }
      notify() { this.flash.notice = 'Saved <b>'; return this.redirect('/s/page'); }
      page() { return this.render('template', 'page'); }
      plain() { return this.render('template', 'plain'); }`,
    ),
    'app/views/page.ejs': '<%= flash.notice %>|<%= flash.notice %>',
    'app/views/plain.ejs': 'plain',
  });

/** A client with one cookie. */
function visitor(server, cookie = '') {
  const visit = async (path, json) => {
    const headers = { cookie: visit.cookie };
    const reply = await server.send(`/s/${path}`, json ? postJson(json, headers) : { headers });
    const set = reply.headers.get('set-cookie');
    if (set) visit.cookie = set.split(';')[0];
    return { status: reply.status, set, text: await reply.text() };
  };
  return Object.assign(visit, { cookie });
}

async function cookieWith(server, session) {
  const visit = visitor(server);
  await visit('put', session);
  return visit.cookie;
}

const read = async (server, cookie) => JSON.parse((await visitor(server, cookie)('show')).text);

let server;

beforeAll(async () => {
  server = await serveWith(`config.secret = '${OLD}'; config.env = 'development';`);
});

afterEach(() => vi.restoreAllMocks());

test('a session comes back, in a cookie that hides it', async () => {
  const visit = visitor(server);
  const { set } = await visit('put', { name: 'żółw' });
  expect(set).toMatch(/^fastr_session=v1\.[\w-]+; Max-Age=2592000; Path=\/; HttpOnly; SameSite=Lax$/);
  expect(Buffer.from(visit.cookie.split('.')[1], 'base64url').includes('name')).toBe(false);
  expect(await read(server, visit.cookie)).toEqual({ name: 'żółw' });
});

test('it is written only on a change, a nested one too', async () => {
  const visit = visitor(server);
  expect((await visit('show')).set).toBeNull();
  await visit('put', { cart: { items: [1] } });
  expect((await visit('put', { cart: { items: [1] } })).set).toBeNull();
  await visit('push');
  expect(await read(server, visit.cookie)).toEqual({ cart: { items: [1, 2] } });
});

test('a nested change after the headers have left throws, through an earlier reference too', async () => {
  const visit = visitor(server, await cookieWith(server, { cart: { items: [1] } }));
  expect((await visit('push_late')).text).toBe('refused');
});

test('resetSession starts afresh, and an empty session takes its cookie away', async () => {
  const visit = visitor(server, await cookieWith(server, { old: 1 }));
  await visit('reset', { userId: 7 });
  expect(await read(server, visit.cookie)).toEqual({ userId: 7 });
  expect((await visit('reset')).set).toMatch(/^fastr_session=; Max-Age=0/);
});

test('a refusal keeps a change, and a crash does not', async () => {
  expect((await visitor(server)('refuse', { tries: 1 })).set).toMatch(/^fastr_session=v1/);
  expect(await visitor(server)('crash', { paid: true })).toMatchObject({ status: 500, set: null });
});

test('too much for a cookie is a clear error, and no cookie', async () => {
  const filler = Array.from({ length: 6000 }, (_, index) => (index ** 2 % 36).toString(36)).join('');
  const { status, set, text } = await visitor(server)('put', { filler });
  expect([status, set]).toEqual([500, null]);
  expect(text).toMatch(/browsers keep 4096.*Store the data on the server/);
});

test('a cookie that is forged, cut or sealed for another purpose is an empty session', async () => {
  const real = await cookieWith(server, { userId: 7 });
  const stored = { v: 1, session: { userId: 7 }, flash: {}, expires: Date.now() + DAY_MS };
  const others = ['', 'v1.', '%', '{"userId":7}', server.app.seal(stored, 'invite')];
  for (const cookie of [real.slice(0, -4), `${real}A`, ...others.map((value) => `fastr_session=${value}`)]) {
    expect(await read(server, cookie)).toEqual({});
  }
});

test('the server ends a session after maxAge, whatever the client keeps', async () => {
  const cookie = await cookieWith(server, { userId: 7 });
  const now = Date.now();
  const clock = vi.spyOn(Date, 'now').mockReturnValue(now + 29 * DAY_MS);
  expect(await read(server, cookie)).toEqual({ userId: 7 });
  clock.mockReturnValue(now + 31 * DAY_MS);
  expect(await read(server, cookie)).toEqual({});
});

test('requests with the same cookie share no objects', async () => {
  const cookie = await cookieWith(server, { cart: { items: [1] } });
  for (let visits = 0; visits < 3; visits++) {
    expect((await visitor(server, cookie)('push')).text).toBe('{"cart":{"items":[1,2]}}');
    expect(await read(server, cookie)).toEqual({ cart: { items: [1] } });
  }
});

test('a cookie that one app has opened stays shut to an app with another secret', async () => {
  const cookie = await cookieWith(server, { userId: 7 });
  expect(await read(server, cookie)).toEqual({ userId: 7 });
  expect(await read(await serveWith(`config.secret = '${NEW}';`), cookie)).toEqual({});
});

test('every secret opens, and the first seals', async () => {
  const both = await serveWith(`config.secret = '${NEW}, ${OLD}';`);
  const onlyNew = await serveWith(`config.secret = '${NEW}';`);
  const visit = visitor(both, await cookieWith(server, { a: 1 }));
  expect(await read(onlyNew, visit.cookie)).toEqual({});
  await visit('put', { b: 2 });
  expect(await read(onlyNew, visit.cookie)).toEqual({ a: 1, b: 2 });
});

test('config.session shapes the cookie', async () => {
  const custom = await serveWith(
    `config.session = { name: 'id', maxAge: '1h', sameSite: 'none', domain: 'example.com' };`,
  );
  expect((await visitor(custom)('put', { a: 1 })).set).toMatch(
    /^id=.+; Max-Age=3600; Domain=example.com; .*Secure; SameSite=None$/,
  );
});

test('production does not boot without a secret', async () => {
  expect((await bootError(settings(`config.env = 'production'; config.secret = '';`))).message).toContain(
    'openssl rand',
  );
});

test('flash lasts until a later request reads it', async () => {
  const visit = visitor(server, await cookieWith(server, { a: 1 }));
  await visit('notify');
  await visit('plain');
  expect((await visit('put', { b: 2 })).text).toBe('{"a":1,"b":2}');
  expect((await visit('page')).text).toBe('Saved &lt;b&gt;|Saved &lt;b&gt;');
  expect((await visit('page')).text).toBe('|');
  expect(await read(server, visit.cookie)).toEqual({ a: 1, b: 2 });
});

// Users hold values like these, so they must open in every later release.
describe('format 1', () => {
  test('a sealed value opens', () => {
    expect(
      server.app.unseal(
        'v1.80nX7AObiVkaT2HJBKd6MmjH01m_sAP2-GaBLnJRDTDDPiKIMkCvmcA7xHfve6yTEjkQfen17Gm6xemFuCI',
        'invite',
      ),
    ).toEqual({ team: 'żółw' });
  });

  test('a session cookie opens, with its flash', async () => {
    const cookie =
      'fastr_session=v1.3O4rOhOwp0Yq-9_FWI6EwYJw-43NOKejbfWY0mloGko4Uo237p5S6bIBhvwmAwNh2DqH1fVEgQ7sgfJNRYxlTVTfKC9Hi-YzUWcbdcQIvbXvlBu3vRemE0t-1j5Z4pOPmuUTf5GWG9KVN8V_6JncVS885TiGFsye2Zg';
    expect(await read(server, cookie)).toEqual({ userId: 7 });
    expect((await visitor(server, cookie)('page')).text).toBe('Hi|Hi');
  });
});

test('seal needs a purpose and a JSON value', () => {
  expect(() => server.app.seal(1)).toThrow('purpose');
  expect(() => server.app.seal(undefined, 'invite')).toThrow('JSON');
});

test("the exported seal and unseal use the secret of the request's own app", async () => {
  const serve = (secret) =>
    serveApp({
      ...settings(`config.secret = '${secret}';`),
      ...routes("route.for('/:controller/:action');"),
      ...controller(
        'invites',
        `make() { return this.render('text', seal({ team: 7 }, 'invite')); }
        open() { return this.render('json', unseal(this.params.token, 'invite')); }`,
        "import { seal, unseal } from 'fastr';",
      ),
    });
  const [first, second] = [await serve(OLD), await serve(NEW)];
  const token = await first.text('/invites/make');
  expect(first.app.unseal(token, 'invite')).toEqual({ team: 7 });
  expect(await first.json(`/invites/open?token=${token}`)).toEqual({ team: 7 });
  expect(await second.json(`/invites/open?token=${token}`)).toBeNull();
});
