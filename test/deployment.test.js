// Follows the deployment page. No container engine or systemd runs here, so their steps are taken by hand.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Client } from '../packages/bench/faults/client.js';
import { findPrograms, startNginx } from '../packages/bench/faults/services.js';
import { Stage } from '../packages/bench/faults/stage.js';
import {
  atEnd,
  controller,
  makeApp,
  repository,
  routes,
  settings,
  tempFolder,
  writeFiles,
} from './support/app.js';
import { chromiumPath, openBrowser } from './support/browser.js';
import { runFastr, serveWithFastr } from './support/cli.js';
import { hasDatabase, startDatabase } from './support/databases.js';
import { eventually } from './support/eventually.js';
import { blocksOf } from './support/manual.js';

const programs = findPrograms();
const systemdAnalyze = spawnSync('systemd-analyze', ['--version']).status === 0;
const example = (page, name) => ({ [name]: blocksOf(page).find(({ file }) => file === name).code });
const unit = blocksOf('docs/deployment.md').find(({ language }) => language === 'ini').code;
const dockerfile = readFileSync(join(repository, 'templates/app/common/Dockerfile.tt'), 'utf8');

const withDatabase = settings(
  'config.plugins.push(database({ url: process.env.DATABASE_URL }));',
  "import { database } from 'fastr/plugins';",
);

describe.runIf(programs)("the manual's nginx", () => {
  const files = {
    ...routes(
      "route.get('/news', News); route.for('/:controller/:action');",
      "import News from '../actions/news_action.ts';",
    ),
    'app/actions/news_action.ts': `import { Action } from 'fastr';
      export default class News extends Action {
        static { this.transport = 'sse'; }
        start() { this.render(this.request.headers['last-event-id'] ?? 'first', { id: 'seen', retry: '100ms' }); }
      }`,
    ...controller(
      'home',
      `fill() { this.session.note = 'n'.repeat(2800); return this.redirect('/home/size'); }
       size() { return this.render('text', String(this.session.note?.length)); }`,
    ),
  };

  async function start() {
    const root = makeApp(files);
    const server = await serveWithFastr(root, ['start']);
    const stage = new Stage();
    atEnd(() => stage.close());
    const nginx = await startNginx(stage, programs, [server.url, server.url]);
    return { root, server, nginx, client: new Client(stage, nginx) };
  }

  test('serves a session of 2,800 bytes', async () => {
    const { client } = await start();
    const { status, headers } = await client.send('/home/fill');
    expect(status).toBe(302);
    const cookie = headers['set-cookie'][0].split(';')[0];
    expect((await client.send('/home/size', { headers: { cookie } })).body).toBe('2800');
  });

  test.runIf(chromiumPath)('lets an EventSource resume after the app was down', async () => {
    const { root, server, nginx, client } = await start();
    const page = await (await openBrowser()).newPage({ ignoreHTTPSErrors: true });
    await page.goto(`${nginx.url}/home/size`);
    await page.evaluate(() => {
      Object.assign(window, { heard: [], errors: 0, source: new EventSource('/news') });
      window.source.onmessage = ({ data }) => window.heard.push(data);
      window.source.onerror = () => window.errors++;
    });
    await page.waitForFunction(() => window.heard.length > 0);
    server.child.kill('SIGKILL');
    await page.waitForFunction(() => window.errors >= 3);
    expect((await client.send('/home/size')).status).toBe(502);
    await serveWithFastr(root, ['start', '-p', `${server.port}`]);
    await eventually(async () =>
      expect(await page.evaluate(() => window.heard.slice(0, 2))).toEqual(['first', 'seen']),
    );
  });
});

test.each([
  ['Dockerfile', /^VOLUME (\S+)/m.exec(dockerfile)[1], /^ENV STORAGE_DIR=(\S+)/m.exec(dockerfile)[1]],
  [
    'unit',
    `/var/lib/${/^StateDirectory=(\S+)/m.exec(unit)[1]}`,
    /^Environment=STORAGE_DIR=(\S+)/m.exec(unit)[1],
  ],
])("under the %s, the manual's upload example stores on the volume", async (_, mounted, storage) => {
  expect(storage).toBe(`${mounted}/storage`);
  const root = makeApp({
    ...routes("route.resources('photos', { only: ['create', 'show'] });"),
    ...example('docs/files.md', 'app/controllers/photos_controller.ts'),
  });
  const [volume, before] = [tempFolder(), readdirSync(root)];
  const { url } = await serveWithFastr(root, ['start'], { STORAGE_DIR: storage.replace(mounted, volume) });
  const body = new FormData();
  body.set('photo', new Blob(['pixels']), 'cat.jpg');
  const { id } = await (await fetch(`${url}/photos`, { method: 'POST', body })).json();
  expect(await (await fetch(`${url}/photos/${id}`)).text()).toBe('pixels');
  expect(readdirSync(join(volume, 'storage/photos'))).toEqual([id]);
  expect(readdirSync(root)).toEqual(before);
});

test.runIf(systemdAnalyze)('systemd finds nothing wrong with the unit', () => {
  const folder = tempFolder();
  writeFiles(folder, { 'shop.service': unit.replace(/(?<=^ExecStart=)\S+/m, process.execPath) });
  const { stderr } = spawnSync('systemd-analyze', ['verify', join(folder, 'shop.service')], {
    encoding: 'utf8',
  });
  expect(stderr).not.toContain('shop.service');
});

test.runIf(hasDatabase('postgres'))(
  'the unit outlasts a late database, and the readiness check follows it',
  async () => {
    const database = await startDatabase('postgres');
    atEnd(database.remove);
    const root = makeApp(
      {
        ...withDatabase,
        ...routes("route.get('/ready', 'readiness#show');"),
        ...example('docs/deployment.md', 'app/controllers/readiness_controller.ts'),
        'db/migrations/20260101000000_create_notes.js':
          "export const up = (schema) => schema.createTable('notes', (t) => t.string('title'));",
      },
      ['pg'],
    );
    const env = { DATABASE_URL: database.url, FASTR_SECRET: 's'.repeat(64) };
    const args = /^ExecStart=\S+ (.*)/m.exec(unit)[1].replace('auto', '1').split(' ');
    await database.stop();
    // A failure is what systemd restarts on, and it must set no limit to that.
    expect(await runFastr(root, [...args, '-p', '0'], env)).toMatchObject({
      code: 1,
      output: expect.stringMatching(/ECONNREFUSED/),
    });
    expect(unit).toMatch(/^StartLimitIntervalSec=0$.*^\[Service\].*^Restart=on-failure$/ms);

    await database.start();
    const { url } = await serveWithFastr(root, args, env);
    const statusOf = async (path) => (await fetch(url + path)).status;
    expect(await statusOf('/ready')).toBe(200);
    await database.stop();
    expect([await statusOf('/ready'), await statusOf('/up')]).toEqual([503, 200]);
    await database.start();
    await eventually(async () => expect(await statusOf('/ready')).toBe(200));
  },
);
