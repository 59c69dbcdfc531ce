import { randomBytes } from 'node:crypto';

const BATCH_BYTES = 4096;

let batch = Buffer.alloc(0);
let used = 0;

/** `randomBytes`, for a few at a time. Each call to it costs some microseconds, so they are cut from a batch. */
export function fewRandomBytes(length: number): Buffer {
  if (used + length > batch.length) [batch, used] = [randomBytes(BATCH_BYTES), 0];
  used += length;
  return batch.subarray(used - length, used);
}
