import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from '../client.js';
import { megabytes, none, undisturbed } from '../counts.js';
import { startInstance } from '../instance.js';
import { Load } from '../load.js';
import { eventually } from '../stage.js';

const head = (line, ...headers) => [`${line} HTTP/1.1`, 'Host: localhost', ...headers, '', ''].join('\r\n');

const BATCH = 50;

const STALLED = [
  'GET /load/who HTTP/1.1\r\nHost: loc',
  `${head('POST /load/echo', 'Content-Type: application/json', 'Content-Length: 1000000')}{"a":"${'a'.repeat(10_000)}`,
];
const DEAF = [
  head('GET /load/large'),
  head('GET /load/endless'),
  head('GET /events/flood'),
  head(
    'GET /socket/flood',
    'Connection: Upgrade',
    'Upgrade: websocket',
    'Sec-WebSocket-Version: 13',
    `Sec-WebSocket-Key: ${Buffer.alloc(16).toString('base64')}`,
  ),
  // The kernel holds megabytes for each of those, and a thousand would use up the machine's TCP memory.
  ...Array(8).fill(head('GET /load/page').repeat(20)),
];
// A third of those that never read are owed 8 MB or more, so a copy for each would be far past this.
const allowedBytes = (clients) => 128 * 1024 ** 2 + clients * 64 * 1024;

/** Clients that stop in mid-request, and clients that never read, beside the healthy ones. */
export async function stalls(stage, isShort) {
  const count = isShort ? 100 : 1000;
  const instance = await startInstance(stage, { env: isShort ? { TIMEOUT: '5s' } : {} });
  const client = new Client(stage, instance);
  const load = await Load.start(stage, client);
  const before = await client.json('/probe/usage');
  const peak = { ...before };
  let now = before;
  load.repeat(async () => {
    now = await client.json('/probe/usage').catch(() => now);
    for (const name of Object.keys(peak)) peak[name] = Math.max(peak[name], now[name]);
    await sleep(200);
  });

  for (let index = 0; index < count; index++) {
    for (const requests of [STALLED, DEAF]) {
      const socket = connect(new URL(instance.url).port, '127.0.0.1').pause();
      stage.atEnd(() => socket.destroy());
      await once(socket, 'connect');
      socket.on('error', () => {}).write(requests[index % requests.length]);
    }
    // Connections are accepted in order, so this waits for the server to have taken all before it.
    if (index % BATCH === BATCH - 1) await load.send('/load/who?wait=20', { isFresh: true });
  }
  const flood = { json: { channel: 'flood', data: 'x'.repeat(64 * 1024) } };
  for (let sent = 0; sent < 128; sent++) await load.send('/load/publish', flood);

  // The steady load's own connections come and go.
  const left = () => Math.max(0, now.descriptors - before.descriptors - 16);
  await eventually(() => left() === 0, 180_000);
  const growth = peak.rss - before.rss;
  return [
    ['clients that stall while sending', count],
    ['clients that never read', count],
    ['most descriptors at once', peak.descriptors, peak.descriptors > count],
    ['memory before, MB', megabytes(before.rss)],
    ['memory at its peak, MB', megabytes(peak.rss), growth < allowedBytes(count * 2)],
    none('bad clients that the server never dropped', left()),
    ...(await undisturbed(load)),
  ];
}
