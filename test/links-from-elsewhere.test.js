// `/:controller/:action` gives GET to every public method, and any site can link to one.
import { beforeAll, describe, expect, test } from 'vitest';
import { controller, makeApp, routes, settings } from './support/app.js';
import { chromiumPath, openBrowser } from './support/browser.js';
import { runFastr, serveWithFastr } from './support/cli.js';

const FILES = {
  ...settings(
    `const count = () => Model.query("insert into visits default values");
    config.plugins.push(database({ url: 'sqlite:db/app.sqlite3' }), jobs({ work: false }), mail({ from: 'a@b.example' }));
    config.plugins.push({ beforeAction: async () => void (await count()), afterDispatch: async () => void (await count()) });`,
    `import { database } from 'fastr/plugins'; import { Model } from 'fastr/record';
    import { jobs } from 'fastr/jobs'; import { mail } from 'fastr/mail';`,
  ),
  ...routes(`route.resources('invoices');
    route.get('/unsubscribe', 'tools#unsubscribe');
    route.for('/:controller/:action');`),
  'db/migrations/20260101000000_create.ts': `export async function up(schema) {
    for (const name of ['notes', 'visits']) await schema.createTable(name, (table) => table.string('text', { nullable: true }));
  }`,
  'app/jobs/ping.ts': "import { job } from 'fastr/jobs'; export default job(import.meta.url, () => {});",
  ...controller(
    'invoices',
    "index() { return this.render('text', ''); } markPaid() { return this.render('text', 'paid'); }",
  ),
  ...controller(
    'tools',
    `static { this.beforeFilter(async () => void (await Note.create({})), { only: ['filtered'] }); }
    async read() { return this.render('json', await transaction(() => Note.count())); }
    link() { return this.render('html', \`<a href="\${this.params.to}">Go</a>\`); }
    filtered() { return this.done(); }
    async model() { return this.done(await Note.create({})); }
    async sql() { return this.done(await transaction(() => Note.query('insert into notes default values'))); }
    async job() { return this.done(await ping.later()); }
    async mail() { return this.done(await sendMail({ to: 'c@d.example', subject: 'Hi', text: 'Hi' })); }
    async shout() { return this.done(await broadcast('all', 1)); }
    late() { setTimeout(() => this.asyncResp(() => this.model())); return this.renderAsync(); }
    unsubscribe() { return this.model(); }
    private done(_?: unknown) { return this.render('text', 'done'); }`,
    `import { broadcast } from 'fastr'; import { Model, transaction } from 'fastr/record';
    import { sendMail } from 'fastr/mail'; import ping from '../jobs/ping.ts'; class Note extends Model {}`,
  ),
};
const ELSEWHERE = { 'sec-fetch-site': 'cross-site' };

let url;
const get = (path, headers) => fetch(url + path, { headers });
const notes = async () => (await get('/tools/read', ELSEWHERE)).json();

beforeAll(async () => {
  const root = makeApp(FILES);
  expect(await runFastr(root, ['db', 'migrate'])).toMatchObject({ code: 0 });
  ({ url } = await serveWithFastr(root, ['dev']));
});

test("a resource's controller is not reached, and development says which route to add", async () => {
  const reply = await get('/invoices/mark_paid');
  expect(reply.status).toBe(404);
  expect((await reply.json()).detail).toContain("route.post('/invoices/mark_paid', 'invoices#markPaid')");
});

test.each(['model', 'sql', 'job', 'mail', 'shout', 'filtered', 'late'])(
  "the action %s works from the app's own pages, and not from another site's",
  async (action) => {
    const before = await notes();
    const reply = await get(`/tools/${action}`, ELSEWHERE);
    expect([reply.status, await notes()]).toEqual([403, before]);
    expect((await reply.json()).detail).toContain(`route.post('/tools/${action}', 'tools#${action}')`);
    expect((await get(`/tools/${action}`, { 'sec-fetch-site': 'same-origin' })).status).toBe(200);
  },
);

test.each([
  ['/tools/model', { 'sec-fetch-site': 'same-site' }, 403],
  ['/tools/model', { referer: 'http://elsewhere.example/' }, 403],
  ['/tools/model', { 'sec-fetch-site': 'none' }, 200],
  ['/tools/model', {}, 200],
  ['/unsubscribe', ELSEWHERE, 200],
])('%s with %j is a %i', async (path, headers, status) => {
  expect((await get(path, headers)).status).toBe(status);
});

describe.runIf(chromiumPath)('in a browser', () => {
  test('a link on another site changes nothing', async () => {
    const [page, before] = [await (await openBrowser()).newPage(), await notes()];
    await page.goto(`${url.replace('127.0.0.1', 'localhost')}/tools/link?to=${url}/tools/model`);
    await page.click('a');
    await page.getByText('A link from another site may not change anything').first().waitFor();
    expect(await notes()).toBe(before);
  });
});
