// Times ten one-second queries on a pool of ten, and a model's reads on PostgreSQL against plain `pg`.
import { monitorEventLoopDelay } from 'node:perf_hooks';
import pg from 'pg';
import { connect, Model, withConnection } from '../../dist/record/index.js';
import { hasDatabase, startDatabase } from '../../test/support/databases.js';

const CALLS = 6400;
const CALLERS = 64;
const ROUNDS = 5;

class Item extends Model {}

async function sleepTogether(dialect, connection) {
  const sql = `select ${dialect === 'postgres' ? 'pg_sleep' : 'sleep'}(1)`;
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  const start = performance.now();
  await withConnection(connection, () => Promise.all(Array.from({ length: 10 }, () => Model.query(sql))));
  const seconds = ((performance.now() - start) / 1000).toFixed(2);
  console.log(
    `${dialect}: ten one-second queries in ${seconds} s; longest pause ${Math.round(delay.max / 1e6)} ms`,
  );
}

/** This process's CPU time for one call, in microseconds. */
async function cpuOf(call) {
  const before = process.cpuUsage();
  const caller = async () => {
    for (let done = 0; done < CALLS / CALLERS; done++) await call((done % 12) + 1);
  };
  await Promise.all(Array.from({ length: CALLERS }, caller));
  const { user, system } = process.cpuUsage(before);
  return (user + system) / CALLS;
}

async function compareReads(url) {
  await Model.query('create table items (id integer primary key, name text not null)');
  await Model.query('insert into items select n, md5(n::text) from generate_series(1, 12) n');
  const pool = new pg.Pool({ connectionString: url, max: 10 });
  const calls = {
    'find, model': (id) => Item.find(id),
    'find, pg': (id) => pool.query({ name: 'one', text: 'select * from items where id = $1', values: [id] }),
    'all, model': () => Item.all(),
    'all, pg': () => pool.query({ name: 'all', text: 'select * from items' }),
  };
  const times = Object.fromEntries(Object.keys(calls).map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, call] of Object.entries(calls)) times[name].push(await cpuOf(call));
  }
  for (const [name, rounds] of Object.entries(times)) {
    console.log(
      `${name}: ${rounds.sort((a, b) => a - b)[ROUNDS >> 1].toFixed(0)} µs of CPU, the median round`,
    );
  }
  await pool.end();
}

for (const dialect of ['postgres', 'mysql'].filter(hasDatabase)) {
  const server = await startDatabase(dialect);
  const connection = await connect({ url: server.url });
  Model.setConnection(connection);
  await sleepTogether(dialect, connection);
  if (dialect === 'postgres') await compareReads(server.url);
  await connection.close();
  await server.remove();
}
