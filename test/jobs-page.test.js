// The jobs page as staff meet it: from a packed install, under `fastr start`, behind generated accounts and helmet.
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { PASSWORD, serveAccounts } from './support/accounts.js';
import { repository, writeFiles } from './support/app.js';
import { chromiumPath, openBrowser, violationsOn } from './support/browser.js';
import { eventually } from './support/eventually.js';
import { INSTALL_TIMEOUT, packedApp } from './support/packed.js';

const STAFF = 'ann@example.com';
const ENV = { DATABASE_URL: 'sqlite:db/development.sqlite3', MAIL_FROM: 'shop@shop.example' };
const MARKUP = '<img src=x onerror=alert(1)>';

const manual = readFileSync(join(repository, 'docs/jobs.md'), 'utf8');
const [, RECIPE] = /```ts fragment\n(\/\/ custom\/plugins\/staff\/plugin\.ts\n.*?)```/s.exec(manual);

const FILES = {
  'custom/plugins/staff/plugin.ts': RECIPE,
  'custom/plugins/policy/plugin.js':
    "import { middleware } from 'fastr/plugins'; import helmet from 'helmet'; export default middleware(helmet());",
  'app/jobs/webhooks/deliver.ts': `import { job } from 'fastr/jobs';
    export default job(import.meta.url, ({ reason }: { reason: string }) => {
      throw new TypeError('fetch failed', { cause: new Error(reason) });
    }, { attempts: 1 });`,
  'app/jobs/digest.ts':
    "import { job } from 'fastr/jobs'; export default job(import.meta.url, (_: unknown) => {});",
  'fill.js': `import { LSpace } from 'fastr/lspace';
    import digest from './app/jobs/digest.ts'; import deliver from './app/jobs/webhooks/deliver.ts';
    for (let order = 1; order <= 30; order++) await deliver.later({ order, reason: 'connect ETIMEDOUT' });
    await digest.later({ text: 'long'.repeat(200) }, { wait: '1d' });
    await LSpace.variable('teamId', { carry: true }).with(7, () => deliver.later({ reason: '${MARKUP}', apiKey: 'hunter2' }));`,
};

async function appWithPage(...flags) {
  const app = await packedApp(...flags);
  const helmet = join(app.root, 'node_modules/helmet');
  if (!existsSync(helmet)) symlinkSync(join(repository, 'node_modules/helmet'), helmet);
  await app.fastr('generate', 'auth');
  writeFiles(app.root, FILES);
  await app.fastr('db', 'migrate');
  return app;
}

describe.runIf(chromiumPath)('the jobs page', { tags: 'slow' }, () => {
  let app;
  let site;
  let page;
  const complaints = [];
  const press = (text, within = page) => within.getByText(text, { exact: true }).first().click();
  const tile = (state) => page.locator('.states a', { hasText: state });
  const jobs = () => page.locator('.jobs > li');

  beforeAll(async () => {
    app = await appWithPage();
    await app.fastr('run', 'fill.js');
    site = await serveAccounts(app, ENV);
    await site.member(STAFF);
    page = await (await openBrowser()).newPage();
    await page.goto(`${site.url}/login`);
    await page.locator('[name="user[email]"]').fill(STAFF);
    await page.locator('[name="user[password]"]').fill(PASSWORD);
    await page.keyboard.press('Enter');
    await page.waitForURL(({ pathname }) => pathname !== '/login');
    page.on('console', (line) => line.location().url.endsWith('favicon.ico') || complaints.push(line.text()));
    await eventually(async () => {
      await page.goto(`${site.url}/admin/jobs`);
      expect(await tile('failed').innerText()).toContain('31');
    });
  }, INSTALL_TIMEOUT);

  test('is not there for a visitor, or for someone who is not staff', async () => {
    for (const person of [site.client(), await site.member()]) {
      const { status, text } = await person.send('GET', '/admin/jobs', { headers: { accept: 'text/html' } });
      expect([status, text.includes('webhooks')]).toEqual([404, false]);
      expect((await person.send('POST', `/admin/jobs/discard?shownAt=${Date.now()}`)).status).toBe(404);
    }
  });

  test('shows arguments and errors as text, with no secrets, and is not cached', async () => {
    expect((await page.reload()).headers()['cache-control']).toBe('no-store');
    const text = await jobs().first().innerText();
    for (const part of [`Caused by: Error: ${MARKUP}`, '"apiKey":"[filtered]"', '{"teamId":7}'])
      expect(text).toContain(part);
    expect(await page.content()).not.toContain('hunter2');
  });

  test.each([
    ['light', 1200],
    ['dark', 1200],
    ['light', 360],
    ['dark', 360],
  ])('is accessible and fits in %s at %i px', async (colorScheme, width) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 1400 });
    await page.goto(`${site.url}/admin/jobs${colorScheme === 'dark' ? '?state=failed' : ''}`);
    await page.locator('.errors summary').nth(1).click();
    expect(await violationsOn(page)).toEqual([]);
    await page.locator('.confirm summary').first().click();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `jobs-${colorScheme}-${width}.png`) });
  });

  test('pages, searches, retries and discards, with nothing against the policy', async () => {
    await page.goto(`${site.url}/admin/jobs`);
    await tile('failed').click();
    await press('Older');
    await page.getByText('Newest').waitFor();
    expect(await jobs().count()).toBe(6);
    await press('Discard', jobs().first());
    await press('Delete for good');
    await page.getByText('The job is deleted.').waitFor();
    expect(await jobs().count()).toBe(5);

    await page.getByRole('searchbox').fill('etimedout');
    await page.keyboard.press('Enter');
    await page.getByText('jobs that match').waitFor();
    await press('Discard all');
    await press('Delete all for good');
    await page.getByText('Deleted 29 jobs.').waitFor();
    await page.getByText('No job matches.').waitFor();

    await page.goto(`${site.url}/admin/jobs?state=failed`);
    await press('Retry');
    await page.getByText('The job will run again.').waitFor();
    await tile('later').click();
    await press('Run now');
    await page.getByText('There are none.').waitFor();
    expect(complaints).toEqual([]);
  });

  test('passes fastr check, also once it is ejected', async () => {
    expect(await app.fastr('check')).toContain('No mistakes found.');
    expect(await app.fastr('eject', 'jobsPage')).toContain('public/fastr/jobs.css');
    await app.fastr('check');
  });

  test('passes fastr check in a Pug app, and takes a view of that app in place of its own', async () => {
    const pug = await appWithPage('--views', 'pug');
    await pug.fastr('check');
    writeFiles(pug.root, {
      'custom/plugins/staff/plugin.ts':
        "import { jobsPage } from 'fastr/jobs'; export default jobsPage({ allow: () => true });",
      'app/views/fastr/jobs/layout.pug': 'article!= content',
    });
    const { url } = await serveAccounts(pug, ENV);
    expect(await (await fetch(`${url}/admin/jobs`)).text()).toMatch(/^<article>.*There are none/s);
  });
});
