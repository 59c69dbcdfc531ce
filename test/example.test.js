import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { atEnd, repository, tempFolder } from './support/app.js';
import { chromiumPath, openBrowser } from './support/browser.js';
import { hasDatabase, startDatabase } from './support/databases.js';
import { appAt, INSTALL_TIMEOUT, run } from './support/packed.js';
import { redisPath, startRedis } from './support/redis.js';

const source = join(repository, 'docs/examples/board');
const board = appAt(tempFolder());

beforeAll(async () => {
  const listed = await run(source, ['git', 'ls-files', '--cached', '--others', '--exclude-standard']);
  for (const name of listed.trim().split('\n')) cpSync(join(source, name), join(board.root, name));

  // `fastr init` packs what is built, where `npm pack` would build again under the other tests.
  const donor = join(tempFolder(), 'donor');
  await run(repository, [process.execPath, 'bin/fastr.js', 'init', donor, '--skip-install']);
  await run(board.root, ['npm', 'install', join(donor, 'vendor', readdirSync(join(donor, 'vendor'))[0])]);
}, INSTALL_TIMEOUT);

async function expectOwnTestsToPass(env) {
  const output = await board.test({ CHROMIUM: chromiumPath, REDIS_URL: '', ...env });
  expect(output).toMatch(chromiumPath ? /Tests +(\d+) passed \(\1\)/ : /Tests +\d+ passed \| 1 skipped/);
}

describe('the board, from a packed install', { timeout: INSTALL_TIMEOUT }, () => {
  test('passes fastr check', async () => {
    expect(await board.fastr('check')).toContain('No mistakes');
  });

  test('passes its own tests on SQLite', () => expectOwnTestsToPass());

  describe.runIf(hasDatabase('postgres') && redisPath)('on PostgreSQL and Redis', () => {
    let env;
    beforeAll(async () => {
      const [postgres, redis] = await Promise.all([startDatabase('postgres'), startRedis()]);
      atEnd(postgres.remove);
      env = { DATABASE_URL: postgres.url, REDIS_URL: redis.url, FASTR_SECRET: 's'.repeat(64) };
    });

    test('passes its own tests', () => expectOwnTestsToPass(env));

    test.runIf(chromiumPath)('carries chat and live pages between two servers', async () => {
      for (const step of ['migrate', 'seed']) await run(board.root, ['npm', 'run', 'fastr', 'db', step], env);
      const browser = await openBrowser();
      const signIn = async (email) => {
        const page = await browser.newPage({ baseURL: (await board.serve(['start'], env)).url });
        await page.goto('/');
        await page.getByLabel('Email').fill(email);
        await page.getByLabel('Password').fill('open sesame');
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
    });
  });
});
