import { once } from 'node:events';
import fc from 'fast-check';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { serveApp } from '../../../test/support/app.js';
import { openSocket, rawRequest, statusOf } from '../../../test/support/socket.js';
import { actions, openWebSocket, until } from '../../../test/support/streams.js';

const socketAction = `static { this.transport = 'websocket'; this.onData('hear'); this.onFinish('bye'); }
  bye() { seen.push('finish'); }`;
const HANDSHAKE = ['Connection: Upgrade', 'Upgrade: websocket', 'Sec-WebSocket-Version: 13'];
const KEY = `Sec-WebSocket-Key: ${'A'.repeat(22)}==`;

let server;
beforeEach(() => {
  globalThis.seen = [];
});
beforeAll(async () => {
  server = await serveApp(
    actions({
      echo: `${socketAction} hear(data) { return this.render(data); }`,
      slow: `${socketAction} async start() { await sleep(100); this.ready = true; }
        async hear(text) { await sleep(10 - Number(text)); seen.push(this.ready && text); }`,
      plodding: `${socketAction} async hear(text) { await sleep(500); seen.push(text); }`,
      gated: `${socketAction} async hear(data) { globalThis.connection = this.request.raw.req.socket;
        await globalThis.gate; seen.push(data[0]); }`,
      pinging: `${socketAction} static { this.keepConnectionAlive({ every: '150ms' }); } hear() {}`,
      leaving: `${socketAction} hear(text) { this.finish(JSON.parse(text)); }`,
      protocol: `${socketAction} hear() {} respondWith() { return [200, { 'Sec-WebSocket-Protocol': 'two' }]; }`,
    }),
  );
});

async function closeCodeAfter(frame) {
  const { socket, closed } = await openWebSocket(`${server.url}/echo`);
  socket._socket.write(Buffer.from(frame));
  return closed;
}

test('text and bytes of every frame size come back whole', async () => {
  const { socket, messages, closed } = await openWebSocket(`${server.url}/echo`);
  const sizes = [0, 1, 125, 126, 65_535, 65_536, 1024 ** 2];
  const sent = [
    ...sizes.flatMap((size) => ['x'.repeat(size), Buffer.alloc(size, 200)]),
    ...fc.sample(fc.string({ unit: 'grapheme', maxLength: 80 }), { seed: 5, numRuns: 200 }),
  ];
  for (const message of sent) socket.send(message);
  await until(() => messages.length === sent.length);
  const picture = (message) => (typeof message === 'string' ? message : `bytes ${message.toString('hex')}`);
  expect(messages.map(picture)).toEqual(sent.map(picture));
  socket.close();
  await closed;
  await until(() => seen.includes('finish'));
});

test('messages sent while start awaits, and just before leaving, all arrive in order', async () => {
  const { socket } = await openWebSocket(`${server.url}/slow`);
  for (const text of '12345') socket.send(text);
  socket.close();
  await until(() => seen.includes('finish'));
  expect(seen).toEqual([...'12345', 'finish']);
});

test('a message that comes with the handshake is delivered', async () => {
  const { socket, received } = await openSocket(server.port);
  const request = ['GET /echo HTTP/1.1', 'Host: localhost', ...HANDSHAKE, KEY, '', ''].join('\r\n');
  socket.write(
    Buffer.concat([Buffer.from(request), Buffer.from([0x81, 0x85, 0, 0, 0, 0]), Buffer.from('early')]),
  );
  await until(() => received().endsWith('early'));
  socket.destroy();
  await until(() => seen.includes('finish'));
  expect(statusOf(received())).toBe(101);
});

test('what a client sent before it left is handled, however long all of it takes', {
  tags: 'slow',
}, async () => {
  const { socket } = await openWebSocket(`${server.url}/plodding`);
  const numbers = Array.from({ length: 12 }, (_, index) => `${index}`);
  for (const number of numbers) socket.send(number);
  socket.close();
  await until(() => seen.includes('finish'));
  expect(seen).toEqual([...numbers, 'finish']);
});

test('a fast sender is paused, and loses nothing', async () => {
  let open;
  globalThis.gate = new Promise((resolve) => {
    open = resolve;
  });
  const { socket } = await openWebSocket(`${server.url}/gated`);
  const numbers = Array.from({ length: 200 }, (_, index) => index);
  for (const number of numbers) socket.send(Buffer.alloc(256 * 1024, number));
  await until(() => globalThis.connection?.isPaused());
  await server.text('/up');
  expect(connection.bytesRead).toBeLessThan(10 * 1024 ** 2);
  open();
  socket.close();
  await until(() => seen.includes('finish'));
  expect(seen).toEqual([...numbers, 'finish']);
});

test.each([
  ['an oversized message', [0x82, 0xff, 0, 0, 0, 0, 0, 0x10, 0, 1, 0, 0, 0, 0], 1009],
  ['text that is not UTF-8', [0x81, 0x81, 0, 0, 0, 0, 0xff], 1007],
  ['an unmasked frame', [0x81, 0x01, 0x61], 1002],
  ['an unknown opcode', [0x83, 0x80, 0, 0, 0, 0], 1002],
])('%s closes that socket with its code', async (_, frame, code) => {
  expect(await closeCodeAfter(frame)).toBe(code);
  await until(() => seen.length > 0);
  expect(seen).toEqual(['finish']);
});

test('an unanswered ping closes, and an answered one does not', async () => {
  const awake = await openWebSocket(`${server.url}/pinging`);
  const asleep = await openWebSocket(`${server.url}/pinging`, { autoPong: false });
  expect(await asleep.closed).toBe(1006);
  for (let pings = 0; pings < 2; pings++) await once(awake.socket, 'ping');
  expect([awake.socket.readyState, seen]).toEqual([1, ['finish']]);
  awake.socket.close();
  await until(() => seen.length === 2);
});

test('what is no handshake gets 426 or 400, and a foreign page 403', async () => {
  const plain = await server.send('/echo');
  expect([plain.status, plain.headers.get('upgrade')]).toEqual([426, 'websocket']);
  expect(statusOf(await rawRequest(server.port, 'GET /echo', [...HANDSHAKE, 'Sec-WebSocket-Key: x']))).toBe(
    400,
  );
  const foreign = openWebSocket(`${server.url}/echo`, { origin: 'https://other.example' });
  await expect(foreign).rejects.toMatchObject({ status: 403 });
  expect(seen).toEqual([]);
});

test('respondWith chooses the subprotocol', async () => {
  const { socket } = await openWebSocket(`${server.url}/protocol`, { protocols: ['one', 'two'] });
  expect(socket.protocol).toBe('two');
});

test.each([
  [{}, 1000, ''],
  [{ code: 4403, reason: 'Üt of the room' }, 4403, 'Üt of the room'],
  [{ code: 1006 }, 1011, ''],
  [{ code: '4000' }, 1011, ''],
  [{ reason: 'ü'.repeat(62) }, 1011, ''],
])('finish(%j) closes with %i', async (options, code, reason) => {
  const { socket } = await openWebSocket(`${server.url}/leaving`);
  socket.send(JSON.stringify(options));
  expect((await once(socket, 'close')).map(String)).toEqual([String(code), reason]);
  await until(() => seen.includes('finish'));
});
