import { beforeAll, describe, expect, test, vi } from 'vitest';
import { controller, routes, serveApp, settings } from '../../../../../test/support/app.js';

const SCHEMAS = {
  zod: `import { z } from 'zod';
    const body = z.object({ title: z.string().refine(async (title) => !taken.has(title) && ++globalThis.checks > 0) });
    const note = z.object({ id: z.int(), tags: z.array(z.object({ name: z.string() })).optional(), more: z.looseObject({}).optional() });
    const params = z.object({ id: z.coerce.number() });
    const query = z.object({ sort: z.enum(['new']).optional() });`,
  valibot: `import * as v from 'valibot';
    import { toStandardJsonSchema as described } from '@valibot/to-json-schema';
    const body = described(v.objectAsync({ title: v.pipeAsync(v.string(), v.checkAsync(async (title) => !taken.has(title))) }));
    const note = described(v.object({ id: v.number(), tags: v.optional(v.array(v.object({ name: v.string() }))), more: v.optional(v.looseObject({})) }));
    const params = described(v.object({ id: v.pipe(v.string(), v.digits()) }));
    const query = described(v.object({ sort: v.optional(v.picklist(['new'])) }));`,
};

/** An app whose action answers as the request's `reply` header says. */
async function serve(library, setUp = '', options = '') {
  globalThis.checks = 0;
  const files = {
    ...settings(
      `${setUp}; config.plugins.push(openapi({ ${options} }), compress());`,
      `import { compress, openapi } from 'fastr/plugins'; import { z } from 'zod';`,
    ),
    ...routes(`route.post('/notes/:id', 'notes#update'); route.get('/plain', 'notes#plain');`),
    ...controller(
      'notes',
      `static {
         operation(this, 'update', { bearer: true, params, query, body, returns: { 200: note, 202: 'text/*', 204: null, 402: note } });
       }
       update() {
         if (this.params.title === 'once') taken.add('once');
         return eval(this.request.headers.reply);
       }
       plain() { return [418, {}, 'no line']; }`,
      `import { operation } from 'fastr/plugins'; const taken = new Set(); ${SCHEMAS[library]}
       globalThis.refuse = (status) => { throw new HttpError(status); };`,
    ),
  };
  const server = await serveApp(files, ['zod', 'valibot', '@valibot/to-json-schema']);
  const ask = (reply, { path = '/notes/1', json = { title: 'a' }, headers } = {}) =>
    server.send(path, {
      method: 'POST',
      headers: { reply, authorization: 'Bearer 1', 'content-type': 'application/json', ...headers },
      body: JSON.stringify(json),
    });
  return { ...server, ask };
}

const GOOD = `this.render('json', { id: 1 })`;

