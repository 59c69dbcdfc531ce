import { setTimeout as sleep } from 'node:timers/promises';
import { startDatabase } from '../../../../test/support/databases.js';
import { openRelay } from '../../../../test/support/tcp-relay.js';
import { Client } from '../client.js';
import { startInstance } from '../instance.js';
import { eventually } from '../stage.js';

// The action timeout and 10 s.
const RECOVERY_MS = 40_000;
const READ_ONLY = {
  postgres: ['alter system set default_transaction_read_only = on', 'select pg_reload_conf()'],
  // Root may write all the same, so the app has a user of its own.
  mysql: ['set global read_only = on'],
};

/** The database's address stays, while its connections go silent or what lies behind it changes. */
export async function failovers(stage) {
  const counts = await Promise.all(['postgres', 'mysql'].map((dialect) => failoversOf(stage, dialect)));
  return counts.flat();
}

async function failoversOf(stage, dialect) {
  const [first, second] = [await startServer(stage, dialect), await startServer(stage, dialect)];
  const relay = await openRelay(first.port);
  stage.atEnd(relay.close);
  const start = (url) => startInstance(stage, { env: { DATABASE_URL: url } });
  // Stands in for replication: it gives the second server the table.
  await (await start(second.appUrl)).stop();
  const client = new Client(stage, await start(first.appUrl.replace(`:${first.port}/`, `:${relay.port}/`)));

  const write = async () => (await client.send('/load/write', { json: { number: 1 } })).status;
  const change = async (seconds) =>
    (await client.send('/database/change', { json: { number: 2, seconds } })).status;
  const fillPool = () =>
    Promise.all(Array.from({ length: 10 }, () => client.send('/database/work?seconds=0.2')));
  /** Seconds until twenty writes at once all succeed promptly. */
  async function recovery(name) {
    const began = performance.now();
    const allSucceed = async () => {
      const statuses = await Promise.race([Promise.all(Array.from({ length: 20 }, write)), sleep(1000)]);
      return statuses?.every((status) => status === 204);
    };
    const hasRecovered = await eventually(allSucceed, RECOVERY_MS, 250);
    return [
      `${dialect}: seconds to recover from ${name}`,
      Math.round((performance.now() - began) / 1000),
      hasRecovered,
    ];
  }

  await write();
  const slow = await change(9);
  const counts = [[`${dialect}: the status of a write of 9 s`, slow, slow === 204]];

  await fillPool();
  const cutOff = change(1);
  await sleep(500);
  relay.silence();
  counts.push(await recovery('silent connections'));
  const statuses = [await cutOff, await change(0)];
  counts.push([
    `${dialect}: the transaction that went silent, and the next on its row`,
    statuses,
    `${statuses}` === '503,204',
  ]);

  await fillPool();
  relay.target = second.port;
  relay.silence();
  counts.push(await recovery('silent connections to a server that was replaced'));

  await fillPool();
  relay.target = first.port;
  for (const sql of READ_ONLY[dialect]) await second.execute(second.url, sql);
  const wasRefused = await eventually(async () => (await write()) !== 204, 5000);
  counts.push([`${dialect}: the old primary refused a write`, wasRefused, wasRefused]);
  return [...counts, await recovery('a read-only old primary')];
}

async function startServer(stage, dialect) {
  const server = await startDatabase(dialect);
  stage.atEnd(server.remove);
  if (dialect === 'mysql') {
    for (const sql of ["create user app@'127.0.0.1'", "grant all on db1.* to app@'127.0.0.1'"])
      await server.execute(server.url, sql);
  }
  return { ...server, port: Number(new URL(server.url).port), appUrl: server.url.replace('root@', 'app@') };
}
