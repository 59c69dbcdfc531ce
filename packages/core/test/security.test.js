import { beforeAll, describe, expect, test } from 'vitest';
import { bootError, controller, routes, serveApp, settings } from '../../../test/support/app.js';
import { echo, FORM, jsonOf } from '../../../test/support/bodies.js';
import { rawRequest, statusOf } from '../../../test/support/socket.js';

const serveWith = (lines) =>
  serveApp({
    ...settings(lines),
    ...routes(`
      route.for('/all', { to: 'echo#all' });
      route.post('/hook', 'echo#all', { crossOrigin: true });
      route.delete('/hook', 'echo#all');
      route.for('/:controller/:action');`),
    ...echo,
    ...controller(
      'demo',
      `go() { return this.redirect(this.param('to')); }
      out() { return this.redirect(this.param('to'), { external: true, status: 301 }); }
      cookie() { this.setCookie('a', '1'); this.session.a = 1; return this.render('text', ''); }`,
    ),
    'public/a.txt': 'a',
  });

let server;

beforeAll(async () => {
  server = await serveWith(`
    config.trustedOrigins.push('https://friend.example', async () => true);
    config.plugins.push({ beforeDispatch(app, request) { request.method = request.query.as ?? request.method; } });`);
});

const status = async (target, ...args) => statusOf(await rawRequest(target.port, ...args));

describe('cross-origin protection', () => {
  test.each([
    [200, []],
    [200, ['Sec-Fetch-Site: same-origin', 'Origin: https://proxied.example']],
    [200, ['Sec-Fetch-Site: none']],
    [200, ['Origin: https://app.example']],
    [200, ['Sec-Fetch-Site: cross-site', 'Origin: https://friend.example']],
    [403, ['Sec-Fetch-Site: cross-site']],
    [403, ['Sec-Fetch-Site: same-site', 'Origin: http://app.example']],
    [403, ['Origin: https://app.example:8443']],
    [403, ['Origin: https://app.example.other.example']],
    [403, ['Origin: http://friend.example']],
    [403, ['Origin: null']],
    [403, ['Origin: https://other.example', 'X-Forwarded-Host: other.example']],
  ])('an unsafe method gets %i with %j, and a safe one passes', async (expected, given) => {
    const headers = ['Host: App.example', ...given];
    for (const method of ['POST', 'PUT', 'PATCH', 'DELETE'])
      expect(await status(server, `${method} /all`, headers)).toBe(expected);
    for (const method of ['GET', 'HEAD', 'OPTIONS'])
      expect(await status(server, `${method} /all`, headers)).toBe(200);
  });

  const foreign = ['Sec-Fetch-Site: cross-site'];

  test('it tests the method on the wire and the rewritten one', async () => {
    expect(await status(server, 'GET /all?as=DELETE', foreign)).toBe(403);
    expect(await status(server, 'POST /all?as=GET', foreign)).toBe(403);
  });

  test('crossOrigin opens one route, and _method does not carry that to its neighbour', async () => {
    const form = (body) =>
      status(
        server,
        'POST /hook',
        [...foreign, `Content-Type: ${FORM}`, `Content-Length: ${body.length}`],
        body,
      );
    expect([await form('a=1'), await form('_method=delete')]).toEqual([200, 403]);
  });

  test('a refusal does not wait for the body', async () => {
    expect(
      await status(server, 'POST /all', [...foreign, `Content-Type: ${FORM}`, 'Content-Length: 1000']),
    ).toBe(403);
  });
});

