import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startDatabase } from '../../../../test/support/databases.js';
import { Client } from '../client.js';
import { none, tally } from '../counts.js';
import { startInstance } from '../instance.js';
import { SETUPS } from '../job-site.js';
import { findPrograms, startRedis } from '../services.js';
import { eventually } from '../stage.js';

const BATCH = 25;
// Longer than a lease.
const FROZEN_MS = 24_000;

/** Jobs are enqueued and worked while workers are killed, reloaded and frozen, and the servers restart. */
export async function jobs(stage, isShort) {
  const counts = await Promise.all(
    SETUPS.map(([dialect, hasEngine]) => jobsOn(stage, isShort, dialect, hasEngine)),
  );
  return counts.flat();
}

async function jobsOn(stage, isShort, dialect, hasEngine) {
  const database = await startDatabase(dialect);
  stage.atEnd(database.remove);
  const redis = hasEngine ? await startRedis(stage, findPrograms()) : undefined;
  const RUNS_FILE = join(stage.folder(), 'runs');
  writeFileSync(RUNS_FILE, '');
  const env = { DATABASE_URL: database.url, RUNS_FILE, ...(redis && { REDIS_URL: redis.url }) };
  const instance = await startInstance(stage, { app: 'jobs-app', workers: 2, env });
  const client = new Client(stage, instance);
  const events = () =>
    readFileSync(RUNS_FILE, 'utf8')
      .split('\n')
      .slice(0, -1)
      .map((line) => line.split(' '));

  /** What befell each worker that was in a job at the time. */
  const fates = new Map();
  async function signalBusyWorker(signal, fate) {
    const seen = events().length;
    const latest = () =>
      events()
        .slice(seen)
        .findLast(([event, , pid]) => event === 'began' && !fates.has(pid));
    if (!(await eventually(latest))) throw new Error(`No job began on ${dialect}.`);
    const pid = latest()[2];
    fates.set(pid, fate);
    process.kill(Number(pid), signal);
    return Number(pid);
  }
  const faults = [
    () => signalBusyWorker('SIGKILL', 'its worker was killed'),
    () => instance.child.kill('SIGHUP') && instance.said(/Reloaded/),
    () => database.restart(),
    () => redis?.stop().then(redis.start),
    async () => {
      if (isShort) return;
      const pid = await signalBusyWorker('SIGSTOP', 'its worker was frozen');
      await sleep(FROZEN_MS);
      process.kill(pid, 'SIGCONT');
    },
  ];

  const total = isShort ? 500 : 10_000;
  let next = 1;
  async function enqueueUpTo(last) {
    while (next <= last) {
      const json = { numbers: Array.from({ length: BATCH }, () => next++) };
      const isTaken = async () =>
        (await client.send('/orders/create', { json, isFresh: true })).status === 204;
      if (!(await eventually(isTaken, 120_000, 200))) throw new Error(`${dialect} took no orders.`);
    }
  }
  for (const [at, fault] of faults.entries()) {
    await Promise.all([fault(), enqueueUpTo((total * (at + 1)) / faults.length)]);
  }

  let state;
  const isDone = async () => {
    state = await client.json('/orders/index', { isFresh: true }).catch(() => state);
    return state?.queued === 0;
  };
  await eventually(isDone, 120_000, 1000);

  const committed = new Set(state.committed.map(String));
  const ended = new Set(events().flatMap(([event, number]) => (event === 'ended' ? number : [])));
  const lastWorker = new Map();
  const repeats = [];
  for (const [, number, pid] of events().filter(([event]) => event === 'began')) {
    if (lastWorker.has(number))
      repeats.push(fates.get(lastWorker.get(number)) ?? fates.get(pid) ?? 'no cause');
    lastWorker.set(number, pid);
  }
  const name = `${dialect}${hasEngine ? ' with BullMQ' : ''}`;
  return [
    [`${name}: jobs committed, of ${total}`, committed.size, committed.size === total * 0.75],
    none(
      '  committed, and not run to their end',
      [...committed].filter((number) => !ended.has(number)).length,
    ),
    none('  rolled back, and run', [...lastWorker.keys()].filter((number) => !committed.has(number)).length),
    none('  left in the queue', state.queued),
    ['  repeats', tally(repeats), !repeats.includes('no cause')],
  ];
}
