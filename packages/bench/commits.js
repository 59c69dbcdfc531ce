// Single-row commits a second on SQLite. With the folder of another checkout, built, it takes turns with that one.
// Run with: node packages/bench/commits.js [checkout]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const ROUNDS = 5;
const WARM_UP_MS = 300;
const ROUND_MS = 700;
const LEAST_SHARE = 0.8;
const CASES = [
  ['statement', 64],
  ['transaction', 64],
  ['statement', 1],
];

const median = (figures) => figures.sort((a, b) => a - b)[figures.length >> 1];

/** One round of each case, in this process. */
async function round(checkout) {
  const { connect, Model, transaction } = await import(pathToFileURL(join(checkout, 'dist/record/index.js')));
  class Note extends Model {}
  const folder = mkdtempSync(join(tmpdir(), 'fastr-commits-'));
  const file = join(folder, 'notes.sqlite3');
  const connection = await connect({ url: `sqlite:${file}` });
  Model.setConnection(connection);
  await Model.query('create table notes (id integer primary key, title text)');
  const statement = () => Note.create({ title: 'Brass gear, size 12' });
  const writes = { statement, transaction: () => transaction(statement) };

  async function rate(write, writers, ms) {
    const start = performance.now();
    let count = 0;
    const loop = async () => {
      for (; performance.now() - start < ms; count++) await write();
    };
    await Promise.all(Array.from({ length: writers }, loop));
    return (count * 1000) / (performance.now() - start);
  }
  const rates = [];
  for (const [kind, writers] of CASES) {
    await rate(writes[kind], writers, WARM_UP_MS);
    rates.push(await rate(writes[kind], writers, ROUND_MS));
  }
  const walBytes = statSync(`${file}-wal`).size;
  await connection.close();
  rmSync(folder, { recursive: true });
  return { rates, walBytes };
}

const [first, second] = process.argv.slice(2);
if (first === '--round') console.log(JSON.stringify(await round(second)));
else {
  const own = fileURLToPath(new URL('../..', import.meta.url));
  const sides = [own, ...(first ? [resolve(first)] : [])].map((checkout) => ({ checkout, rounds: [] }));
  for (let count = 0; count < ROUNDS; count++) {
    for (const { checkout, rounds } of sides)
      rounds.push(JSON.parse(execFileSync(process.execPath, [process.argv[1], '--round', checkout])));
  }
  for (const [at, [kind, writers]] of CASES.entries()) {
    const [ours, theirs] = sides.map(({ rounds }) =>
      Math.round(median(rounds.map(({ rates }) => rates[at]))),
    );
    const beside = theirs ? `; the other checkout ${theirs}; ${Math.round((ours / theirs) * 100)}%` : '';
    console.log(`${kind}s, ${writers} at a time: ${ours} a second${beside}`);
    if (writers > 1 && ours < theirs * LEAST_SHARE) process.exitCode = 1;
  }
  console.log(`the WAL at the end: ${median(sides[0].rounds.map(({ walBytes }) => walBytes))} bytes`);
}
