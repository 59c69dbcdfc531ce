import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { routes, serveApp } from '../../../test/support/app.js';
import { FORM, head, post, postJson } from '../../../test/support/bodies.js';
import { openSocket, rawRequest, statusOf } from '../../../test/support/socket.js';

const seen = { aborted: 0 };
globalThis.seen = seen;
let server;

beforeAll(async () => {
  server = await serveApp(
    routes(
      `const hono = new Hono().basePath('/api')
        .all('/echo/:id', async (c) => c.json({ method: c.req.method, id: c.req.param('id'), url: c.req.url, body: await c.req.text() }))
        .post('/upload', async (c) => c.text(String((await c.req.parseBody()).f.size)))
        .post('/pipe', (c) => c.body(c.req.raw.body))
        .post('/cancel', async (c) => { await c.req.raw.body.cancel(); return c.text('no thanks'); })
        .get('/cookies', (c) => { setCookie(c, 'a', '1'); setCookie(c, 'b', '2'); return c.redirect('/there'); })
        .get('/events', (c) => streamSSE(c, async (stream) => {
          await stream.writeSSE({ data: 'one' });
          await new Promise((resolve) => stream.onAbort(resolve));
          seen.aborted++;
        }));
      route.mount('/api', hono.fetch, { limits: { body: '1mb' } });
      route.mount('/broken', () => { throw new Error('no'); });
      route.mount('/idle', () => new Promise(() => {}), { limits: { body: '1gb' }, timeouts: { action: '2s' } });`,
      `import { Hono } from 'hono'; import { setCookie } from 'hono/cookie'; import { streamSSE } from 'hono/streaming';`,
    ),
    ['hono'],
  );
});

test('a Hono app sees the whole URL and the body as it was sent', async () => {
  const path = '/api/echo/a%2Fb?x=1&x[y]=2';
  expect(await server.json(path, post(FORM, '_method=put'))).toEqual({
    method: 'POST',
    id: 'a/b',
    url: server.url + path,
    body: '_method=put',
  });
  expect((await server.send(path, { method: 'HEAD' })).status).toBe(200);
});

test('it answers for all under its path, and nothing beside it', async () => {
  expect(await server.text('/api/missing')).toBe('404 Not Found');
  expect((await server.json('/apis')).status).toBe(404);
  expect((await server.json('/broken')).status).toBe(500);
});

test('its cookies and redirects pass', async () => {
  const { status, headers } = await server.send('/api/cookies');
  expect([status, headers.get('location'), headers.getSetCookie()]).toEqual([
    302,
    '/there',
    ['a=1; Path=/', 'b=2; Path=/'],
  ]);
});

test("the route's limits and cross-origin protection hold", async () => {
  const body = new FormData();
  body.set('f', new File([Buffer.alloc(3e6)], 'a'));
  expect(await server.text('/api/upload', { method: 'POST', body })).toBe('3000000');
  const large = new Blob([Buffer.alloc(3e6)]);
  for (const given of [large, large.stream()]) {
    expect((await server.send('/api/echo/1', { method: 'POST', body: given, duplex: 'half' })).status).toBe(
      413,
    );
  }
  expect((await server.send('/api/echo/1', postJson({}, { origin: 'https://other.example' }))).status).toBe(
    403,
  );
});

test('it may refuse a body half way', async () => {
  expect(await server.text('/api/cancel', post('text/plain', 'x'.repeat(900_000)))).toBe('no thanks');
});

test('it may go on reading while it answers', { tags: 'slow' }, async () => {
  const { socket, received, closed } = await openSocket(server.port);
  socket.write(`${head('POST /api/pipe', 'Connection: close', 'Content-Length: 6')}one`);
  await vi.waitFor(() => expect(received()).toContain('one'), 10_000);
  await sleep(2500);
  socket.write('two');
  expect(await closed).toMatch(/two\r\n0\r\n\r\n$/);
});

test('a body that it does not read stays with the client', async () => {
  let served;
  const note = (message) => {
    served ??= message.socket;
  };
  subscribe('http.server.request.start', note);
  onTestFinished(() => unsubscribe('http.server.request.start', note));
  const { socket } = await openSocket(server.port);
  socket.write(head('POST /idle', 'Content-Length: 100000000'));
  socket.write(Buffer.alloc(50e6));
  await vi.waitFor(() => expect(served?.isPaused()).toBe(true), 10_000);
  await server.text('/up');
  expect(served.bytesRead).toBeLessThan(2e6);
  socket.destroy();
});

test('its stream leaves at once, and stops with the client', async () => {
  const reader = (await server.send('/api/events')).body.getReader();
  expect(Buffer.from((await reader.read()).value).toString()).toBe('data: one\n\n');
  await reader.cancel();
  await vi.waitFor(() => expect(seen.aborted).toBe(1), 10_000);
});

test.each([
  ['GET /api/../echo/1', [], 400],
  ['GET /api/%2e%2e/echo/1', [], 400],
  ['GET /api/echo/1', ['Host: a/b'], 400],
  ['GET /api/echo/1', ['Host: a b'], 400],
  ['TRACE /api/echo/1', [], 405],
])('%s with %j, which a Request cannot hold as routed, is a %i', async (line, headers, status) => {
  expect(statusOf(await rawRequest(server.port, line, headers))).toBe(status);
});
