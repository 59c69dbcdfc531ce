import fc from 'fast-check';
import { testApp } from 'fastr/testing';
import { beforeAll, describe, expect, test } from 'vitest';
import { atEnd, controller, makeApp, routes } from '../../../test/support/app.js';

const files = {
  ...routes(
    `route.for('/echo', { to: 'main#echo' });
     route.get('/socket', EchoAction);
     route.for('/:controller/:action');`,
    "import EchoAction from '../actions/echo_action.ts';",
  ),
  ...controller(
    'main',
    `echo() {
       const { params, cookies, request } = this;
       return this.render('json', { params, cookies, token: request.headers.authorization, method: request.method, env: process.env.NODE_ENV });
     }
     signIn() {
       this.session.name = 'ada';
       this.setCookie('wide', 'a b');
       this.setCookie('narrow', '1', { path: '/ech' });
       return this.redirect('/echo');
     }
     signOut() {
       this.resetSession();
       this.deleteCookie('wide');
       return this.redirect('/echo');
     }
     pieces() {
       return this.deferResponse(200, { 'Content-Type': 'text/event-stream' }, async (response) => {
         for (const piece of this.request.body.pieces) {
           await response.sendData(Buffer.from(piece, 'hex'));
           await new Promise((resolve) => setTimeout(resolve, 1));
         }
         response.succeed();
       });
     }
     endless() {
       return this.deferResponse(200, { 'Content-Type': 'text/event-stream' }, (response) => {
         response.sendData('data: one\\n\\n');
         response.closed(() => { globalThis.streamsClosed = (globalThis.streamsClosed ?? 0) + 1; });
       });
     }`,
  ),
  'app/actions/echo_action.ts': `import { Action } from 'fastr';
    export default class EchoAction extends Action {
      static { this.transport = 'websocket'; this.beforeStart('check'); this.onData('echo'); }
      check() { if (!this.session.name && !this.request.headers.authorization) return this.halt(401); }
      start() { return this.render(this.session.name ?? this.request.headers.authorization); }
      echo(data) { return data === 'bye' ? this.finish() : this.render(data); }
    }`,
};

let app;
beforeAll(async () => {
  app = await testApp({ root: makeApp(files) });
  atEnd(() => app.close());
});

const echo = async (verb, options) => (await app[verb]('/echo', options)).json();

describe('requests', () => {
  test("a visitor's headers go with its requests and sockets, unless a request has its own", async () => {
    const ada = app.visitor({ headers: { Authorization: 'Bearer ada' } });
    const tokenOf = async (response) => (await (await response).json()).token;

    expect(await tokenOf(ada.post('/echo', { json: {} }))).toBe('Bearer ada');
    expect(await tokenOf(ada.get('/echo', { headers: { authorization: 'Bearer other' } }))).toBe(
      'Bearer other',
    );
    expect(await ada.websocket('/socket').next()).toBe('Bearer ada');
    expect(await tokenOf(app.get('/echo'))).toBeUndefined();
    expect(() => app.visitor({ header: {} })).toThrow('Did you mean headers?');
  });

  test.each(['get', 'post', 'put', 'patch', 'delete', 'options'])(
    '%s reaches the app, which runs in test',
    async (verb) => {
      expect(await echo(verb)).toMatchObject({ method: verb.toUpperCase(), env: 'test' });
    },
  );

  test('JSON, forms and plain bodies arrive as params', async () => {
    const form = { post: { title: 'é & ü', tags: ['a', 'b'], views: 3, note: null, gone: undefined } };
    const headers = { 'Content-Type': 'application/x-www-form-urlencoded' };
    expect((await echo('post', { json: { a: [1] } })).params).toEqual({ a: [1] });
    expect((await echo('post', { form })).params).toEqual({
      post: { title: 'é & ü', tags: ['a', 'b'], views: '3', note: '' },
    });
    expect((await echo('post', { body: 'a=1', headers })).params).toEqual({ a: '1' });
  });

  test('a File makes a form multipart', async () => {
    const form = { post: { title: 'a', cover: new File(['hello'], 'a.txt', { type: 'text/plain' }) } };
    const { params } = await echo('post', { form });
    expect(params.post).toEqual({ title: 'a', cover: { name: 'a.txt', type: 'text/plain', size: 5 } });
  });

  test('cookies are kept by visitor and path until they are deleted, and no redirect is followed', async () => {
    expect((await app.post('/main/sign_in')).status).toBe(303);
    expect((await echo('get')).cookies).toEqual({ wide: 'a b', fastr_session: expect.any(String) });
    expect((await echo('get', { headers: { cookie: 'wide=own' } })).cookies.wide).toBe('own');
    expect((await (await app.visitor().get('/echo')).json()).cookies).toEqual({});
    await app.post('/main/sign_out');
    expect((await echo('get')).cookies).toEqual({});
  });

  test('a mistake in the call is named', async () => {
    await expect(app.post('/echo', { jsno: {} })).rejects.toThrow('Did you mean json?');
    await expect(app.post('/echo', { json: {}, form: {} })).rejects.toThrow('both json and form');
    await expect(app.get('http://127.0.0.1:1/echo')).rejects.toThrow('is not in the app');
  });
});

