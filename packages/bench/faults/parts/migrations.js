import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startDatabase, startPgBouncer } from '../../../../test/support/databases.js';
import { Client } from '../client.js';
import { startInstance } from '../instance.js';
import { eventually } from '../stage.js';

const CLIENTS = 8;
const WIDEN = {
  postgres: 'alter table notes alter number type bigint',
  mysql: 'alter table notes modify number bigint',
};

/** Reloads whose migrations change a table while the old workers go on using it. */
export async function migrations(stage, isShort) {
  const counts = [];
  for (const name of isShort ? ['pgbouncer'] : ['pgbouncer', 'postgres', 'mysql', 'sqlite']) {
    const server = await (name === 'pgbouncer' ? startPgBouncer() : startDatabase(name));
    stage.atEnd(server.remove);
    for (const [label, ...rest] of await migrateUnderLoad(stage, server))
      counts.push([`${name}: ${label}`, ...rest]);
  }
  return counts;
}

async function migrateUnderLoad(stage, server) {
  const instance = await startInstance(stage, { workers: 2, env: { DATABASE_URL: server.url } });
  const client = new Client(stage, instance);
  let [sent, failed, wrong, reloaded, isOver] = [0, 0, 0, 0, false];
  const clients = Array.from({ length: CLIENTS }, async (_, at) => {
    while (!isOver) {
      const number = ++sent;
      const { status, body } = await client.send('/notes/echo', { json: { number, isAtomic: at % 2 === 1 } });
      if (status !== 200) failed++;
      else if (body !== `[${number},${number}]`) wrong++;
    }
  });

  const changes = [
    "alter table notes add column unused varchar(9) default 'unused'",
    'alter table notes drop column unused',
    WIDEN[server.dialect],
  ].filter(Boolean);
  for (const [at, sql] of changes.entries()) {
    const source = `export const up = (schema) => schema.sql(${JSON.stringify(sql)});`;
    writeFileSync(join(instance.root, `db/migrations/2099010100000${at}_change.js`), source);
    const from = instance.lines.length;
    instance.child.kill('SIGHUP');
    if ((await instance.said(/Reloaded|Reload failed/, from)).includes('Reloaded')) reloaded++;
    const before = sent;
    await eventually(() => sent > before + 200);
  }
  isOver = true;
  await Promise.all(clients);
  await instance.stop();
  const applied = instance.lines.filter((line) => /Migrated 2099/.test(line)).length;
  return [
    ['requests', sent],
    ['reloads', reloaded, reloaded === changes.length],
    ['migrations applied', applied, applied === changes.length],
    ['requests that failed', failed, failed === 0],
    ['replies with a wrong value', wrong, wrong === 0],
  ];
}
