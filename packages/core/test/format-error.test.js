import { beforeAll, describe, expect, test } from 'vitest';
import { bootError, controller, routes, serveApp, settings } from '../../../test/support/app.js';

const files = {
  ...routes(`route.post('/notes', 'notes#create'); route.get('/crash', 'notes#crash');`),
  ...controller(
    'notes',
    `create() {
       this.session.tried = true;
       throw new HttpError(409, 'Taken', { headers: { 'Retry-After': 9 }, errors: { title: ['is taken'] } });
     }
     crash() { throw new Error('secret'); }`,
  ),
  ...settings(
    `config.plugins.push({ onError: (_app, error, { source }) => void globalThis.heard.push(source + ': ' + error.message) });
     config.formatError = (problem, request) => {
       switch (request.headers.how) {
         case 'keep': return;
         case 'throw': problem.title = 'changed'; throw new Error('oops');
         case 'reject': return Promise.reject(new Error('oops'));
         case 'object': return { message: 'no reply' };
         case 'response': return Response.json({ ok: false }, { status: 400, headers: { 'Retry-After': '1' } });
       }
       return [problem.status, {}, JSON.stringify({ message: problem.detail, fields: problem.errors, at: request.path })];
     };`,
  ),
};

let server;
beforeAll(async () => {
  globalThis.heard = [];
  server = await serveApp(files);
});

describe('formatError', () => {
  const broken = { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{' };

  test.each([
    ['/notes', { method: 'POST' }, 409, { message: 'Taken', fields: { title: ['is taken'] } }],
    ['/nowhere', {}, 404, { message: 'There is nothing at this address.' }],
    ['/notes', {}, 405, { message: expect.stringContaining('POST') }],
    ['/notes', broken, 400, { message: expect.stringContaining('not valid JSON') }],
    ['/crash', {}, 500, {}],
  ])('shapes %s %j', async (path, options, status, body) => {
    const reply = await server.send(path, options);
    expect([reply.status, reply.headers.get('content-type')]).toEqual([status, 'application/json']);
    expect(await reply.json()).toEqual({ ...body, at: path });
  });

  test("keeps the error's headers and cookies, unless it has its own", async () => {
    const { headers } = await server.send('/notes', { method: 'POST' });
    expect([headers.get('retry-after'), headers.getSetCookie().length]).toEqual(['9', 1]);
    expect((await server.send('/notes')).headers.get('allow')).toContain('POST');

    const own = await server.send('/notes', { method: 'POST', headers: { how: 'response' } });
    expect([own.status, own.headers.get('retry-after'), await own.json()]).toEqual([400, '1', { ok: false }]);
  });

  test.each([
    ['keep', []],
    ['throw', ['config.formatError: oops']],
    ['reject', [expect.stringContaining('It returned a promise')]],
    ['object', [expect.stringContaining('which is not a reply')]],
  ])('gives the usual reply after %s', async (how, reported) => {
    globalThis.heard = [];
    const reply = await server.send('/nowhere', { headers: { how } });
    expect(reply.headers.get('content-type')).toBe('application/problem+json');
    expect(await reply.json()).toMatchObject({ status: 404, title: 'Not Found' });
    expect(globalThis.heard).toEqual(reported);
  });

  test('leaves error pages alone', async () => {
    expect(await server.text('/nowhere', { headers: { accept: 'text/html' } })).toContain('<h1>');
  });

  test('must be a function', async () => {
    expect((await bootError(settings('config.formatError = {};'))).message).toContain(
      '(problem, request) => reply',
    );
  });
});
