import { cors } from 'fastr/plugins';
import { beforeAll, describe, expect, test } from 'vitest';
import { controller, routes, serveApp, settings } from '../../../test/support/app.js';
import { chromiumPath, openBrowser } from '../../../test/support/browser.js';

const FRIEND = 'https://app.example.com';
let server;
let other;

beforeAll(async () => {
  other = await serveApp({ 'public/index.html': '<title>Another origin</title>' });
  server = await serveApp({
    ...settings(
      `config.plugins.push(
        cors({ origins: ['${FRIEND}', '${other.url}', /https:\\/\\/pr-\\d+\\.example\\.com/], credentials: true, path: '/api' }),
        cors({ origins: '*', headers: ['Content-Type'], path: '/open/' }),
      );`,
      `import { cors } from 'fastr/plugins';`,
    ),
    ...routes(`route.for('/:area/ok', { to: 'demo#ok' }); route.for('/api/crash', { to: 'demo#crash' });`),
    ...controller(
      'demo',
      `ok() { return this.render('text', this.request.method, { headers: { 'X-Total': 3, Vary: 'Cookie' } }); }
      crash() { throw new Error('no'); }`,
    ),
  });
});

async function ask(method, path, origin, headers) {
  const reply = await server.send(path, { method, headers: { ...(origin && { origin }), ...headers } });
  const entries = [...reply.headers].map(([name, value]) => [name.replace('access-control-', ''), value]);
  return { status: reply.status, ...Object.fromEntries(entries) };
}

const PREFLIGHT = { 'access-control-request-method': 'PUT', 'access-control-request-headers': 'x-token' };

test('a preflight is answered before any route', async () => {
  expect(await ask('OPTIONS', '/api/crash', FRIEND, PREFLIGHT)).toMatchObject({
    status: 204,
    'allow-origin': FRIEND,
    'allow-credentials': 'true',
    'allow-methods': 'PUT',
    'allow-headers': 'x-token',
    vary: expect.stringContaining('Origin'),
  });
  expect(await ask('OPTIONS', '/open/ok', FRIEND, PREFLIGHT)).toMatchObject({
    'allow-origin': '*',
    'allow-headers': 'Content-Type',
  });
  expect((await ask('OPTIONS', '/api/ok', FRIEND)).status).toBe(200);
});

test.each([
  ['/api/ok', 200],
  ['/api/crash', 500],
  ['/api', 404],
])('a POST to %s passes cross-origin protection, and its %i is marked', async (path, status) => {
  for (const origin of [FRIEND, 'https://pr-12.example.com']) {
    expect(await ask('POST', path, origin)).toMatchObject({ status, 'allow-origin': origin });
  }
});

test.each([
  ['/api/ok', 'https://other.example'],
  ['/api/ok', `${FRIEND}.other.example`],
  ['/api/ok', 'https://pr-1.example.com.other.example'],
  ['/api/ok', 'null'],
  ['/apis/ok', FRIEND],
])('%s gives %s nothing', async (path, origin) => {
  expect((await ask('POST', path, origin)).status).toBe(403);
  expect(await ask('GET', path, origin)).not.toHaveProperty('allow-origin');
  expect(await ask('OPTIONS', path, origin, PREFLIGHT)).not.toHaveProperty('allow-origin');
});

test('a reply to no origin still varies by it, for caches', async () => {
  expect((await ask('GET', '/api/ok')).vary).toBe('Cookie, Origin');
});

test("'*' lets anyone post, but not with a visitor's cookies", async () => {
  expect(await ask('POST', '/open/ok', 'https://other.example')).toMatchObject({
    status: 200,
    'allow-origin': '*',
  });
  expect((await ask('POST', '/open/ok', 'https://other.example', { cookie: 'a=1' })).status).toBe(403);
});

test.each([
  [undefined, 'origins'],
  [{ origin: FRIEND }, 'no option origin'],
  [{ origins: [`${FRIEND}/`] }, 'with no paths'],
  [{ origins: '*', credentials: true }, 'List the origins'],
  [{ origins: '*', path: '/api/*' }, 'a plain path'],
  [{ origins: '*', headers: 'X-Token' }, 'a list'],
])('cors(%j) is refused', (options, words) => {
  expect(() => cors(options)).toThrow(words);
});

describe.runIf(chromiumPath)('in a browser', () => {
  test('a listed origin can call and read, and is refused outside the path', async () => {
    const page = await (await openBrowser()).newPage();
    await page.goto(other.url);
    const call = (path) =>
      page.evaluate(async (url) => {
        const reply = await fetch(url, {
          method: 'PUT',
          credentials: 'include',
          headers: { 'X-Token': '1' },
        });
        return [await reply.text(), reply.headers.get('x-total')];
      }, server.url + path);
    expect(await call('/api/ok')).toEqual(['PUT', '3']);
    await expect(call('/closed/ok')).rejects.toThrow('Failed to fetch');

    await page.setContent(`<form method="post" action="${server.url}/closed/ok"><button>Go</button></form>`);
    await page.click('button');
    expect(await page.textContent('h1')).toContain('403');
  });
});
