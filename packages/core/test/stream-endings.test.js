import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { broadcast } from 'fastr';
import { beforeEach, expect, test } from 'vitest';
import { makeApp, serveApp, settings } from '../../../test/support/app.js';
import { isBun } from '../../../test/support/bun.js';
import { serveWithFastr } from '../../../test/support/cli.js';
import { openSocket, rawRequest } from '../../../test/support/socket.js';
import { actions, listen, openEvents, openWebSocket, until } from '../../../test/support/streams.js';

const picked = `static { this.beforeStart((action) => { action.transport = action.params.over; }); this.onFinish('bye'); }`;
const UPGRADE = `Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: ${'A'.repeat(22)}==`;

beforeEach(() => {
  globalThis.seen = [];
});

function request(socket, path, over) {
  const connection = over === 'websocket' ? UPGRADE : 'Connection: close';
  socket.write(`GET ${path}&over=${over} HTTP/1.1\r\nHost: localhost\r\n${connection}\r\n\r\n`);
}

test('10,000 streams that end in every way finish once each, and leave nothing behind', {
  tags: 'slow',
  timeout: 180_000,
}, async () => {
  const streams = new Map();
  Object.assign(globalThis, { streams });
  const { port } = await serveApp(
    actions({
      any: `${picked} static { this.periodicTimer('tick', { every: '5ms' }); }
        async start() {
          streams.get(this.params.n).started(new WeakRef(this));
          this.subscribe('all');
          this.subscribe('own' + this.params.n, () => { if (this.params.end === 'handler') throw new Error('handler'); this.finish(); });
          const { end, n } = this.params;
          if (end === 'finish') { this.finish(); this.finish(); }
          if (end === 'throw') throw new Error('start');
          if (end === 'handler' || end === 'message') await broadcast('own' + n, '');
          if (end === 'hang') await new Promise(() => {});
        }
        tick() { if (this.params.end === 'timer') throw new Error('timer'); }
        bye() { streams.get(this.params.n).finishes++; if (this.params.n % 7 === 0) throw new Error('bye'); }`,
    }),
  );
  const byClient = {
    close: (socket) => socket.end(),
    reset: (socket) => socket.resetAndDestroy(),
    hang: (socket) => socket.destroy(),
    garbage: (socket) => socket.end(Buffer.from([0xff, 0xff, 0xff])),
  };
  const endings = [...Object.keys(byClient), 'finish', 'throw', 'handler', 'message', 'timer'];
  const transports = ['chunked', 'sse', 'longPolling', 'websocket'];
  const resources = () =>
    process.getActiveResourcesInfo().filter((kind) => /Timeout|TCPSocket/.test(kind)).length;
  await rawRequest(port, 'GET /up');
  const before = resources();

  async function run(n) {
    const [end, over] = [endings[n % endings.length], transports[n % transports.length]];
    const { socket, closed } = await openSocket(port);
    const stream = { finishes: 0 };
    // A WebSocket that the server closes waits for the client to agree.
    if (over === 'websocket') socket.on('data', (bytes) => bytes.includes(0x88) && socket.end());
    stream.action = await new Promise((started) => {
      streams.set(`${n}`, Object.assign(stream, { started }));
      request(socket, `/any?n=${n}&end=${end}`, over);
    });
    byClient[end]?.(socket);
    await closed;
  }
  for (let n = 0; n < 10_000; n += 100)
    await Promise.all(Array.from({ length: 100 }, (_, index) => run(n + index)));

  await until(() => resources() <= before);
  expect([...streams.values()].map(({ finishes }) => finishes)).toEqual(Array(10_000).fill(1));
  // A timer or a subscription that was left would keep its action alive.
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const stillHeld = () => collect() ?? [...streams.values()].filter(({ action }) => action.deref()).length;
  // Bun's collector takes any word on the stack that looks like a pointer for one, and so keeps a few.
  await expect.poll(stillHeld, { interval: 500, timeout: 10_000 }).toBeLessThanOrEqual(isBun ? 50 : 0);
});

