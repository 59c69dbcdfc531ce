// Times the jobs page over HTTP with 100,000 failed jobs, on every database that is installed.
// Run with: node packages/bench/jobs-page.js [dialect…]

import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { fileURLToPath } from 'node:url';
import { createApp } from '../../dist/core/index.js';
import { countJobs } from '../../dist/features/jobs/find.js';
import { JobRow, newId } from '../../dist/features/jobs/rows.js';
import { Model } from '../../dist/record/index.js';
import { hasDatabase, startDatabase } from '../../test/support/databases.js';

const JOBS = 100_000;
const ROUNDS = 5;
const NAMES = ['invoices/send', 'invoices/send_again', 'webhooks/deliver', 'search/index'];
const STACK = '\n    at async deliver (file:///srv/shop/current/app/jobs/webhooks/deliver.ts:14:20)'.repeat(
  5,
);
const repository = fileURLToPath(new URL('../..', import.meta.url));

Object.assign(process.env, { NODE_ENV: 'production', LOG_LEVEL: 'silent', FASTR_SECRET: 's'.repeat(64) });

function makeApp(url) {
  const root = mkdtempSync(join(tmpdir(), 'fastr-jobs-page-'));
  for (const folder of ['app/config', 'node_modules']) mkdirSync(join(root, folder), { recursive: true });
  symlinkSync(repository, join(root, 'node_modules/fastr'));
  const files = {
    'package.json': '{ "type": "module" }',
    'app/config/routes.ts': "import { draw } from 'fastr'; export default draw(() => {});",
    'app/config/settings.ts': `import { settings } from 'fastr'; import { jobs, jobsPage } from 'fastr/jobs'; import { database } from 'fastr/plugins';
      export default settings((config) => {
        config.plugins.push(database({ url: '${url}' }), jobs({ work: false }), jobsPage({ allow: () => true }));
      });`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
  execFileSync(process.execPath, [join(repository, 'bin/fastr.js'), 'db', 'migrate'], { cwd: root });
  return root;
}

/** Gives their ids, the oldest first. Each error is about 1 kB, and only the oldest has the rare word. */
async function fill(dialect) {
  const rows = Array.from({ length: JOBS }, (_, at) => ({
    id: newId(),
    version: 1,
    name: NAMES[at % NAMES.length],
    argument: JSON.stringify({ invoiceId: at, email: `person${at}@example.com` }),
    state: 'failed',
    attempts: 10,
    failedAt: Date.now(),
    error: `TypeError: fetch failed${STACK}\nCaused by: Error: ${at === 0 ? 'quokka' : 'connect ETIMEDOUT'}${STACK}`,
  }));
  for (let at = 0; at < JOBS; at += 1000) await JobRow.all().insertAll(rows.slice(at, at + 1000));
  if (dialect !== 'sqlite') await Model.query(`analyze ${dialect === 'mysql' ? 'table ' : ''}fastr_jobs`);
  return rows.map(({ id }) => id);
}

/** The medians of the time, and of the longest that the process was held up, in milliseconds. */
async function measure(work, rounds = ROUNDS) {
  const [times, pauses] = [[], []];
  for (let round = 0; round < rounds; round++) {
    const delay = monitorEventLoopDelay({ resolution: 1 });
    delay.enable();
    await new Promise((resolve) => setTimeout(resolve, 5));
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
    await new Promise((resolve) => setTimeout(resolve, 5));
    delay.disable();
    pauses.push(delay.max / 1e6);
  }
  const median = (all) => Math.round(all.sort((a, b) => a - b)[rounds >> 1]);
  return `${median(times)} (${median(pauses)})`;
}

const dialects = process.argv.length > 2 ? process.argv.slice(2) : ['sqlite', 'postgres', 'mysql'];
for (const dialect of dialects.filter(hasDatabase)) {
  const server = await startDatabase(dialect);
  const root = makeApp(server.url);
  const app = await createApp({ root });
  try {
    const ids = await fill(dialect);
    const { url } = await app.listen({ port: 0, host: '127.0.0.1' });
    const page = (query, listed) => async () => {
      const text = await (await fetch(`${url}/admin/jobs?${query}`)).text();
      if (!text.includes('100,000') && !query.includes('name=')) throw new Error(`${query} gave: ${text}`);
      if (text.split('<li>').length - 1 !== listed) throw new Error(`${query} does not list ${listed} jobs.`);
    };
    const cases = {
      'the counts alone': countJobs,
      'the first page': page('state=failed', 25),
      'the last page': page(`state=failed&after=${ids[25]}`, 25),
      'a state that no job has': page('state=running', 0),
      'a name that no job has': page('name=invoices', 0),
      'a common word': page('search=etimedout', 25),
      'a word in only the oldest job': page('search=quokka', 1),
      'an absent word': page('search=wombat', 0),
      'an absent word, within a name': page('search=wombat&name=search/index', 0),
    };
    for (const [name, work] of Object.entries(cases))
      console.log(`${dialect}, ${name}: ${await measure(work)}`);
    const retryAll = async () => {
      await fetch(`${url}/admin/jobs/retry?shownAt=${Date.now()}`, { method: 'POST', redirect: 'manual' });
      if (await JobRow.exists({ state: 'failed' })) throw new Error('Some were not retried.');
    };
    console.log(`${dialect}, retrying all, once: ${await measure(retryAll, 1)}`);
  } finally {
    await app.close();
    await server.remove();
    rmSync(root, { recursive: true });
  }
}
