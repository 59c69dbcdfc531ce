import { broadcast } from 'fastr';
import { refresh } from 'fastr/plugins';
import { beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { serveApp, settings } from './support/app.js';
import { numbers } from './support/rooms.js';
import { actions, listen, openWebSocket, until } from './support/streams.js';

// An app's own backend, around the default one. It can go deaf or fail, and notes what is fetched.
const OWN_BACKEND = `const inner = config.channels;
  config.channels = {
    publish: (channel, payload) => (spy.isDown ? Promise.reject(new Error('down')) : inner.publish(channel, payload)),
    listen: (listener) => inner.listen((update) => spy.isDeaf || listener(update)),
    history(channels, after) {
      spy.fetched.push(...channels);
      return spy.failures-- > 0 ? Promise.reject(new Error('down')) : inner.history(channels, after);
    },
  };
  config.plugins.push(live());
  globalThis.tagFor = (name) => config.helpers.live(name);`;

let server;
const resetSpy = () => void Object.assign(globalThis, { spy: { fetched: [], failures: 0 } });
beforeEach(resetSpy);
beforeAll(async () => {
  resetSpy();
  server = await serveApp({
    ...settings(OWN_BACKEND, "import { live } from 'fastr/plugins';"),
    ...actions({
      rooms: `static { this.transport = 'sse'; }
        start() { for (const room of this.param('rooms').split(',')) this.subscribe(room); }`,
    }),
  });
});

const join = (rooms, cursor) => listen(`${server.url}/rooms?rooms=${rooms}`, cursor);
const fetches = (channel) => spy.fetched.filter((name) => name === channel).length;
const told = (client) => client.events.map(({ event, data }) => event ?? data.trim());
const sayAll = (channel, texts) => Promise.all(texts.map((text) => broadcast(channel, text.padEnd(1000))));
const tokenFor = (name) => /data-live="([^"]+)/.exec(tagFor(name))[1];

async function watch(token) {
  const page = await openWebSocket(`${server.url}/_live`);
  page.socket.send(token);
  return page;
}

test('a gap is fetched once, whatever else its clients subscribe to, and stays in order with later messages', async () => {
  const clients = await Promise.all(numbers(30).map((own) => join(`news,own${own}`)));
  spy.isDeaf = true;
  await sayAll('news', numbers(100));
  for (const own of numbers(30)) await broadcast(`own${own}`, `for ${own}`);
  spy.isDeaf = false;
  for (const number of numbers(20, 100)) {
    await broadcast('news', number);
    await new Promise(setImmediate);
  }
  await until(() => clients.every(({ events }) => events.length >= 121));
  expect(clients.map(told)).toEqual(
    numbers(30).map((own) => [...numbers(100), `for ${own}`, ...numbers(20, 100)]),
  );
  expect(fetches('news')).toBe(1);
});

test('clients that come back with ever older cursors share a few fetches', async () => {
  const first = await join('sport');
  await sayAll('sport', numbers(64));
  await until(() => first.events.length === 64);
  for (let had = 62; had >= 0; had--) {
    const client = await join(`sport,fan${had}`, first.events[had].id);
    await until(() => client.events.length === 63 - had);
    expect(told(client)).toEqual(numbers(63 - had, had + 1));
    client.close();
  }
  expect(fetches('sport')).toBeLessThan(10);
});

test('a cursor that is too old costs a newer one nothing, and a failed fetch is tried again', async () => {
  const first = await join('busy');
  await sayAll('busy', numbers(1010));
  await until(() => first.events.length === 1010);
  spy.failures = 1;
  const clients = await Promise.all([0, 8, 9, 1008].map((had) => join('busy', first.events[had].id)));
  await until(() => clients.every((client) => ['reset', '1009'].includes(told(client).at(-1))));
  expect(clients.map(told)).toEqual([['reset'], ['reset'], numbers(1000, 10), ['1009']]);
});

test('live pages that reconnect share one fetch, and only those that missed something are refreshed', async () => {
  const stale = tokenFor('posts');
  await broadcast('fastr:live:posts', '');
  const current = await watch(tokenFor('posts'));
  await broadcast('elsewhere', '');
  const pages = await Promise.all(numbers(30).map(() => watch(stale)));
  await until(() => pages.every(({ messages }) => messages.includes('refresh')));
  expect(fetches('fastr:live:posts')).toBeLessThanOrEqual(2);
  expect(current.messages).toEqual([]);
});

test('a refresh that has failed for five minutes becomes one for every page', async () => {
  const page = await watch(tokenFor('unrelated'));
  spy.isDown = true;
  refresh('stuck');
  await new Promise(setImmediate);
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 301_000);
  // The next try fails too, and whatever follows it succeeds.
  let tries = 0;
  Object.defineProperty(spy, 'isDown', { get: () => tries++ === 0 });
  await vi.waitUntil(() => page.messages.includes('refresh'), 10_000).finally(() => clock.mockRestore());
  expect(tries).toBe(2);
});
