import { setTimeout as sleep } from 'node:timers/promises';
import { middleware } from 'fastr/plugins';
import { beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { controller, routes, serveApp, settings } from '../../../test/support/app.js';

const hooks = { middleware: vi.fn(), action: vi.fn(), after: vi.fn() };
globalThis.hooks = hooks;
let server;

beforeAll(async () => {
  server = await serveApp(
    {
      ...settings(
        `config.timeouts.action = '400ms';
        config.plugins.push(
          { afterDispatch(app, request, [status]) { hooks.after(status); } },
          middleware(helmet()),
          middleware((req, res, next) => hooks.middleware(req, res, next)),
        );`,
        `import helmet from 'helmet'; import { middleware } from 'fastr/plugins';`,
      ),
      ...routes(`route.for('/:controller/:action');`),
      ...controller(
        'demo',
        `ok() {
          hooks.action();
          this.setCookie('app', '1');
          const { user } = this.request.raw.req;
          return this.render('json', { user, ...this.params }, { headers: { Vary: 'Cookie', 'X-Frame-Options': 'DENY' } });
        }
        crash() { throw new Error('no'); }`,
      ),
      'public/a.txt': 'a',
    },
    ['helmet'],
  );
});

const use = (fn) => hooks.middleware.mockImplementation(fn);

beforeEach(() => {
  vi.resetAllMocks();
  use((_req, _res, next) => next());
});

test.each(['/demo/ok', '/demo/crash', '/a.txt', '/missing'])("helmet's headers are on %s", async (path) => {
  const { headers } = await server.send(path);
  expect(headers.get('content-security-policy')).toContain("default-src 'self'");
  expect(headers.get('x-content-type-options')).toBe('nosniff');
});

test("the app's header wins, while cookies and Vary add up", async () => {
  use((_req, res, next) => {
    res.setHeader('Set-Cookie', 'middleware=1').setHeader('Vary', 'Origin');
    next();
  });
  const { headers } = await server.send('/demo/ok');
  expect([headers.get('x-frame-options'), headers.get('vary')]).toEqual(['DENY', 'Cookie, Origin']);
  expect(headers.getSetCookie().map((cookie) => cookie.split('=')[0])).toEqual(['middleware', 'app']);
});

test('it may go on later, add to the request and rewrite its path, and the body waits', async () => {
  use((req, _res, next) => {
    Object.assign(req, { user: 'ada', url: '/demo/ok' });
    setTimeout(next, 20);
  });
  expect(await server.json('/old', { method: 'POST', body: new URLSearchParams('a=1') })).toEqual({
    user: 'ada',
    a: '1',
  });
});

test.each([
  ['at once', (res) => res.writeHead(401).end('no')],
  ['later', (res) => setTimeout(() => Object.assign(res, { statusCode: 401 }).end('no'), 20)],
  [
    'for longer than timeouts.action',
    async (res) => {
      await sleep(10);
      res.writeHead(401).write('n');
      await sleep(600);
      res.end('o');
    },
  ],
])('it may answer by itself %s', async (_when, answer) => {
  use((_req, res) => answer(res));
  const reply = await server.send('/demo/ok');
  expect([reply.status, await reply.text()]).toEqual([401, 'no']);
  expect([hooks.action.mock.calls, hooks.after.mock.calls]).toEqual([[], [[401]]]);
});

const exposed = Object.assign(new Error('Slow down'), { status: 429, expose: true });

test.each([
  ['next(error)', 429, (next) => next(exposed)],
  ['a late next(error)', 500, (next) => setTimeout(next, 10, new Error('no'))],
  ['a throw', 500, () => JSON.parse('{')],
  ['a rejection', 429, () => Promise.reject(exposed)],
  ['silence', 503, () => {}],
])('%s is a %i, and no action runs', async (_how, status, fail) => {
  use((_req, _res, next) => fail(next));
  expect((await server.send('/demo/ok')).status).toBe(status);
  expect(hooks.action).not.toHaveBeenCalled();
});

test('calling next twice runs the action once', async () => {
  use((_req, _res, next) => [next(), next()]);
  await server.text('/demo/ok');
  expect(hooks.action).toHaveBeenCalledOnce();
});

test('a body parser that has taken the body is a 500, not an empty form', async () => {
  use((req, _res, next) => req.on('end', next).resume());
  expect((await server.send('/demo/ok', { method: 'POST', body: 'a' })).status).toBe(500);
});

test('what is not (req, res, next) is refused', () => {
  expect(() => middleware({})).toThrow('(req, res, next)');
  expect(() => middleware((_error, _req, _res, _next) => {})).toThrow('rescueFrom');
});
