// What an app stored, mailed and rendered with 0.2.0 must open in every later release. Never regenerate these samples.
import { readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { serveAccounts } from './support/accounts.js';
import { writeFiles } from './support/app.js';
import { linkedApp } from './support/scaffolded.js';
import { openWebSocket, until } from './support/streams.js';

const ENV = { FASTR_SECRET: 's'.repeat(64), DATABASE_URL: 'sqlite:db/stored.sqlite3', LOG_LEVEL: 'info' };
const ANN = { email: 'ann@example.com', password: 'Grüße aus Köln' };
// These expire in 2126.
const LOGIN = 'KholbK6lb8Sbw7ApcK1B4x-6cmnc4upJbIitCPp5lAc';
const RESET_LINK =
  'v2.6I-b5tzHSEKVL8oO2mMTQjf_JHpuBMo3L53-8VcE9XXVnTVeVfBlcSO4W86VDLJsw4pZXJ6aYCuHnWz3Iqm4IRfqL-yc2U1pkcMdqW6SxXx1mmgFrQ9P77MEgpOvyTgKrOXa_GNKO-AKchYVQLhcjeqE5TiYzTTRIRoQAbAA2B5qiJAVY24Fzn-UGfb0KR6DxT_m';
const CONFIRM_LINK =
  'v2.26iZajGYkwZ2hMviOWadnRRvihm9BEoT67S0IttJzHGSBScxbltjHkkmKzZCqJTh5-SQyhckwg3q4SnmVNXtZ5mjeml7B6eu1wz-DpZSeLFu5t3eW1CvrluYjIGJwlCJSobxpMrbIA2Rh73RIQ1vuv_SGmgHR1eS6DGldC4vHPeIOGsCSq-JTXeCfDg40OS8fGPZoQ';
const LIVE_PAGES = [
  [
    'a visitor',
    {},
    'v1._msR4ksHyKVQeRE0O_aCjN0iN5sEiqB3miLFGgfYBkxMlE2wU96H6LWBi5ZFDqe48TKMFvBVZU_pDjM6FafU6ln5iY6HNLqfYJw10XzWMoYpcgFNE1fYPNByV4xs7Z_jyP2_CHH_hADdbnUpTl92_WJM9mUPq-5hy5nuCFmsc2shmxxlrgUByA',
  ],
  [
    'a login',
    { cookie: `login=${LOGIN}` },
    'v1.GjnKoJoMpFclIbGTDpQQnHccjf-JlQxR5HykEV4WbjubMAEW95jCKpb99qDXiM70fy-xRJWA6pKWVD2jUA5Xy5IzYL5Gsis9NAVh5cvwoAInk3Xyegw0YxhniFst5qTREK1kiWMAa_365J7BnsVb1r0he6EUwJ8MtkYN0YNDBUh0T58Md8KTSg',
  ],
];

const FILES = {
  'app/jobs/invoice.ts': `import { log } from 'fastr'; import { job } from 'fastr/jobs';
    export default job(import.meta.url, ({ id }) => log.info('invoiced ' + id));`,
  'app/jobs/yearly.ts': `import { log } from 'fastr'; import { job } from 'fastr/jobs';
    export default job(import.meta.url, () => log.info('a year is over'), { cron: '0 0 1 1 *' });`,
  'app/controllers/board_controller.ts': `import { Controller } from 'fastr'; import { refresh } from 'fastr/plugins';
    export default class extends Controller { touch() { refresh('board'); return [204, {}, '']; } }`,
  'restore.js': `import { readFileSync } from 'node:fs'; import { Model } from 'fastr/record';
    for (const sql of readFileSync('stored.sql', 'utf8').match(/^(CREATE|INSERT INTO (?!sqlite_))[^;]+/gm)) await Model.query(sql);`,
  'merge.js': `import invoice from './app/jobs/invoice.ts';
    console.log(await invoice.later({ id: 8 }, { key: 'invoice:7' }));`,
  'stored.sql': readFileSync(new URL('samples/0.2.0.sql', import.meta.url), 'utf8'),
};

let app;
let site;
let mergedId;
beforeAll(async () => {
  app = await linkedApp();
  await app.fastr('generate auth');
  const migrations = join(app.root, 'db/migrations');
  const made = readdirSync(migrations).find((name) => name.endsWith('_create_users_and_logins.ts'));
  renameSync(join(migrations, made), join(migrations, '20261225194005_create_users_and_logins.ts'));
  writeFiles(app.root, FILES);
  await app.fastr('run restore.js', ENV);
  await app.fastr('db migrate', ENV);
  mergedId = await app.fastr('run merge.js', ENV);
  site = await serveAccounts(app, ENV);
});

// A database may have run only some of them, so none may be folded into another.
test('every migration that it has run is still there', async () => {
  const status = await app.fastr('db status', { ...ENV, DATABASE_URL: 'sqlite::memory:' });
  const names = FILES['stored.sql'].match(/\d{14}_\w+/g);
  expect(names.filter((name) => !status.includes(name))).toEqual([]);
});

test('a job runs, and merges with a new one of its key', async () => {
  expect(mergedId).toContain('01a2aeb8-2ad3-7000-84e9-1e7f5d5fd300');
  await expect.poll(site.log, { timeout: 30_000 }).toContain('invoiced 8');
});

test('a schedule makes up for the time since', async () => {
  await expect.poll(site.log, { timeout: 30_000 }).toContain('a year is over');
});

test('queued mail is sent', async () => {
  expect(await site.nextMail(ANN.email)).toMatchObject({ subject: 'Żółw' });
});

test('a password and a login sign in', async () => {
  const person = site.client();
  await person.submit('/login', ANN);
  expect(await person.isSignedIn()).toBe(true);
  expect(await site.client({ cookie: `login=${LOGIN}` }).isSignedIn()).toBe(true);
});

test.each([
  ['/password/reset', RESET_LINK],
  ['/email/confirm', CONFIRM_LINK],
])('a mailed link to %s opens', async (path, token) => {
  expect((await site.client().send('GET', `${path}?token=${token}`)).status).toBe(200);
});

test.each(LIVE_PAGES)('the live page of %s hears of a change', async (_, headers, token) => {
  const { socket, messages } = await openWebSocket(`${site.url}/_live`, { headers });
  socket.send(token);
  // The first is for the restart, and a token that does not open gets that one too.
  await until(() => messages.length === 1);
  await site.client().send('POST', '/board/touch');
  await expect.poll(() => messages, { timeout: 30_000 }).toEqual(['refresh', 'refresh']);
});
