import { etag } from 'fastr/plugins';
import { beforeAll, describe, expect, test } from 'vitest';
import { controller, routes, serveApp, settings } from '../../../test/support/app.js';

describe.each(['etag(), compress()', 'compress(), etag()'])('with %s', (plugins) => {
  let server;
  beforeAll(async () => {
    server = await serveApp({
      ...settings(`config.plugins.push(${plugins});`, "import { compress, etag } from 'fastr/plugins';"),
      ...routes("route.for('/word', { to: 'words#show' }); route.for('/:controller/:action');"),
      ...controller(
        'words',
        `show() {
          this.setCookie('seen', '1');
          const { word = 'a', status = 200, ...headers } = this.params;
          return this.render('json', word.repeat(2000), { status: Number(status), headers });
        }
        stream() { return this.deferResponse(200, {}, (response) => response.succeed()); }`,
      ),
    });
  });
  const tagOf = async (path, options) => (await server.send(path, options)).headers.get('etag');
  const again = (path, tag, method) => server.send(path, { method, headers: { 'if-none-match': tag } });

  test('a reply that the client has is a 304, with its headers and cookies', async () => {
    const path = '/word?cache-control=private';
    const tag = await tagOf(path);
    const response = await again(path, `"other", ${tag}`);
    expect([response.status, await response.text()]).toEqual([304, '']);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      etag: tag,
      vary: 'Accept-Encoding',
      'cache-control': 'private',
      'set-cookie': expect.stringContaining('seen=1'),
    });
  });

  test('a reply that has changed is sent whole', async () => {
    const response = await again('/word?word=b', await tagOf('/word'));
    expect([response.status, await response.json()]).toEqual([200, 'b'.repeat(2000)]);
  });

  test("HEAD has the tag of GET, and an action's own tag is kept and honoured", async () => {
    expect(await tagOf('/word', { method: 'HEAD' })).toBe(await tagOf('/word'));
    expect((await again('/word?etag="v7"', '"v7"')).status).toBe(304);
    expect((await again('/word?etag="v8"', '"v7"')).status).toBe(200);
  });

  test.each([
    ['/word', 'POST', 200],
    ['/word?status=404', 'GET', 404],
    ['/word?cache-control=no-store', 'GET', 200],
    ['/words/stream', 'GET', 200],
  ])('%s by %s is left alone', async (path, method, status) => {
    const response = await again(path, '*', method);
    expect([response.status, response.headers.get('etag')]).toEqual([status, null]);
  });
});

test('an option is refused', () => {
  expect(() => etag({ weak: false })).toThrow('etag() takes no options.');
});