const flooded = {
  forward: `${picked} start() { this.subscribe(this.params.room); } bye() { seen.push(this.params.room); }`,
  handle: `${picked} start() { this.subscribe(this.params.room, (data) => this.render(data)); }
    bye() { seen.push(this.params.room); }`,
};
const floods = [
  ['forward', 'sse'],
  ['forward', 'websocket'],
  ['handle', 'chunked'],
];

async function stall(port, path, over) {
  const { socket, received } = await openSocket(port);
  request(socket, `/${path}?room=${path}-${over}`, over);
  await until(() => received() !== '');
  socket.pause();
  return `${path}-${over}`;
}

async function flood(room, mebibytes) {
  const text = 'x'.repeat(256 * 1024);
  for (let count = 0; count < mebibytes * 4; count++) await Promise.all([broadcast(room, text), sleep(0)]);
}

test.each(floods)('a client that is 64 MiB behind is dropped at once (%s, %s)', async (path, over) => {
  const { port } = await serveApp(actions(flooded));
  const room = await stall(port, path, over);
  await flood(room, 80);
  expect(seen).toEqual([room]);
});

test('clients that stay 1 MiB behind are dropped, and one that catches up is not', {
  tags: 'slow',
}, async () => {
  const { port, url } = await serveApp(actions(flooded));
  const recovering = await listen(`${url}/forward?room=recovering&over=sse`);
  recovering.response.removeAllListeners('data').pause();
  await flood('recovering', 16);
  recovering.response.resume();
  const rooms = await Promise.all(floods.map(([path, over]) => stall(port, path, over)));
  await Promise.all(rooms.map((room) => flood(room, 16)));
  await until(() => seen.length >= rooms.length);
  expect(seen.toSorted()).toEqual(rooms.toSorted());
});

test('closing the app ends the streams that are waiting, and waits for onFinish', async () => {
  const { app, url } = await serveApp({
    ...settings("config.plugins.push({ beforeShutdown() { seen.push('shutdown'); } });"),
    ...actions({
      open: `${picked} start() { seen.push('start'); } async bye() { await sleep(100); seen.push('finish'); }`,
    }),
  });
  const [events, socket] = [
    await openEvents(`${url}/open?over=sse`),
    await openWebSocket(`${url}/open?over=websocket`),
  ];
  const poll = fetch(`${url}/open?over=longPolling`);
  await until(() => seen.length === 3);
  await app.close();
  expect([await events.ended, await socket.closed, (await poll).status]).toEqual([true, 1001, 204]);
  expect(seen.slice(3)).toEqual(['finish', 'finish', 'finish', 'shutdown']);
});

test('a long poll outlasts the action timeout, and a slow beforeStart does not', async () => {
  const { send } = await serveApp({
    ...settings("config.timeouts.action = '100ms';"),
    ...actions({
      poll: `static { this.transport = 'longPolling'; this.beforeStart((action) => sleep(Number(action.params.ms))); }
        async start() { seen.push('start'); await sleep(200); this.render('late'); }`,
    }),
  });
  expect((await send('/poll?ms=200')).status).toBe(503);
  expect([await (await send('/poll?ms=0')).text(), seen]).toEqual(['late', ['start']]);
});

test('an error that nothing caught reaches onError, is logged once and ends that stream alone', async () => {
  const root = makeApp(
    actions({
      stray: `static { this.transport = 'websocket'; this.onError('sorry'); }
        start() { setTimeout(() => { throw new Error('out of the blue'); }, 5); }
        sorry(error) { this.render(error.message); }`,
    }),
  );
  const { url, output } = await serveWithFastr(root, ['start']);
  const { closed, messages, headers } = await openWebSocket(`${url}/stray`);
  expect([await closed, messages]).toEqual([1011, ['out of the blue']]);
  expect((await fetch(`${url}/up`)).status).toBe(200);
  await until(() => output().includes('out of the blue'));
  const lines = output()
    .split('\n')
    .filter((line) => line.includes('out of the blue'));
  expect(lines).toEqual([expect.stringContaining(headers['x-request-id'])]);
});
