// Walks to the last of 10,000 pages on every database that is installed, then times that page against the first.
// The second is timed too: the first has no cursor to check and bind, which is a cost that does not grow with depth.
// Run with: node packages/bench/paging.js [pages]
import { connect, Model } from '../../dist/record/index.js';
import { hasDatabase, startDatabase } from '../../test/support/databases.js';

const PAGES = Number(process.argv[2] ?? 10_000);
const SIZE = 20;
const ROUNDS = 501;
const OFFSET_ROUNDS = 11;
const MOST_RATIO_TO_SECOND = 1.25;

class Item extends Model {}

const ORDERS = {
  id: Item.all(),
  'createdAt desc': Item.order({ createdAt: 'desc' }),
  'score desc, createdAt': Item.order({ score: 'desc' }, 'createdAt'),
};

async function fill(dialect) {
  const time = { sqlite: 'datetime', postgres: 'timestamptz', mysql: 'datetime(6)' }[dialect];
  await Model.query(
    `create table items (id integer primary key, name varchar(100), score integer not null, created_at ${time} not null)`,
  );
  // Three rows share each time and ten each score, so pages end among ties. One row more gives the last page a `next`.
  const rows = Array.from({ length: PAGES * SIZE + 1 }, (_, id) => ({
    id,
    name: 'x'.repeat(100),
    score: Math.floor(id / 10),
    createdAt: new Date(Date.UTC(2030, 0) + Math.floor(id / 3) * 1000),
  }));
  await Item.all().insertAll(rows);
  await Model.query('create index items_by_time on items (created_at, id)');
  await Model.query('create index items_by_score on items (score desc, created_at, id)');
  await Model.query(dialect === 'mysql' ? 'analyze table items' : 'analyze items');
}

/** The median of each piece of work in milliseconds. They take turns, so that noise meets them alike. */
async function medians(rounds, ...works) {
  const times = works.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, work] of works.entries()) {
      const start = performance.now();
      await work();
      times[at].push(performance.now() - start);
    }
  }
  return times.map((each) => each.sort((a, b) => a - b)[rounds >> 1]);
}

console.log(
  `| database | order | page 1, ms | page 2, ms | page ${PAGES}, ms | to page 1 | to page 2 | by offset, ms |\n| --- | --- | --: | --: | --: | --: | --: | --: |`,
);
for (const dialect of ['sqlite', 'postgres', 'mysql'].filter(hasDatabase)) {
  const server = await startDatabase(dialect);
  const connection = await connect({ url: server.url });
  Model.setConnection(connection);
  try {
    await fill(dialect);
    for (const [name, query] of Object.entries(ORDERS)) {
      const pageAfter = (after) => query.page({ size: SIZE, after });
      const byOffset = () => query.limit(SIZE).offset((PAGES - 1) * SIZE);
      let cursor;
      for (let page = 1; page < PAGES; page++) cursor = (await pageAfter(cursor)).next;
      if (JSON.stringify((await pageAfter(cursor)).records) !== JSON.stringify(await byOffset())) {
        throw new Error(`By ${name}, the cursor and the offset lead to different rows.`);
      }
      const { next } = await pageAfter(null);
      const [first, second, last] = await medians(
        ROUNDS,
        () => pageAfter(null),
        () => pageAfter(next),
        () => pageAfter(cursor),
      );
      const [offset] = await medians(OFFSET_ROUNDS, byOffset);
      const figures = [first, second, last, last / first, last / second, offset].map((figure) =>
        figure.toFixed(2),
      );
      console.log(`| ${[dialect, name, ...figures].join(' | ')} |`);
      if (last / second > MOST_RATIO_TO_SECOND) process.exitCode = 1;
    }
  } finally {
    await connection.close();
    await server.remove();
  }
}
