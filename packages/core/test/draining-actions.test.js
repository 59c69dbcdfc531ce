import { beforeEach, expect, test } from 'vitest';
import { controller, routes, serveApp, settings } from '../../../test/support/app.js';
import { actions, openEvents, openWebSocket, until } from '../../../test/support/streams.js';

const picked = `static { this.beforeStart((action) => { action.transport = action.params.over; }); this.onFinish('bye'); }
  bye() { seen.push('finish'); }`;
const HOLD = "seen.push('held'); await gate;";

let release;
beforeEach(() => {
  globalThis.seen = [];
  globalThis.gate = new Promise((resolve) => {
    release = resolve;
  });
});

/** A production app with one action, and an idle stream whose end shows that the drain has looked at them all. */
async function serve(body, shutdown = '1h') {
  const { app, url } = await serveApp({
    ...settings(`config.env = 'production'; config.secret = '5'.repeat(64); config.timeouts.shutdown = '${shutdown}';
      config.plugins.push({ beforeShutdown() { seen.push('shutdown'); } });`),
    ...actions({
      own: `${picked} ${body}`,
      idle: "static { this.transport = 'sse'; } start() { this.render('hi'); }",
    }),
  });
  const idle = await openEvents(`${url}/idle`);
  await until(() => idle.events.length > 0);
  const drain = async () => {
    const closed = app.close();
    expect(await idle.ended).toBe(true);
    return { closed };
  };
  return { at: (over) => `${url}/own?over=${over}`, drain };
}

test.each(['chunked', 'sse'])('a start() that is streaming runs to its end (%s)', async (over) => {
  const { at, drain } = await serve(`async start() {
    await this.render('first'); ${HOLD} await this.render('last');
    this.finish(); await sleep(100); seen.push('saved');
  }`);
  const client = await openEvents(at(over));
  await until(() => seen.includes('held'));
  const { closed } = await drain();
  release();
  await closed;
  expect([await client.ended, client.text]).toEqual([true, expect.stringMatching(/first.*last/s)]);
  expect(seen).toEqual(['held', 'finish', 'saved', 'shutdown']);
});

test('a start() whose client has left is waited for too', async () => {
  const { at, drain } = await serve(`async start() { ${HOLD} await sleep(100); seen.push('saved'); }`);
  const client = await openEvents(at('sse'));
  await until(() => seen.includes('held'));
  client.close();
  await until(() => seen.includes('finish'));
  const { closed } = await drain();
  release();
  await closed;
  expect(seen).toEqual(['held', 'finish', 'saved', 'shutdown']);
});

test.each([
  ['a timer', `static { this.periodicTimer('work', { every: '50ms' }); }`],
  ["a channel's handler", "start() { this.subscribe('news', () => this.work()); broadcast('news', 1); }"],
])('%s that is running finishes before its stream ends', async (_, trigger) => {
  const { at, drain } = await serve(`${trigger} async work() { ${HOLD} this.render('done'); }`);
  const client = await openEvents(at('sse'));
  await until(() => seen.includes('held'));
  const { closed } = await drain();
  release();
  await closed;
  expect([await client.ended, client.data()[0]]).toEqual([true, 'done']);
});

test("a WebSocket's messages are answered, and one that crosses the close frame is still handled", async () => {
  const { at, drain } = await serve(`static { this.onData('hear'); }
    async hear(text) { globalThis.action = this; if (text === 'a') { ${HOLD} } await sleep(20); seen.push(text); this.render(text); }`);
  const { socket, messages, closed: code } = await openWebSocket(at('websocket'));
  for (const text of ['a', 'b']) socket.send(text);
  await until(() => seen.includes('held'));
  const { closed } = await drain();
  socket.pause();
  release();
  // The server has sent its close frame once the action counts as finished.
  await until(() => seen.includes('b') && globalThis.action.finished);
  socket.send('c');
  socket.resume();
  await closed;
  expect([await code, messages]).toEqual([1001, ['a', 'b']]);
  expect(seen).toEqual(['held', 'a', 'b', 'c', 'finish', 'shutdown']);
});

test('a chunked body that is waiting is cut, since its end would pass for the whole', async () => {
  const { at, drain } = await serve("start() { this.render('so far'); }");
  const client = await openEvents(at('chunked'));
  await until(() => client.text === 'so far');
  await (await drain()).closed;
  expect([await client.ended, seen]).toEqual([false, ['finish', 'shutdown']]);
});

const ENDLESS = "async start() { seen.push('held'); while (!this.finished) await sleep(20); }";

test('an endless start() is cut at the deadline, and still gets its onFinish', async () => {
  const { at, drain } = await serve(ENDLESS, '200ms');
  const [body, events] = [await openEvents(at('chunked')), await openEvents(at('sse'))];
  const socket = await openWebSocket(at('websocket'));
  const poll = fetch(at('longPolling'));
  await until(() => seen.length === 4);
  await (await drain()).closed;
  expect([await body.ended, await events.ended, await socket.closed, (await poll).status]).toEqual([
    false,
    false,
    1001,
    204,
  ]);
  expect(seen.slice(4)).toEqual([...Array(4).fill('finish'), 'shutdown']);
});

test('a test or a development server does not wait for one', async () => {
  const { app, url } = await serveApp({
    ...settings("config.timeouts.shutdown = '1h';"),
    ...actions({ own: `${picked} start() { seen.push('held'); return gate; }` }),
  });
  const client = await openEvents(`${url}/own?over=sse`);
  await until(() => seen.includes('held'));
  await app.close();
  expect([await client.ended, seen]).toEqual([false, ['held', 'finish']]);
});

async function serveDeferred(produce, shutdown) {
  const server = await serveApp({
    ...settings(`config.env = 'production'; config.secret = '5'.repeat(64); config.timeouts.shutdown = '${shutdown}';
      config.plugins.push({ beforeShutdown() { seen.push('shutdown'); } });`),
    ...routes("route.root('home#index');"),
    ...controller(
      'home',
      `index() { return this.deferResponse(200, { connection: 'close' }, ${produce}); }`,
      "import { setTimeout as sleep } from 'node:timers/promises';",
    ),
  });
  expect((await fetch(server.url)).status).toBe(200);
  await until(() => seen.includes('held'));
  return server.app;
}

const SAVE = `${HOLD} await sleep(200); seen.push('saved');`;

test.each([
  ['function', `async (response) => { response.succeed(); ${SAVE} }`],
  ['closed callback', `(response) => { response.closed(async () => { ${SAVE} }); response.succeed(); }`],
])("deferResponse's %s is waited for after succeed()", async (_, produce) => {
  const closed = (await serveDeferred(produce, '1h')).close();
  release();
  await closed;
  expect(seen).toEqual(['held', 'saved', 'shutdown']);
});

test("but not past the drain's deadline", async () => {
  await (await serveDeferred(`async (response) => { response.succeed(); ${SAVE} }`, '200ms')).close();
  expect(seen).toEqual(['held', 'shutdown']);
});
