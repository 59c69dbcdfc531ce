import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, expect, test, vi } from 'vitest';
import { bootError, controller, makeApp, routes, serveApp, settings } from '../../../test/support/app.js';
import { echo, FORM, head, jsonOf, MULTIPART, multipart, post } from '../../../test/support/bodies.js';
import { bunLacks } from '../../../test/support/bun.js';
import { serveWithFastr } from '../../../test/support/cli.js';
import { openSocket, rawRequest, statusOf } from '../../../test/support/socket.js';

const MIB = 1024 ** 2;
let server;

beforeAll(async () => {
  server = await serveApp({
    ...settings(`config.timeouts.headers = '500ms';`),
    ...routes(`
      route.for('/ok', { to: 'plain#ok' });
      route.post('/large', 'plain#ok', { limits: { body: '3mb' } });
      route.for('/tight', { to: 'echo#fields', limits: { params: 2, depth: 1 } });
      route.post('/mixed', 'plain#ok', { limits: { body: '1mb' } });
      route.patch('/mixed', 'plain#ok', { limits: { body: 100 } });
      route.post('/slow', 'plain#ok', { timeouts: { body: '300ms', action: '100ms' } });
      route.get('/stuck', 'plain#stuck', { timeouts: { action: '50ms' } });`),
    ...echo,
    ...controller(
      'plain',
      `ok() { return this.render('json', { status: 200 }); }
      stuck() { return new Promise(() => {}); }`,
    ),
  });
});

const refusal = (status, limit) => ({ status, detail: expect.stringContaining(limit) });
const many = (count, parameters) => multipart(...Array(count).fill([parameters, 'x']));

test.each([
  ['limits.body', 413, 2 * MIB, (size) => post('text/plain', 'x'.repeat(size))],
  [
    'limits.body',
    413,
    2 * MIB,
    (size) => ({ ...post('text/plain', new Blob(['x'.repeat(size)]).stream()), duplex: 'half' }),
  ],
  ['limits.files', 413, 100, (count) => post(MULTIPART, many(count, 'name="f[]"; filename="a"'))],
  ['limits.params', 400, 10_000, (count) => post(FORM, 'a[]=1&'.repeat(count))],
  ['limits.params', 400, 10_000, (count) => post(MULTIPART, many(count, 'name="a[]"'))],
  ['limits.depth', 400, 100, (depth) => post(FORM, `a${'[a]'.repeat(depth)}=1`)],
  ['limits.depth', 400, 100, (depth) => post('application/json', '['.repeat(depth) + ']'.repeat(depth))],
])('%s takes its default, and one more is a %i (%#)', async (limit, status, most, optionsFor) => {
  expect(await server.json('/ok', optionsFor(most))).toEqual({ status: 200 });
  expect(await server.json('/ok', optionsFor(most + 1))).toMatchObject(refusal(status, limit));
});

test('brackets inside JSON strings are not depth', async () => {
  const body = JSON.stringify([`\\"${'['.repeat(500)}`, ...Array(500).fill([])]);
  expect(await server.json('/ok', post('application/json', body))).toEqual({ status: 200 });
});

test('an upload that is declared too large is refused before it is sent', async () => {
  const headers = [`Content-Type: ${MULTIPART}`, `Content-Length: ${100 * MIB + 1}`];
  expect(jsonOf(await rawRequest(server.port, 'POST /ok', headers))).toMatchObject(
    refusal(413, '100 MiB (limits.upload)'),
  );
});

test('a route may raise or lower a limit, for its query too', async () => {
  expect((await server.send('/large', post('text/plain', 'x'.repeat(3 * MIB)))).status).toBe(200);
  expect(await server.json('/tight?a&b&c')).toMatchObject(refusal(400, 'limits.params'));
  expect(await server.json('/tight?a&b&c', post(FORM, 'a'))).toMatchObject(refusal(400, 'limits.params'));
  expect(await server.json('/tight?a[b][c]')).toMatchObject(refusal(400, 'limits.depth'));
});

test("_method is no way round a route's limit", async () => {
  const filler = 'x'.repeat(200);
  const parts = multipart(['name="a"', filler], ['name="_method"', 'patch']);
  expect((await server.send('/mixed', post(FORM, `a=${filler}`))).status).toBe(200);
  expect((await server.send('/mixed', post(FORM, `a=${filler}&_method=patch`))).status).toBe(413);
  expect((await server.send('/mixed', post(MULTIPART, parts))).status).toBe(413);
});

