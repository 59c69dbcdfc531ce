import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { hasDatabase, hasPgBouncer } from '../../../test/support/databases.js';
import { findPrograms } from '../faults/services.js';

const LIMIT_MS = 240_000;
const script = fileURLToPath(new URL('../faults/run.js', import.meta.url));

async function passes(part) {
  const output = await new Promise((resolve) => {
    const done = (_, stdout, stderr) => resolve(stdout + stderr);
    execFile(process.execPath, [script, '--short', part], { timeout: LIMIT_MS - 30_000 }, done);
  });
  expect(output).toContain('Every check passed.');
}

test('reloads under load lose no request and no message', () => passes('reloads'), LIMIT_MS);

test.runIf(findPrograms())(
  "two instances behind the manual's nginx survive the loss of a worker, Redis and PostgreSQL",
  () => passes('outages'),
  LIMIT_MS,
);

test('clients that stall or never read are dropped, and disturb no others', () => passes('stalls'), LIMIT_MS);

test('a full log and a stuck worker are survived', () => passes('mishaps'), LIMIT_MS);

test.runIf(findPrograms() && process.platform === 'linux')(
  'clients with channels of their own catch up on a gap, on Redis and under workers',
  () => passes('gaps'),
  LIMIT_MS,
);

test('mixed requests leave nothing behind', () => passes('soak'), LIMIT_MS);

test('requests that are within the limits do not fill a small heap', () => passes('memory'), LIMIT_MS);

// CI leaves these out on the newest Node: they are long, and lean on nothing of Node's own.
describe('incidents of the database:', () => {
  test.runIf(hasDatabase('postgres'))(
    'an overloaded database goes on serving',
    () => passes('overload'),
    LIMIT_MS,
  );

  test.runIf(hasDatabase('postgres') && hasDatabase('mysql'))(
    'silent connections and a read-only old primary are survived, and slow writes finish',
    () => passes('failovers'),
    LIMIT_MS,
  );

  test.runIf(hasPgBouncer())(
    'migrations under load fail no request, through PgBouncer',
    () => passes('migrations'),
    LIMIT_MS,
  );

  test.runIf(findPrograms() && hasDatabase('mysql'))(
    'every committed job runs, and no other',
    () => passes('jobs'),
    LIMIT_MS,
  );

  test.runIf(findPrograms() && hasDatabase('mysql'))(
    "a job that hangs or holds a transaction, a worker's step that fails, and a wrong clock stop no other job",
    // Side by side, since both mostly wait.
    () => Promise.all([passes('job-steps'), passes('job-hogs')]),
    LIMIT_MS,
  );
});
