import { createApp } from 'fastr';
import { queuedJobs } from 'fastr/jobs';
import { Model } from 'fastr/record';
import { expect, vi } from 'vitest';
import { atEnd, makeApp, settings } from '../../../test/support/app.js';
import { runFastr } from '../../../test/support/cli.js';
import { eventually } from '../../../test/support/eventually.js';

export const isEmpty = () => eventually(async () => expect(await queuedJobs()).toEqual([]));
export const holds = (rows) => eventually(async () => expect(await queuedJobs()).toMatchObject(rows));
export const notes = async () =>
  (await Model.query('select text from notes order by text')).map(({ text }) => text);

/** A promise, with its `resolve` as `open`. */
export function gate() {
  let open;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return Object.assign(opened, { open });
}

/** A job that does whatever the test has put in `probe.work`. */
export const probeJob = (name, options = '{}') => ({
  [`app/jobs/${name}.ts`]: `import { job } from 'fastr/jobs';
    export default job(import.meta.url, (argument, attempt) => probe.work(argument, attempt), ${options});`,
});

/** A migrated app whose `jobs()` takes the options in JOBS, and whose errors go to `probe.errors`. */
export async function jobsApp(url, files, engine = 'undefined') {
  const root = makeApp({
    ...settings(
      `config.secret = 's'.repeat(64);
       config.env = process.env.APP_ENV ?? 'production';
       config.timeouts.shutdown = process.env.SHUTDOWN ?? '10s';
       config.plugins.push(
         database({ url: '${url}' }),
         jobs({ engine: ${engine}, ...JSON.parse(process.env.JOBS ?? '{}') }),
         inspector(),
         { onError: (app, error, { source }) => globalThis.probe?.errors.push({ error, source }) },
       );`,
      "import { bullmq, jobs } from 'fastr/jobs'; import { database, inspector } from 'fastr/plugins';",
    ),
    'db/migrations/20260101000000_create_notes.ts':
      "export const up = (schema) => schema.createTable('notes', (t) => t.string('text'));",
    ...files,
  });
  const { code, output } = await runFastr(root, ['db', 'migrate']);
  if (code !== 0) throw new Error(output);
  return root;
}

/** Serves the app in this process. Gives it, with its jobs by name. */
export async function serveJobs(root, options = {}, env = {}) {
  for (const pair of Object.entries({ JOBS: JSON.stringify(options), ...env })) vi.stubEnv(...pair);
  const app = await createApp({ root });
  vi.unstubAllEnvs();
  atEnd(() => app.close());
  const { url } = await app.listen({ port: 0 });
  const modules = await app.modules('app/jobs');
  return { app, url, ...Object.fromEntries([...modules].map(([name, module]) => [name, module.default])) };
}

export function resetProbe() {
  const runs = [];
  globalThis.probe = { runs, errors: [], work: (argument) => runs.push(argument) };
}
