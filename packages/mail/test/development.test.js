import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { queuedJobs } from 'fastr/jobs';
import { queueMail, sendMail } from 'fastr/mail';
import { transaction } from 'fastr/record';
import { beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { writeFiles } from '../../../test/support/app.js';
import { runFastr, serveWithFastr } from '../../../test/support/cli.js';
import { boot, PLAIN, root, smtp } from './support.js';

const folder = join(root, 'tmp/mail');
const DATABASE = `sqlite:${join(root, 'test.sqlite3')}`;
const files = () => readdirSync(folder).filter((name) => name !== '.gitignore');

beforeAll(async () => expect((await runFastr(root, ['db', 'migrate'], { DATABASE })).code).toBe(0));
beforeEach(() => rmSync(folder, { recursive: true, force: true }));

test('the inspector shows mail from a script and from before a restart, and no log line has its link', {
  tags: 'slow',
}, async () => {
  const env = { DATABASE, WORK: 'yes', LOG_LEVEL: 'debug', SMTP_URL: `smtp://127.0.0.1:${smtp.port}` };
  writeFiles(root, {
    'script.js': `import { queueMail } from 'fastr/mail';
      await queueMail({ to: 'bob@example.com', subject: 'Scripted', html: '<img src="cid:logo">',
        attachments: [{ name: 'logo.png', content: Buffer.from('png'), cid: 'logo' }] });`,
  });
  expect((await runFastr(root, ['run', 'script.js'], env)).output).toContain('/_fastr?tab=mail');
  const first = await serveWithFastr(root, ['dev'], env);
  await fetch(`${first.url}/reset`);
  await vi.waitFor(() => expect(first.output()).toContain('Development sends no mail'), 30_000);
  first.child.kill();
  await first.exited;

  const { url } = await serveWithFastr(root, ['dev'], env);
  const page = await (await fetch(`${url}/_fastr?tab=mail`)).text();
  expect(page).toMatch(/&#60;Reset&#62;[\s\S]*<a href="https:\/\/shop\.example\/reset\/hunter2">/);
  const [, id] = /mail=([\w-]+)" aria-current="[^t]/.exec(page);
  expect(await (await fetch(`${url}/_fastr?tab=mail&mail=${id}`)).text()).toMatch(
    /<h2>Scripted[\s\S]*logo\.png \(3 bytes\)[\s\S]*data:image\/png;base64,cG5n/,
  );
  expect([first.output().includes('hunter2'), smtp.received]).toEqual([false, []]);
});

test("development's mail follows the commit, and is never in a queue that another process might send", async () => {
  await boot({ DATABASE, NODE_ENV: 'development' });
  await transaction(() => queueMail(PLAIN).then(() => Promise.reject(new Error('No')))).catch(() => {});
  expect(existsSync(folder)).toBe(false);
  await transaction(() => queueMail(PLAIN));
  expect([files().length, await queuedJobs()]).toEqual([1, []]);
});

test('it keeps the last 50 mails, or 50 MiB of them, out of git', async () => {
  await boot({ NODE_ENV: 'development' });
  for (let number = 1; number <= 53; number++) await sendMail({ ...PLAIN, subject: `No. ${number}` });
  expect(files()).toHaveLength(50);
  expect(readFileSync(join(folder, files().sort()[0]), 'utf8')).toContain('"No. 4"');
  expect(readFileSync(join(folder, '.gitignore'), 'utf8')).toBe('*\n');
  for (const _ of [1, 2, 3]) await sendMail({ ...PLAIN, text: 'a'.repeat(20 * 1024 ** 2) });
  expect(files()).toHaveLength(2);
});

test.each(['production', 'test'])('%s writes no file', async (NODE_ENV) => {
  await boot({ NODE_ENV });
  await sendMail(PLAIN);
  expect(existsSync(folder)).toBe(false);
});
