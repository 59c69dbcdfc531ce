import { createApp } from 'fastr';
import { rateLimitStore } from 'fastr/plugins';
import { Model } from 'fastr/record';
import { testApp } from 'fastr/testing';
import { afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { atEnd, bootError, controller, makeApp, routes, settings } from '../../../../../test/support/app.js';
import { runFastr, serveWithFastr } from '../../../../../test/support/cli.js';
import { hasDatabase, slowUnlessSqlite, startDatabase } from '../../../../../test/support/databases.js';
import { eventually } from '../../../../../test/support/eventually.js';
import { freePort } from '../../../../../test/support/programs.js';
import { redisPath, startRedis } from '../../../../../test/support/redis.js';
import { openRelay } from '../../../../../test/support/tcp-relay.js';

const TOP = "import { database, rateLimit, rateLimitStore } from 'fastr/plugins';";
// Of the name exports, a window of an hour, and ada.
const SAMPLE_KEY = '1:450e30d036c792f63edb7d79ea15756d';
// A new connection may go to another worker, and leaves nothing for a drain to wait for.
const ONCE = { headers: { connection: 'close' } };

const SECRET = { FASTR_SECRET: '5'.repeat(64) };

const appWith = (plugins) =>
  makeApp({
    ...settings(`config.secret = '5'.repeat(64); config.plugins.push(${plugins});`, TOP),
    ...routes("route.for('/:controller/:action');"),
    ...controller(
      'demo',
      `async many() { await many(this); return this.render('text', String(process.pid)); }
      async few() { await few(this); return this.render('text', 'ok'); }
      async undone() { await transaction(async () => { await Model.query('select 1'); await few(this); throw new HttpError(409); }); }`,
      `${TOP} import { Model, transaction } from 'fastr/record';
      const many = rateLimit({ to: 40, within: '1h' });
      const few = rateLimit({ name: 'exports', to: 3, within: '1h', by: (c) => c.param('who') });`,
    ),
  });

/** Serves the app in this process, with counts of its own. `few(who, times)` gives the statuses. */
async function serve(root) {
  vi.stubEnv('NODE_ENV', 'production');
  const app = await createApp({ root });
  vi.unstubAllEnvs();
  onTestFinished(() => app.close());
  const [warn, info] = ['warn', 'info'].map((level) => vi.spyOn(app.log, level));
  const { url } = await app.listen({ port: 0 });
  const send = (who, action = 'few') => fetch(`${url}/demo/${action}?who=${who}`, ONCE);
  async function few(who, times = 1) {
    const statuses = [];
    while (statuses.length < times) statuses.push((await send(who)).status);
    return statuses;
  }
  return { send, few, warn, info };
}

afterEach(() => vi.useRealTimers());

const kinds = [...['sqlite', 'postgres', 'mysql'].filter(hasDatabase), ...(redisPath ? ['redis'] : [])];

for (const kind of kinds) {
  describe(`counts in ${kind}`, slowUnlessSqlite(kind), () => {
    const isRedis = kind === 'redis';
    const testIf = (applies) => (applies ? test : () => {});
    let store;
    let relay;
    let root;

    beforeAll(async () => {
      store = await (isRedis ? startRedis() : startDatabase(kind));
      if (!isRedis) atEnd(store.remove);
      let { url } = store;
      if (kind !== 'sqlite') {
        relay = await openRelay(Number(new URL(url).port));
        atEnd(relay.close);
        url = url.replace(`:${relay.target}`, `:${relay.port}`);
      }
      root = appWith(
        isRedis ? `rateLimitStore({ url: '${url}' })` : `rateLimitStore(), database({ url: '${url}' })`,
      );
      if (!isRedis) expect(await runFastr(root, ['db', 'migrate'])).toMatchObject({ code: 0 });
    });

    test('are exact across workers', { tags: 'slow' }, async () => {
      const server = await serveWithFastr(root, ['start', '--workers', '2'], SECRET);
      const send = async () => {
        const reply = await fetch(`${server.url}/demo/many`, ONCE);
        return { status: reply.status, pid: await reply.text() };
      };
      // In waves, so that a slow machine does not take the store past its deadline.
      const replies = [];
      while (replies.length < 96) replies.push(...(await Promise.all(Array.from({ length: 16 }, send))));
      const passed = replies.filter(({ status }) => status !== 429);
      expect(passed.map(({ status }) => status)).toEqual(Array(40).fill(200));
      expect(new Set(passed.map(({ pid }) => pid)).size).toBe(2);
      server.child.kill('SIGTERM');
      expect(await server.exited).toMatchObject({
        code: 0,
        output: expect.not.stringContaining('goes on without it'),
      });
    });

    test('of format 1 hold', async () => {
      const { few, send } = await serve(root);
      if (isRedis) await store.command(`SET fastr:rate-limits:${SAMPLE_KEY} 2 EX 600`);
      else {
        const values = [SAMPLE_KEY, Date.now() + 600_000];
        await Model.query('insert into fastr_rate_limits (id, hits, ends_at) values (?, 2, ?)', values);
      }
      expect(await few('ada')).toEqual([200]);
      const refused = await send('ada');
      expect(refused.status).toBe(429);
      expect(Number(refused.headers.get('retry-after'))).toBeLessThanOrEqual(600);
    });

    testIf(isRedis)('expire with their window, and testApp() leaves them alone', async () => {
      await store.command('FLUSHALL');
      await (await serve(root)).few('ada', 3);
      expect(await store.command(`TTL fastr:rate-limits:${SAMPLE_KEY}`)).toMatch(/^:3[56]\d\d\r/);
      const app = await testApp({ root });
      onTestFinished(() => app.close());
      expect((await app.get('/demo/few?who=ada')).status).toBe(200);
    });

    testIf(!isRedis)('start again after their window, and ended ones are deleted', async () => {
      const { few } = await serve(root);
      expect(await few('bob', 4)).toEqual([200, 200, 200, 429]);
      await few('gone');
      vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3_600_000 });
      const now = performance.now.bind(performance);
      const clock = vi.spyOn(performance, 'now').mockImplementation(() => now() + 3_600_000);
      onTestFinished(() => clock.mockRestore());
      expect(await few('bob', 2)).toEqual([200, 200]);
      const ended = Array.from({ length: 1200 }, (_, at) => `('1:${at}', 1, 1700000000000)`);
      await Model.query(`insert into fastr_rate_limits (id, hits, ends_at) values ${ended}`);

      const other = await serve(root);
      await eventually(async () =>
        expect(await Model.query('select id from fastr_rate_limits')).toHaveLength(1),
      );
      expect(await other.few('bob', 2)).toEqual([200, 429]);
    });

    testIf(!isRedis)('that began while the clock ran a day ahead last no longer than a window', async () => {
      const { few } = await serve(root);
      vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 86_400_000 });
      await few('ida', 3);
      vi.useRealTimers();
      const refused = await (await serve(root)).send('ida');
      expect(refused.status).toBe(429);
      expect(Number(refused.headers.get('retry-after'))).toBeLessThanOrEqual(3600);
    });

    testIf(kind === 'sqlite')(
      'that are asked for inside a transaction give up, and do not hang',
      { tags: 'slow' },
      async () => {
        const { send, warn } = await serve(root);
        expect((await send('cy', 'undone')).status).toBe(409);
        expect(warn).toHaveBeenCalledWith(expect.stringContaining('There was no answer within 3 s.'));
      },
    );

    testIf(!isRedis && kind !== 'sqlite')('are not taken back by a rollback', async () => {
      expect((await (await serve(root)).send('cy', 'undone')).status).toBe(409);
      expect(await (await serve(root)).few('cy', 3)).toEqual([200, 200, 429]);
    });

    testIf(kind !== 'sqlite')(
      'go on in the process while it is down, with one warning',
      { tags: 'slow' },
      async () => {
        const { few, warn, info } = await serve(root);
        await few('dee', 2);
        relay.isRefusing = true;
        relay.cut();
        expect([await few('dee', 2), await few('eve', 4)]).toEqual([
          [200, 429],
          [200, 200, 200, 429],
        ]);
        relay.isRefusing = false;
        await eventually(async () => {
          await few(crypto.randomUUID());
          expect(info).toHaveBeenCalledWith('The store of the rate limits is back.');
        });
        expect(warn.mock.calls.filter(([line]) => line.includes('goes on without it'))).toHaveLength(1);
        await few('fay', 3);
        expect(await (await serve(root)).few('fay')).toEqual([429]);
      },
    );

    testIf(isRedis)('are given up on when it falls silent', { tags: 'slow' }, async () => {
      const { few, warn } = await serve(root);
      relay.silence();
      expect(await few('gil', 4)).toEqual([200, 200, 200, 429]);
      expect(warn.mock.calls).toEqual([[expect.stringContaining('There was no answer within 3 s.')]]);
    });

    testIf(isRedis)('say why it cannot be reached, in an app that boots all the same', async () => {
      await store.command('CONFIG SET requirepass secret');
      const { few, warn } = await serve(root);
      expect(await few('hal', 4)).toEqual([200, 200, 200, 429]);
      expect(warn.mock.calls).toEqual([[expect.stringMatching(/Redis at 127\.0\.0\.1:\d+: NOAUTH/)]]);
    });
  });
}

