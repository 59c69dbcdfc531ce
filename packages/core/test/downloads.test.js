import { beforeAll, expect, test } from 'vitest';
import { controller, routes, serveApp } from '../../../test/support/app.js';

const NAME = 'Q1 – sales.csv';
const SAVED = `attachment; filename="Q1 _ sales.csv"; filename*=UTF-8''Q1%20%E2%80%93%20sales.csv`;
let server;

beforeAll(async () => {
  server = await serveApp({
    ...routes(`route.for('/:controller/:action');`),
    'app/views/report.csv.ejs': 'a,b',
    ...controller(
      'files',
      `text() { return this.render('text', 'a,b', { download: this.params.as }); }
      json() { return this.render('json', 'a,b', { download: this.params.as }); }
      view() { return this.render('template', 'report.csv', { download: this.params.as }); }
      late() {
        const headers = { 'Content-Type': this.params.type };
        return this.deferResponse(200, headers, (response) => { response.sendData('a,b'); response.succeed(); }, { download: this.params.as });
      }`,
    ),
  });
});

async function save(action, query) {
  const response = await fetch(`${server.url}/files/${action}?${new URLSearchParams(query)}`);
  const { headers } = response;
  return [headers.get('content-type'), headers.get('content-disposition'), await response.text()];
}

test.each(['text', 'view', 'late'])('a %s reply is saved under its name, and typed by it', async (action) => {
  expect(await save(action, { as: NAME })).toEqual(['text/csv; charset=utf-8', SAVED, 'a,b']);
});

test('a type that was chosen stays', async () => {
  expect(await save('json', { as: NAME })).toEqual(['application/json; charset=utf-8', SAVED, '"a,b"']);
  expect(await save('late', { as: NAME, type: 'text/x-own' })).toEqual(['text/x-own', SAVED, 'a,b']);
});

test('a line break in the name starts no header', async () => {
  const [, saved] = await save('text', { as: 'a\r\nSet-Cookie: b=1' });
  expect(saved).toContain('filename="a__Set-Cookie: b=1"');
});

test('an empty name is a mistake of the app', async () => {
  expect((await fetch(`${server.url}/files/text?as=`)).status).toBe(500);
});
