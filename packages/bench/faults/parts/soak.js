import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import WebSocket from 'ws';
import { Client } from '../client.js';
import { megabytes, none, tally, undisturbed } from '../counts.js';
import { startInstance } from '../instance.js';
import { Load } from '../load.js';

const SENDERS = 8;
const ALLOWED = { heap: 3 * 1024 ** 2, descriptors: 16, timers: 32 };

const typed = (type, body) => ({ headers: { 'content-type': type }, body });
const UPLOAD = typed(
  'multipart/form-data; boundary=b',
  '--b\r\nContent-Disposition: form-data; name="file"; filename="a.txt"\r\n\r\nSome text\r\n--b--\r\n',
);

/** A hundred requests. Each resolves to its status, and is listed with the one that it should have. */
function mixOf(client) {
  const send = (path, options) => async () => (await client.send(path, options)).status;
  const leave = (path) => async () => (await client.open(path, { isFresh: true })).destroy().statusCode;
  const socket = async () => {
    const opened = new WebSocket(`${client.url}/socket/soak`);
    return once(opened, 'open').then(() => opened.close() ?? 101);
  };
  return [
    [25, 200, send('/load/echo?a[b]=1')],
    [12, 200, send('/load/page')],
    [12, 200, send('/note.txt')],
    [10, 200, send('/load/echo', { json: { a: [1, 2, 3] } })],
    [5, 200, send('/load/echo', typed('application/x-www-form-urlencoded', 'a=1&b[]=2'))],
    [8, 200, send('/load/find')],
    [5, 200, send('/load/who')],
    [5, 302, send('/load/login')],
    [4, 200, send('/load/deferred')],
    [3, 404, send('/nothing/here/at/all')],
    [2, 400, send('/load/echo', typed('application/json', '{"a":'))],
    [1, 500, send('/load/fails')],
    [3, 204, send('/load/publish', { json: { channel: 'soak', data: 'Hello' } })],
    [1, 200, send('/load/echo', UPLOAD)],
    [1, 200, send('/up', { isFresh: true })],
    [1, 200, leave('/load/who?wait=1')],
    [1, 200, leave('/events/soak')],
    [1, 101, socket],
  ].flatMap(([share, status, request]) => Array(share).fill({ status, request }));
}

/** Compares what one process retains after a warm-up, and after each later stretch of mixed requests. */
export async function soak(stage, isShort) {
  const [stretch, stretches] = isShort ? [5000, 2] : [100_000, 10];
  const instance = await startInstance(stage);
  const client = new Client(stage, instance);
  const load = await Load.start(stage, new Client(stage, instance));
  const mix = mixOf(client);
  const wrong = [];

  const runStretch = async () => {
    let sent = 0;
    const sender = async () => {
      while (sent < stretch) {
        // 37 is coprime to 100, so this shuffles the mix and leaves nothing out.
        const { status, request } = mix[(sent++ * 37) % mix.length];
        const got = await request().catch((error) => error.code ?? error.message);
        if (got !== status) wrong.push(`${got} for ${status}`);
      }
    };
    await Promise.all(Array.from({ length: SENDERS }, sender));
    client.closeIdle();
    await sleep(500);
    return client.json('/probe/retained', { isFresh: true });
  };
  const samples = [];
  while (samples.length <= stretches) {
    const sample = await runStretch();
    // This part takes minutes, so it shows that it is moving.
    console.error(`        after ${samples.push(sample) * stretch} requests: ${JSON.stringify(sample)}`);
  }

  const flat = (label, name, show = (value) => value) => [
    `${label}, after the warm-up and each stretch`,
    samples.map((sample) => show(sample[name])).join(' '),
    samples.every((sample) => sample[name] - samples[0][name] <= ALLOWED[name]),
  ];
  return [
    ['mixed requests after the warm-up', stretch * stretches],
    none('wrong answers', tally(wrong)),
    flat('heap and buffers in MB', 'heap', megabytes),
    flat('descriptors', 'descriptors'),
    flat('timers', 'timers'),
    ...(await undisturbed(load)),
  ];
}
