import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { bootError, routes, serveApp, settings } from '../../../test/support/app.js';
import { openSocket, rawRequest, statusOf } from '../../../test/support/socket.js';
import { actions, openEvents, openWebSocket, until } from '../../../test/support/streams.js';

const anyTransport = `static { this.beforeStart('pick'); this.onFinish('bye'); }
  pick() { this.transport = this.params.over ?? 'chunked'; }
  bye() { seen.push('finish'); }`;

let server;
beforeEach(() => {
  globalThis.seen = [];
});
beforeAll(async () => {
  server = await serveApp({
    ...settings(`config.timeouts.longPoll = '300ms';
      config.plugins.push({ afterDispatch(app, request, reply) { reply[1]['x-plugin'] = String(reply[0]); } });`),
    'app/views/_row.ejs': '<li><%= who %> <%= text %></li>',
    ...actions({
      order: `static { this.beforeStart('one', 'two'); this.onStart('a', 'b'); this.onFinish('bye'); }
        async one() { await sleep(5); seen.push('one'); }
        two() { seen.push('two'); this.headers['X-Two'] = '2'; this.session.name = 'ada'; }
        respondWith() { seen.push('respondWith'); return [201, { 'Content-Type': 'text/html' }]; }
        async start() { await sleep(5); seen.push('start'); }
        async a() { seen.push('a'); await sleep(5); this.render('A'); this.finish(); this.render('late'); }
        b() { seen.push('b'); this.render('B'); }
        bye() { seen.push(['bye', this.finished, this.request.signal.aborted]); }`,
      kinds: `${anyTransport} who = 'ada';
        start() { this.render({ text: 'é', json: { a: 1 }, bytes: new Uint8Array([0, 255]),
          view: this.view('_row', { text: '<b>' }) }[this.params.kind]); this.finish(); }`,
      guarded: `${anyTransport} static { this.beforeStart('check', () => { seen.push('later'); }); this.onData('hear'); }
        async check() { await sleep(5); if (!this.params.key) this.halt(401, {}, 'No'); }
        start() { seen.push('start'); } hear() { seen.push('data'); }`,
      abandoned: `${anyTransport} static { this.beforeStart('outlast'); }
        async outlast() { const { socket } = this.request.raw.req;
          seen.push('waiting'); await new Promise((resolve) => socket.on('close', resolve)); seen.push('alone'); }
        start() { seen.push('start'); }`,
      metronome: `static { this.periodicTimer('beat', { every: '5ms' }); } beats = 0;
        beat() { if (++this.beats === 5) this.finish(); }`,
      sloppy: `static { this.beforeStart(() => false); }`,
      early: `static { this.beforeStart((action) => action.render('x')); }`,
      badHead: `${anyTransport} static { this.periodicTimer(() => seen.push('tick'), { every: '1ms' }); }
        respondWith() { throw new Error('no head'); } start() { seen.push('start'); }`,
      failing: `${anyTransport} static { this.onError('sorry'); }
        async start() { if (this.transport !== 'longPolling') await this.render('row'); await sleep(5); throw new Error('boom'); }
        sorry(error) { this.render('sorry:' + error.message); }`,
      missing: `static { this.transport = 'longPolling'; } start() { throw new HttpError(404, 'Gone'); }`,
      endless: `${anyTransport} async start() { seen.push('start'); globalThis.connection = this.request.raw.res;
        while (!this.finished) await this.render('x'.repeat(999)); seen.push('stopped'); }`,
      quiet: `${anyTransport} start() { seen.push('start'); }`,
      alive: `${anyTransport} static { this.keepConnectionAlive({ every: '20ms' }); }`,
      ticking: `${anyTransport} static { this.periodicTimer('tick', { every: '2ms' }); }
        async tick() { seen.push('in'); await sleep(15); seen.push('out'); this.render('.'); }`,
      fields: `static { this.transport = 'sse'; }
        start() { this.render('a\\r\\nb\\rc\\n\\n d', { event: 'note', id: 7, retry: '2s' }); this.render(''); this.finish(); }`,
      injected: `static { this.transport = 'sse'; } start() { this.render('x', { [this.params.field]: 'a\\ndata: evil' }); }`,
      pooled: `static { this.usePool({ size: 2, afterEach() { seen.push('after'); } }); }
        async start() { seen.push('in'); await sleep(20); seen.push('out'); this.render(LSpace.get('requestId')); this.finish(); }`,
      scoped: `static { this.transport = 'websocket'; this.beforeStart('enter'); this.onData('hear'); }
        enter() { LSpace.set('user', 'ada'); LSpace.aroundFilter((next) => { seen.push('around'); return next(); }); }
        hear() { return this.render([LSpace.get('user'), LSpace.get('requestId')]); }`,
    }),
  });
});

