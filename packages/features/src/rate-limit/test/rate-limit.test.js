import { rateLimit, resetRateLimits } from 'fastr/plugins';
import { testApp } from 'fastr/testing';
import { afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { atEnd, controller, routes, serveApp, settings } from '../../../../../test/support/app.js';

const TOP = "import { rateLimit } from 'fastr/plugins';";
const ok = (...names) => names.map((name) => `${name}() { return this.render('text', 'ok'); }`).join('\n');
const only = (action, options) => `this.beforeFilter(rateLimit({ ${options} }), { only: ['${action}'] });`;

const files = {
  ...settings("config.trustProxy = ['loopback'];"),
  ...routes(
    "route.get('/feed', Feed); route.for('/:controller/:action');",
    "import Feed from '../actions/feed.ts';",
  ),
  ...controller(
    'demo',
    `static {
      this.beforeFilter(rateLimit({ to: 2, within: '3m' }), { only: ['one', 'two'] });
      ${only('user', "to: 1, within: '1h', by: async (c) => c.params.user")}
      ${only('pair', "to: 1, within: '1h', by: (c, client) => client + ' ' + c.param('user')")}
      ${only('tiers', "to: 2, within: '1m'")}
      ${only('tiers', "to: 3, within: '40d'")}
      ${only('twins', "to: 1, within: '1h', by: byParam('a')")}
      ${only('twins', "to: 1, within: '1h', by: byParam('b')")}
      ${only('shared', "name: 'exports', to: 2, within: '1h'")}
    }
    ${ok('one', 'two', 'user', 'pair', 'tiers', 'twins', 'shared')}
    async byHand() {
      const isSent = await mails(this).then(() => true, (error) => error.status);
      return this.render('text', String(isSent));
    }`,
    `${TOP} const byParam = (name) => (c) => c.param(name); const mails = rateLimit({ to: 1, within: '1h' });`,
  ),
  ...controller(
    'other',
    `static {
      ${only('shared', "name: 'exports', to: 2, within: '1h'")}
      this.rescueFrom(HttpError, (c, error) => c.render('text', 'rescued ' + error.status));
    }
    ${ok('shared')}`,
    TOP,
  ),
  'app/actions/feed.ts': `import { Action } from 'fastr'; ${TOP}
    export default class Feed extends Action {
      static { this.beforeStart(rateLimit({ to: 1, within: '1m' })); }
      start() { this.finish(); }
    }`,
};

let server;
beforeAll(async () => {
  server = await serveApp(files);
});
beforeEach(resetRateLimits);
afterEach(() => vi.useRealTimers());

/** The status of each request in turn. One is a path, or a path and the client's address. */
async function statuses(...requests) {
  const all = [];
  for (const [path, from] of requests.map((request) => [request].flat())) {
    const reply = await server.send(path, { headers: from && { 'x-forwarded-for': from } });
    await reply.arrayBuffer();
    all.push(reply.status);
  }
  return all;
}

const freezeClock = () => vi.useFakeTimers({ toFake: ['Date', 'performance'] });
const skip = (ms) => vi.advanceTimersByTime(ms);

test('a window starts at its first request, and a refusal says when it ends', async () => {
  freezeClock();
  await statuses('/demo/one');
  skip(60_000);
  expect(await statuses('/demo/one')).toEqual([200]);
  const refused = await server.send('/demo/one', { headers: { accept: 'application/json' } });
  expect([refused.status, refused.headers.get('retry-after')]).toEqual([429, '120']);
  expect(await refused.text()).toContain('Too many requests. Try again in 2 minutes.');
  skip(119_999);
  expect((await server.send('/demo/one')).headers.get('retry-after')).toBe('1');
  skip(1);
  expect(await statuses('/demo/one', '/demo/one', '/demo/one')).toEqual([200, 200, 429]);
});

test("a change of the machine's clock neither ends a window nor extends it", async () => {
  freezeClock();
  await statuses('/demo/one', '/demo/one');
  for (const days of [1, -2]) {
    vi.setSystemTime(Date.now() + days * 86_400_000);
    expect((await server.send('/demo/one')).headers.get('retry-after')).toBe('180');
  }
});

test('requests that come at once are counted exactly', async () => {
  const all = await Promise.all(Array.from({ length: 20 }, () => statuses('/demo/one')));
  expect(all.flat().filter((status) => status === 200)).toHaveLength(2);
});

describe('what is counted apart', () => {
  test('each action, however its path is spelt', async () => {
    expect(await statuses('/demo/one', '/demo/%6Fne', '/demo/one?x', '/demo/two')).toEqual([
      200, 200, 429, 200,
    ]);
  });

  test.each([
    ['IPv4 addresses', '203.0.113.1', '::ffff:cb00:7101', '203.0.113.2'],
    ['IPv6 networks', '2001:db8:0:1::1', '2001:DB8:0:1:ffff::2', '2001:db8:0:2::1'],
    ['what a proxy gives in place of an address', 'unknown', 'unknown', '_hidden'],
  ])('%s', async (_name, client, same, other) => {
    const requests = [client, same, same, other].map((from) => ['/demo/one', from]);
    expect(await statuses(...requests)).toEqual([200, 200, 429, 200]);
  });

  test('the values of by, of which undefined is not counted', async () => {
    const [ada, bob] = ['/demo/user?user=ada', '/demo/user?user=Ada'];
    expect(await statuses(ada, [ada, '203.0.113.9'], bob, '/demo/user', '/demo/user')).toEqual([
      200, 429, 200, 200, 200,
    ]);
  });

  test('a value together with the client', async () => {
    const ada = '/demo/pair?user=ada';
    expect(await statuses(ada, ada, [ada, '203.0.113.9'], '/demo/pair?user=bob')).toEqual([
      200, 429, 200, 200,
    ]);
  });

  test('a short limit and a long one of one action', async () => {
    freezeClock();
    expect(await statuses('/demo/tiers', '/demo/tiers', '/demo/tiers')).toEqual([200, 200, 429]);
    skip(39 * 86_400_000);
    expect(await statuses('/demo/tiers')).toEqual([200]);
    expect(await server.text('/demo/tiers')).toContain('Try again in 24 hours.');
  });

  test('limits that are written alike', async () => {
    const paths = ['a=1&b=1', 'a=2&b=3', 'a=3&b=2', 'a=4&b=2'].map((query) => `/demo/twins?${query}`);
    expect(await statuses(...paths)).toEqual([200, 200, 200, 429]);
  });

  test('each testApp()', async () => {
    for (const _ of [1, 2]) {
      const app = await testApp({ root: server.root });
      atEnd(() => app.close());
      expect([await app.get('/demo/user?user=1'), await app.get('/demo/user?user=1')]).toMatchObject([
        { status: 200 },
        { status: 429 },
      ]);
    }
  });
});

test('limits of one name share a count across controllers, and rescueFrom sees the refusal', async () => {
  await statuses('/demo/shared');
  expect([await server.text('/other/shared'), await server.text('/other/shared')]).toEqual([
    'ok',
    'rescued 429',
  ]);
  expect(await statuses('/demo/shared')).toEqual([429]);
});

test('a limit can be awaited in an action', async () => {
  expect([await server.text('/demo/by_hand'), await server.text('/demo/by_hand')]).toEqual(['true', '429']);
  await expect(rateLimit({ to: 1, within: '1s' })()).rejects.toThrow('Write: await limit(this)');
});

test('an Action takes one in beforeStart', async () => {
  expect(await statuses('/feed', '/feed')).toEqual([200, 429]);
});

test('a by that gives no text lets nothing through', async () => {
  expect(await statuses('/demo/user?user[]=ada', '/demo/user?user[a]=ada')).toEqual([500, 500]);
});

test.each(['x-forwarded-for', 'x-real-ip'])(
  'an untrusted %s counts for nothing, with one warning',
  async (header) => {
    const direct = await serveApp({ ...files, ...settings('') });
    const [warn, trustedWarn] = [direct, server].map(({ app }) => vi.spyOn(app.log, 'warn'));
    const send = (last) => direct.send('/demo/one', { headers: { [header]: `203.0.113.${last}` } });
    expect([await send(1), await send(2), await send(3)].map(({ status }) => status)).toEqual([
      200, 200, 429,
    ]);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('config.trustProxy')]]);
    await statuses(['/demo/one', '203.0.113.1'], ['/demo/one', '127.0.0.1']);
    expect(trustedWarn).not.toHaveBeenCalled();
  },
);

