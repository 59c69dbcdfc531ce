import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { Client } from '../client.js';
import { megabytes } from '../counts.js';
import { startInstance } from '../instance.js';
import { eventually } from '../stage.js';

const list = (count, itemAt) => Array.from({ length: count }, (_, index) => itemAt(index));
const head = (line, ...headers) => [`${line} HTTP/1.1`, 'Host: localhost', ...headers, '', ''].join('\r\n');
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const post = (type, body, ...headers) =>
  join(head('POST /hold/wait', `Content-Type: ${type}`, `Content-Length: ${body.length}`, ...headers), body);

const OBJECTS = `[${list(690_000, () => '{}')}]`;
const DEEP = '[]'.repeat(99);
const HANDSHAKE = head(
  'GET /hold/socket',
  'Connection: Upgrade',
  'Upgrade: websocket',
  'Sec-WebSocket-Version: 13',
  `Sec-WebSocket-Key: ${Buffer.alloc(16).toString('base64')}`,
);
// Text frames whose mask is zero: one of a million bytes, and an empty one.
const LARGE_FRAME = join(
  [0x81, 0xff, 0, 0, 0, 0, 0, 0x0f, 0x42, 0x40, 0, 0, 0, 0],
  `€${'a'.repeat(999_997)}`,
);
const EMPTY_FRAME = Buffer.from([0x81, 0x80, 0, 0, 0, 0]);

/** What each connection sends, and how many do. Each would fill the heap if it were all taken. */
const FLOODS = {
  'JSON of empty objects': () => [post('application/json', OBJECTS), 20],
  'JSON with many keys': () => [
    post('application/json', `[${list(140_000, (index) => `{"k${index}":0}`)}]`),
    60,
  ],
  'gzipped JSON': () => [post('application/json', gzipSync(OBJECTS), 'Content-Encoding: gzip'), 300],
  'nested forms': () => [
    post('application/x-www-form-urlencoded', list(9900, () => `a${DEEP}=`).join('&')),
    10,
  ],
  'nested queries': () => [head(`GET /hold/wait?${list(75, () => `a${DEEP}=`).join('&')}`), 600],
  'multipart text': () => {
    const body = join(
      `--b\r\nContent-Disposition: form-data; name=a\r\n\r\n€${'a'.repeat(2_000_000)}\r\n--b--`,
    );
    return [post('multipart/form-data; boundary=b', body), 200];
  },
  'pipelined requests': () => [head('GET /hold/wait').repeat(200_000), 1],
  'pipelined pages that are never read': () => [head('GET /hold/page').repeat(1500), 1],
  'large WebSocket messages': () => [join(HANDSHAKE, LARGE_FRAME), 350],
  'empty WebSocket messages': () => [join(HANDSHAKE, ...list(10_000, () => EMPTY_FRAME)), 300],
};
const SHORT = ['JSON of empty objects', 'nested forms', 'pipelined requests', 'large WebSocket messages'];

/** Floods of requests that are each within the limits, held by slow actions, on a heap of 512 MB. */
export async function memory(stage, isShort) {
  const env = { NODE_OPTIONS: '--max-old-space-size=512', LOG_LEVEL: 'silent' };
  const instance = await startInstance(stage, { env });
  const client = new Client(stage, instance);
  const { port } = new URL(instance.url);
  const isAlive = () => instance.child.exitCode === null && instance.child.signalCode === null;

  async function survive(names) {
    const sockets = names.flatMap((name) => {
      const [bytes, count] = FLOODS[name]();
      return list(count, () => {
        const socket = connect(port, '127.0.0.1').on('error', () => {});
        socket.write(bytes);
        return socket;
      });
    });
    // The flood has arrived once the server has answered alike for a while.
    let before;
    await eventually(async () => {
      if (!isAlive()) return true;
      const { status, body } = await client.send('/hold/count');
      const state = `${status} ${status === 200 && body} ${sockets.filter((socket) => socket.writableLength > 0).length}`;
      const isSteady = state === before;
      before = state;
      return isSteady || sleep(700);
    });
    const usage = await client.json('/probe/usage').catch(() => undefined);
    for (const socket of sockets) socket.destroy();
    const recovers = async () => {
      await client.send('/hold/release');
      return (await client.send('/load/echo', { json: { text: 'a'.repeat(1_000_000) } })).status === 200;
    };
    const hasRecovered = isAlive() && (await eventually(recovers, 20_000, 200));
    const name = names.length > 1 ? 'all of them at once' : names[0];
    return [
      `${name}: other requests served, and MB resident`,
      usage ? megabytes(usage.rss) : 'none',
      Boolean(usage) && hasRecovered,
    ];
  }

  const names = isShort ? SHORT : Object.keys(FLOODS);
  const counts = [];
  for (const name of names) counts.push(await survive([name]));
  return [...counts, await survive(names)];
}