describe('counts in the supervisor', { tags: 'slow' }, () => {
  const passesOf = async ({ url }, path, times) => {
    const replies = await Promise.all(Array.from({ length: times }, () => fetch(url + path, ONCE)));
    return Promise.all(replies.filter(({ status }) => status !== 429).map((reply) => reply.text()));
  };

  test('are exact with no store, and outlast a worker and a reload', async () => {
    const server = await serveWithFastr(appWith(''), ['start', '--workers', '2'], SECRET);
    const pids = [];
    for (let wave = 0; wave < 6; wave++) pids.push(...(await passesOf(server, '/demo/many', 16)));
    expect([pids.length, new Set(pids).size]).toEqual([40, 2]);
    expect(await passesOf(server, '/demo/few?who=ada', 2)).toHaveLength(2);
    process.kill(Number(pids[0]), 'SIGKILL');
    server.child.kill('SIGHUP');
    await eventually(() => expect(server.output()).toMatch('Reloaded'));
    expect(await passesOf(server, '/demo/few?who=ada', 8)).toHaveLength(1);
    expect(await passesOf(server, '/demo/many', 8)).toHaveLength(0);
  });

  test.runIf(redisPath)('stand in for a store that is down', async () => {
    const root = appWith(`rateLimitStore({ url: 'redis://127.0.0.1:${await freePort()}' })`);
    const server = await serveWithFastr(root, ['start', '--workers', '2'], SECRET);
    expect(await passesOf(server, '/demo/few?who=ada', 12)).toHaveLength(3);
  });
});

test('a store with a bad URL, or with nowhere to count, is refused', async () => {
  expect(() => rateLimitStore({ url: 'postgres://db' })).toThrow(
    'The url of rateLimitStore() is not a Redis URL',
  );
  expect(() => rateLimitStore({ uri: 'redis://host' })).toThrow('Did you mean url?');
  const error = await bootError(settings('config.plugins.push(rateLimitStore());', TOP));
  expect(error.message).toMatch(/rateLimitStore requires database.*push\(database\(\)\)/);
});
