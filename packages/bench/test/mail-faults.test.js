import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { hasDatabase } from '../../../test/support/databases.js';
import { findPrograms } from '../faults/services.js';

const LIMIT_MS = 240_000;
const script = fileURLToPath(new URL('../faults/run.js', import.meta.url));

test.runIf(findPrograms() && hasDatabase('mysql')).each([
  ['a worker in the wrong environment, and a server that refuses or hangs, lose no mail', 'mail'],
  ['large attachments do not fill a small heap', 'attachments'],
])('%s', { tags: 'slow', timeout: LIMIT_MS }, async (_, part) => {
  const output = await new Promise((resolve) => {
    const done = (_, stdout, stderr) => resolve(stdout + stderr);
    execFile(process.execPath, [script, '--short', part], { timeout: LIMIT_MS - 30_000 }, done);
  });
  expect(output).toContain('Every check passed.');
});
