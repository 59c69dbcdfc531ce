import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { hasDatabase } from '../../../test/support/databases.js';

const LIMIT_MS = 240_000;
const script = fileURLToPath(new URL('../faults/run.js', import.meta.url));

test.runIf(hasDatabase('mysql'))(
  'deaths, long migrations and stops in the middle of a deploy lose nothing',
  async () => {
    const output = await new Promise((resolve) => {
      const done = (_, stdout, stderr) => resolve(stdout + stderr);
      execFile(process.execPath, [script, '--short', 'deploys'], { timeout: LIMIT_MS - 30_000 }, done);
    });
    expect(output).toContain('Every check passed.');
  },
  LIMIT_MS,
);
