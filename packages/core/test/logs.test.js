import { once } from 'node:events';
import { get } from 'node:http';
import { hostname } from 'node:os';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { controller, makeApp, routes, settings } from '../../../test/support/app.js';
import { bunLacks } from '../../../test/support/bun.js';
import { serveWithFastr } from '../../../test/support/cli.js';
import { openSocket } from '../../../test/support/socket.js';

const files = {
  ...routes(`route.get('/reset/:token', 'demo#reset'); route.for('/:controller/:action');`),
  'lib/billing.ts': `import { log } from 'fastr'; export const charge = () => log.info('from lib', { cents: 5 });`,
  'app/tasks/work.ts': `import { log, task } from 'fastr'; export default task(import.meta.url, () => log.warn('from task'));`,
  ...controller(
    'demo',
    `async everywhere() {
      this.log.debug('too quiet');
      charge();
      await new Promise((resolve) => setTimeout(() => resolve(log.info('from timer'))));
      await work();
      return this.render('text', 'ok');
    }
    login() {
      this.log.info('login', { params: this.params, headers: this.request.headers, url: this.request.url });
      return this.render('text', 'ok');
    }
    reset() { return this.render('text', 'ok'); }
    say() { this.log.info(this.param('text'), this.params); return this.render('text', 'ok'); }
    crash() { throw new Error('the cause'); }
    timer() { setTimeout(() => { throw new Error('in a timer'); }); return this.renderAsync(); }
    forgotten() { Promise.reject(new Error('forgotten')); return this.renderAsync(); }
    afterwards() { setTimeout(() => { throw new Error('afterwards'); }); return this.render('text', 'ok'); }
    outside() { LSpace.clean(() => setTimeout(() => { throw new Error('outside'); })); return this.render('text', 'ok'); }
    slowIndex() { Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 150); return this.render('text', 'ok'); }
    async slowLater() { await new Promise((resolve) => setTimeout(resolve)); return this.slowIndex(); }
    last() { process.nextTick(() => process.exit(0)); return this.render('text', 'ok'); }
    tagged() { addLogFields({ who: this.param('who'), level: 'own' }); return this.params.last ? this.last() : this.reset(); }
    quit() { for (let n = 0; n < 3000; n++) log.info('line', { n }); process.exit(0); }`,
    `import { addLogFields, log } from 'fastr'; import { LSpace } from 'fastr/lspace';
    import { charge } from '../../lib/billing.ts'; import work from '../tasks/work.ts';`,
  ),
};

/** Sends a request, and gives its reply with the lines that carry its id, once `last` has been logged. */
async function logged(server, path, options, last = '"request"') {
  const reply = await fetch(server.url + path, options);
  const own = () =>
    server
      .output()
      .split('\n')
      .filter((line) => line.includes(reply.headers.get('x-request-id')));
  await vi.waitFor(() => expect(own().join('\n')).toContain(last), 20_000);
  return { reply, lines: own() };
}

