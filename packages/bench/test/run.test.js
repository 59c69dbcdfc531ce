import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { findProgram } from '../../../test/support/programs.js';

const run = (...args) =>
  promisify(execFile)(process.execPath, [fileURLToPath(new URL('../run.js', import.meta.url)), ...args]);

// This row needs neither wrk nor PostgreSQL. What it measures is not judged here.
test('the benchmark boots its app beside a peer and gives a verdict', async () => {
  const { stdout } = await run('ws', '--peers', 'ws', '--rounds', '1', '--seconds', '0.1');
  expect(stdout).toMatch(/^(met|MISSED): \d+\.\d\d times ws/m);
}, 120_000);

// Each stops unless the two servers send the same body.
test.runIf(findProgram(['wrk']))(
  'the rows that sign in or run on Bun still fit their peers',
  { tags: 'slow', timeout: 240_000 },
  async () => {
    const { stdout } = await run('session', 'scaffold', 'bun-records', '--rounds', '1', '--seconds', '0.1');
    expect(stdout.match(/^(met|MISSED): /gm)).toHaveLength(3);
  },
);

test('an unknown row is refused with the list of rows', async () => {
  await expect(run('jsn')).rejects.toThrow(/Allowed choices are json, filters/);
});