/** Resolves once another action's timer has run five times. One that had been left running would have run too. */
const timersHaveRun = () => server.text('/metronome');

const OVER_HTTP = ['chunked', 'sse', 'longPolling'];

test('callbacks run in order, and headers and the session leave with the reply', async () => {
  const response = await server.send('/order');
  expect(await response.text()).toBe('BA');
  expect(response.status).toBe(201);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'content-type': 'text/html',
    'x-two': '2',
    'x-plugin': '201',
    'set-cookie': expect.stringContaining('fastr_session='),
  });
  expect(seen).toEqual(['one', 'two', 'respondWith', 'start', 'a', 'b', ['bye', true, true]]);
});

test.each([
  ['text', 'é', 'text/plain'],
  ['json', '{"a":1}', 'application/json'],
  ['bytes', Buffer.from([0, 255]), 'application/octet-stream'],
  ['view', '<li>ada &lt;b&gt;</li>', 'text/plain'],
])('%s is rendered on every transport', async (kind, expected, type) => {
  const at = (over) => `${server.url}/kinds?kind=${kind}&over=${over}`;
  const bytesOf = async (response) => Buffer.from(await response.arrayBuffer());
  expect(await bytesOf(await fetch(at('chunked')))).toEqual(Buffer.from(expected));
  const poll = await fetch(at('longPolling'));
  expect(poll.headers.get('content-type')).toContain(type);
  expect(await bytesOf(poll)).toEqual(Buffer.from(expected));
  expect(await (await fetch(at('sse'))).text()).toBe(`data: ${expected}\n\n`);
  const { messages, closed } = await openWebSocket(at('websocket'));
  expect(await closed).toBe(1000);
  expect(messages).toEqual([expected]);
});

describe('before the headers', () => {
  test.each(OVER_HTTP)('%s: a halt that is not returned is a plain reply', async (over) => {
    const response = await server.send(`/guarded?over=${over}`);
    expect([response.status, await response.text(), seen]).toEqual([401, 'No', []]);
    expect(response.headers.get('content-type')).toBe(null);
  });

  test('a refused WebSocket gets HTTP 401, and no callback runs', async () => {
    await expect(openWebSocket(`${server.url}/guarded?over=websocket`)).rejects.toMatchObject({
      status: 401,
    });
    expect(seen).toEqual([]);
  });

  test.each([...OVER_HTTP, 'websocket'])('%s: a reset during beforeStart harms nothing', async (over) => {
    const { socket } = await openSocket(server.port);
    const upgrade = `Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: ${'A'.repeat(22)}==\r\n`;
    socket.write(
      `GET /abandoned?over=${over} HTTP/1.1\r\nHost: localhost\r\n${over === 'websocket' ? upgrade : ''}\r\n`,
    );
    await until(() => seen.includes('waiting'));
    socket.resetAndDestroy();
    await until(() => seen.includes('alone'));
    expect(await server.text('/up')).toBe('ok\n');
    expect(seen).toEqual(['waiting', 'alone']);
  });

  test.each(['/sloppy', '/early', '/badHead', '/quiet?over=pigeon'])(
    '%s is a 500, and nothing starts',
    async (path) => {
      expect((await server.send(path)).status).toBe(500);
      await timersHaveRun();
      expect(seen).toEqual([]);
    },
  );

  test.each(OVER_HTTP)('%s: HEAD ends, and nothing starts', async (over) => {
    expect(statusOf(await rawRequest(server.port, `HEAD /endless?over=${over}`))).toBe(200);
    expect(seen).toEqual([]);
  });
});

describe('an error after the start', () => {
  test.each(['chunked', 'sse'])('%s is cut with no final chunk, after the last word', async (over) => {
    const reply = await rawRequest(server.port, `GET /failing?over=${over}`);
    expect(reply).toMatch(/row.*sorry:boom/s);
    expect(reply).not.toMatch(/\r\n0\r\n\r\n$/);
    expect(seen).toEqual(['finish']);
  });

  test('a WebSocket closes with 1011', async () => {
    const { messages, closed } = await openWebSocket(`${server.url}/failing?over=websocket`);
    expect([await closed, messages, seen]).toEqual([1011, ['row', 'sorry:boom'], ['finish']]);
  });

  test("a long poll has the error's status", async () => {
    const response = await server.send('/failing?over=longPolling');
    expect([response.status, await response.text(), seen]).toEqual([500, 'sorry:boom', ['finish']]);
    expect(await server.json('/missing')).toMatchObject({ status: 404, detail: 'Gone' });
  });
});

