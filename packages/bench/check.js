// How long `fastr check` takes, in an app of one scaffold and in one of over 200 views.
// Run it with: node packages/bench/check.js [ejs|pug]
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fastr, repository } from './harness/app.js';
import { median } from './harness/report.js';

const ROUNDS = 5;
const SIZES = [
  { views: 10, goal: 2100 },
  { views: 200, goal: 7000 },
];
const FIELDS = 'title body:text done:boolean due:date:optional price:decimal'.split(' ');

const engine = process.argv[2] ?? 'ejs';
const folder = mkdtempSync(join(tmpdir(), 'fastr-bench-'));
const root = join(folder, 'app');
const runFastr = (...args) =>
  execFileSync(process.execPath, [fastr, ...args], { cwd: root, encoding: 'utf8' });
const countViews = () =>
  readdirSync(join(root, 'app/views'), { recursive: true }).filter((name) => name.endsWith(engine)).length;

function time() {
  const start = performance.now();
  const output = runFastr('check');
  // A check that gave up would be a fast one.
  if (output !== 'No mistakes found.\n') throw new Error(output);
  return performance.now() - start;
}

const rows = [];
try {
  execFileSync(process.execPath, [fastr, 'init', root, '--views', engine, '--skip-install']);
  mkdirSync(join(root, 'node_modules/@types'), { recursive: true });
  symlinkSync(repository, join(root, 'node_modules/fastr'));
  for (const name of ['typescript', '@types/node', 'vitest', 'zod']) {
    symlinkSync(join(repository, 'node_modules', name), join(root, 'node_modules', name));
  }
  let scaffolds = 0;
  for (const { views, goal } of SIZES) {
    do runFastr('generate', 'scaffold', `Item${++scaffolds}`, ...FIELDS);
    while (countViews() < views);
    rows.push({ views: countViews(), ms: Math.round(median(Array.from({ length: ROUNDS }, time))), goal });
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}

console.log(`Node ${process.version}, ${engine}, in ms; medians of ${ROUNDS} rounds`);
console.table(rows);
process.exitCode = rows.some(({ ms, goal }) => ms > goal) ? 1 : 0;
