import { Model } from 'fastr/record';
import { afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { makeApp } from '../../../test/support/app.js';
import { eventually } from '../../../test/support/eventually.js';
import { isEmpty, jobsApp, probeJob, resetProbe, serveJobs } from './support.js';

const MINUTE_MS = 60_000;

let url;
beforeAll(() => {
  url = `sqlite:${makeApp({})}/schedules.sqlite3`;
});
beforeEach(() => {
  resetProbe();
  probe.work = () => probe.runs.push(new Date().toISOString().slice(5, 16));
  vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true });
});
afterEach(() => vi.useRealTimers());

/** A release whose one job has this schedule. Each test names its own job, so they share the database. */
const releaseWith = (name, cron, timeZone = 'UTC') =>
  jobsApp(url, probeJob(name, JSON.stringify({ cron, timeZone })));
const rowOf = async (name) => (await Model.query('select * from fastr_schedules where name = ?', [name]))[0];

/** Starts the release at that time, and stops it once it has dealt with its schedule. */
async function runAt(root, time) {
  vi.setSystemTime(time);
  // A stop waits for the first look at the schedule, and hands back a job that has not begun.
  await (await serveJobs(root)).app.close();
  const { app } = await serveJobs(root);
  await isEmpty();
  await app.close();
}

test.each([
  ['30 2 * * *', '2027-03-28', ['03-28T01:00']],
  ['30 2 * * *', '2027-10-31', ['10-31T00:30']],
  ['30 2,14 * * *', '2027-03-28', ['03-28T01:00']],
  ['30 2,14 * * *', '2027-10-31', ['10-31T00:30']],
  ['30 * * * *', '2027-10-31', ['10-31T00:30', '10-31T01:30', '10-31T02:30']],
])('%s in Berlin, on %s when the clocks change, runs at %j UTC', async (cron, day, runs) => {
  const root = await releaseWith(`berlin-${day}-${cron.length}-${runs.length}`, cron, 'Europe/Berlin');
  for (let minutes = 0; minutes <= 180; minutes += 30)
    await runAt(root, Date.parse(day) + minutes * MINUTE_MS + 1);
  expect(probe.runs).toEqual(runs);
});

test.each([
  ['line', '0 9 * * *', 'UTC'],
  ['zone', '0 3 * * *', 'America/Guatemala'],
])(
  'a changed %s starts at its next time, and makes up for downtime from then on',
  async (name, cron, zone) => {
    await runAt(await releaseWith(name, '0 3 * * *'), '2027-05-01T04:00Z');
    const changed = await releaseWith(name, cron, zone);
    await runAt(changed, '2027-05-01T12:00Z');
    await runAt(changed, '2027-05-02T10:00Z');
    expect(probe.runs).toEqual(['05-02T10:00']);
  },
);

test.each([
  ['an older release writes its own line', '1:UTC 0 3 * * *'],
  ['a release that keeps no line moves the time on', '1:UTC 0 9 * * *'],
])('a schedule keeps its time while %s', async (name, line) => {
  vi.setSystemTime('2027-05-01T02:00Z');
  const { app } = await serveJobs(await releaseWith(name, '0 9 * * *'));
  await eventually(async () => expect(await rowOf(name)).toMatchObject({ line: '1:UTC 0 9 * * *' }));
  const handledAt = Date.parse('2027-05-01T03:00Z');
  await Model.query('update fastr_schedules set handled_at = ?, line = ? where name = ?', [
    handledAt,
    line,
    name,
  ]);
  vi.setSystemTime('2027-05-01T09:00Z');
  await eventually(() => expect(probe.runs).toEqual(['05-01T09:00']));
  await app.close();
});

test.each([
  ['no line', null],
  ['a line', '1:Europe/Berlin 30 2 * * *'],
])('a schedule of format 1 with %s makes up for the time since', async (name, line) => {
  const root = await releaseWith(name, ' 30  2 * * *', 'Europe/Berlin');
  const { app } = await serveJobs(root, { work: false });
  await Model.query('insert into fastr_schedules (name, handled_at, line) values (?, 1700000000000, ?)', [
    name,
    line,
  ]);
  await app.close();
  await runAt(root, '2027-05-01T12:00Z');
  expect(probe.runs).toEqual(['05-01T12:00']);
});

test('a schedule that ran under a clock that was ahead resumes after a restart', async () => {
  const root = await releaseWith('ahead', '0 * * * *');
  for (const time of ['01T12:30', '02T12:30', '01T12:40', '01T13:00']) await runAt(root, `2027-05-${time}Z`);
  expect(probe.runs).toEqual(['05-02T12:30', '05-01T13:00']);
});

test('a line whose year has passed does not stop the boot, and is not due', async () => {
  await runAt(await releaseWith('past', '0 0 0 1 1 * 2020'), '2027-05-01T12:00Z');
  expect(probe.runs).toEqual([]);
});