test.each([
  [undefined, 'rateLimit takes an object of options'],
  [{ to: 1, withn: '1m' }, 'has no option withn. Did you mean within?'],
  [{ to: '10', within: '1m' }, "cannot take '10' as its to"],
  [{ to: 0, within: '1m' }, 'a whole number of 1 or more'],
  [{ to: 1, within: 60 }, 'a duration with a unit'],
  [{ to: 1, within: '500ms' }, 'whole seconds'],
  [{ to: 1, within: '367d' }, "to '366d'"],
  [{ to: 1, within: '1m', by: 'ip' }, 'a function'],
  [{ to: 1, within: '1m', name: '' }, 'as its name'],
])('the options %j are refused', (options, message) => {
  expect(() => rateLimit(options)).toThrow(message);
});

test('a flood of keys pushes out idle counts, and not those in use', { tags: 'slow' }, async () => {
  let who;
  const limit = rateLimit({ name: 'flood', to: 1, within: '1h', by: () => who });
  const passes = (key) => {
    who = key;
    return limit({ request: { app: server.app, ip: '', headers: {} } }).then(
      () => true,
      () => false,
    );
  };
  await passes('idle');
  await passes('busy');
  for (let key = 1; key <= 100_000; key++) {
    await passes(key);
    if (key % 40_000 === 0) expect(await passes('busy')).toBe(false);
  }
  expect([await passes('idle'), await passes('busy')]).toEqual([true, false]);
});

describe('with no controller', () => {
  const outcomes = async (limit, ...keys) => {
    const all = [];
    for (const key of keys) all.push(await limit.allows(key));
    return all;
  };

  test('allows counts for each key, and apart from a limit with the same terms', async () => {
    const mails = rateLimit({ to: 2, within: '1h' });
    const texts = rateLimit({ to: 2, within: '1h' });
    expect(await outcomes(mails, 7, '7', 8, 7)).toEqual([true, true, true, false]);
    expect(await outcomes(texts, 7)).toEqual([true]);
    await expect(mails.allows(undefined)).rejects.toThrow('Use text or a number');
  });

  test('allows tells apart limits at the same line of files with one name', async () => {
    const source = `${TOP}\nexport default rateLimit({ to: 1, within: '1h' });`;
    const { app } = await serveApp({ 'lib/sms/limit.ts': source, 'lib/push/limit.ts': source });
    for (const { default: limit } of (await app.modules('lib')).values())
      expect(await outcomes(limit, 7, 7)).toEqual([true, false]);
  });

  test('allows shares the counts of a name with requests', async () => {
    const { app, send } = await serveApp(files);
    await send('/demo/shared');
    const exports = rateLimit({ name: 'exports', to: 2, within: '1h' });
    expect(await app.run('export', () => outcomes(exports, '127.0.0.1', '127.0.0.1'))).toEqual([true, false]);
  });
});
