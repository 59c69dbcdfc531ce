import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { findProgram } from '../../../../test/support/programs.js';
import { openRelay } from '../../../../test/support/tcp-relay.js';
import { Client } from '../client.js';
import { megabytes, none, tally } from '../counts.js';
import { startInstance } from '../instance.js';
import { startRedis } from '../services.js';
import { eventually } from '../stage.js';

const MESSAGE_BYTES = 1000;
const MOST_GROWTH = 200 * 1024 ** 2;
const AT_ONCE = 200;
const MARK = '#'.charCodeAt(0);

/** Clients on `news` and a channel of their own miss messages, and all catch up at once while broadcasts go on. */
export async function gaps(stage, isShort) {
  // The short form holds what arrives, and not how fast.
  const size = isShort
    ? { clients: 100, messages: 50, limitMs: 60_000 }
    : { clients: 2000, messages: 500, limitMs: 10_000 };
  const counts = [
    ['clients', size.clients],
    ['messages of 1 kB that each missed', size.messages],
  ];
  for (const [name, prepare] of [
    ['Redis, server cut off', cutOffFromRedis],
    ['two workers, clients away', awayFromWorkers],
  ]) {
    const results = await catchUp(await prepare(stage), size);
    counts.push(...results.map(([label, ...rest]) => [`${name}: ${label}`, ...rest]));
    await stage.close();
  }
  return counts;
}

async function cutOffFromRedis(stage) {
  const program = findProgram(['redis-server']);
  if (!program) throw new Error('This part needs Redis.');
  const redis = await startRedis(stage, { 'redis-server': program });
  const relay = await openRelay(Number(new URL(redis.url).port));
  stage.atEnd(relay.close);
  const near = await startInstance(stage, { env: { REDIS_URL: redis.url } });
  const far = await startInstance(stage, { env: { REDIS_URL: `redis://127.0.0.1:${relay.port}` } });
  return {
    sender: new Client(stage, near),
    server: new Client(stage, far),
    pids: [redis.pid(), near.child.pid, far.child.pid],
    interrupt() {
      relay.isRefusing = true;
      relay.cut();
    },
    resume() {
      relay.isRefusing = false;
    },
  };
}

async function awayFromWorkers(stage) {
  const instance = await startInstance(stage, { workers: 2 });
  const client = new Client(stage, instance);
  const { pid } = instance.child;
  const workers = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').trim().split(' ');
  return {
    sender: client,
    server: client,
    pids: [pid, ...workers],
    interrupt: leaveAll,
    resume: (readers) => inGroups(readers, (reader) => reader.join()),
  };
}

async function catchUp({ sender, server, pids, interrupt, resume }, { clients, messages, limitMs }) {
  const readers = Array.from({ length: clients }, (_, index) => new Reader(server, index));
  const statuses = [];
  const publish = async (channel, data) => {
    statuses.push((await sender.send('/load/publish', { json: { channel, data } })).status);
  };
  await inGroups(readers, (reader) => reader.join());
  const before = pids.map((pid) => memoryOf(pid, 'VmRSS'));

  interrupt(readers);
  for (let number = 0; number < messages; number++) {
    await publish('news', `#${number}`.padEnd(MESSAGE_BYTES));
    // So that the clients' replays differ, and cannot simply share their bytes.
    await publish(`reader:${(number * 7) % clients}`, 'for you');
  }

  const start = performance.now();
  let isCatchingUp = true;
  let sent = messages;
  const broadcasting = (async () => {
    for (; isCatchingUp; await sleep(100)) await publish('news', `#${sent++} `);
  })();
  await resume(readers);
  await eventually(() => readers.every(({ heard }) => heard >= messages));
  const milliseconds = Math.round(performance.now() - start);
  isCatchingUp = false;
  await broadcasting;
  await eventually(() => readers.every(({ heard }) => heard >= sent), 20_000);

  const growth = pids.map((pid, index) => memoryOf(pid, 'VmHWM') - before[index]);
  leaveAll(readers);
  return [
    ['all caught up after, ms', milliseconds, milliseconds <= limitMs],
    none(
      'clients with a message missed, repeated or out of order',
      readers.filter((r) => r.isWrong || r.heard !== sent).length,
    ),
    ['broadcasts meanwhile', sent - messages],
    none('broadcasts that failed', tally(statuses.filter((status) => status !== 204))),
    ['most that each process grew, MB', growth.map(megabytes).join(', '), Math.max(...growth) <= MOST_GROWTH],
  ];
}

function leaveAll(readers) {
  for (const reader of readers) reader.leave();
}

/** No more connect at once than a listening socket's queue holds. */
async function inGroups(items, step) {
  for (let at = 0; at < items.length; at += AT_ONCE)
    await Promise.all(items.slice(at, at + AT_ONCE).map(step));
}

/** `VmHWM` is the peak that Linux has recorded, so none is missed between samples. */
function memoryOf(pid, field) {
  return 1024 * new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1];
}

/** It only reads the number after each `#`: parsing a gigabyte of events would measure this process instead. */
class Reader {
  heard = 0;
  isWrong = false;
  #client;
  #path;
  #response;
  #cursor;
  /** Undefined between numbers. */
  #number;

  constructor(client, index) {
    this.#client = client;
    this.#path = `/news/${index}`;
  }

  async join() {
    const headers = this.#cursor && { 'last-event-id': this.#cursor };
    this.#response = await this.#client.open(this.#path, { headers, isFresh: true });
    this.#response.on('error', () => {}).on('data', (bytes) => this.#read(bytes));
    this.#response.socket.setTimeout(0);
    this.#cursor ??= /id: (\S+)/.exec(await once(this.#response, 'data'))[1];
  }

  leave() {
    this.#response.destroy();
  }

  #read(bytes) {
    for (let at = 0; at < bytes.length; at++) {
      if (this.#number === undefined) {
        at = bytes.indexOf(MARK, at);
        if (at === -1) return;
        this.#number = '';
      } else if (bytes[at] !== 32) this.#number += String.fromCharCode(bytes[at]);
      else {
        if (Number(this.#number) !== this.heard++) this.isWrong = true;
        this.#number = undefined;
      }
    }
  }
}
