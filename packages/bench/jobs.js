// The queue beside BullMQ: `node packages/bench/jobs.js`. docs/measurements.md has the method and the figures.
import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createPostgresBackend, Queue, Worker } from 'bullmq';
import { createApp } from '../../dist/core/index.js';
import { Model, transaction } from '../../dist/record/index.js';
import { startDatabase } from '../../test/support/databases.js';
import { FASTR } from './faults/instance.js';
import { findPrograms, startRedis } from './faults/services.js';
import { Stage } from './faults/stage.js';

const JOBS = 5000;
const ROUNDS = 5;
const CONCURRENCY = 10;
const BACKLOG = 1_000_000;

const stage = new Stage();
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const list = (length) => Array.from({ length }, (_, index) => index);
const print = (name, text) => console.log(`${name.padEnd(26)}${text}`);

async function repeat(times, measure) {
  const values = [];
  for (const _ of list(times)) values.push(await measure());
  return median(values);
}

/** Resolves once `globalThis.work` has been called `count` times. */
function afterRuns(count) {
  return new Promise((resolve) => {
    let left = count;
    globalThis.work = () => --left === 0 && resolve();
  });
}

function makeApp(url) {
  const root = stage.folder();
  for (const folder of ['app/config', 'app/jobs', 'node_modules'])
    mkdirSync(join(root, folder), { recursive: true });
  symlinkSync(join(import.meta.dirname, '../..'), join(root, 'node_modules/fastr'));
  const files = {
    'package.json': '{ "type": "module" }',
    'app/config/settings.js': `import { jobs } from 'fastr/jobs'; import { database } from 'fastr/plugins';
      export default (config) => {
        Object.assign(config, { secret: 'b'.repeat(64), logLevel: 'warn' });
        config.plugins.push(database({ url: '${url}' }), jobs({ concurrency: ${CONCURRENCY} }));
      };`,
    'app/jobs/empty.js':
      "import { job } from 'fastr/jobs'; export default job(import.meta.url, () => globalThis.work());",
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
  execFileSync(process.execPath, [FASTR, 'db', 'migrate'], { cwd: root });
  return root;
}

async function measureFastr(dialect) {
  const database = await startDatabase(dialect);
  stage.atEnd(database.remove);
  const root = makeApp(database.url);
  const boot = async () => {
    const app = await createApp({ root });
    return [app, (await app.modules('app/jobs')).get('empty').default];
  };
  const untilEmpty = async () => {
    while (
      (
        await Model.query('select 1 from fastr_jobs where name = ? and run_at < ? limit 1', [
          'empty',
          Date.now() + 60_000,
        ])
      ).length > 0
    )
      await sleep(1);
  };

  async function rate() {
    const [app, empty] = await boot();
    await transaction(async () => {
      for (const index of list(JOBS)) await empty.later(index);
    });
    const [ran, began] = [afterRuns(JOBS), performance.now()];
    await app.listen({ port: 0 });
    await ran.then(untilEmpty);
    const perSecond = JOBS / ((performance.now() - began) / 1000);
    await app.close();
    return perSecond;
  }

  async function whileIdle() {
    const [app, empty] = await boot();
    await app.listen({ port: 0 });
    const startMs = await repeat(21, async () => {
      await sleep(50);
      const ran = afterRuns(1);
      // From before the commit, which may wake the worker before it returns.
      const began = await transaction(() => empty.later(0).then(() => performance.now()));
      await ran;
      return performance.now() - began;
    });
    const share = await repeat(3, async () => {
      const before = process.cpuUsage();
      await sleep(2000);
      const { user, system } = process.cpuUsage(before);
      return (user + system) / 20_000;
    });
    await app.close();
    return `starts in ${startMs.toFixed(1)} ms; idle, ${share.toFixed(2)}% of a core`;
  }

  const report = async (name) =>
    print(name, `${Math.round(await repeat(ROUNDS, rate))} a second; ${await whileIdle()}`);
  await report(`Fastr, ${dialect}`);

  const [app] = await boot();
  class FastrJob extends Model {}
  for (let first = 0; first < BACKLOG; first += 100_000) {
    const row = { version: 1, name: 'empty', argument: '', state: 'waiting', runAt: Date.now() + 86_400_000 };
    await FastrJob.all().insertAll(
      list(100_000).map((index) => ({ ...row, id: String(first + index).padStart(36, '0') })),
    );
  }
  // As autovacuum soon would.
  if (dialect === 'postgres') await Model.query('vacuum analyze fastr_jobs');
  await app.close();
  await report('  with a million waiting');
}

async function measureBullMq(name, connection, backend) {
  const queue = new Queue('empty', { connection }, backend);
  const perSecond = await repeat(ROUNDS, async () => {
    await queue.addBulk(
      list(JOBS).map((data) => ({ name: 'empty', data, opts: { removeOnComplete: true } })),
    );
    const worker = new Worker(
      'empty',
      async () => {},
      { connection, concurrency: CONCURRENCY, autorun: false },
      backend,
    );
    await worker.waitUntilReady();
    const [ran, began] = [afterRuns(JOBS), performance.now()];
    void worker.on('completed', () => globalThis.work()).run();
    await ran;
    const seconds = (performance.now() - began) / 1000;
    await worker.close();
    return JOBS / seconds;
  });
  await queue.close();
  print(name, `${Math.round(perSecond)} a second`);
}

try {
  for (const dialect of ['sqlite', 'postgres', 'mysql']) await measureFastr(dialect);
  const postgres = await startDatabase('postgres');
  stage.atEnd(postgres.remove);
  await measureBullMq(
    'BullMQ, postgres',
    { connectionString: postgres.url, migrate: true },
    createPostgresBackend,
  );
  await measureBullMq('BullMQ, Redis', { url: (await startRedis(stage, findPrograms())).url });
} finally {
  await stage.close();
}
