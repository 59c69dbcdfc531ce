// Runs Fastr beside its peers. docs/benchmarks.md has the method and the figures.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Argument, InvalidArgumentError, program } from 'commander';
import { measure } from './harness/measure.js';
import { startPostgres } from './harness/postgres.js';
import { heading, report, summary, verdicts } from './harness/report.js';
import { rows } from './rows.js';

const peers = [...new Set(Object.values(rows).flatMap(({ servers }) => servers))];

program
  .name('npm run bench --')
  .addArgument(new Argument('[rows...]', 'default: all').choices(Object.keys(rows)))
  .option('--peers <names>', `some of ${peers.join(',')}, or none`, toPeers, peers)
  .option('--runs <count>', 'times through all the rows', toCount, 1)
  .option('--rounds <count>', 'turns for each server', toCount, 12)
  .option('--connections <count>', 'that send requests', toCount, 64)
  .option('--seconds <length>', 'of a turn', toSeconds, 0.4)
  .option(
    '--node-flags <flags>',
    "for the servers, such as '--cpu-prof --cpu-prof-dir=/tmp'",
    (text) => text.split(' '),
    [],
  )
  .parse();

const chosen = (program.args.length > 0 ? program.args : Object.keys(rows)).map((name) => rows[name]);
if (chosen.some(({ kind }) => kind === undefined) && spawnSync('wrk', ['--version']).error) {
  program.error('The load comes from wrk, which is not installed. Try apt install wrk, or brew install wrk.');
}

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'fastr-bench-')));
let postgres;
process.on('SIGINT', () => process.exit(130)).on('SIGTERM', () => process.exit(143));
process.on('exit', () => {
  postgres?.stop();
  rmSync(folder, { recursive: true, force: true });
});
if (chosen.some((row) => row.app === 'postgres')) postgres = await startPostgres(folder);

const options = { ...program.opts(), folder, postgresUrl: postgres?.url };
console.log(heading(options));
const results = [];
for (const row of Array.from({ length: options.runs }, () => chosen).flat()) {
  if (row.app === 'postgres' && !postgres) {
    console.log(`\n### ${row.title}\n\nNot run: it needs PostgreSQL.`);
    continue;
  }
  const names = ['fastr', ...row.servers.filter((name) => options.peers.includes(name))];
  const samples = await measure(row, names, options);
  console.log(report(row, samples));
  results.push({ row, verdicts: verdicts(row, samples) });
}
if (options.runs > 1) console.log(summary(results));

function toCount(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1 up.');
  return Number(text);
}

function toSeconds(text) {
  if (!(Number(text) >= 0.1 && Number(text) <= 3600))
    throw new InvalidArgumentError('Give a number from 0.1 to 3600.');
  return Number(text);
}

function toPeers(text) {
  const names = text === 'none' ? [] : text.split(',');
  if (!names.every((name) => peers.includes(name)))
    throw new InvalidArgumentError(`Choose from ${peers.join(',')}.`);
  return names;
}