describe('events', () => {
  test('are the same wherever the stream is cut, and whatever ends its lines', async () => {
    const lines = [
      ': hi',
      'id: 1',
      '',
      'event: price',
      'data: €1',
      'data:',
      'data:  b',
      '',
      'data',
      'retry: 5',
      '',
      'data: unfinished',
    ];
    const property = fc.asyncProperty(
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.array(fc.nat(100), { maxLength: 20 }),
      async (eol, cuts) => {
        const bytes = Buffer.from(lines.join(eol));
        const bounds = [0, ...cuts.toSorted((a, b) => a - b), bytes.length];
        const pieces = bounds
          .slice(1)
          .map((end, index) => bytes.subarray(bounds[index], end).toString('hex'));
        const events = [];
        for await (const event of app.events('/main/pieces', { json: { pieces } })) events.push(event);
        expect(events).toEqual([
          { event: 'price', data: '€1\n\n b', id: '1' },
          { event: 'message', data: '', id: '1' },
        ]);
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 40 });
  });

  test('leaving the loop disconnects', async () => {
    globalThis.streamsClosed = 0;
    for await (const _ of await app.events('/main/endless')) break;
    await expect.poll(() => globalThis.streamsClosed, { timeout: 10_000 }).toBe(1);
  });

  test('another kind of reply is an error with its status', async () => {
    await expect(app.events('/missing')).rejects.toMatchObject({ status: 404 });
  });
});

describe('a WebSocket', () => {
  test('that is refused gives the status', async () => {
    await app.post('/main/sign_out');
    await expect(app.websocket('/socket').next()).rejects.toMatchObject({ status: 401 });
  });

  test('has the session, and gives each message in order until it closes', async () => {
    await app.post('/main/sign_in');
    const socket = app.websocket('/socket');
    for (const data of ['text', { a: 1 }, Buffer.from([1, 2]), 'bye']) await socket.send(data);
    for (const data of ['ada', 'text', '{"a":1}', Buffer.from([1, 2])])
      expect(await socket.next()).toEqual(data);
    await expect(socket.next()).rejects.toMatchObject({ closeCode: 1000 });
  });
});

test('close ends the streams that are open, and the server', async () => {
  const own = await testApp({ root: makeApp(files) });
  await own.post('/main/sign_in');
  const [events, socket] = [await own.events('/main/endless'), await own.websocket('/socket')];
  await Promise.all([events.next(), socket.next()]);
  await own.close();
  expect((await events.next()).done).toBe(true);
  await expect(socket.next()).rejects.toThrow('closed');
  await expect(fetch(own.url)).rejects.toThrow();
});
