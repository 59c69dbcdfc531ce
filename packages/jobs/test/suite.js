import { Discard, queuedJobs } from 'fastr/jobs';
import { LSpace } from 'fastr/lspace';
import { Model, transaction } from 'fastr/record';
import { afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { atEnd } from '../../../test/support/app.js';
import { spawnFastr } from '../../../test/support/cli.js';
import { hasDatabase, startDatabase } from '../../../test/support/databases.js';
import { eventually } from '../../../test/support/eventually.js';
import { redisPath, startRedis } from '../../../test/support/redis.js';
import { runIncidents } from './incidents.js';
import { gate, holds, isEmpty, jobsApp, notes, probeJob, resetProbe, serveJobs } from './support.js';

const FILES = {
  ...probeJob('plain'),
  ...probeJob('other'),
  ...probeJob('third'),
  ...probeJob(
    'retried',
    "{ attempts: 3, backoff: () => '1ms', retryIf: (error) => error.message !== 'final' }",
  ),
  ...probeJob('brief', "{ attempts: 1, timeout: '300ms' }"),
  ...probeJob('narrow', "{ queue: 'narrow' }"),
  'app/jobs/killer.ts': `import { job } from 'fastr/jobs';
    export default job(import.meta.url, () => { process.kill(process.pid, 'SIGKILL'); }, { attempts: 2, queue: 'apart' });`,
  'app/jobs/note.ts': `import { job } from 'fastr/jobs'; import { Model } from 'fastr/record';
    export default job(import.meta.url, (text) => Model.query('insert into notes (text) values (?)', [text]), { queue: 'apart' });`,
};
// The queue `apart` is for other processes.
const HERE = { queues: { narrow: 2, apart: 0 } };

/** The one suite that the queue passes on every database, and with BullMQ. */
export function runSuite(dialect, withBullMq = false) {
  describe.runIf(hasDatabase(dialect) && (!withBullMq || redisPath))(
    `jobs on ${dialect}${withBullMq ? ' with BullMQ' : ''}`,
    () => {
      let database;
      let engine;
      let root;
      let redis;
      let server;
      const serve = async (options, env) => {
        await server?.app.close();
        server = await serveJobs(root, { ...HERE, ...options }, env);
        return server;
      };
      async function startWorker(folder = root, env = {}) {
        const worker = spawnFastr(folder, ['jobs', 'work'], env);
        await eventually(() => expect(worker.output()).toContain('Working'));
        return worker;
      }
      /** Once a later job has run, the worker has had its chance with all before it. */
      async function letWorkerLook() {
        const marker = `marker ${Math.random()}`;
        const { work } = probe;
        const ran = gate();
        probe.work = (argument, attempt) => (argument === marker ? ran.open() : work(argument, attempt));
        const id = await server.other.later(marker);
        await ran;
        probe.work = work;
        await eventually(async () => expect((await queuedJobs()).map((row) => row.id)).not.toContain(id));
      }

      beforeAll(async () => {
        database = await startDatabase(dialect);
        atEnd(database.remove);
        redis = withBullMq && (await startRedis());
        engine = redis ? `bullmq({ url: '${redis.url}' })` : undefined;
        root = await jobsApp(database.url, FILES, engine);
      });
      beforeEach(async () => {
        resetProbe();
        await serve();
      });
      afterEach(async () => {
        vi.useRealTimers();
        for (const table of ['fastr_jobs', 'notes']) await Model.query(`delete from ${table}`);
      });

      runIncidents({ dialect, serve, letWorkerLook, current: () => ({ server, database }) });

      test('a job runs with its argument, in a clean space, and is then gone', async () => {
        probe.work = (argument, { attempt }) =>
          probe.runs.push([argument, attempt, LSpace.get('user'), LSpace.get('requestId')]);
        const argument = {
          text: 'żółw \0 \ud800 ? $1',
          list: [1.5, null, true],
          large: 'a'.repeat(1_000_000),
        };
        await LSpace.with({ user: 'ada', requestId: 'abc' }, () => server.plain.later(argument));
        await isEmpty();
        expect(probe.runs).toEqual([[argument, 1, undefined, 'abc']]);
      });

      test("it commits or rolls back with the caller's transaction", async () => {
        const undone = transaction(async () => {
          await server.plain.later('undone');
          throw new Error('No');
        });
        await expect(undone).rejects.toThrow('No');
        await transaction(async () => {
          await server.plain.later('kept');
          await transaction(() =>
            server.plain.later('nested').then(() => Promise.reject(new Error('No'))),
          ).catch(() => {});
        });
        await isEmpty();
        expect(probe.runs).toEqual(['kept']);
      });

      test('it waits for its time', async () => {
        probe.work = (due) => probe.runs.push(Date.now() >= due);
        await server.plain.later(9e15, { wait: '1h' });
        for (const ms of [100, 200])
          await server.plain.later(Date.now() + ms, { at: new Date(Date.now() + ms) });
        await holds([{ state: 'waiting', attempts: 0, argument: 9e15 }]);
        expect(probe.runs).toEqual([true, true]);
      });

      test('a throw is retried until the attempts are used up, and each is reported', async () => {
        probe.work = (_, { attempt }) => Promise.reject(new Error(`attempt ${attempt}\0`));
        await server.retried.later();
        await holds([{ state: 'failed', attempts: 3, argument: undefined }]);
        expect(probe.errors.map(({ source, error }) => `${source} ${error.message}`)).toEqual(
          [1, 2, 3].map((n) => `retried attempt ${n}\0`),
        );
      });

      test('retryIf fails it at once, a record that is not found keeps it, and only Discard deletes it', async () => {
        class Note extends Model {}
        const ends = {
          final: () => Promise.reject(new Error('final')),
          discard: () => Promise.reject(new Discard('void')),
          missing: () => Note.findOrFail(7),
        };
        probe.work = (kind) => ends[kind]();
        for (const kind of Object.keys(ends)) await server.retried.later(kind);
        await holds([
          { argument: 'final', state: 'failed', attempts: 1 },
          { argument: 'missing', state: 'failed', attempts: 3 },
        ]);
        expect(probe.errors).toHaveLength(4);
      });

      test('a timeout aborts its signal, rolls its transaction back and fails it', async () => {
        const [ended, release] = [gate(), gate()];
        probe.work = (_, { signal }) =>
          transaction(async () => {
            await Model.query("insert into notes (text) values ('late')");
            await release;
          }).catch(() => ended.open(signal.reason.code));
        await server.brief.later();
        await holds([{ state: 'failed' }]);
        release.open();
        expect([await ended, await notes()]).toEqual(['FASTR_JOB_TIMEOUT', []]);
      });

      test('a key merges into a job that has never been tried: the newer argument, and the earlier time', async () => {
        const first = await server.plain.later('first', { key: 'k', wait: '1h' });
        expect(await server.plain.later('second', { key: 'k', wait: '2h' })).toBe(first);
        await server.narrow.later('another name', { key: 'k', wait: '1h' });
        expect(await server.plain.later('third', { key: 'k' })).toBe(first);
        await holds([{ argument: 'another name' }]);
        expect(probe.runs).toEqual(['third']);
      });

      test('the key of a running or a failed job is accepted again', async () => {
        const [began, release] = [gate(), gate()];
        probe.work = () => {
          began.open();
          return release.then(() => Promise.reject(new Error('final')));
        };
        const ids = [await server.retried.later(1, { key: 'k' })];
        await began;
        ids.push(await server.retried.later(2, { key: 'k' }));
        release.open();
        await holds([{ state: 'failed' }, { state: 'failed' }]);
        ids.push(await server.retried.later(3, { key: 'k', wait: '1h' }));
        expect(new Set(ids).size).toBe(3);
      });

      test('when two enqueue one key and the first rolls back, the second has its job', async () => {
        const [enqueued, release] = [gate(), gate()];
        const first = transaction(async () => {
          enqueued.open(await server.plain.later('A', { key: 'k' }));
          await release;
          throw new Error('No');
        }).catch(() => {});
        await enqueued;
        const second = server.plain.later('B', { key: 'k' });
        release.open();
        await Promise.all([first, second]);
        await isEmpty();
        expect(probe.runs).toEqual(['B']);
      });

      test.runIf(dialect !== 'sqlite')(
        'a job that was merged into cannot start before that commits',
        async () => {
          const [merged, release] = [gate(), gate()];
          await serve({ work: false });
          await server.plain.later('old', { key: 'k' });
          const holder = transaction(async () => {
            merged.open(await server.plain.later('new', { key: 'k' }));
            await release;
          });
          await merged;
          server = await serveJobs(root, HERE);
          await letWorkerLook();
          expect(probe.runs).toEqual([]);
          release.open();
          await holder;
          await isEmpty();
          expect(probe.runs).toEqual(['new']);
        },
      );

      test('concurrency holds, for all and for a queue', async () => {
        await serve({ concurrency: 4 });
        const release = gate();
        probe.work = (name) => probe.runs.push(name) && release;
        for (const [name, running] of [
          ['narrow', 2],
          ['plain', 3],
          ['other', 4],
          ['retried', 4],
        ]) {
          await transaction(async () => {
            for (let count = 0; count < 5; count++) await server[name].later(name);
          });
          await eventually(() => expect(probe.runs).toHaveLength(running));
        }
        expect(probe.runs).toEqual(['narrow', 'narrow', 'plain', 'other']);
        expect((await queuedJobs()).filter(({ state }) => state === 'running')).toHaveLength(4);
        release.open();
        await isEmpty();
        expect(probe.runs).toHaveLength(20);
      });

      test('a healthy job that lasts three leases runs once', async () => {
        const release = gate();
        probe.work = (argument) => probe.runs.push(argument) && release;
        await server.plain.later('long');
        await eventually(() => expect(probe.runs).toEqual(['long']));
        vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true });
        for (let seconds = 0; seconds < 65; seconds += 13) {
          vi.setSystemTime(Date.now() + 13_000);
          await letWorkerLook();
        }
        expect([probe.runs, await queuedJobs()]).toMatchObject([['long'], [{ attempts: 1 }]]);
        release.open();
        await isEmpty();
      });

      test('a job that kills its process uses up its attempts, and then has failed', {
        tags: 'slow',
      }, async () => {
        await server.killer.later();
        const endLease = () => Model.query('update fastr_jobs set run_at = 1');
        for (const attempts of [1, 2]) {
          await spawnFastr(root, ['jobs', 'work']).exited;
          expect(await queuedJobs()).toMatchObject([{ state: 'running', attempts }]);
          await endLease();
        }
        const worker = await startWorker();
        await holds([{ state: 'failed', attempts: 2 }]);
        worker.child.kill();
        expect(await worker.exited).toMatchObject({
          code: 0,
          output: expect.stringContaining('FASTR_JOB_LOST'),
        });
      });

      test('two other processes share the jobs, and each runs once', { tags: 'slow' }, async () => {
        const workers = await Promise.all([startWorker(), startWorker()]);
        const texts = Array.from({ length: 100 }, (_, index) => String(index + 100));
        await Promise.all(texts.map((text) => server.note.later(text)));
        await isEmpty();
        expect(await notes()).toEqual(texts);
        for (const { child } of workers) child.kill();
        for (const { exited } of workers) expect((await exited).code).toBe(0);
      });

      test('a drain lets a job end, and hands one that does not back at no cost, though it then returns', async () => {
        await serve({}, { SHUTDOWN: '2s' });
        const release = gate();
        probe.work = (kind, { signal }) => {
          probe.runs.push(kind);
          return kind === 'quick'
            ? release
            : new Promise((resolve) => signal.addEventListener('abort', resolve));
        };
        for (const kind of ['quick', 'slow']) await server.plain.later(kind);
        // A row is `running` before its job starts, and a drain in between hands it back.
        await eventually(() => expect(probe.runs).toHaveLength(2));
        const closing = server.app.close();
        await server.plain.later('new');
        release.open();
        await closing;
        await serve({ work: false });
        expect(await queuedJobs()).toMatchObject(
          ['slow', 'new'].map((argument) => ({ argument, state: 'waiting', attempts: 0 })),
        );
        expect(probe.errors).toEqual([]);
      });

      test('rows of format 1 run, a name that is not known waits, and old failures go', async () => {
        await serve({ work: false });
        const columns =
          'id, version, name, argument, state, attempts, takeovers, run_at, failed_at, merge_key, token, error, request_id';
        await Model.query(`insert into fastr_jobs (${columns}) values
        ('01a0b9c1-7f00-7000-8abc-0123456789ab', 1, 'plain', '{"invoice":7}', 'waiting', 0, 0, 1700000000000, null, null, null, null, 'f19872af5c03d6e1'),
        ('01a0b9c1-7f00-7001-8abc-0123456789ab', 1, 'plain', '', 'running', 1, 0, 1700000000000, null, null, 'a-dead-worker', null, null),
        ('01a0b9c1-7f00-7002-8abc-0123456789ab', 1, 'newer', '1', 'waiting', 0, 0, 1700000000000, null, null, null, null, null),
        ('01a0b9c1-7f00-7003-8abc-0123456789ab', 1, 'plain', '2', 'failed', 10, 0, null, 1700000000000, null, null, 'Error: No', null)`);
        await serve();
        await holds([{ name: 'newer', state: 'waiting', attempts: 0 }]);
        expect(probe.runs).toEqual([{ invoice: 7 }, undefined]);
      });

      test('cron enqueues once after downtime, however many look, and never while the last is unfinished', {
        tags: 'slow',
      }, async () => {
        await server.app.close();
        const scheduled = await jobsApp(database.url, probeJob('daily', "{ cron: '30 2 * * *' }"), engine);
        const release = gate();
        probe.work = () => probe.runs.push('ran') && release;
        const handledAt = async () =>
          (await Model.query('select handled_at from fastr_schedules'))[0]?.handled_at;
        async function missAWeek() {
          const weekAgo = Date.now() - 7 * 86_400_000;
          await Model.query('update fastr_schedules set handled_at = ?', [weekAgo]);
          // They keep the schedule, and leave its jobs to this process.
          const onlyLook = { JOBS: JSON.stringify({ queues: { default: 0 } }) };
          const lookers = await Promise.all([1, 2].map(() => startWorker(scheduled, onlyLook)));
          await eventually(async () => expect(await handledAt()).toBeGreaterThan(weekAgo));
          for (const { child } of lookers) child.kill();
          for (const { exited } of lookers) await exited;
        }
        server = await serveJobs(scheduled);
        await eventually(async () => expect(await handledAt()).toBeDefined());
        expect(await queuedJobs()).toEqual([]);
        await missAWeek();
        await holds([{ name: 'daily', state: 'running' }]);
        await missAWeek();
        expect(await queuedJobs()).toHaveLength(1);
        release.open();
        await isEmpty();
        expect(probe.runs).toEqual(['ran']);
        await serve();
      });

      test.runIf(withBullMq)(
        'BullMQ delivers to another process, and what Redis loses is found in the database',
        async () => {
          await serve({ work: false });
          await server.note.later('announced', { wait: '1h' });
          await eventually(async () =>
            expect(await redis.command('ZCARD fastr:jobs:apart:delayed')).toBe(':1\r\n'),
          );
          const worker = await startWorker();
          await server.note.later('delivered');
          await eventually(async () => expect(await notes()).toEqual(['delivered']));
          await eventually(async () =>
            expect(await redis.command('XREVRANGE fastr:jobs:apart:events + - COUNT 3')).toContain(
              'completed',
            ),
          );

          await redis.stop();
          await server.note.later('lost');
          await eventually(async () => expect(await notes()).toEqual(['delivered', 'lost']));
          await eventually(() => expect(worker.output()).toContain('BullMQ cannot deliver jobs'));
          worker.child.kill();
          expect(await worker.exited).toMatchObject({ code: 0 });
        },
      );
    },
  );
}
