import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { findJobs, queuedJobs, runJobs } from 'fastr/jobs';
import { LSpace, onSpan } from 'fastr/lspace';
import { queueMail, sentMail } from 'fastr/mail';
import { Model } from 'fastr/record';
import { afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { atEnd, tempFolder } from '../../../../../test/support/app.js';
import { hasDatabase, slowUnlessSqlite, startDatabase } from '../../../../../test/support/databases.js';
import { eventually } from '../../../../../test/support/eventually.js';
import { redisPath, startRedis } from '../../../../../test/support/redis.js';
import { isEmpty, jobsApp, probeJob, resetProbe, serveJobs } from './support.js';

const team = LSpace.variable('team', { carry: true });
const locale = LSpace.variable('locale', { carry: true });
const local = LSpace.variable('local');

const FILES = {
  ...probeJob('plain'),
  ...probeJob('retried', "{ attempts: 2, backoff: () => '1ms' }"),
  'custom/plugins/witness/plugin.ts': `import { LSpace } from 'fastr/lspace';
    export default { onError: () => probe.reported.push(LSpace.carried()) };`,
};
const note = (argument) => probe.runs.push([argument, LSpace.carried()]);

beforeEach(() => {
  resetProbe();
  Object.assign(probe, { work: note, reported: [] });
});

describe.each([['sqlite'], ['postgres'], ['mysql'], ['sqlite', 'with BullMQ']])(
  'on %s %s',
  (dialect, withBullMq) => {
    const canRun = hasDatabase(dialect) && (!withBullMq || redisPath);

    describe.runIf(canRun)('a worker', slowUnlessSqlite(withBullMq ?? dialect), () => {
      let server;
      beforeAll(async () => {
        const database = await startDatabase(dialect);
        atEnd(database.remove);
        const engine = withBullMq && `bullmq({ url: '${(await startRedis()).url}' })`;
        server = await serveJobs(await jobsApp(database.url, FILES, engine));
        return () => server.app.close();
      });
      afterEach(() => Model.query('delete from fastr_jobs'));

      test('sets the carried values, and no others, in each attempt, its report and the job that it enqueues', async () => {
        const carried = { locale: { tag: 'pl', zone: 'Łódź\n🕰' }, team: 7 };
        probe.work = async (argument, { attempt }) => {
          note([argument, local.get()]);
          if (argument === 'parent' && attempt === 1) throw new Error('once');
          if (argument === 'parent') await server.plain.later();
        };
        await LSpace.with({ ...carried, local: 'stays' }, () => server.retried.later('parent'));
        await eventually(() => expect(probe.runs).toHaveLength(3));
        expect(probe.runs).toEqual(['parent', 'parent', undefined].map((one) => [[one, undefined], carried]));
        expect(probe.reported).toEqual([carried]);
        await isEmpty();
        await server.plain.later('bare');
        await eventually(() => expect(probe.runs[3]).toEqual([['bare', undefined], {}]));
      });

      test('merges by key only under the same values, and keeps the key of format 1 for none', async () => {
        const later = (id, argument) =>
          team.with(id, () => server.plain.later(argument, { key: 'k', wait: '1h' }));
        const ids = [
          await later(1, 'a'),
          await later(2, 'b'),
          await later(undefined, 'c'),
          await later(1, 'd'),
        ];
        expect(ids[3]).toBe(ids[0]);
        expect((await findJobs()).jobs.map(({ argument, carried }) => [argument, carried])).toEqual([
          ['c', {}],
          ['b', { team: 2 }],
          ['d', { team: 1 }],
        ]);
        const rows = await Model.query('select version, argument, merge_key from fastr_jobs order by id');
        const key = createHash('sha256').update('["plain","k"]').digest('hex');
        expect(rows[2]).toEqual({ version: 1, argument: '"c"', merge_key: key });
        expect(rows[0].version).toBe(2);
        // All that a worker of 0.2.0 does with it.
        expect(() => JSON.parse(rows[0].argument)).toThrow(SyntaxError);
      });
    });
  },
);

test("a schedule's job has none, even where a plugin has set one for the whole app", async () => {
  const root = await jobsApp(`sqlite:${tempFolder()}/app.sqlite3`, {
    ...probeJob('tick', "{ cron: '* * * * * *' }"),
    'custom/plugins/default/plugin.ts':
      "import { LSpace } from 'fastr/lspace'; export default { afterBoot() { LSpace.set('team', 1); } };",
  });
  const { app } = await serveJobs(root);
  await eventually(() => expect(probe.runs[0]).toEqual([undefined, {}]));
  await app.close();
});

describe('in tests', () => {
  let server;
  beforeAll(async () => {
    const root = await jobsApp(`sqlite:${tempFolder()}/app.sqlite3`, {
      ...FILES,
      'custom/plugins/post/plugin.ts':
        "import { mail } from 'fastr/mail'; export default mail({ from: 'shop@example.com' });",
    });
    server = await serveJobs(root, {}, { APP_ENV: 'test' });
    return () => server.app.close();
  });
  afterEach(() => Model.query('delete from fastr_jobs'));

  test("runJobs gives each job its own values, and none of its caller's", async () => {
    await team.with(1, () => server.plain.later('a'));
    await server.plain.later('b');
    await LSpace.with({ team: 2, locale: 'de' }, () => runJobs());
    expect(probe.runs).toEqual([
      ['a', { team: 1 }],
      ['b', {}],
    ]);
  });

  test('queued mail is sent under them', async () => {
    atEnd(onSpan((span) => span.name === 'mail' && note('mail')));
    await team.with(3, () => queueMail({ to: 'ada@example.com', subject: 'Hello', text: 'Hello' }));
    expect(await team.with(4, sentMail)).toHaveLength(1);
    expect(probe.runs).toEqual([['mail', { team: 3 }]]);
  });

  test('over 4 KiB of them are refused, with the name of the largest', async () => {
    const later = (size) => team.with(1, () => locale.with('x'.repeat(size), () => server.plain.later()));
    await expect(later(4075)).rejects.toThrow('over 4 KiB. The largest is the variable locale.');
    expect(await queuedJobs()).toEqual([]);
    await later(4074);
    expect(await queuedJobs()).toHaveLength(1);
  });

  test('any value and argument come back as they were', async () => {
    const json = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom('2:{}\n', '\n', undefined));
    const property = fc.asyncProperty(json, json, async (value, argument) => {
      await team.with(value, () => server.plain.later(argument));
      await runJobs();
      expect(JSON.stringify(probe.runs.pop())).toBe(JSON.stringify([argument, { team: value }]));
    });
    await fc.assert(property, { seed: 2, numRuns: 60 });
  });

  test('a stored job of format 2 runs, and merges with a new one of its key', async () => {
    const sample = readFileSync(
      new URL('../../../../../test/samples/job-format-2.sql', import.meta.url),
      'utf8',
    );
    await Model.query(sample);
    await runJobs();
    expect(probe.runs).toEqual([[{ id: 7 }, { locale: 'de', team: 3 }]]);
    await Model.query(sample);
    const id = await LSpace.with({ team: 3, locale: 'de' }, () =>
      server.plain.later(8, { key: 'invoice:7' }),
    );
    expect(sample).toContain(id);
  });
});
