import fc from 'fast-check';
import { broadcast } from 'fastr';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { redisPath, startRedis } from './support/redis.js';
import { numbers, serveRooms } from './support/rooms.js';
import { listen, openEvents, openWebSocket, until } from './support/streams.js';

function suite(start) {
  let server;
  beforeAll(async () => {
    server = await serveRooms(await start?.());
  });

  const at = (path, rooms, rest = '') => `${server.url}/${path}?rooms=${encodeURIComponent(rooms)}${rest}`;
  const poll = (path, rooms, cursor) =>
    fetch(at(path, rooms, '&over=longPolling'), { headers: cursor ? { 'last-event-id': cursor } : {} });

  /** The cursor of a client that has been there and left. */
  async function cursorNow() {
    const client = await listen(at('forward', 'clock'));
    await server.say(['clock', 'now']);
    await until(() => client.events.length > 0);
    client.close();
    return client.lastId;
  }

  test('a broadcast reaches its subscribers on every transport, and no others', async () => {
    const cursor = await cursorNow();
    const [events, other] = [await listen(at('forward', 'all')), await listen(at('forward', 'other'))];
    const chunks = await openEvents(at('forward', 'all', '&over=chunked'));
    const socket = await openWebSocket(at('forward', 'all', '&over=websocket'));
    const polled = poll('forward', 'all', cursor);
    await server.say(['all', { n: 1 }, { event: 'said' }], ['other', 'end']);
    await until(() => events.events.length && chunks.text && socket.messages.length && other.events.length);
    expect(events.events).toMatchObject([{ event: 'said', data: '{"n":1}' }]);
    expect([chunks.text, socket.messages, other.data()]).toEqual(['{"n":1}', ['{"n":1}'], ['end']]);
    expect(await (await polled).json()).toEqual({ n: 1 });
  });

  test("a handler gets values as they were sent, in order, in its own request's space", async () => {
    const channel = 'żółw "1"\n\u2028';
    const { messages } = await openWebSocket(at('handle', channel, '&over=websocket'));
    await until(() => messages.shift() === 'ready');
    const values = [
      { ms: 30 },
      '{"a":1}',
      '',
      '\ud83d',
      0,
      ...fc.sample(fc.string({ unit: 'binary' }), { seed: 7, numRuns: 50 }),
    ];
    await server.say(...values.map((value) => [channel, value, { event: 'e' }]));
    await broadcast(channel, new Uint8Array([0, 255]));
    await until(() => messages.length > values.length);
    const got = messages.map((text) => JSON.parse(text));
    expect(got.pop()).toMatchObject({ isBytes: true, data: { data: [0, 255] } });
    expect(got).toMatchObject(values.map((data) => ({ data, event: 'e', isOurs: true })));
  });

  test('a client that comes back gets exactly what it missed, on all its channels', async () => {
    await server.say(['a', 'before']);
    const cursor = await cursorNow();
    await server.say(['a', '1'], ['b', '2'], ['private', 'x'], ['a', '3']);
    for (const url of [at('forward', 'a,b'), at('staggered', 'b,a', '&ms=30')]) {
      const client = await listen(url, cursor);
      await until(() => client.events.length === 3);
      expect(client.data()).toEqual(['1', '2', '3']);
      const again = await listen(url, client.events[1].id);
      await until(() => again.events.length === 1);
      expect(again.data()).toEqual(['3']);
    }
    const socket = await openWebSocket(at('forward', 'a,b', `&over=websocket&lastEventId=${cursor}`));
    await server.say(['b', '4']);
    await until(() => socket.messages.length === 4);
    expect(socket.messages).toEqual(['1', '2', '3', '4']);
  });

  test('a replay that went ahead without a late subscription says so', { tags: 'slow' }, async () => {
    const cursor = await cursorNow();
    await server.say(['early', '1'], ['late', '2']);
    const client = await listen(at('staggered', 'early,late', '&ms=1200'), cursor);
    await until(() => client.events.some(({ event }) => event === 'reset'));
    expect(client.data()).not.toContain('2');
  });

  test("a handler's client resumes after the last message that it has dealt with", async () => {
    const client = await listen(at('handle', 'work'));
    await server.say(['work', 'one'], ['work', 'ignore'], ['work', { ms: 500 }], ['work', 'four']);
    await until(() => client.events.length === 1 && globalThis.handling.ms === 500);
    client.close();
    const again = await listen(at('handle', 'work'), client.lastId);
    await until(() => again.events.length === 2);
    expect(again.data().map((text) => JSON.parse(text).data)).toEqual([{ ms: 500 }, 'four']);
  });

  test.each(['forward', 'handle'])(
    'long polls that %s lose nothing between requests',
    { tags: 'slow' },
    async (path) => {
      const first = await poll(path, `poll-${path}`);
      let cursor = first.headers.get('last-event-id');
      expect(first.status).toBe(204);
      await server.say(...numbers(5).map((number) => [`poll-${path}`, number]));
      const got = [];
      for (let response; response?.status !== 204; cursor = response.headers.get('last-event-id')) {
        response = await poll(path, `poll-${path}`, cursor);
        if (response.status === 200)
          got.push(path === 'handle' ? (await response.json()).data : await response.text());
      }
      expect(got).toEqual(numbers(5));
    },
  );

  test('a forged cursor gets a reset, and no history', async () => {
    const cursor = await cursorNow();
    await server.say(['guarded', 'old']);
    await cursorNow();
    const forgeries = [
      cursor.replace(/\.\d+\./, '.0.'),
      cursor.replace(/\.\d+\./, '.99999999.'),
      cursor.replace('v1', 'v2'),
      `${cursor}A`,
      ...fc.sample(fc.string({ minLength: 1 }), { seed: 3, numRuns: 20 }),
    ];
    for (const forged of forgeries) {
      const client = await openEvents(at('forward', 'guarded', `&lastEventId=${encodeURIComponent(forged)}`));
      await until(() => client.events.length > 0);
      expect(client.events).toMatchObject([{ event: 'reset', id: expect.stringMatching(/^v1\./) }]);
      client.close();
    }
    const socket = await openWebSocket(at('forward', 'guarded', '&over=websocket&lastEventId[a]=1'));
    await until(() => socket.messages.length > 0);
    const refused = await poll('forward', 'guarded', 'nonsense');
    await server.say(['guarded', 'new']);
    const next = await poll('forward', 'guarded', refused.headers.get('last-event-id'));
    expect([socket.messages[0], refused.status, await next.text()]).toEqual(['reset', 205, 'new']);
  });

  test("history is 1,000 messages a channel, and a busy channel takes none of a quiet one's", async () => {
    const cursor = await cursorNow();
    await server.say(['quiet', 'kept'], ...numbers(1000).map((number) => ['busy', number]));
    const whole = await listen(at('forward', 'busy'), cursor);
    await until(() => whole.events.length === 1000);
    expect(whole.data()).toEqual(numbers(1000));

    await server.say(['busy', '1000']);
    // Until this process has heard it, the thousand that it remembers still fill the gap.
    await until(() => whole.events.length === 1001);
    const [late, quiet] = [
      await listen(at('forward', 'busy'), cursor),
      await listen(at('forward', 'quiet'), cursor),
    ];
    await until(() => late.events.length && quiet.events.length);
    expect([late.events[0].event, quiet.data()]).toEqual(['reset', ['kept']]);
  });

  test('history is capped in memory', async () => {
    const cursor = await cursorNow();
    await server.say(['small', 'gone']);
    for (const room of numbers(33)) await server.say([room, 'x'.repeat(1024 ** 2)]);
    const client = await listen(at('forward', 'small'), cursor);
    await until(() => client.events.length > 0);
    expect(client.events).toMatchObject([{ event: 'reset' }]);
  });

  test("keep-alives move a quiet client's cursor along", async () => {
    const client = await listen(at('alive', 'still'));
    const cursor = await cursorNow();
    await until(() => client.lastId === cursor);
    expect(client.events).toEqual([]);
  });

  test('a subscription can be stopped', async () => {
    const client = await listen(at('leave', 'once,always'));
    await server.say(['once', '1'], ['once', '2'], ['always', '3']);
    await until(() => client.events.length === 2);
    expect(client.data()).toEqual(['1', '3']);
  });

  return { at, cursorNow, say: (...messages) => server.say(...messages) };
}

describe('in memory', () => {
  const { at, cursorNow, say } = suite();

  test('history lasts five minutes', async () => {
    const cursor = await cursorNow();
    await say(['aging', 'old']);
    const [now, told] = [performance.now(), []];
    for (const seconds of [290, 301]) {
      const clock = vi.spyOn(performance, 'now').mockReturnValue(now + seconds * 1000);
      const client = await listen(at('forward', 'aging'), cursor);
      await vi.waitUntil(() => client.events.length > 0, 10_000);
      clock.mockRestore();
      told.push(client.events[0].event ?? client.events[0].data);
    }
    expect(told).toEqual(['old', 'reset']);
  });

  test.each([
    [['', 'x'], /channel's name/],
    [['a', undefined], /a string, bytes or a JSON value/],
    [['a', 'x', { event: 'a\nb' }], /no line break/],
    [['a', 'x', { evnt: 'a' }], /Did you mean event/],
  ])('broadcast refuses %j', (args, message) => expect(broadcast(...args)).rejects.toThrow(message));
});

describe.runIf(redisPath)('on Redis', () => {
  suite(async () => (await startRedis()).url);
});