describe.each(Object.keys(SCHEMAS))('in tests, with %s', (library) => {
  let server;
  beforeAll(async () => {
    server = await serve(library);
  });
  const expectDrift = async (answer, detail) => {
    const reply = await answer;
    expect([reply.status, (await reply.json()).detail]).toEqual([500, expect.stringMatching(detail)]);
  };

  test.each([
    [`this.render('json', { id: 1, tags: [{ name: 'a' }], more: { any: 1 } })`, 200],
    [`this.render('text', 'Queued', { status: 202 })`, 202],
    [`[204, {}, '']`, 204],
    [`[206, {}, 'part']`, 206],
    [`[304, {}, '']`, 304],
    [`this.render('json', { id: 1 }, { status: 402 })`, 402],
    ['refuse(402)', 402],
    ['refuse(409)', 409],
    [`[503, {}, 'Back soon']`, 503],
  ])('%s is allowed', async (reply, status) => {
    expect((await server.ask(reply)).status).toBe(status);
  });

  test.each([
    [
      `this.render('json', { id: '1' })`,
      /^notes#update answered 200 with a body .*\(id: .*operation\(this, 'update'/,
    ],
    [`this.render('json', {})`, /\(id: /],
    [
      `this.render('json', { id: 1, hash: 'x'.repeat(5000), tags: [{ name: 'a', owner: 2 }] })`,
      /\(hash: not in the schema; tags\.0\.owner: not in/,
    ],
    [`this.render('json', { id: 1 }, { status: 201 })`, /its operation returns no 201/],
    [`this.render('json', { error: 'no' }, { status: 403 })`, /its operation returns no 403/],
    [`this.render('json', { error: 'no' }, { status: 402 })`, /402 with a body/],
    [`this.redirect('/')`, /its operation returns no 303/],
    [`this.render('text', '{"id":1}')`, /with text\/plain, and its operation returns JSON/],
    [`this.render('json', 1, { status: 202 })`, /its operation returns text\/\*/],
    [`[204, {}, 'gone']`, /with a body, and its operation returns none/],
    [`[200, { 'Content-Type': 'application/json' }, '{']`, /it is not JSON/],
  ])('%s is a 500', (reply, detail) => expectDrift(server.ask(reply), detail));

  test.each([
    [{ json: { title: 1 } }, /refuses \(body: title: /],
    [{ path: '/notes/x' }, /refuses \(params: id: /],
    [{ path: '/notes/1?sort=old' }, /refuses \(query: sort: /],
    [{ headers: { authorization: '' } }, /with no token/],
  ])('a success for %j is a 500, and a refusal is not', async (request, detail) => {
    await expectDrift(server.ask(GOOD, request), detail);
    expect((await server.ask('refuse(422)', request)).status).toBe(422);
  });

  test('input is judged as it was before the action', async () => {
    expect((await server.ask(GOOD, { json: { title: 'once' } })).status).toBe(200);
    await expectDrift(server.ask(GOOD, { json: { title: 'once' } }), /body: title/);
  });

  test('a streamed body arrives whole, or not at all', async () => {
    const text = async (reply) => (await server.ask(reply)).text();
    const deferred = `this.deferResponse(200, { 'Content-Type': 'application/json' }, (out) => { out.sendData('{"id"'); out.sendData(':1}'); out.succeed(); })`;
    expect(await text('Response.json({ id: 1 })')).toBe('{"id":1}');
    expect(await text(deferred)).toBe('{"id":1}');
    await expect(text(deferred.replace(':1', ':null'))).rejects.toThrow();
  });

  test("a browser's redirect, and an action with no line, are left alone", async () => {
    expect((await server.ask(`this.redirect('/login')`, { headers: { accept: 'text/html' } })).status).toBe(
      303,
    );
    expect((await server.send('/plain')).status).toBe(418);
  });
});

test("formatError's bodies are held to the plugin's error schema, if it has one", async () => {
  const format = `config.formatError = ({ status }) => status === 410 ? undefined : [status, {}, JSON.stringify({ why: status === 409 ? 'taken' : 1 })]`;
  const statuses = async ({ ask }) =>
    (await Promise.all([409, 410, 423].map((status) => ask(`refuse(${status})`)))).map(
      ({ status }) => status,
    );

  expect(await statuses(await serve('zod', format))).toEqual([409, 410, 423]);
  expect(await statuses(await serve('zod', format, 'error: z.object({ why: z.string() })'))).toEqual([
    409, 500, 500,
  ]);
});

test('development warns, and sends the reply', async () => {
  const { app, ask } = await serve('zod', `config.env = 'development'`);
  const warn = vi.spyOn(app.log, 'warn');

  expect(await (await ask(`this.render('json', { id: 'one' })`)).json()).toEqual({ id: 'one' });
  expect(warn.mock.calls).toEqual([
    [expect.stringContaining('notes#update answered 200'), { code: 'FASTR_API_DRIFT' }],
  ]);
  expect(globalThis.checks).toBeGreaterThan(0);
});

test('production runs no schema, and has no hook', async () => {
  const { app, ask } = await serve('zod', `config.env = 'production'; config.secret = 'x'.repeat(64)`);

  expect((await ask(`this.render('json', { id: 'one' })`)).status).toBe(200);
  expect(globalThis.checks).toBe(0);
  expect(app.config.plugins.filter(({ name }) => name === 'openapi').map(Object.keys)).toEqual([
    ['name', 'configure', 'commands'],
  ]);
});