describe('in production', () => {
  let server;
  beforeAll(async () => {
    server = await serveWithFastr(makeApp(files), ['start']);
  });

  test("every line under a request is JSON with that request's id, and the last describes it", async () => {
    const { lines } = await logged(server, '/demo/everywhere?a=1');
    expect(lines.map((line) => JSON.parse(line))).toMatchObject([
      { msg: 'from lib', cents: 5 },
      { msg: 'from timer' },
      { msg: 'from task', level: 40 },
      {
        method: 'GET',
        path: '/demo/everywhere',
        action: 'demo#everywhere',
        status: 200,
        ms: expect.any(Number),
      },
    ]);
  });

  test('secrets stay out of the log', async () => {
    const headers = { cookie: 'a=HUSH', authorization: 'Bearer HUSH', 'x-api-key': 'HUSH' };
    const body = new URLSearchParams({ 'user[name]': 'ada', 'user[Password]': 'HUSH', resetToken: 'HUSH' });
    const { lines } = await logged(server, '/demo/login?access_token=HUSH', {
      method: 'POST',
      headers,
      body,
    });
    await logged(server, '/reset/HUSH');
    expect(lines[0]).toContain('ada');
    expect(server.output()).not.toContain('HUSH');
  });

  test("a user's text cannot pass for a line or its fields", async () => {
    const { lines } = await logged(server, '/demo/say?text=a%0A%7B%7D&level=60&requestId=other');
    expect(JSON.parse(lines[0])).toMatchObject({ msg: 'a\n{}', level: 30 });
  });

  test('a crash is logged with its stack, and the client learns only the id', async () => {
    const { reply, lines } = await logged(server, '/demo/crash');
    const requestId = reply.headers.get('x-request-id');
    expect(await reply.json()).toEqual({
      type: 'about:blank',
      title: 'Internal Server Error',
      status: 500,
      requestId,
    });
    expect(JSON.parse(lines[0]).err.stack).toMatch(/the cause\n.*demo_controller\.ts:\d+/);
  });

  test.each([
    ['timer', 500, 'in a timer'],
    ['forgotten', 500, 'forgotten'],
    ['afterwards', 200, 'afterwards'],
  ])('a stray error (%s) touches its own request alone', async (action, status, message) => {
    const { reply } = await logged(server, `/demo/${action}`, {}, `"message":"${message}"`);
    expect(reply.status).toBe(status);
    expect((await fetch(`${server.url}/up`)).status).toBe(200);
  });

  test('a stray error outside any request drains the process, which exits 1', async () => {
    const doomed = await serveWithFastr(makeApp(files), ['start']);
    await fetch(`${doomed.url}/demo/outside`);
    expect(await doomed.exited).toEqual({ code: 1, output: expect.stringContaining('"message":"outside"') });
  });

  test("with strayErrors 'exit', so does one under a request", async () => {
    const doomed = await serveWithFastr(makeApp({ ...files, ...settings(`config.strayErrors = 'exit';`) }), [
      'start',
    ]);
    expect((await fetch(`${doomed.url}/demo/timer`)).status).toBe(500);
    expect((await doomed.exited).code).toBe(1);
  });

  test.each(['/demo/reset', '/no/such/page', '/a\\b', '/a"b'])(
    'the line for %s is JSON like any other',
    async (path) => {
      const [reply] = await once(
        get({ port: new URL(server.url).port, host: '127.0.0.1', path }),
        'response',
      );
      const requestId = reply.resume().headers['x-request-id'];
      await vi.waitFor(
        () => expect(server.output()).toMatch(new RegExp(`${requestId}.*"request"}\\n`)),
        20_000,
      );
      const line = server
        .output()
        .split('\n')
        .findLast((text) => text.includes(requestId));
      expect(JSON.parse(line)).toEqual({
        ...{ level: 30, time: expect.any(Number), pid: expect.any(Number), hostname: hostname(), requestId },
        ...{ method: 'GET', path, status: reply.statusCode, ms: expect.any(Number), msg: 'request' },
        action: reply.statusCode === 200 ? 'demo#reset' : undefined,
      });
    },
  );

  test("a request's line is not lost to an exit in the same turn", async () => {
    const doomed = await serveWithFastr(makeApp(files), ['start']);
    await fetch(`${doomed.url}/demo/last`).catch(() => {});
    expect((await doomed.exited).output).toContain('"path":"/demo/last"');
  });

  test('lines with added fields are whole when their requests come together, and outlive an exit', async () => {
    const doomed = await serveWithFastr(makeApp(files), ['start']);
    const names = Array.from({ length: 30 }, (_, n) => `${n} "Łódź"\n${'茶'.repeat(n * 20)}`);
    const visit = (query) => fetch(`${doomed.url}/demo/tagged?${new URLSearchParams(query)}`);
    await Promise.all(names.map((who) => visit({ who })));
    await visit({ who: 'the last', last: 1 }).catch(() => {});
    const lines = (await doomed.exited).output
      .match(/^.*"msg":"request".*$/gm)
      .map((line) => JSON.parse(line));
    expect(lines.map(({ who }) => who).sort()).toEqual([...names, 'the last'].sort());
    for (const line of lines) expect(line).toMatchObject({ level: 30, _level: 'own', status: 200 });
  });

  test('no line is lost at exit', async () => {
    const doomed = await serveWithFastr(makeApp(files), ['start']);
    await fetch(`${doomed.url}/demo/quit`).catch(() => {});
    expect((await doomed.exited).output.match(/"msg":"line"/g)).toHaveLength(3000);
  });
});

describe.skipIf(bunLacks('fastr dev'))('in development', () => {
  let server;
  beforeAll(async () => {
    server = await serveWithFastr(makeApp(files), ['dev']);
  });

  test("a stack shows the app's own frames", async () => {
    await logged(server, '/demo/crash', {}, 'GET');
    expect(server.output()).toMatch(/Error: the cause\n +at .*demo_controller\.ts.*\n\d/);
  });

  test('lines are readable, and control characters are spelt out', async () => {
    const { lines } = await logged(server, '/demo/say?text=a%0Ab%1B', {}, 'GET');
    expect(lines[0]).toContain('a\\nb\\u001b');
    expect(lines[1]).toMatch(/INFO .* GET \/demo\/say 200 demo#say [\d.]+ ms$/);
  });

  test.each([
    ['slow_index', 'slowIndex'],
    ['slow_later', 'slowLater'],
  ])('an action that holds the event loop is named (%s)', async (path, action) => {
    const { lines } = await logged(server, `/demo/${path}`, {}, 'blocked');
    expect(lines.join('\n')).toMatch(new RegExp(`demo#${action} blocked the event loop for \\d+ ms.*task`));
  });

  test('of requests that begin together, the slow one gets the blame', async () => {
    const earlier = server.output().length;
    const { socket, closed } = await openSocket(server.port);
    const request = (path, more = '') => `GET /demo/${path} HTTP/1.1\r\nHost: localhost\r\n${more}\r\n`;
    socket.write(request('slow_index') + request('reset', 'Connection: close\r\n'));
    await closed;
    await vi.waitFor(
      () => expect(server.output().slice(earlier)).toContain('demo#slowIndex blocked'),
      20_000,
    );
  });
});
