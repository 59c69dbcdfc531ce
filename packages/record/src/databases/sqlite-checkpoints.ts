// The thread that copies a full WAL into its database and starts it over.
import { createRequire } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
import type * as Driver from '@photostructure/sqlite';
import { sizeOf, WAL_BYTES, WAL_SETUP, writeHeader } from './sqlite-wal-file.ts';

// How long writers may be kept waiting for readers, and for other processes.
const PATIENCE_MS = 200;

const { driver, location } = workerData as { driver: string; location: string };
const { DatabaseSync } = createRequire(import.meta.url)(driver) as typeof Driver;
const NEVER_SET = new Int32Array(new SharedArrayBuffer(4));

const db = new DatabaseSync(location, { timeout: PATIENCE_MS });
db.exec(WAL_SETUP);

function checkpoint(): void {
  const deadline = performance.now() + PATIENCE_MS;
  while (sizeOf(`${location}-wal`) > WAL_BYTES && performance.now() < deadline) {
    // It gives up at once, with no count of frames, while another process is at the same work.
    if (db.prepare('pragma wal_checkpoint(restart)').get().log < 0) Atomics.wait(NEVER_SET, 0, 0, 1);
    else writeHeader(db);
  }
}

parentPort?.on('message', (order: 'checkpoint' | 'end') => {
  if (order === 'end') {
    db.close();
    process.exit();
  }
  checkpoint();
  parentPort?.postMessage('done');
});
