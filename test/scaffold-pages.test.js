// A scaffold's pages, as people use them: in Chromium, on two workers.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { connect, Model } from 'fastr/record';
import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { atEnd } from './support/app.js';
import { chromiumPath, openBrowser, violationsOn } from './support/browser.js';
import { hasDatabase, startDatabase } from './support/databases.js';
import { linkedApp } from './support/scaffolded.js';

const FIELDS =
  `price:decimal starts_at:datetime author:references done:boolean body:text views:integer bytes:bigint
  rating:float due-on:date extras:json cover:binary code:uuid state:enum:new,paid,it's`
    .split(/\s+/)
    .map((field) => `${field}:optional`);
const MARKUP = '"><b>Bo</b> & co';
const NO_SCRIPTS = { javaScriptEnabled: false };
const PHONE = { viewport: { width: 375, height: 700 } };
const PATIENCE = { timeout: 60_000 };

const fileOf = (name, content) => ({ name, mimeType: 'text/html', buffer: Buffer.from(content) });

let browser;
beforeAll(async () => {
  browser = chromiumPath && (await openBrowser());
});
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));

for (const [engine, dialect] of Object.entries({ ejs: 'sqlite', pug: 'postgres' })) {
  describe.runIf(chromiumPath && hasDatabase(dialect))(
    `in ${engine}, on ${dialect}`,
    { timeout: 240_000 },
    () => {
      class Author extends Model {}
      class Post extends Model {}
      class Book extends Model {}
      let url;
      let made = 0;
      // What differs only in the browser is shared out between the two apps.
      const share = (cases) => cases.filter((_, index) => index % 2 === (engine === 'ejs' ? 0 : 1));

      beforeAll(async () => {
        const [app, database] = await Promise.all([linkedApp('--views', engine), startDatabase(dialect)]);
        atEnd(() => database.remove());
        await app.fastr('generate scaffold Author name');
        await app.fastr(`generate scaffold Post title:unique ${FIELDS.join(' ')}`);
        await app.fastr('generate scaffold Book title author:references --uuid');
        const env = { DATABASE_URL: database.url, LOG_LEVEL: 'info' };
        ({ url } = await app.serve(['start', '--migrate', '--workers', '2'], env));
        const connection = await connect({ url: database.url });
        atEnd(() => connection.close());
        for (const model of [Author, Post, Book]) model.setConnection(connection);
      }, 300_000);

      afterEach(async () => {
        for (const model of [Book, Post, Author]) await model.deleteAll();
      });

      const createPost = (values) => Post.create({ title: `Post ${++made}`, ...values });
      const input = (page, key) => page.locator(`#post-${key}`);
      const errorOf = (page, key) => page.locator(`#post-${key}-error`).innerText();
      const link = (page, name) => page.getByRole('link', { name, exact: true });
      const titles = (page) => page.locator('tbody th').allTextContents();

      async function open(path, options) {
        const page = await browser.newPage({ baseURL: url, ...options });
        page.setDefaultTimeout(PATIENCE.timeout);
        await page.goto(path);
        return page;
      }

      /** Does `act`, and gives the status of the first answer once the page that it leads to has loaded. */
      async function navigate(page, act) {
        const answered = page.waitForResponse((response) => response.request().isNavigationRequest());
        const [response] = await Promise.all([answered, page.waitForEvent('load'), act()]);
        return response.status();
      }

      const follow = (page, name) => navigate(page, () => link(page, name).click());
      const press = (page, name) =>
        navigate(page, () => page.getByRole('button', { name, exact: true }).click());

      async function remove(page, kind) {
        await page.getByRole('button', { name: 'Delete', exact: true }).click();
        return press(page, `Delete ${kind}`);
      }

      /** What a page's form would send, to be sent several times at once. */
      async function sendTogether(page, count) {
        const [action, fields] = await page
          .locator('form[method=post]')
          .evaluate((form) => [
            form.action,
            [...new FormData(form)].filter(([, value]) => !value.arrayBuffer),
          ]);
        const send = () =>
          fetch(action, { method: 'POST', body: new URLSearchParams(fields), redirect: 'manual' });
        const responses = await Promise.all(Array.from({ length: count }, send));
        return [...new Set(responses.map(({ status, headers }) => `${status} ${headers.get('location')}`))];
      }

      /** Sends one field without a browser, and gives what was stored, or else the field's error. */
      async function outcomeOf(post, key, text) {
        const body = new URLSearchParams({ [`post[${key}]`]: text });
        const response = await fetch(`${url}/posts/${post.id}`, {
          method: 'PATCH',
          body,
          redirect: 'manual',
        });
        const error = /<p class="error">([^<]*)/.exec(await response.text())?.[1];
        return error ? { error } : (await Post.find(post.id))[key];
      }

      describe('what is typed', () => {
        test.each(share(['en-US', 'de-DE']))(
          'a price, key by key in %s, is saved as it was meant',
          async (locale) => {
            const post = await createPost();
            const page = await open('/posts', { locale });
            const type = async (key, text) => {
              await page.goto(`/posts/${post.id}/edit`);
              await input(page, key).clear();
              await input(page, key).pressSequentially(text);
              return navigate(page, () => page.keyboard.press('Enter'));
            };

            for (const [text, price] of [
              ['1.234,56', '1234.56'],
              ['19,99', '19.99'],
              ['1,234.56', '1234.56'],
            ]) {
              expect(await type('price', text)).toBe(303);
              expect((await Post.find(post.id)).price).toBe(price);
            }
            expect(await page.locator('dl data').innerText()).toBe(
              locale === 'de-DE' ? '1.234,56' : '1,234.56',
            );

            expect(await type('price', '1.299')).toBe(422);
            expect(await errorOf(page, 'price')).toContain('could mean 1299 or 1.299');
            expect(await input(page, 'price').inputValue()).toBe('1.299');
            expect(await type('views', '1,5')).toBe(422);
            expect(await input(page, 'price').inputValue()).toBe(locale === 'de-DE' ? '1234,56' : '1234.56');
          },
        );

        test('a number or JSON is read as it was meant, or refused on its field', async () => {
          const post = await createPost();
          const refused = (text) => ({ error: expect.stringContaining(text) });
          for (const [key, text, outcome] of [
            ['price', ' −1\u202f234,5 ', '-1234.50'],
            ['price', "1'234'567.80", '1234567.80'],
            ['price', '1,23,456', '123456.00'],
            ['price', '１９，９９', '19.99'],
            ['price', '0,125', refused('2 after it')],
            ['price', '1,2,3', refused('Enter a number')],
            ['price', '1.234.56', refused('Enter a number')],
            ['rating', '2,345', refused('Type 2345 or 2,3450')],
            ['rating', '2,3450', 2.345],
            ['rating', '1e-7', 1e-7],
            ['views', '1.000', refused('could mean 1000 or 1.000')],
            ['views', '0x10', refused('whole number')],
            ['bytes', '9,007,199,254,740,993', '9007199254740993'],
            [
              'extras',
              '{"id": 1234567890123456789}',
              refused('1234567890123456789 cannot be stored exactly'),
            ],
            ['extras', '[1e999]', refused('1e999 cannot be stored exactly')],
            ['extras', '[1e-999]', refused('1e-999 cannot be stored exactly')],
            ['extras', '{"a": 1, "a": 2}', refused('same key twice')],
            [
              'extras',
              '{"1e999": "1e999 \\": 1", "n": [0.10, 1E2]}',
              { '1e999': '1e999 ": 1', n: [0.1, 100] },
            ],
          ]) {
            expect(await outcomeOf(post, key, text), text).toEqual(outcome);
          }

          const prices = fc
            .bigInt(-(10n ** 14n), 10n ** 14n)
            .map((cents) => (Number(cents) / 100).toFixed(2));
          const locales = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'sv-SE');
          const property = fc.asyncProperty(prices, locales, async (price, locale) => {
            const text = new Intl.NumberFormat(locale, { minimumFractionDigits: 2 }).format(price);
            expect(await outcomeOf(post, 'price', text)).toBe(price);
          });
          await fc.assert(property, { seed: 17, numRuns: 40 });
        });

        test.each(
          share([
            ['Europe/Berlin', 'de-DE', '2031-03-01T18:30Z', /^01\.03\.2031, 19:30$/],
            ['America/Los_Angeles', 'en-US', '2031-03-02T03:30Z', /^Mar 1, 2031, 7:30\sPM$/],
            ['Asia/Kathmandu', 'en-US', '2031-03-01T13:45Z', /^Mar 1, 2031, 7:30\sPM$/],
          ]),
        )('19:30, key by key in %s, is that zone’s', async (timezoneId, locale, stored, shown) => {
          await createPost({ title: 'Taken' });
          const page = await open('/posts/new', { timezoneId, locale });
          await input(page, 'title').pressSequentially('Taken');
          // The picker's parts are in the order of the browser's own language, whatever the page's locale.
          await input(page, 'startsAt').pressSequentially('03012031');
          await page.keyboard.press('Tab');
          await page.keyboard.type('0730P');

          expect(await press(page, 'Create post')).toBe(422);
          expect(await input(page, 'startsAt').inputValue()).toBe('2031-03-01T19:30');
          await input(page, 'title').fill('Evening');
          expect(await press(page, 'Create post')).toBe(303);

          expect((await Post.findBy({ title: 'Evening' })).startsAt).toEqual(new Date(stored));
          expect(await page.locator('dl time').first().textContent()).toMatch(shown);
        });

        if (engine === 'ejs')
          test('a time that the clocks skip is refused, and of one that comes twice the viewer says which', async () => {
            const post = await createPost();
            const page = await open(`/posts/${post.id}/edit`, { timezoneId: 'Europe/Berlin' });
            const isValid = () => page.locator('form.form').evaluate((form) => form.checkValidity());

            await input(page, 'startsAt').fill('2031-03-30T02:30');
            expect(await input(page, 'startsAt').evaluate((one) => one.validationMessage)).toContain(
              'clocks skip',
            );
            await input(page, 'startsAt').fill('2031-10-26T02:30');
            expect(await isValid()).toBe(false);
            await page.getByLabel('which of the two').selectOption({ index: 2 });
            await press(page, 'Save post');
            expect((await Post.find(post.id)).startsAt).toEqual(new Date('2031-10-26T01:30Z'));

            await follow(page, 'Edit');
            await page.getByLabel('which of the two').selectOption({ index: 1 });
            await press(page, 'Save post');
            expect((await Post.find(post.id)).startsAt).toEqual(new Date('2031-10-26T00:30Z'));
          });

        if (engine === 'pug')
          test('after Back, a time that was typed is still the viewer’s own', async () => {
            const post = await createPost({ startsAt: new Date('2031-03-01T12:00Z') });
            const page = await open(`/posts/${post.id}/edit`, { timezoneId: 'Europe/Berlin' });
            await input(page, 'startsAt').fill('2031-03-01T19:30');
            await page.goto('/');
            await page.goBack();

            await expect.poll(() => input(page, 'startsAt').inputValue(), PATIENCE).toBe('2031-03-01T19:30');
            await press(page, 'Save post');
            expect((await Post.find(post.id)).startsAt).toEqual(new Date('2031-03-01T18:30Z'));
          });

        test('with JavaScript off, a refused form keeps all of it, and times are in UTC and say so', async () => {
          const author = await Author.create({ name: MARKUP });
          const page = await open('/posts/new', { ...NO_SCRIPTS, timezoneId: 'Europe/Berlin' });
          const typed = {
            title: MARKUP,
            body: '\n  Żółw </textarea>\nsecond line',
            views: '-7',
            bytes: '9007199254740993',
            rating: '0.25',
            price: '19.99',
            dueOn: '2031-03-01',
            startsAt: '2031-03-01T19:30',
            extras: '"a string"',
          };
          const expectTyped = async (values) => {
            const all = { ...values, state: "it's", authorId: String(author.id) };
            for (const [key, value] of Object.entries(all))
              expect(await input(page, key).inputValue(), key).toBe(value);
            expect(await input(page, 'done').isChecked()).toBe(true);
          };
          for (const [key, value] of Object.entries({ ...typed, extras: '{' }))
            await input(page, key).fill(value);
          await input(page, 'done').check();
          await input(page, 'state').selectOption("it's");
          await input(page, 'authorId').selectOption({ label: MARKUP });
          await input(page, 'cover').setInputFiles(fileOf('a.txt', 'hello'));

          expect(await press(page, 'Create post')).toBe(422);
          await expectTyped({ ...typed, extras: '{' });
          expect(await errorOf(page, 'cover')).toContain('Choose a.txt again');
          expect(await page.locator('[for=post-startsAt]').textContent()).toContain('UTC');

          await input(page, 'extras').fill(typed.extras);
          expect(await press(page, 'Create post')).toBe(303);
          expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe(MARKUP);
          expect(await page.locator('dl time').first().textContent()).toBe('2031-03-01 19:30 UTC');
          await follow(page, 'Edit');
          await expectTyped(typed);
        });

        test('saving an untouched form changes nothing, whatever each type of field holds', async () => {
          const authors = await Promise.all(['Ada', 'Bo'].map((name) => Author.create({ name })));
          const awkward = fc.constantFrom(
            ' ',
            '\n',
            '\r',
            '\r\n',
            '\t',
            '\uFEFF',
            '&amp;',
            '</textarea>',
            '\u0085',
            'e\u0301',
          );
          const character = fc
            .string({ unit: 'binary', minLength: 1, maxLength: 1 })
            .filter((one) => one !== '\0');
          const text = fc.string({ unit: fc.oneof(awkward, character), maxLength: 8 });
          const years = {
            min: new Date('1000-01-01Z'),
            max: new Date('9999-12-31T23:59:59.999Z'),
            noInvalidDate: true,
          };
          const twice = fc.constantFrom(new Date('2031-10-26T00:30Z'), new Date('2031-10-26T01:30:00.250Z'));
          const optional = {
            body: text,
            views: fc.integer(),
            bytes: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(String),
            rating: fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.constant(1.299)),
            price: fc.integer().map((cents) => (cents / 100).toFixed(2)),
            done: fc.boolean(),
            dueOn: fc.date(years).map((date) => date.toISOString().slice(0, 10)),
            startsAt: fc.oneof(fc.date(years), twice),
            extras: fc.oneof(text, fc.jsonValue({ maxDepth: 2 })),
            cover: fc.uint8Array().map((bytes) => Buffer.from(bytes)),
            code: fc.uuid(),
            state: fc.constantFrom('new', "it's"),
            authorId: fc.constantFrom(...authors.map(({ id }) => id)),
          };
          const values = fc.record({
            title: text.map((title) => `${title}.`),
            ...Object.fromEntries(Object.entries(optional).map(([key, value]) => [key, fc.option(value)])),
          });
          const pages = [
            await open('/', { locale: 'de-DE', timezoneId: 'Europe/Berlin' }),
            await open('/', { locale: 'en-US', timezoneId: 'Australia/Lord_Howe' }),
            await open('/', NO_SCRIPTS),
          ];

          const property = fc.asyncProperty(values, fc.nat(2), async (given, viewer) => {
            await Post.deleteAll();
            const before = await Post.find((await Post.create(given)).id);
            await pages[viewer].goto(`/posts/${before.id}/edit`);
            expect(await press(pages[viewer], 'Save post')).toBe(303);
            expect(await Post.find(before.id)).toEqual(before);
          });
          await fc.assert(property, {
            seed: 17,
            numRuns: 10,
            endOnFailure: true,
          });
        });

        test('a file is downloaded under its name, kept, refused when too large, and removed', async () => {
          const post = await createPost();
          const page = await open(`/posts/${post.id}/edit`, NO_SCRIPTS);
          await input(page, 'cover').setInputFiles(fileOf('Żółw.html', '<script>1</script>'));
          await press(page, 'Save post');
          const [download] = await Promise.all([
            page.waitForEvent('download'),
            link(page, 'Żółw.html').click(),
          ]);
          expect(download.suggestedFilename()).toBe('Żółw.html');
          expect(readFileSync(await download.path(), 'utf8')).toBe('<script>1</script>');

          const large = fileOf('large.bin', Buffer.alloc(5 * 1024 * 1024 + 1));
          await follow(page, 'Edit');
          await input(page, 'body').fill('Kept');
          await input(page, 'cover').setInputFiles(large);
          expect(await press(page, 'Save post')).toBe(422);
          expect(await errorOf(page, 'cover')).toBe('Choose a file of at most 5 MB.');
          await press(page, 'Save post');
          expect(await Post.find(post.id)).toMatchObject({ body: 'Kept', coverName: 'Żółw.html' });

          const scripted = await open(`/posts/${post.id}/edit`);
          await input(scripted, 'cover').setInputFiles(large);
          expect(await input(scripted, 'cover').evaluate((one) => one.validationMessage)).toContain('5 MB');
          await input(scripted, 'cover').setInputFiles([]);
          await scripted.getByLabel('Remove Żółw.html').check();
          await press(scripted, 'Save post');
          expect(await Post.find(post.id)).toMatchObject({ cover: null, coverName: null });
          expect((await fetch(`${url}/posts/${post.id}/files/cover`)).status).toBe(404);
        });

        test('a double click makes one record, saves once, and deletes with no error', async () => {
          const page = await open('/posts/new');
          await input(page, 'title').fill('Once');
          const answers = await sendTogether(page, 6);
          const [post] = await Post.all();
          expect(answers).toEqual([`303 /posts/${post.id}`]);

          // As after Back: the same form, with other values.
          await input(page, 'title').fill('Twice');
          await press(page, 'Create post');
          expect(await Post.count()).toBe(2);

          await page.goto(`/posts/${post.id}/edit`);
          await input(page, 'price').fill('19,9');
          await input(page, 'extras').fill('{"zebra": 1, "a": 2}');
          expect(await sendTogether(page, 4)).toEqual([`303 /posts/${post.id}`]);

          // A page without scripts, since a live one would leave as soon as its post is gone.
          const still = await open(`/posts/${post.id}`, NO_SCRIPTS);
          expect(await sendTogether(still, 4)).toEqual(['303 /posts']);
          expect(await Post.pluck('title')).toEqual(['Twice']);
        });
      });

      describe.each([
        ['on', {}],
        ['off', NO_SCRIPTS],
      ])('with JavaScript %s', (_, options) => {
        test('two editors both keep their changes, and one who clashes sees both values', async () => {
          const post = await createPost({ title: 'Old', body: 'Old' });
          const edit = `/posts/${post.id}/edit`;
          const [a, b] = [await open(edit, options), await open(edit, options)];
          await input(b, 'title').fill('By B');
          await input(a, 'body').fill('By A');
          await input(a, 'done').check();
          await press(a, 'Save post');
          expect(await press(b, 'Save post')).toBe(303);
          expect(await Post.find(post.id)).toMatchObject({ title: 'By B', body: 'By A', done: true });

          for (const page of [a, b]) await page.goto(edit);
          await input(a, 'body').fill(MARKUP);
          await input(a, 'price').fill('5');
          await press(a, 'Save post');
          await input(b, 'body').fill('Mine');
          await input(b, 'views').fill('many');
          // A refusal for another reason must not hide the clash.
          expect(await press(b, 'Save post')).toBe(422);
          await input(b, 'views').fill('7');
          expect(await press(b, 'Save post')).toBe(409);
          expect(await errorOf(b, 'body')).toContain(MARKUP);
          expect(await input(b, 'body').inputValue()).toBe('Mine');
          expect(await Post.find(post.id)).toMatchObject({ body: MARKUP, views: null });

          expect(await press(b, 'Save post')).toBe(303);
          expect(await Post.find(post.id)).toMatchObject({ body: 'Mine', views: 7, price: '5.00' });
        });

        test('one who saves a deleted record is told, and can create it anew', async () => {
          const post = await createPost({ title: 'Doomed', views: 3 });
          const [a, b] = [
            await open(`/posts/${post.id}`, options),
            await open(`/posts/${post.id}/edit`, options),
          ];
          await input(b, 'body').fill('Long work');
          await remove(a, 'post');
          expect(a.url()).toBe(`${url}/posts`);

          expect(await press(b, 'Save post')).toBe(404);
          expect(await b.getByRole('alert').textContent()).toContain('has been deleted');
          await press(b, 'Create post');
          expect(await Post.first()).toMatchObject({ title: 'Doomed', body: 'Long work', views: 3 });
        });

        test('any of 3,000 authors can be found and chosen, by keyboard', async () => {
          await Author.all().insertAll(Array.from({ length: 2999 }, (_, n) => ({ name: `Alma Zed ${n}` })));
          const zed = await Author.create({ name: 'Zed' });
          const post = await createPost();
          const page = await open(`/posts/${post.id}/edit`, options);
          await input(page, 'body').fill('Typed first');

          await page.getByRole('searchbox').pressSequentially('Zed');
          const enter = () => page.keyboard.press('Enter');
          await (options === NO_SCRIPTS ? navigate(page, enter) : enter());
          await input(page, 'authorId')
            .and(page.locator(':focus'))
            .locator(`[value="${zed.id}"]`)
            .waitFor({ state: 'attached' });
          await page.keyboard.press('ArrowDown');
          expect((await Post.find(post.id)).body).toBeNull();
          await navigate(page, () => input(page, 'title').press('Enter'));
          expect(await Post.find(post.id)).toMatchObject({ authorId: zed.id, body: 'Typed first' });

          await follow(page, 'Edit');
          expect(await input(page, 'authorId').locator(':checked').textContent()).toBe('Zed');
        });
      });

      test('of editors who save one field at the same moment, one wins and the rest are told', async () => {
        const post = await createPost();
        const form = await (await fetch(`${url}/posts/${post.id}/edit`)).text();
        const [, version] = /name="_was\[body\]" value="([^"]+)"/.exec(form);
        const save = (text) => {
          const body = new URLSearchParams({ 'post[body]': text, '_was[body]': version });
          return fetch(`${url}/posts/${post.id}`, { method: 'PATCH', body, redirect: 'manual' });
        };

        const statuses = (await Promise.all([...'abcdef'].map(save))).map(({ status }) => status);

        expect(statuses.toSorted()).toEqual([303, 409, 409, 409, 409, 409]);
        expect((await Post.find(post.id)).body).toBe('abcdef'[statuses.indexOf(303)]);
      });

      test('a list is searched and sorted, and keeps its place through an edit and a delete', async () => {
        await Post.all().insertAll(
          Array.from({ length: 23 }, (_, n) => ({ title: `Émile ${n}`, body: '100% pure', price: n })),
        );
        await createPost({ title: 'Émile, other', body: '100 pure' });
        const page = await open('/posts', NO_SCRIPTS);
        await page.getByRole('searchbox').fill('émile 100%');
        await press(page, 'Search');
        await follow(page, 'Price');
        expect((await titles(page)).slice(0, 3)).toEqual(['Émile 0', 'Émile 1', 'Émile 2']);
        await follow(page, 'Price');
        await follow(page, 'Next');
        expect(await titles(page)).toEqual(['Émile 2', 'Émile 1', 'Émile 0']);

        await follow(page, 'Émile 1');
        await follow(page, 'Edit');
        await input(page, 'title').fill('Émile one');
        await press(page, 'Save post');
        await navigate(page, () => page.locator('.back').click());
        expect(await titles(page)).toEqual(['Émile 2', 'Émile one', 'Émile 0']);
        await follow(page, 'Émile 2');
        await remove(page, 'post');
        expect(await titles(page)).toEqual(['Émile one', 'Émile 0']);
        expect(await page.getByRole('status').textContent()).toBe('The post was deleted.');

        for (const query of [
          'sort=body',
          'sort[a]=b&q[]=c',
          'q=%00',
          `q=${'x'.repeat(5000)}`,
          `q=${'é+'.repeat(900)}`,
        ]) {
          expect((await fetch(`${url}/posts?${query}`)).status, query.slice(0, 20)).toBe(200);
        }
      });

      test('lists and a record’s page follow changes to it and to its parent, which it links to', async () => {
        const author = await Author.create({ name: 'Ada' });
        const post = await createPost({ authorId: author.id });
        const german = { locale: 'de-DE' };
        const watchers = [await open('/posts?q=post', german), await open(`/posts/${post.id}`, german)];
        for (const page of watchers)
          await page.evaluate(() => Object.assign(window, { wasNotReloaded: true }));
        const expectAllToShow = async (text) => {
          for (const page of watchers) await page.getByText(text).waitFor();
        };

        const writer = await open(`/posts/${post.id}/edit`, NO_SCRIPTS);
        await input(writer, 'price').fill('1234.5');
        await press(writer, 'Save post');
        await expectAllToShow('1.234,50');
        await follow(writer, 'Ada');
        await follow(writer, 'Edit');
        await writer.getByLabel('Name').fill('Lovelace');
        await press(writer, 'Save author');
        await expectAllToShow('Lovelace');
        for (const page of watchers) expect(await page.evaluate(() => window.wasNotReloaded)).toBe(true);

        await writer.goto(`/posts/${post.id}`);
        await remove(writer, 'post');
        await watchers[0].getByText('No posts match').waitFor();
        await watchers[1].getByText('Error 404').waitFor();
      });

      test('an author who has books is not deleted, and the app’s own page names them', async () => {
        const author = await Author.create({ name: 'Ada' });
        await Book.create({ title: 'Notes', authorId: author.id });
        const page = await open(`/authors/${author.id}`);

        expect(await remove(page, 'author')).toBe(409);
        expect(await page.locator('main').textContent()).toContain('books');
      });

      test.each(
        share([
          ['a phone in the dark', { ...PHONE, colorScheme: 'dark' }],
          ['a desktop in the light', { colorScheme: 'light' }],
        ]),
      )('axe finds nothing on any page, on %s', async (_, options) => {
        const page = await open('/posts', { ...options, timezoneId: 'Europe/Berlin' });
        const expectSound = async (name) => {
          expect(await violationsOn(page), name).toEqual([]);
          expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), name).toBe(
            true,
          );
          expect(await page.locator('script:not([src])').count(), name).toBe(0);
        };
        await expectSound('empty');

        await Author.all().insertAll(Array.from({ length: 201 }, (_, n) => ({ name: `Author ${n}` })));
        const authorId = (await Author.first()).id;
        const values = { price: '1299.50', startsAt: new Date('2031-10-26T01:30Z'), authorId, done: true };
        await Post.all().insertAll(Array.from({ length: 21 }, (_, n) => ({ title: `Row ${n}`, ...values })));
        const file = { cover: Buffer.from('hello'), coverName: 'a.txt' };
        const post = await createPost({
          ...values,
          ...file,
          body: 'Old',
          extras: { size: 3 },
          dueOn: '2031-03-01',
        });
        await page.goto('/posts?q=row&sort=-price&page=2');
        await expectSound('list');
        await page.goto(`/posts/${post.id}`);
        await expectSound('show');
        await page.getByRole('button', { name: 'Delete', exact: true }).click();
        await expectSound('confirm');

        await page.goto(`/posts/${post.id}/edit`);
        await input(page, 'body').fill('Mine');
        await post.update({ body: 'Theirs' });
        await press(page, 'Save post');
        await expectSound('clash');
        await post.destroy();
        await press(page, 'Save post');
        await expectSound('gone');

        // As with JavaScript off, which axe itself needs.
        await page.route('**/scaffold.js*', (route) => route.abort());
        await page.goto('/posts/new');
        await expectSound('new');
      });
    },
  );
}
