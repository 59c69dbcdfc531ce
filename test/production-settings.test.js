import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { controller, makeApp, routes, settings, tempFolder, writeFiles } from './support/app.js';
import { runFastr, serveWithFastr } from './support/cli.js';

const shop = () =>
  makeApp({
    ...settings(
      `config.plugins.push(
        database({ url: process.env.DATABASE_URL ?? 'sqlite:db/production.sqlite3' }),
        jobs(),
        mail({ url: process.env.SMTP_URL, from: process.env.MAIL_FROM ?? 'Shop <noreply@example.com>' }),
      );`,
      "import { database } from 'fastr/plugins'; import { jobs } from 'fastr/jobs'; import { mail } from 'fastr/mail';",
    ),
    ...routes("route.root('home#index');"),
    ...controller('home', "index() { return this.render('text', this.request.ip); }"),
    'quiet.ts': "console.log('ran');",
    'seals.ts': "import { seal } from 'fastr'; seal(1, 'a');",
  });
const START = ['start', '--migrate', '-p', '0', '--host', '127.0.0.1'];
const NOTHING = { NODE_ENV: 'production', FASTR_SECRET: undefined, DATABASE_URL: undefined };
const everything = () => ({
  NODE_ENV: 'production',
  FASTR_SECRET: 's'.repeat(64),
  DATABASE_URL: `sqlite:${join(tempFolder(), 'shop.sqlite3')}`,
  APP_URL: 'https://shop.example',
  TRUST_PROXY: '10.0.0.0/8, loopback',
  SMTP_URL: 'smtp://127.0.0.1:1',
  MAIL_FROM: 'shop@shop.example',
});
const listedIn = (output) => output.match(/(?<=^ {2}- )[A-Z_]+/gm);

test.each([[START], [[...START, '--workers', '2']]])(
  'a first deploy is told all that it lacks, once: %j',
  async (args) => {
    const root = shop();
    const { code, output } = await runFastr(root, args, NOTHING);
    expect(listedIn(output)).toEqual(['FASTR_SECRET', 'DATABASE_URL', 'SMTP_URL', 'MAIL_FROM', 'APP_URL']);
    expect([code, existsSync(join(root, 'db'))]).toEqual([1, false]);
  },
);

test.each([
  [{ FASTR_SECRET: 'x' }, ['FASTR_SECRET']],
  [{ TRUST_PROXY: undefined, DATABASE_URL: '' }, ['TRUST_PROXY', 'DATABASE_URL']],
  [{ APP_URL: 'shop.example' }, ['APP_URL']],
])('a server with %j is told of %j', async (env, names) => {
  const { code, output } = await runFastr(shop(), START, { ...everything(), ...env });
  expect([code, listedIn(output)]).toEqual([1, names]);
});

test('a worker of jobs needs the same, except for the proxy', async () => {
  const { output } = await runFastr(shop(), ['jobs', 'work'], {
    ...everything(),
    TRUST_PROXY: '',
    MAIL_FROM: undefined,
  });
  expect(listedIn(output)).toEqual(['MAIL_FROM']);
});

test('with all of them it serves, and believes the proxies of TRUST_PROXY', async () => {
  const { url } = await serveWithFastr(shop(), ['start', '--migrate'], everything());
  expect(await (await fetch(url, { headers: { 'x-forwarded-for': '203.0.113.9' } })).text()).toBe(
    '203.0.113.9',
  );
});

test('a command runs without what it does not use', async () => {
  const [root, env] = [shop(), { ...NOTHING, DATABASE_URL: everything().DATABASE_URL }];
  expect(await runFastr(root, ['routes'], NOTHING)).toMatchObject({ code: 0 });
  expect(await runFastr(root, ['db', 'migrate'], env)).toMatchObject({ code: 0 });
  expect(await runFastr(root, ['run', 'quiet.ts'], env)).toMatchObject({ code: 0, output: 'ran\n' });
  expect((await runFastr(root, ['run', 'seals.ts'], env)).output).toContain('FASTR_SECRET is not set');
});

test("production opens a file in the app's folder, and never makes one there unasked", async () => {
  const root = shop();
  expect((await runFastr(root, ['db', 'migrate'], NOTHING)).output).toContain('DATABASE_URL is not set');
  expect(existsSync(join(root, 'db'))).toBe(false);
  writeFiles(root, { 'db/production.sqlite3': '' });
  expect(await runFastr(root, ['db', 'migrate'], NOTHING)).toMatchObject({ code: 0 });
});