describe('proxies', () => {
  const forwarded = [
    'X-Forwarded-For: 192.0.2.1, 203.0.113.9',
    'X-Forwarded-Proto: https',
    'X-Forwarded-Host: shop.example',
  ];
  let proxied;

  beforeAll(async () => {
    proxied = await serveWith(`config.trustProxy = ['loopback', '10.0.0.0/8'];`);
  });

  test('a trusted one is believed, and makes cookies Secure', async () => {
    expect(jsonOf(await rawRequest(proxied.port, 'GET /all', forwarded))).toMatchObject({
      ip: '203.0.113.9',
      protocol: 'https',
      host: 'shop.example',
    });
    expect((await rawRequest(proxied.port, 'GET /demo/cookie', forwarded)).match(/; Secure/g)).toHaveLength(
      2,
    );
  });

  test('a stranger is ignored', async () => {
    for (const { port } of [server, await serveWith(`config.trustProxy = ['10.0.0.0/8'];`)]) {
      expect(jsonOf(await rawRequest(port, 'GET /all', forwarded))).toMatchObject({
        ip: '127.0.0.1',
        protocol: 'http',
        host: `127.0.0.1:${port}`,
      });
      expect(await rawRequest(port, 'GET /demo/cookie', forwarded)).not.toContain('Secure');
    }
  });

  test.each([
    ['203.0.113.9, 10.1.1.1', 'HTTPS, http', '203.0.113.9', 'https'],
    ['10.1.1.1, 203.0.113.9', 'https, http', '203.0.113.9', 'http'],
    ['203.0.113.9:50123', 'https', '203.0.113.9', 'https'],
    ['[2001:db8::1]:50123', '', '2001:db8::1', 'http'],
    ['2001:db8::1', 'wss', '2001:db8::1', 'https'],
  ])('the chain %s with %j is read from the trusted end', async (chain, protocols, ip, protocol) => {
    const headers = [`X-Forwarded-For: ${chain}`, `X-Forwarded-Proto: ${protocols}`];
    expect(jsonOf(await rawRequest(proxied.port, 'GET /all', headers))).toMatchObject({ ip, protocol });
  });

  test.each(['true', `['everyone']`])('trustProxy = %s stops the boot', async (value) => {
    expect((await bootError(settings(`config.trustProxy = ${value};`))).message).toContain('loopback');
  });
});

test('development answers only for local and allowed hosts', async () => {
  const development = await serveWith(
    `config.env = 'development'; config.allowedHosts = ['myapp.test', '.tunnel.example'];`,
  );
  for (const host of [
    'localhost:3000',
    'a.localhost',
    '192.168.1.5',
    '[::1]:3000',
    'MyApp.test:80',
    'a.tunnel.example',
  ]) {
    expect([host, await status(development, 'GET /a.txt', [`Host: ${host}`])]).toEqual([host, 200]);
  }
  for (const host of [
    'other.example',
    'localhost.other.example',
    '127.0.0.1.other.example',
    'atunnel.example',
  ]) {
    expect(await rawRequest(development.port, 'GET /a.txt', [`Host: ${host}`])).toMatch(
      / 403 .*config.allowedHosts/s,
    );
  }
  expect(await status(server, 'GET /a.txt', ['Host: other.example'])).toBe(200);
});

describe('redirect', () => {
  const go = async (action, to, method) => {
    const reply = await server.send(`/demo/${action}?${new URLSearchParams({ to })}`, { method });
    return [reply.status, reply.headers.get('location')];
  };

  test.each([
    ['GET', 302],
    ['HEAD', 302],
    ['POST', 303],
    ['PATCH', 303],
    ['DELETE', 303],
  ])('after %s is a %i', async (method, expected) => {
    expect(await go('go', '/posts', method)).toEqual([expected, '/posts']);
  });

  test.each([
    '//other.example',
    '/\\other.example',
    '\\\\other.example',
    '/\t/other.example',
    ' //other.example',
    'https://other.example',
    'http:other.example',
    'https:/other.example',
    'javascript:alert(1)',
    'http://127.0.0.1:1/',
    'http://[',
  ])('to %j is refused', async (to) => {
    expect(await go('go', to)).toEqual([400, null]);
  });

  test('is not fooled by its own host as a user name', async () => {
    for (const joint of ['@', '\\@'])
      expect(await go('go', `${server.url}${joint}other.example`)).toEqual([400, null]);
  });

  test('escapes what a header cannot hold, once', async () => {
    expect(await go('go', '/żółw?a=b c&d=%20&e=5%#top')).toEqual([
      302,
      '/%C5%BC%C3%B3%C5%82w?a=b%20c&d=%20&e=5%25#top',
    ]);
  });

  test('may name this origin, or another with external', async () => {
    expect(await go('go', `${server.url}/a`)).toEqual([302, `${server.url}/a`]);
    expect(await go('out', 'https://other.example/a')).toEqual([301, 'https://other.example/a']);
  });
});

test.each(['/all', '/a.txt', '/missing'])('%s is sent with nosniff', async (path) => {
  expect((await server.send(path)).headers.get('x-content-type-options')).toBe('nosniff');
});
