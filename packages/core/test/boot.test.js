import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { bootError, controller, routes, serveApp, settings } from '../../../test/support/app.js';

afterEach(() => {
  vi.unstubAllEnvs();
  for (const name of Object.keys(process.env)) if (name.startsWith('DOTENV_')) delete process.env[name];
});

test('an empty folder is an app', async () => {
  const { send } = await serveApp({});
  expect([(await send('/up')).status, (await send('/')).status]).toEqual([200, 404]);
});

test('createApp installs no process-wide handlers', async () => {
  const counts = () =>
    ['SIGTERM', 'uncaughtException', 'unhandledRejection'].map((name) => process.listenerCount(name));
  const before = counts();
  await serveApp({});
  expect(counts()).toEqual(before);
});

test('files and hooks run in their order', async () => {
  globalThis.order = [];
  const plugin = (name) => `{
    ${['configure', 'routes', 'afterBoot', 'beforeDispatch', 'afterDispatch', 'beforeShutdown']
      .map((hook) => `async ${hook}() { await null; order.push('${hook} ${name}'); }`)
      .join()} }`;
  const { app, send } = await serveApp({
    '.env': 'DOTENV_FIRST=env',
    'init.ts': `order.push(process.env.DOTENV_FIRST, 'init');`,
    ...settings(`order.push('settings'); config.plugins.push(${plugin('listed')});`),
    'custom/plugins/my_test/plugin.ts': `import { name } from './lib/name.ts'; export const MyTestPlugin = ${plugin("' + name + '")};`,
    'custom/plugins/my_test/lib/name.ts': `export const name: string = 'my_test';`,
    'custom/plugins/audit/plugin.js': `export default ${plugin('audit')};`,
    ...controller('home', `static { order.push('controllers'); }`),
    ...routes(`order.push('routes');`),
  });
  await send('/missing');
  await app.close();
  const down = (hook) => ['listed', 'audit', 'my_test'].map((name) => `${hook} ${name}`);
  expect(globalThis.order).toEqual([
    ...['env', 'init', 'settings', ...down('configure'), 'controllers', 'routes', ...down('routes')],
    ...[...down('afterBoot'), ...down('beforeDispatch')],
    ...[...down('afterDispatch').reverse(), ...down('beforeShutdown').reverse()],
  ]);
});

test('plugins rewrite requests, answer them, add routes and see every reply', async () => {
  const { send } = await serveApp({
    'public/a.txt': 'static',
    ...controller(
      'home',
      `index() { return this.render('text', this.request.method); } crash() { throw new Error(); }`,
    ),
    ...settings(`config.plugins.push(
      { afterDispatch: (app, request, [status, headers, body]) => [status, { ...headers, 'X-Saw': status }, body] },
      {
        routes(route) { route.put('/new', 'home#index'); route.get('/crash', 'home#crash'); },
        beforeDispatch(app, request) {
          if (request.path === '/old') return { ...request, path: '/new', method: 'put' };
          if (request.path === '/early') return new Response('early', { status: 202 });
          if (request.path === '/wrong') return false;
        },
        afterDispatch(app, request) { if (request.path === '/up') throw new Error(); },
      });`),
  });
  const expected = {
    '/old': 200,
    '/early': 202,
    '/a.txt': 200,
    '/none': 404,
    '/crash': 500,
    '/wrong': 500,
    '/up': 500,
  };
  for (const [path, status] of Object.entries(expected)) {
    const reply = await send(path);
    expect([path, reply.status, reply.headers.get('x-saw')]).toEqual([path, status, String(status)]);
  }
  expect(await (await send('/old')).text()).toBe('PUT');
});

test.each([
  [
    settings('config.loglevel = "debug";'),
    /^app\/config\/settings\.ts: There is no setting loglevel\. Did you mean logLevel\?/,
  ],
  [settings('config.limits.bdy = 1;'), /settings\.ts: .*Did you mean body\?/],
  [
    settings('config.timeouts.action = 30;'),
    /settings\.ts: timeouts\.action cannot be 30\. Use a duration with a unit/,
  ],
  [settings('config.session.maxAge = 30;'), /settings\.ts: .*maxAge cannot be 30/],
  [
    settings('config.trustProxy = ["everyone"];'),
    /settings\.ts: config\.trustProxy \(TRUST_PROXY\) cannot be/,
  ],
  [settings('config.trustedOrigins.push("https://a.example/");'), /with no paths/],
  [settings('config.plugins.push(() => ({}));'), /settings\.ts: The plugin .* call or await what makes it/],
  [settings('config.env = "production"; config.secret = "";'), /FASTR_SECRET is not set.*openssl rand/],
  [{ 'app/config/routes.ts': 'export const routes = 1;' }, /^app\/config\/routes\.ts: .*export default draw/],
  [
    { 'app/controllers/a_controller.ts': 'export default class {}' },
    /a_controller\.ts: .*extends Controller/,
  ],
  [
    { 'custom/plugins/a_b/plugin.ts': 'export const Other = {};' },
    /a_b\/plugin\.ts: It does not export ABPlugin/,
  ],
  [
    { 'custom/plugins/a/plugin.ts': 'export default { afterboot() {} };' },
    /a\/plugin\.ts: .*Did you mean afterBoot\?/,
  ],
  [{ 'custom/plugins/a/index.ts': '' }, /custom\/plugins\/a has no plugin\.ts/],
  [settings("config.trustProxy = ['1'];"), /TRUST_PROXY\) cannot be \[ '1' \]\. Use addresses/],
  [{ '.env': 'DOTENV_A=1\nDOTENV_B="open\n' }, /^\.env:2: /],
])('a mistake stops the boot with its file and fix (%#)', async (files, expected) => {
  expect((await bootError(files)).message).toMatch(expected);
});

test("an error's stack points at the line of the TypeScript", async () => {
  const error = await bootError({
    'init.ts': 'interface A {\n  a: 1;\n}\nenum B { b }\nthrow new Error(B[0]);',
  });
  expect(error.stack).toMatch(/^Error: b\n.*init\.ts:5:/);
});

describe('.env', () => {
  test('is read as people write it, and real variables win', async () => {
    vi.stubEnv('DOTENV_REAL', 'real');
    const lines = [
      '\uFEFFexport DOTENV_A="a b" # note',
      '',
      '# note',
      "DOTENV_B = '\\n#'",
      'DOTENV_C=a#b=c # note',
    ];
    await serveApp({
      '.env': [
        ...lines,
        'DOTENV_D="one',
        'two\\n"',
        'DOTENV_E=',
        'DOTENV_F= # note',
        'DOTENV_REAL=file',
      ].join('\r\n'),
    });
    const values = ['A', 'B', 'C', 'D', 'E', 'F', 'REAL'].map((name) => process.env[`DOTENV_${name}`]);
    expect(values).toEqual(['a b', '\\n#', 'a#b=c', 'one\ntwo\n', '', '', 'real']);
  });

  test('gives back any value that was quoted', async () => {
    const values = fc.sample(fc.string({ unit: fc.constantFrom(...'an "\'\\#=$\né\t') }), {
      seed: 3,
      numRuns: 500,
    });
    await serveApp({
      '.env': values.map((value, index) => `DOTENV_${index}=${JSON.stringify(value)}`).join('\n'),
    });
    expect(values.map((_, index) => process.env[`DOTENV_${index}`])).toEqual(values);
  });
});