test('an endless producer waits for a stalled client, and stops once when it leaves', async () => {
  const client = await openEvents(`${server.url}/endless`);
  client.response.pause();
  await until(() => seen.length > 0 && connection.writableLength > 0);
  expect(await server.text('/up')).toBe('ok\n');
  expect(seen).toEqual(['start']);
  client.close();
  await until(() => seen.length === 3);
  expect(seen.toSorted()).toEqual(['finish', 'start', 'stopped']);
});

test('a silent stream sends its headers at once, and stays open after start returns', async () => {
  const client = await openEvents(`${server.url}/quiet?over=sse`);
  await timersHaveRun();
  expect([client.headers['content-type'], client.text, seen]).toEqual([
    'text/event-stream; charset=utf-8',
    '',
    ['start'],
  ]);
  client.close();
  await until(() => seen.includes('finish'));
});

test('a long poll with nothing to say is a 204 with a cursor', async () => {
  const response = await server.send('/quiet?over=longPolling');
  expect([response.status, seen]).toEqual([204, ['start', 'finish']]);
  expect(response.headers.get('last-event-id')).toMatch(/^v1\./);
});

test.each([
  ['sse', ':\n\n:\n\n'],
  ['chunked', '  '],
])('%s is kept alive', async (over, expected) => {
  const client = await openEvents(`${server.url}/alive?over=${over}`);
  await until(() => client.text.length >= expected.length);
  expect(client.text.slice(0, expected.length)).toBe(expected);
  client.close();
  await until(() => seen.includes('finish'));
});

test("a timer's runs never overlap, and end with the action", async () => {
  const client = await openEvents(`${server.url}/ticking`);
  await until(() => client.text.length >= 3);
  client.close();
  await until(() => seen.includes('finish'));
  await timersHaveRun();
  expect(seen.join(' ')).toMatch(/^(in out )+(finish|in finish out)$/);
});

test('an event keeps its lines, and no field can be added through another', async () => {
  expect(await server.text('/fields')).toBe(
    'event: note\nid: 7\nretry: 2000\ndata: a\ndata: b\ndata: c\ndata: \ndata:  d\n\ndata: \n\n',
  );
  for (const field of ['event', 'id', 'retry']) {
    const client = await openEvents(`${server.url}/injected?field=${field}`);
    expect([await client.ended, client.text]).toEqual([false, '']);
  }
});

test('a pool bounds the callbacks at work, and each keeps its own request', async () => {
  const responses = await Promise.all(Array.from({ length: 6 }, () => server.send('/pooled')));
  for (const response of responses) expect(await response.text()).toBe(response.headers.get('x-request-id'));
  let atWork = 0;
  const counts = seen.map((step) => (step === 'in' ? ++atWork : step === 'after' ? --atWork : atWork));
  expect([Math.max(...counts), atWork]).toEqual([2, 0]);
});

test("each message is an entry into the request's space", async () => {
  const { socket, messages, headers } = await openWebSocket(`${server.url}/scoped`);
  socket.send('1');
  socket.send('2');
  await until(() => messages.length === 2);
  expect(JSON.parse(messages[1])).toEqual(['ada', headers['x-request-id']]);
  expect([seen, headers['x-plugin']]).toEqual([['around', 'around'], '101']);
});

test('callbacks and the transport are inherited, parents first', async () => {
  const { text } = await serveApp(
    routes(
      "route.get('/child', Child); route.get('/parent', Parent);",
      `import { Action } from 'fastr';
      class Parent extends Action { static { this.transport = 'sse'; this.onStart('greet'); }
        greet() { this.render('parent'); setTimeout(() => this.finish()); } }
      class Child extends Parent { static { this.onStart((action) => action.render('child')); } }`,
    ),
  );
  expect(await text('/child')).toBe('data: parent\n\ndata: child\n\n');
  expect(await text('/parent')).toBe('data: parent\n\n');
});

test.each([
  ["static { this.onStart('jion'); } join() {}", /onStart names jion.*Did you mean join\?/],
  ["static { this.transport = 'websockets'; }", /Did you mean websocket\?/],
  ["static { this.periodicTimer('tick', { every: 2 }); } tick() {}", /a duration with a unit/],
  ['static { this.usePool({ size: 0 }); }', /usePool's size/],
  ['finish() {}', /member named finish/],
])('%s stops the boot', async (body, message) => {
  expect((await bootError(actions({ bad: body }))).message).toMatch(message);
});