test('a client that goes on sending a refused body gets its answer, and is then cut off', {
  tags: 'slow',
}, async () => {
  const { socket, closed } = await openSocket(server.port);
  socket.write(head('POST /ok', 'Content-Length: 1000000000'));
  const sender = setInterval(() => socket.write('x'.repeat(1000)), 20);
  expect(statusOf(await closed.finally(() => clearInterval(sender)))).toBe(413);
});

test('headers that never end are a 408, and oversized ones a 431', async () => {
  const { socket, closed } = await openSocket(server.port);
  socket.write('GET /ok HTTP/1.1\r\nHost: loc');
  expect(jsonOf(await closed)).toMatchObject(refusal(408, 'timeouts.headers'));
  const oversized = await rawRequest(server.port, 'GET /ok', [`X-Big: ${'x'.repeat(20_000)}`]);
  expect(jsonOf(oversized)).toMatchObject(refusal(431, '16 KiB'));
});

test('a request that is not HTTP is a 400 that says why', async () => {
  expect(jsonOf(await rawRequest(server.port, 'GET /a b'))).toMatchObject(
    refusal(400, `not valid HTTP: ${bunLacks('messages') ? '' : 'Expected HTTP/'}`),
  );
});

test.each(['text/plain', MULTIPART])('a %s body that stalls is a 408', async (type) => {
  const { socket, closed } = await openSocket(server.port);
  socket.write(`${head('POST /slow', `Content-Type: ${type}`, 'Content-Length: 5000')}--XX`);
  expect(jsonOf(await closed)).toMatchObject(refusal(408, 'timeouts.body'));
});

test('a steady body may take longer than every timeout', async () => {
  const { socket, closed } = await openSocket(server.port);
  socket.write(head('POST /slow', 'Connection: close', 'Content-Length: 150000'));
  for (let piece = 0; piece < 30; piece++) await sleep(30, socket.write('x'.repeat(5000)));
  expect(statusOf(await closed)).toBe(200);
});

test('an action that never answers is a 503', async () => {
  expect(await server.json('/stuck')).toMatchObject(refusal(503, 'timeouts.action'));
});

test("a kept-alive connection works after 8 s, past Node's own 5", { tags: 'slow' }, async () => {
  const { socket, received } = await openSocket(server.port);
  socket.write(head('GET /ok'));
  await sleep(8000);
  socket.write(head('GET /ok'));
  await vi.waitFor(() => expect(received().match(/200 OK/g)).toHaveLength(2), 10_000);
  expect(received()).toContain('timeout=72');
  socket.destroy();
});

test.each([
  [`config.limits.body = 'lots'`, "such as '2mb'"],
  [`config.limits.bodys = 1`, 'Did you mean body?'],
  [`config.timeouts.action = 30`, 'a duration with a unit'],
  [`config.timeouts.action = '30d'`, "to '24d'"],
])('%s stops the boot', async (line, fix) => {
  expect((await bootError(settings(line))).message).toContain(fix);
});

test('past their share of the heap, large bodies get a 503 while small ones are served, until there is room', {
  tags: 'slow',
}, async () => {
  const root = makeApp({
    ...routes("route.for('/:controller/:action');"),
    ...controller(
      'hold',
      `async wait() { await new Promise((resolve) => waiting.push(resolve)); return [204, {}, '']; }
       release() { for (const resolve of waiting.splice(0)) resolve(); return [204, {}, '']; }`,
      'const waiting = [];',
    ),
  });
  const { url } = await serveWithFastr(root, ['start'], { NODE_OPTIONS: '--max-old-space-size=256' });
  const post = (action, body) =>
    fetch(`${url}/hold/${action}`, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
  const large = `[${Array(690_000).fill('{}')}]`;
  const replies = [1, 2, 3, 4, 5, 6].map(() => post('wait', large));
  const refused = await Promise.race(replies);
  expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '1']);

  let statuses;
  Promise.all(replies).then((all) => {
    statuses = new Set(all.map(({ status }) => status));
  });
  while (!statuses) expect((await post('release', '{}')).status).toBe(204);
  expect(statuses).toEqual(new Set([204, 503]));
  expect((await post('release', large)).status).toBe(204);
});
