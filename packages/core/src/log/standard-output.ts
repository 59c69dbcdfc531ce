import { writeSync } from 'node:fs';

/** How long a reader may take nothing before lines are dropped instead of waited with. */
const PATIENCE_MS = 10_000;
const PAUSE_MS = 5;
const NEVER_SET = new Int32Array(new SharedArrayBuffer(4));

let isFailing = false;
let isMidLine = false;

/** Writes before it returns, so that no exit, however sudden, loses the line. Says whether all of it left. */
export function writeLine(line: string): boolean {
  let rest = Buffer.from(isMidLine ? `\n${line}` : line);
  let waitedMs = 0;
  while (rest.length > 0) {
    try {
      rest = rest.subarray(writeSync(1, rest));
      isMidLine = rest.length > 0;
      isFailing = false;
      waitedMs = 0;
    } catch (error) {
      isFailing ||= (error as NodeJS.ErrnoException).code !== 'EAGAIN' || waitedMs >= PATIENCE_MS;
      if (isFailing) return false;
      Atomics.wait(NEVER_SET, 0, 0, PAUSE_MS);
      waitedMs += PAUSE_MS;
    }
  }
  return true;
}
