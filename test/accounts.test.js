// `fastr generate auth`, from a packed install, as its users meet it.
import { beforeAll, describe, expect, test } from 'vitest';
import { addDrivers, newAddress, newIp, PASSWORD, serveAccounts } from './support/accounts.js';
import { atEnd } from './support/app.js';
import { chromiumPath, openBrowser, violationsOn } from './support/browser.js';
import { hasDatabase, startDatabase } from './support/databases.js';
import { INSTALL_TIMEOUT, packedApp } from './support/packed.js';

const SETUPS = {
  ejs: {
    dialect: 'sqlite',
    later: ['controller Reports', 'action Chat -t websocket', 'action Feeds/News -t sse'],
  },
  pug: { dialect: 'postgres', later: ['action Poll -t longPolling', 'action Count'] },
};

async function databaseFor(dialect) {
  const database = await startDatabase(hasDatabase(dialect) ? dialect : 'sqlite');
  atEnd(() => database.remove());
  return { DATABASE_URL: database.url };
}

async function expectToPass(app, env, testFiles) {
  await app.fastr('check');
  expect(await app.test(env)).toMatch(new RegExp(`Test Files +${testFiles} passed \\(${testFiles}\\)`));
}

describe.each(Object.entries(SETUPS))(
  'accounts in %s',
  { timeout: INSTALL_TIMEOUT },
  (engine, { dialect, later }) => {
    let app;
    let env;
    beforeAll(async () => {
      [app, env] = await Promise.all([packedApp('--views', engine), databaseFor(dialect)]);
      if (engine === 'ejs') addDrivers(app);
      for (const line of ['auth', 'scaffold Note title --owned', ...later]) {
        await app.fastr('generate', ...line.split(' '));
      }
      await app.fastr('db', 'migrate');
    }, INSTALL_TIMEOUT);

    test(`pass fastr check and their own tests, with later generators, on ${dialect}`, () =>
      expectToPass(app, env, 3 + later.length));

    describe.runIf(chromiumPath)('in a browser, with two workers and a mail server', () => {
      let site;
      let open;
      beforeAll(async () => {
        const browser = await openBrowser();
        site = await serveAccounts(app, env);
        open = async (path, options) => {
          const extraHTTPHeaders = { 'x-forwarded-for': newIp() };
          const context = await browser.newContext({ baseURL: site.url, extraHTTPHeaders, ...options });
          const page = await context.newPage();
          await page.goto(path);
          return page;
        };
      }, INSTALL_TIMEOUT);

      async function submit(page, button, fields = {}, isDouble = false) {
        const control = page.getByRole('button', { name: button, exact: true });
        const form = page.locator('form', { has: control });
        // The page that a link led to must have loaded, or its load would be taken for the answer's.
        await control.waitFor();
        await page.waitForLoadState();
        for (const [label, text] of Object.entries(fields))
          await form.getByLabel(new RegExp(`^${label}`)).fill(text);
        // The second click comes while the server is hashing.
        if (isDouble)
          await control.evaluate((button) =>
            button.addEventListener('click', () => setTimeout(() => button.click(), 50), { once: true }),
          );
        await Promise.all([page.waitForEvent('load'), control.click()]);
        return page.locator('main').innerText();
      }
      const logIn = (page, email, password) => submit(page, 'Sign in', { Email: email, Password: password });

      test('from signing up to deleting the account', async () => {
        const [email, moved] = [newAddress(), newAddress()];
        const page = await open('/notes?page=1', { javaScriptEnabled: engine === 'ejs' });
        await page.getByRole('main').getByRole('link', { name: 'Sign up' }).click();
        const typed = email.toUpperCase();
        expect(await submit(page, 'Sign up', { Email: typed, Password: 'short' })).toContain(
          'Use at least 8',
        );
        expect(await page.getByLabel('Email').inputValue()).toBe(typed);
        expect(await submit(page, 'Sign up', { Password: PASSWORD })).toContain('Check your mail');

        const { link } = await site.nextMail(email);
        const referers = [];
        page.on('request', (request) => referers.push(request.headers().referer ?? ''));
        await page.goto(link);
        expect(await submit(page, 'Confirm', { Password: PASSWORD.trim() })).toContain('not the password');
        expect(await submit(page, 'Confirm', { Password: PASSWORD }, engine === 'ejs')).toContain(
          'Your address is confirmed',
        );
        expect(page.url()).toBe(`${site.url}/notes?page=1`);
        expect(referers.join()).not.toContain('token');
        await page.goto(link);
        expect(await page.locator('h1').innerText()).toBe('This link does not work');

        await submit(page, 'Sign out');
        await page.getByRole('link', { name: 'Sign in' }).click();
        await page.getByRole('link', { name: 'Forgot your password?' }).click();
        await submit(page, 'Send the link', { Email: email });
        await page.goto((await site.nextMail(email)).link);
        await submit(page, 'Change my password', { 'New password': 'x'.repeat(128) });
        expect((await site.nextMail(email)).subject).toBe('Your password was changed');
        expect(await logIn(page, email, 'x'.repeat(127))).toContain('is wrong');
        await logIn(page, email, 'x'.repeat(128));

        await page.getByRole('link', { name: email }).click();
        const change = { Current: 'x'.repeat(128), 'New password': PASSWORD };
        expect(await submit(page, 'Change my password', change)).toContain('Your password was changed');
        await site.nextMail(email);
        await submit(page, 'Change my address', { 'New address': moved, Current: 'a wrong one' });
        expect(await page.locator('[aria-invalid]').count()).toBe(1);
        await submit(page, 'Change my address', { Current: PASSWORD });
        await page.goto((await site.nextMail(moved)).link);
        await submit(page, 'Confirm', { Password: PASSWORD });
        expect((await site.nextMail(email)).text).toContain(moved);

        await page.getByRole('link', { name: moved }).click();
        expect(await submit(page, 'Delete my account', { Current: PASSWORD })).toContain('was deleted');
        await page.goto('/login');
        expect(await logIn(page, moved, PASSWORD)).toContain('is wrong');
      });

      test('axe finds nothing on their pages, the home page or an error page', async () => {
        const [{ email }, unconfirmed] = [await site.member(), newAddress()];
        await site.client().submit('/signup', { email: unconfirmed, password: PASSWORD });
        await site.client().submit('/password/forgot', { email });
        const links = [(await site.nextMail(unconfirmed)).link, (await site.nextMail(email)).link];
        const look = engine === 'ejs' ? { colorScheme: 'dark', viewport: { width: 360, height: 700 } } : {};
        const page = await open('/', look);
        const expectSound = async () => expect(await violationsOn(page), page.url()).toEqual([]);

        for (const path of [
          '/',
          '/nothing',
          '/signup',
          '/password/forgot',
          '/password/reset',
          ...links,
          '/login',
        ]) {
          await page.goto(path);
          await expectSound();
        }
        await logIn(page, email, 'a wrong one');
        await expectSound();
        await logIn(page, email, PASSWORD);
        await page.goto('/account');
        await expectSound();
      });

      test('a live page closes when its login is ended on another device', async () => {
        const { email } = await site.member();
        const [laptop, phone] = [await open('/notes'), await open('/account')];
        await logIn(laptop, email, PASSWORD);
        await logIn(phone, email, PASSWORD);
        const row = phone.locator('li', { hasText: 'Chrome on Linux' });
        await row.getByRole('button', { name: 'Sign it out' }).click();
        await laptop.waitForURL('**/login');
        await phone.getByText('That device is signed out').waitFor();
        expect(await row.count()).toBe(1);
      });
    });
  },
);

test(
  'an app with no views gets the JSON alone, which passes on MySQL',
  async () => {
    const [app, env] = await Promise.all([packedApp('--api'), databaseFor('mysql')]);
    expect(await app.fastr('generate', 'auth')).toContain('FRONTEND_URL');
    expect(await app.fastr('routes')).not.toMatch(/ \/login/);
    await expectToPass(app, env, 2);
  },
  INSTALL_TIMEOUT,
);
