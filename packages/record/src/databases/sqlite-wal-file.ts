// What the app's thread and that of the checkpoints both know of the WAL. It loads nothing else of Fastr's.
import { statSync } from 'node:fs';
import type { DatabaseSyncInstance } from '@photostructure/sqlite';

/** A checkpoint cuts the file back to this size, so a larger file is a full one. */
export const WAL_BYTES = 8 * 2 ** 20;

/** `off` would spare nothing in a commit, and would let a power cut corrupt the file when the WAL starts over. */
export const WAL_SETUP = `pragma journal_mode = wal; pragma synchronous = normal; pragma checkpoint_fullfsync = on;
  pragma wal_autocheckpoint = 0; pragma journal_size_limit = ${WAL_BYTES}`;

/**
 * The first commit into an empty or fully copied WAL writes its header, and waits for that and the folder to reach the
 * disk. This is such a commit, and changes nothing. If the database is locked or read-only, it is left to the next.
 */
export function writeHeader(db: DatabaseSyncInstance): void {
  try {
    db.exec('begin immediate');
    db.exec(`pragma user_version = ${db.prepare('pragma user_version').get().user_version}; commit`);
  } catch {
    if (db.isTransaction) db.exec('rollback');
  }
}

export function sizeOf(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
}
