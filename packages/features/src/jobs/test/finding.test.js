import { discardJob, findJobs, jobsPage, retryJob } from 'fastr/jobs';
import { Model } from 'fastr/record';
import { afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { atEnd, bootError, settings, tempFolder } from '../../../../../test/support/app.js';
import { runFastr } from '../../../../../test/support/cli.js';
import { hasDatabase, slowUnlessSqlite, startDatabase } from '../../../../../test/support/databases.js';
import { holds, jobsApp, probeJob, resetProbe, serveJobs } from './support.js';

class Row extends Model {
  static tableName = 'fastr_jobs';
}

const PAGE = {
  'custom/plugins/page/plugin.ts': `import { jobsPage } from 'fastr/jobs';
    export default jobsPage({ path: '/staff/queue/', allow: (handler) => probe.allow(handler) });`,
};
const idOf = (at) => `01a2aeb8-2ad3-7000-8000-${String(at).padStart(12, '0')}`;
const FAILED = { version: 1, name: 'stored', argument: '', state: 'failed', attempts: 1, error: 'Error: no' };
const WAITING = { state: 'waiting', failedAt: null, error: null, runAt: 1 };
const store = (rows) =>
  Row.all().insertAll(
    rows.map((row, at) => ({ id: idOf(at), ...FAILED, runAt: null, failedAt: Date.now(), ...row })),
  );
const found = async (options) => (await findJobs(options)).jobs.map(({ id }) => Number(id.slice(-12)));

beforeEach(() => {
  resetProbe();
  probe.allow = async () => true;
});

describe.each(['sqlite', 'postgres', 'mysql'].filter(hasDatabase))('on %s', (dialect) => {
  describe('the queue', slowUnlessSqlite(dialect), () => {
    let server;
    let root;
    const send = (path, method = 'GET') =>
      fetch(`${server.url}/staff/queue${path}`, { method, redirect: 'manual' });

    beforeAll(async () => {
      const database = await startDatabase(dialect);
      atEnd(database.remove);
      root = await jobsApp(database.url, { ...probeJob('once', '{ attempts: 1 }'), ...PAGE });
      server = await serveJobs(root);
      return () => server.app.close();
    });
    afterEach(() => Model.query('delete from fastr_jobs'));

    test('gives a failed job with its causes, and runs it again', async () => {
      probe.work = () => Promise.reject(new TypeError('fetch failed', { cause: new Error('refused') }));
      const id = await server.once.later({ token: 'hunter2' });
      await holds([{ state: 'failed' }]);
      const { jobs, next } = await findJobs({ state: 'failed' });
      expect(next).toBeNull();
      expect(jobs).toMatchObject([
        {
          id,
          name: 'once',
          argument: { token: 'hunter2' },
          attempts: 1,
          runAt: null,
          failedAt: expect.any(Date),
          errors: [
            { message: 'TypeError: fetch failed', stack: expect.stringContaining('finding.test.js') },
            { message: 'Error: refused' },
          ],
        },
      ]);
      probe.work = (_, { attempt }) => probe.runs.push(attempt);
      expect(await retryJob(id)).toBe(true);
      await expect.poll(() => probe.runs, { timeout: 10_000 }).toEqual([1]);
    });

    test('is filtered by state, name and text, but never by a secret', async () => {
      await store([
        { argument: '{"password":"hunter2","note":"100%_Żółw"}' },
        { name: 'stored_too', error: 'Error: no\nCaused by: Error: ECONNREFUSED db://me:swordfish@host' },
        { ...WAITING, argument: '2:{"team":"acme"}\n' },
        { ...WAITING, runAt: Date.now() + 1e6, error: 'Error: not yet', argument: '3:damaged' },
        { ...WAITING, state: 'running', runAt: Date.now() + 1e4 },
      ]);
      for (const [options, expected] of [
        [{}, [4, 3, 2, 1, 0]],
        [{ state: 'failed' }, [1, 0]],
        [{ state: 'waiting' }, [3, 2]],
        [{ state: 'due' }, [2]],
        [{ state: 'later' }, [3]],
        [{ state: 'running' }, [4]],
        [{ hasError: true }, [3, 1, 0]],
        [{ state: 'failed', name: 'stored' }, [0]],
        [{ search: ' econnrefused ' }, [1]],
        [{ search: '%_Żółw' }, [0]],
        [{ search: '%' }, [0]],
        [{ search: 'D_too' }, [1]],
        [{ search: 'acme' }, [2]],
        [{ search: idOf(3) }, [3]],
        [{ search: 'hunter' }, []],
        [{ search: 'swordfish' }, []],
        [{ search: "'\0\\" }, []],
        [{ name: '\0' }, []],
      ])
        expect(await found(options), JSON.stringify(options)).toEqual(expected);

      const page = await (await send('')).text();
      expect([...page.matchAll(/<b\b.*?>(.*?)<\/b>/g)].map(([, count]) => count).join()).toBe('5,1,1,1,2');
      expect(page).not.toMatch(/hunter2|swordfish/);
      expect(await Promise.all([retryJob(idOf(4)), discardJob(idOf(4)), discardJob('x')])).toEqual([
        false,
        false,
        false,
      ]);
      expect(await discardJob(idOf(3))).toBe(true);
      expect(await found()).toEqual([4, 2, 1, 0]);
    });

    test('is paged with each match once, however far apart they are', async () => {
      const rare = [0, 198, 199, 200, 4698, 4699, 4700, 5199];
      await store(Array.from({ length: 5200 }, (_, at) => (rare.includes(at) ? { name: 'rare' } : {})));
      for (const filter of [{ search: 'rare' }, { name: 'rare' }]) {
        for (const size of [1, 4, 25]) {
          const pages = [await findJobs({ ...filter, size })];
          while (pages.at(-1).next) pages.push(await findJobs({ ...filter, size, after: pages.at(-1).next }));
          expect(pages.flatMap(({ jobs }) => jobs.map(({ id }) => id))).toEqual(rare.map(idOf).reverse());
          expect(pages).toHaveLength(Math.ceil(rare.length / size));
        }
      }
    });

    test('lets the page change all that match and had failed when it was shown', async () => {
      const shownAt = Date.now() + 1000;
      const many = Array.from({ length: 600 }, () => ({ error: 'Error: timeout' }));
      await store([
        {},
        { error: 'Error: timeout', failedAt: shownAt + 1 },
        { ...WAITING, error: 'timeout' },
        ...many,
      ]);
      expect((await send('/discard', 'POST')).status).toBe(400);
      const reply = await send(`/discard?state=failed&search=timeout&shownAt=${shownAt}`, 'POST');
      expect(reply.headers.get('location')).toBe('/staff/queue?state=failed&search=timeout');
      expect(await found()).toEqual([2, 1, 0]);
      await send(`/retry?shownAt=${shownAt}`, 'POST');
      expect(await found({ state: 'failed' })).toEqual([1]);
      expect((await runFastr(root, ['jobs', 'retry', '--all'])).output).toContain('1 job(s)');
    });

    test('shows and changes nothing, on any route, unless allow gives true', async () => {
      await store([{}]);
      const routes = server.app.routes.filter(({ to }) => to.startsWith('fastr/jobs#'));
      expect(routes).toHaveLength(5);
      for (const answer of [false, undefined, 1, 'true', {}, new Error('no database')]) {
        probe.allow = async () => (answer instanceof Error ? Promise.reject(answer) : answer);
        for (const { methods, path } of routes) {
          const address = `${server.url}${path.replace(':id', idOf(0))}?shownAt=${Date.now()}`;
          const reply = await fetch(address, { method: methods[0], redirect: 'manual' });
          expect(reply.status).toBe(answer instanceof Error ? 500 : 404);
          if (reply.status === 404) expect(reply.headers.get('cache-control')).toBe('no-store');
          expect(await reply.text()).not.toMatch(/stored|jobs\.css/);
        }
      }
      expect(await found({ state: 'failed' })).toEqual([0]);
    });

    test('answers bad input with its cause', async () => {
      for (const query of ['state=done', 'after=7', 'search[a]=b', `search=${'x'.repeat(201)}`])
        expect((await send(`?${query}`)).status, query).toBe(400);
      await expect(findJobs({ state: 'done' })).rejects.toThrow('one of waiting, due');
      await expect(findJobs({ size: 251 })).rejects.toThrow('at most 250');
      await expect(discardJob(undefined)).rejects.toThrow("a job's id");
    });
  });
});

test('jobsPage needs allow, a plain path and jobs', async () => {
  expect(() => jobsPage()).toThrow("jobsPage's option allow");
  expect(() => jobsPage({ allow: () => true, path: '/:team/jobs' })).toThrow('no variables');
  const files = settings(
    'config.plugins.push(jobsPage({ allow: () => true }));',
    "import { jobsPage } from 'fastr/jobs';",
  );
  expect((await bootError(files)).message).toContain('config.plugins.push(jobs());');
});

test('an app without jobsPage has none of its routes or files', async () => {
  const root = await jobsApp(`sqlite:${tempFolder()}/app.sqlite3`, {});
  const { app, url } = await serveJobs(root, {}, { APP_ENV: 'test' });
  expect(app.routes.filter(({ to }) => to.includes('jobs'))).toEqual([]);
  expect(app.folders('app/views')).toEqual([]);
  expect((await fetch(`${url}/fastr/jobs.css`)).status).toBe(404);
  await app.close();
});
