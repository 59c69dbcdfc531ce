import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { atEnd, repository, tempFolder } from './support/app.js';
import { chromiumPath, openBrowser } from './support/browser.js';
import { hasDatabase, startDatabase } from './support/databases.js';
import { appAt, INSTALL_TIMEOUT, run } from './support/packed.js';
import { redisPath, startRedis } from './support/redis.js';

const source = join(repository, 'docs/examples/board');
const board = appAt(tempFolder());
const released = appAt(tempFolder());
const RELEASE = '13273b1';
const SEEDED = { email: 'design@example.com', password: 'open sesame' };

beforeAll(async () => {
  const listed = await run(source, ['git', 'ls-files', '--cached', '--others', '--exclude-standard']);
  for (const name of listed.trim().split('\n')) cpSync(join(source, name), join(board.root, name));

  // `fastr init` packs what is built, where `npm pack` would build again under the other tests.
  const donor = join(tempFolder(), 'donor');
  await run(repository, [process.execPath, 'bin/fastr.js', 'init', donor, '--skip-install']);
  await run(board.root, ['npm', 'install', join(donor, 'vendor', readdirSync(join(donor, 'vendor'))[0])]);

  const archive = join(tempFolder(), 'board.tar');
  await run(repository, ['git', 'archive', '--output', archive, `${RELEASE}:docs/examples/board`]);
  await run(released.root, ['tar', '-xf', archive]);
  symlinkSync(join(board.root, 'node_modules'), join(released.root, 'node_modules'));
}, INSTALL_TIMEOUT);

async function expectOwnTestsToPass(env) {
  const output = await board.test({ CHROMIUM: chromiumPath, REDIS_URL: '', ...env });
  expect(output).toMatch(chromiumPath ? /Tests +(\d+) passed \(\1\)/ : /Tests +\d+ passed \| 1 skipped/);
}

/** What production needs. Nothing here sends mail. */
const production = (more) => ({
  NODE_ENV: 'production',
  FASTR_SECRET: 's'.repeat(64),
  DATABASE_URL: 'sqlite:db/production.sqlite3',
  SMTP_URL: 'smtp://127.0.0.1:1',
  MAIL_FROM: 'board@board.example',
  APP_URL: 'http://board.example',
  REDIS_URL: '',
  ...more,
});

const logIn = (server, user) =>
  fetch(`${server.url}/api/login`, { method: 'POST', body: new URLSearchParams(user) });

/** Has the released board fill a database, and serves that with today's. */
async function expectReleasedDatabaseToOpen(env) {
  for (const step of ['migrate', 'seed'])
    await run(released.root, ['node_modules/.bin/fastr', 'db', step], env);
  const before = await released.serve(['start'], env);
  const { token } = await (await logIn(before, SEEDED)).json();
  const messagesOn = async ({ url }) => {
    const reply = await fetch(`${url}/api/rooms/1/messages`, {
      headers: { authorization: `Bearer ${token}` },
    });
    return (await reply.json()).records.map(({ body, author, createdAt }) => [body, author.name, createdAt]);
  };
  const messages = await messagesOn(before);
  await before.stop();

  const after = await board.serve(['start', '--migrate'], env);

  expect(messages).toHaveLength(4);
  expect(await messagesOn(after)).toEqual(messages);
  expect((await logIn(after, { ...SEEDED, password: 'a wrong guess' })).status).toBe(401);
  expect((await logIn(after, SEEDED)).status).toBe(201);
  return after;
}

describe('the board, from a packed install', { timeout: INSTALL_TIMEOUT }, () => {
  test('passes fastr check, which leaves nothing out', async () => {
    expect(await board.fastr('check')).toBe('No mistakes found.\n');
  });

  test('passes its own tests on SQLite', () => expectOwnTestsToPass());

  test("is seeded as its README says, and has its plugin's command", async () => {
    for (const command of ['db migrate', 'db seed', 'status down Uploads are failing']) {
      await board.fastr(...command.split(' '));
    }
    const server = await board.serve(
      ['start'],
      production({ DATABASE_URL: 'sqlite:db/development.sqlite3' }),
    );

    expect((await logIn(server, SEEDED)).status).toBe(201);
    expect(await (await fetch(`${server.url}/status`)).text()).toContain('Uploads are failing');
    await server.stop();
  });

  test('opens a database of the released board, with its passwords and tokens', async () => {
    const env = production({ DATABASE_URL: `sqlite:${join(tempFolder(), 'released.sqlite3')}` });
    await (await expectReleasedDatabaseToOpen(env)).stop();
  });

  describe.runIf(hasDatabase('postgres') && redisPath)('on PostgreSQL and Redis', () => {
    let env;
    beforeAll(async () => {
      const [postgres, redis] = await Promise.all([startDatabase('postgres'), startRedis()]);
      atEnd(postgres.remove);
      env = { DATABASE_URL: postgres.url, REDIS_URL: redis.url };
    });

    test('passes its own tests', () => expectOwnTestsToPass(env));

    test.runIf(chromiumPath)(
      'opens one there too, and carries chat and live pages between two servers',
      async () => {
        const servers = [
          await expectReleasedDatabaseToOpen(production(env)),
          await board.serve(['start'], production(env)),
        ];
        const browser = await openBrowser();
        const signIn = async (email, at) => {
          const page = await browser.newPage({ baseURL: servers[at].url });
          await page.goto('/login');
          await page.getByLabel('Email').fill(email);
          await page.getByLabel('Password').fill(SEEDED.password);
          await page.getByRole('button', { name: 'Sign in' }).click();
          return page;
        };
        const [owner, member] = await Promise.all(['design@example.com', 'backend@example.com'].map(signIn));
        await owner.getByRole('link', { name: 'Launch' }).click();
        const say = async (text) => {
          await owner.getByRole('textbox', { name: 'Message' }).fill(text);
          await owner.getByRole('button', { name: 'Send' }).click();
        };

        await member.getByRole('link', { name: 'Launch' }).waitFor();
        await say('To the list');
        const opened = member.waitForEvent('websocket', (socket) => socket.url().endsWith('/chat'));
        const caughtUp = opened.then((socket) => socket.waitForEvent('framereceived'));
        await member.getByRole('link', { name: 'To the list' }).click();
        await caughtUp;
        await say('To the chat');

        await expect(member.getByRole('log').getByText('To the chat').waitFor()).resolves.toBeUndefined();
      },
    );
  });
});
