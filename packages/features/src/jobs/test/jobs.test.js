// What does not depend on the database.
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { bullmq, job, jobs, queuedJobs, runJobs } from 'fastr/jobs';
import { Model } from 'fastr/record';
import { afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { bootError, controller, routes, settings, writeFiles } from '../../../../../test/support/app.js';
import { chromiumPath, openBrowser } from '../../../../../test/support/browser.js';
import { bunLacks } from '../../../../../test/support/bun.js';
import { runFastr, serveWithFastr, spawnFastr } from '../../../../../test/support/cli.js';
import { eventually } from '../../../../../test/support/eventually.js';
import { gate, jobsApp, probeJob, resetProbe, serveJobs } from './support.js';

const URL = pathToFileURL('/shop/app/jobs/a.ts').href;
const DATABASE = 'sqlite:ROOT/db/app.sqlite3';

beforeEach(resetProbe);

test.each([
  [{ cron: '61 * * * *' }, 'cannot be read'],
  [{ cron: '0 0 30 2 *' }, 'is never due'],
  [{ cron: '2031-01-01T10:00:00' }, 'is not one'],
  [{ cron: '0 0 * * *', timeZone: 'Berlin' }, "such as 'Europe/Berlin'"],
  [{ timeZone: 'UTC' }, 'With no cron'],
  [{ timeout: 600 }, 'a duration with a unit'],
  [{ attempts: 0 }, '1 or more'],
  [{ atempts: 1 }, 'no option atempts'],
])('job() refuses %j where it is given', (options, message) => {
  expect(() => job(URL, () => {}, options)).toThrow(message);
});

test('jobs() refuses bad options, and a job needs the plugin and its folder', async () => {
  expect(() => jobs({ queues: { mail: -1 } })).toThrow('0 or more');
  expect(() => job(pathToFileURL('/shop/lib/a.ts').href, () => {})).toThrow('app/jobs/NAME.ts');
  await expect(job(URL, () => {}).later()).rejects.toThrow('config.plugins.push(jobs())');
  const error = await bootError({
    ...settings(
      "config.plugins.push(database({ url: 'sqlite::memory:' }), jobs());",
      "import { jobs } from 'fastr/jobs'; import { database } from 'fastr/plugins';",
    ),
    ...probeJob('a'),
    ...probeJob('b', "{ name: 'a' }"),
  });
  expect(error.message).toMatch(/Two jobs, in .*a\.ts and .*b\.ts, are named a/);
});

test('bullmq() refuses a URL whose TLS setting it would not follow, and never shows its password', async () => {
  for (const url of [
    'redis://:hunter2@127.0.0.1:1?sslmode=require',
    'http://:hunter2@127.0.0.1:1',
    undefined,
  ]) {
    const { message } = await bullmq({ url })
      .open({})
      .catch((error) => error);
    expect(message).toMatch(/bullmq\(\).*(plain text|not a Redis URL)/);
    expect(message).not.toContain('hunter2');
  }
});

test.runIf(chromiumPath)(
  "the inspector shows an error's causes, and follows a retried job",
  { tags: 'slow' },
  async () => {
    const root = await jobsApp(DATABASE, probeJob('invoice', '{ attempts: 1 }'));
    const { app, url, invoice } = await serveJobs(root, {}, { APP_ENV: 'development' });
    const cause = new AggregateError([new Error('connect ECONNREFUSED <b>')], 'All failed');
    probe.work = () => Promise.reject(new TypeError('fetch failed', { cause }));
    await invoice.later(7);
    const page = await (await openBrowser()).newPage();
    await page.goto(`${url}/_fastr?tab=jobs`);
    expect(await page.locator('summary').innerText()).toBe(
      'TypeError: fetch failed\nCaused by: AggregateError: All failed\nCaused by: Error: connect ECONNREFUSED <b>',
    );

    const release = gate();
    probe.work = () => release;
    await page.getByRole('button', { name: 'Retry' }).click();
    await page.locator('article', { hasText: 'running' }).waitFor();
    release.open();
    await page.getByText('No job is waiting').waitFor();
    await app.close();
  },
);

describe('in tests', () => {
  let server;
  beforeAll(async () => {
    const root = await jobsApp(DATABASE, { ...probeJob('plain'), ...probeJob('reports/weekly') });
    server = await serveJobs(root, {}, { APP_ENV: 'test' });
    return () => server.app.close();
  });
  afterEach(() => Model.query('delete from fastr_jobs'));

  test('nothing runs until runJobs, which takes what is due, in order, and what that enqueues', async () => {
    probe.work = async (step) => probe.runs.push(step) === 1 && (await server.plain.later('third'));
    const id = await server['reports/weekly'].later('first');
    await server.plain.later('second');
    await server.plain.later('delayed', { wait: '1d' });
    expect((await queuedJobs())[0]).toEqual({
      id,
      name: 'reports/weekly',
      argument: 'first',
      state: 'waiting',
      attempts: 0,
    });
    await runJobs();
    expect(probe.runs).toEqual(['first', 'second', 'third']);
    await runJobs({ all: true });
    expect([probe.runs.at(-1), await queuedJobs()]).toEqual(['delayed', []]);
  });

  test('runJobs ends, though a job enqueues itself for later', async () => {
    probe.work = () => server.plain.later(1, { wait: '1h' });
    await server.plain.later(0, { wait: '1h' });
    await runJobs({ all: true });
    expect(await queuedJobs()).toMatchObject([{ argument: 1 }]);
  });

  test("runJobs rejects with a job's error, and ten attempts span about a day", async () => {
    probe.work = () => Promise.reject(new Error('No'));
    await server.plain.later();
    let hours = 0;
    for (let attempt = 1; attempt <= 10; attempt++) {
      await expect(runJobs({ all: true })).rejects.toThrow('No');
      const [{ run_at: runAt }] = await Model.query('select run_at from fastr_jobs');
      if (runAt) hours += (runAt - Date.now()) / 3_600_000;
    }
    expect(Math.abs(hours - 24)).toBeLessThan(4.5);
    expect(await queuedJobs()).toMatchObject([{ state: 'failed', attempts: 10 }]);
  });

  test('whatever a job throws is stored as text', async () => {
    const [circular, unreadable] = [new Error('round'), new Error('unreadable')];
    circular.cause = circular;
    Object.defineProperty(unreadable, 'cause', { get: () => JSON.parse('') });
    const long = new Error('a'.repeat(9000), { cause: new Error('the reason') });
    for (const [thrown, text] of [
      [circular, 'round'],
      [unreadable, 'cannot be read'],
      [long, 'the reason'],
      [null, 'null'],
    ]) {
      probe.work = () => Promise.reject(thrown);
      const id = await server.plain.later();
      await expect(runJobs()).rejects.toBe(thrown);
      const [{ error }] = await Model.query('select error from fastr_jobs where id = ?', [id]);
      expect(error).toContain(text);
    }
  });

  test('calling a job runs it here and now', async () => {
    probe.work = (number, { attempt }) => number + attempt;
    expect([await server.plain(6), await queuedJobs()]).toEqual([7, []]);
  });

  const circle = {};
  circle.self = circle;
  test.each([
    [new Date(), 'is a Date'],
    [{ user: new (class User extends Model {})() }, 'has a User at .user'],
    [[1, undefined], 'has undefined at [1]'],
    [{ a: [Number.NaN] }, 'has NaN at .a[0]'],
    [1n, 'is a bigint'],
    [new Map(), 'is a Map'],
    [circle, 'has a circle at .self'],
    ['a'.repeat(1024 ** 2), 'is over 1 MiB'],
  ])('later refuses an argument that would change (%#)', async (argument, message) => {
    await expect(server.plain.later(argument)).rejects.toThrow(message);
  });

  test('any JSON comes back the same', async () => {
    const roundTrip = async (text) => {
      await server.plain.later(JSON.parse(text));
      await runJobs();
      expect(JSON.stringify(probe.runs.at(-1))).toBe(text);
    };
    await fc.assert(fc.asyncProperty(fc.json({ stringUnit: 'binary' }), roundTrip), {
      seed: 16,
      numRuns: 100,
    });
  });
});

describe('from outside', { tags: 'slow' }, () => {
  const speaker = (word) => ({
    'app/jobs/speak.ts': `import { log } from 'fastr'; import { job } from 'fastr/jobs';
      export default job(import.meta.url, (how) => {
        log.info('${word}');
        if (how === 'stray') setTimeout(() => { throw new Error('stray'); });
        if (how === 'fail') throw new Error('<b>\\x1b[2J');
      }, { attempts: 1 });`,
  });
  const FILES = {
    ...routes("route.get('/:how', 'home#index');"),
    ...controller(
      'home',
      "async index() { return this.render('text', await speak.later(this.params.how)); }",
      "import speak from '../jobs/speak.ts';",
    ),
    ...speaker('spoken'),
  };
  const logged = (server, text) => eventually(() => expect(server.output()).toContain(text));

  test("its log lines carry its id and the request's, a stray error stops nothing, and the commands work", async () => {
    const root = await jobsApp(DATABASE, FILES);
    const server = await serveWithFastr(root, ['start']);
    const response = await fetch(`${server.url}/stray`);
    const fields = {
      job: 'speak',
      jobId: await response.text(),
      requestId: response.headers.get('x-request-id'),
    };
    await logged(server, 'speak failed: stray');
    expect(JSON.parse(/.*"spoken".*/.exec(server.output())[0])).toMatchObject(fields);

    const id = await (await fetch(`${server.url}/fail`)).text();
    await logged(server, 'has failed for good');
    server.child.kill();
    expect((await server.exited).code).toBe(0);

    const fastrJobs = async (...args) => (await runFastr(root, ['jobs', ...args])).output;
    expect(await fastrJobs()).toMatch(
      new RegExp(`speak +0 +0 +0 +1\\n[^]*${id}  speak, 1 attempt\\(s\\), failed\\n  Error: <b>\uFFFD`),
    );
    expect(await fastrJobs('retry', '--all')).toContain('1 job(s) will run again');
    writeFiles(root, { 'app/jobs/speak.ts': 'export default {};' });
    expect(await fastrJobs()).toMatch(/speak +1 +0 +0 +0 +\(no file in app\/jobs has this name/);
    expect(await fastrJobs('discard', id)).toContain('deleted');
    expect(await runFastr(root, ['jobs', 'retry', id])).toMatchObject({
      code: 1,
      output: expect.stringContaining('There is no job'),
    });
    await logged(spawnFastr(root, ['jobs', 'work']), 'reaches nobody');
  });

  test.skipIf(bunLacks('fastr dev'))(
    'under fastr dev a saved job reloads, and the inspector retries and discards',
    async () => {
      const root = await jobsApp(DATABASE, FILES);
      const server = await serveWithFastr(root, ['dev'], { APP_ENV: 'development' });
      const id = await (await fetch(`${server.url}/fail`)).text();
      await logged(server, 'has failed for good');
      const tab = async () => (await fetch(`${server.url}/_fastr?tab=jobs`)).text();
      await eventually(async () => expect(await tab()).toContain('>Retry<'));
      expect(await tab()).toContain('Error: &lt;b&gt;');

      writeFiles(root, speaker('saved since'));
      await logged(server, 'Reloaded');
      const post = (verb, origin) =>
        fetch(`${server.url}/_fastr?tab=jobs&${verb}=${id}`, {
          method: 'POST',
          headers: { origin },
          redirect: 'manual',
        });
      expect((await post('discard', 'https://other.example')).status).toBe(403);
      expect((await post('retry', server.url)).status).toBe(303);
      await logged(server, 'saved since');
      await eventually(async () => expect(await tab()).toContain('>Retry<'));
      await post('discard', server.url);
      expect(await tab()).toContain('No job is waiting');
    },
  );
});
