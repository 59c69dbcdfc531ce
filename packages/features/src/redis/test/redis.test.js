import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { broadcast } from 'fastr';
import { redis as plugin } from 'fastr/plugins';
import { beforeAll, describe, expect, test } from 'vitest';
import { redisPath, startRedis } from '../../../../../test/support/redis.js';
import { startRelay } from '../../../../../test/support/relay.js';
import { numbers, serveRooms } from '../../../../../test/support/rooms.js';
import { listen, until } from '../../../../../test/support/streams.js';

test('bad options are refused, and a password is not repeated', () => {
  expect(() => plugin('redis://host')).toThrow(/takes an object/);
  expect(() => plugin({ url: 'http://:hunter2@host' })).toThrow(/^(?!.*hunter2).*not a Redis URL/);
});

describe.runIf(redisPath)('two servers on one Redis', () => {
  let redis;
  let relay;
  let near;
  let far;
  beforeAll(async () => {
    redis = await startRedis();
    relay = await startRelay(redis.port);
    near = await serveRooms(redis.url);
    far = await serveRooms(`redis://127.0.0.1:${relay.port}`);
  });

  const join = (server, room, cursor) => listen(`${server.url}/forward?rooms=${room}`, cursor);
  const told = (client) => client.events.map(({ event, data }) => event ?? data);

  test('clients that reconnect to either at random get 10,000 messages once and in order', {
    tags: 'slow',
  }, async () => {
    const dice = fc.sample(fc.noBias(fc.nat(99)), { seed: 11, numRuns: 5000 });
    let rolls = 0;
    const roll = () => dice[rolls++ % dice.length];
    const either = () => (roll() % 2 ? near : far);
    const clients = await Promise.all(
      numbers(8).map(async () => ({ earlier: [], stream: await join(either(), 'big'), reconnects: 0 })),
    );
    const seenBy = ({ earlier, stream }) => [...earlier, ...told(stream)];

    async function reconnect(client) {
      await sleep(roll() % 10);
      const { stream } = client;
      stream.close();
      await stream.ended;
      client.earlier = seenBy(client);
      await sleep(roll() % 10);
      client.stream = await join(either(), 'big', stream.lastId);
      client.reconnects++;
    }
    for (let sent = 0; sent < 10_000; sent += 100) {
      if (roll() < 5) relay.cut();
      const saying = either().say(...numbers(100, sent).map((number) => ['big', number]));
      await Promise.all([saying, ...clients.filter(() => roll() < 30).map(reconnect)]);
      // No client may fall out of the history of 1,000.
      await until(() =>
        clients.every(({ earlier, stream }) => earlier.length + stream.events.length > sent - 500),
      );
    }
    await until(() => clients.every((client) => seenBy(client).length >= 10_000));
    for (const client of clients) {
      expect(seenBy(client)).toEqual(numbers(10_000));
      expect(client.reconnects).toBeGreaterThan(10);
    }
  });

  test('what a server missed while it was cut off is filled in, or its clients are told', async () => {
    const [few, many] = [await join(far, 'few'), await join(far, 'many')];
    relay.isRefusing = true;
    relay.cut();
    await near.say(['few', '1'], ['few', '2'], ...numbers(1001).map((number) => ['many', number]));
    relay.isRefusing = false;
    await until(() => few.events.length === 2 && many.events.length === 1);
    await near.say(['few', '3'], ['many', 'next']);
    await until(() => few.events.length === 3 && many.events.length === 2);
    expect([told(few), told(many)]).toEqual([
      ['1', '2', '3'],
      ['reset', 'next'],
    ]);
  });

  test('a broadcast whose confirmation is lost goes out once', async () => {
    await far.say(['warm', 'up']);
    const client = await join(near, 'once');
    relay.isMuted = true;
    const saying = far.say(['once', 'only']);
    await until(() => client.events.length === 1);
    relay.cut();
    relay.isMuted = false;
    await saying;
    await far.say(['once', 'end']);
    await until(() => told(client).includes('end'));
    expect(told(client)).toEqual(['only', 'end']);
  });

  test.each([
    ['a restart from an old snapshot', () => redis.restart()],
    ['a flush', () => redis.command('FLUSHALL')],
  ])('after %s every client is told to reset, and goes on', async (room, mishap) => {
    await redis.command('SAVE');
    const [staying, leaving] = [await join(near, room), await join(far, room)];
    await near.say([room, 'lost']);
    await until(() => leaving.events.length === 1 && staying.events.length === 1);
    leaving.close();
    await mishap();
    await near.say([room, 'missed']);
    await until(() => told(staying).includes('reset'));
    const back = await join(far, room, leaving.lastId);
    await until(() => back.events.length > 0);
    await far.say([room, 'after']);
    await until(() => told(back).includes('after') && told(staying).includes('after'));
    expect([told(staying).slice(0, 2), told(back)]).toEqual([
      ['lost', 'reset'],
      ['reset', 'after'],
    ]);
  });

  test('while Redis is down broadcasts reject and apps boot and serve, and then all recovers', {
    tags: 'slow',
  }, async () => {
    const client = await join(near, 'outage');
    await redis.stop();
    const late = await serveRooms(redis.url);
    const lateClient = await join(late, 'outage');
    const headers = { 'content-type': 'application/json', accept: 'application/json' };
    const refused = late.send('/say', { method: 'POST', headers, body: '[["outage", "never"]]' });
    const failure = { code: 'FASTR_BROADCAST_FAILED', message: expect.stringContaining('ECONNREFUSED') };
    const large = numbers(130).map(() => broadcast('outage', 'x'.repeat(1024 ** 2)).catch((error) => error));
    expect((await Promise.race(large)).message).toContain('already wait for Redis');
    expect(await large[0]).toMatchObject(failure);
    await Promise.all(large);
    const response = await refused;
    expect([response.status, response.headers.get('retry-after')]).toEqual([503, '1']);
    expect(await response.text()).not.toMatch(/outage|127\.0/);
    expect(await late.text('/up')).toBe('ok\n');
    await redis.start();
    await until(() => client.events.length > 0 && lateClient.events.length > 0);
    await late.say(['outage', 'back']);
    await until(() => client.events.length > 1 && lateClient.events.length > 1);
    expect([told(client), told(lateClient)]).toEqual([
      ['reset', 'back'],
      ['reset', 'back'],
    ]);
  });

  test('apps on different databases do not hear each other', async () => {
    const stranger = await serveRooms(`${redis.url}/1`);
    const client = await join(stranger, 'shared');
    await near.say(['shared', 'not yours']);
    await stranger.say(['shared', 'yours']);
    await until(() => client.events.length > 0);
    expect(told(client)).toEqual(['yours']);
  });

  test('history in format 1 opens, and goes when its time is up', async () => {
    const key = 'fastr:channels:v1';
    const [, run] = /run_id:(\w+)/.exec(await redis.command('INFO server'));
    const script = `redis.call('SELECT', 2); redis.call('HSET', '${key}', 'epoch', 'e', 'run', '${run}', 'sequence', 2,
      'oldest', 1, 'floor', 0, 'bytes', 600, 'c:\\"a\\"', '1 2 2 0', 'n:1', 2,
      'm:1', 'e 1 \\"a\\"\\\\n[1,\\"text\\",\\"old\\"]', 'i:1', '1 300 0 \\"a\\"',
      'm:2', 'e 2 \\"a\\"\\\\n[1,\\"text\\",\\"kept\\"]', 'i:2', '9999999999999 300 1 \\"a\\"')`;
    await redis.command(`EVAL "${script.replaceAll('\n', ' ')}" 0`);
    const server = await serveRooms(`${redis.url}/2`);
    const [fresh, stale] = [
      await join(server, 'a', 'v1.1.MrO2pLbJIp1Xnyp1'),
      await join(server, 'a', 'v1.0.E6EGdMEXQkArnAY9'),
    ];
    await until(() => fresh.events.length > 0 && stale.events.length > 0);
    expect([told(fresh), told(stale)]).toEqual([['kept'], ['reset']]);
  });
});
