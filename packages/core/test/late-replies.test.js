import { beforeAll, expect, test, vi } from 'vitest';
import { controller, routes, serveApp, settings } from '../../../test/support/app.js';
import { openSocket, rawRequest } from '../../../test/support/socket.js';

const seen = { waiting: [], closed: 0, started: 0, sent: 0 };
globalThis.seen = seen;
let server;

beforeAll(async () => {
  server = await serveApp({
    ...routes(
      `route.get('/never', 'demo#never', { timeouts: { action: '50ms' } }); route.for('/:controller/:action');`,
    ),
    ...settings(
      `config.plugins.push({ afterDispatch(app, request, response) { response[1]['X-Plugin'] = 'yes'; } });`,
    ),
    ...controller(
      'demo',
      `static {
        this.afterFilter((controller, response) => { response[1]['X-Filter'] = 'yes'; });
        this.rescueFrom(RangeError, (controller) => controller.render('text', 'rescued', { status: 429 }));
      }
      fast_index() {
        seen.waiting.push(() => this.async_resp(() => {
          this.setCookie('late', '1');
          return this.render('text', 'fast_index');
        }));
        return this.render_async();
      }
      early() {
        this.asyncResp(() => this.render('text', 'first'));
        this.asyncResp(() => this.render('text', 'second'));
        return this.renderAsync();
      }
      throwsLate() {
        setTimeout(() => this.asyncResp(() => { throw new RangeError('quota'); }));
        return this.renderAsync();
      }
      never() { return this.renderAsync(); }
      report() {
        this.setCookie('deferred', '1');
        return this.defer_response(200, { 'Content-Type': 'text/plain' }, (response) => {
          response.sendData('one');
          response.closed(() => { seen.closed++; });
          seen.waiting.push(() => { response.sendData('two'); response.succeed(); });
        });
      }
      broken() {
        return this.deferResponse(200, {}, async (response) => { await response.sendData('one'); throw new Error('no'); });
      }
      endless() {
        return this.deferResponse(200, {}, async (response) => {
          seen.started++;
          let open = true;
          response.closed(() => { open = false; seen.closed++; });
          while (open) await response.sendData('x'.repeat(65536));
        });
      }
      changesLate() {
        return this.deferResponse(200, {}, (response) => {
          for (const change of [
            () => { this.headers.a = 'b'; }, () => this.setCookie('a', 'b'),
            () => { this.session.a = 1; }, () => { this.flash.a = 1; },
          ]) {
            try { change(); } catch (error) { response.sendData(error.code + ' '); }
          }
          response.succeed();
        });
      }`,
    ),
    ...controller(
      'all',
      `static {
        this.beforeFilter((controller) => controller.params.halt && controller.render('text', 'halted'));
        this.afterFilter('mark', 'renderAsync', 'mark2');
      }
      index() { setTimeout(() => this.asyncResp(() => this.render('text', 'late'))); }
      mark([status, headers, body]) { return [status, headers, body + '!']; }
      mark2([status, headers, body]) { return [status, headers, body + '?']; }`,
    ),
  });
});

test('ten requests wait together, and each late reply passes filters and plugins with its cookie', async () => {
  const replies = Array.from({ length: 10 }, () => server.send('/demo/fast_index'));
  await vi.waitFor(() => expect(seen.waiting).toHaveLength(10), 10_000);
  for (const answer of seen.waiting.splice(0)) answer();
  for (const reply of await Promise.all(replies)) {
    expect(await reply.text()).toBe('fast_index');
    expect(Object.fromEntries(reply.headers)).toMatchObject({ 'x-filter': 'yes', 'x-plugin': 'yes' });
    expect(reply.headers.get('set-cookie')).toMatch(/^late=1/);
  }
});

test('asyncResp may come before renderAsync, and the first one wins', async () => {
  expect(await server.text('/demo/early')).toBe('first');
});

test('rescueFrom covers a throw in asyncResp', async () => {
  expect((await server.send('/demo/throws_late')).status).toBe(429);
});

test('a late reply that never comes is a 503', async () => {
  expect(await server.json('/never')).toMatchObject({
    status: 503,
    detail: expect.stringContaining('timeouts.action'),
  });
});

test("afterFilter('renderAsync') runs the other filters once, on the real reply or the halt", async () => {
  expect(await server.text('/all/index')).toBe('late!?');
  expect(await server.text('/all/index?halt=1')).toBe('halted!?');
});

test('a deferred reply sends each piece at once, and closes once', async () => {
  seen.closed = 0;
  const reply = await server.send('/demo/report');
  expect(Object.fromEntries(reply.headers)).toMatchObject({ 'x-filter': 'yes', 'x-plugin': 'yes' });
  expect(reply.headers.get('set-cookie')).toMatch(/^deferred=1/);
  const reader = reply.body.pipeThrough(new TextDecoderStream()).getReader();
  expect((await reader.read()).value).toBe('one');
  seen.waiting.pop()();
  expect((await reader.read()).value).toBe('two');
  expect((await reader.read()).done).toBe(true);
  await vi.waitFor(() => expect(seen.closed).toBe(1), 10_000);
});

test('a throw in a deferred reply cuts the connection with no final chunk', async () => {
  expect(await rawRequest(server.port, 'GET /demo/broken')).toMatch(/\r\n3\r\none\r\n$/);
});

test('an endless deferred reply stops when its client leaves, and never starts for HEAD', async () => {
  seen.closed = 0;
  expect((await server.send('/demo/endless', { method: 'HEAD' })).status).toBe(200);
  const { socket, received } = await openSocket(server.port);
  socket.write('GET /demo/endless HTTP/1.1\r\nHost: localhost\r\n\r\n');
  await vi.waitFor(() => expect(received()).toContain('xxx'), { interval: 1, timeout: 10_000 });
  socket.destroy();
  await vi.waitFor(() => expect(seen).toMatchObject({ started: 1, closed: 1 }), 10_000);
});

test('headers, cookies, session and flash refuse a change once the headers have left', async () => {
  expect(await server.text('/demo/changes_late')).toBe('FASTR_HEADERS_SENT '.repeat(4));
});
