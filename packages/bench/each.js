// Walks a million rows with each() on every database that is installed, and prints the live heap along the way.
// Run with: node --expose-gc packages/bench/each.js
import { connect, Model } from '../../dist/record/index.js';
import { hasDatabase, startDatabase } from '../../test/support/databases.js';

const ROWS = 1_000_000;
const MOST_GROWTH_MB = 5;

class Item extends Model {}

const FILL = `insert into items (id, name) with digits (n) as
  (${Array.from({ length: 10 }, (_, n) => `select ${n}`).join(' union all ')})
  select a.n * 100000 + b.n * 10000 + c.n * 1000 + d.n * 100 + e.n * 10 + f.n, '${'x'.repeat(100)}'
  from digits a, digits b, digits c, digits d, digits e, digits f order by 1`;

const megabytes = (bytes) => Math.round(bytes / 2 ** 20);

for (const dialect of ['sqlite', 'postgres', 'mysql'].filter(hasDatabase)) {
  const server = await startDatabase(dialect);
  const connection = await connect({ url: server.url });
  Model.setConnection(connection);
  await Model.query('create table items (id integer primary key, name varchar(100))');
  await Model.query(FILL);

  const samples = [];
  const start = performance.now();
  let seen = 0;
  for await (const item of Item.each()) {
    if (item.id !== seen++) throw new Error(`Row ${seen} has the id ${item.id}.`);
    if (seen % (ROWS / 5) !== 0) continue;
    globalThis.gc();
    samples.push(process.memoryUsage());
  }
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const [heap, rss] = ['heapUsed', 'rss'].map((name) => samples.map((sample) => megabytes(sample[name])));
  console.log(`${dialect}: ${seen} rows in ${seconds} s; heap ${heap.join(' ')} MB; RSS ${rss.join(' ')} MB`);
  if (seen !== ROWS || Math.max(...heap) - heap[0] > MOST_GROWTH_MB) process.exitCode = 1;
  await connection.close();
  await server.remove();
}
