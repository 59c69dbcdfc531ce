import { writeSync } from 'node:fs';

/** How long a reader may take nothing before lines are dropped instead of waited with. */
const PATIENCE_MS = 10_000;
const PAUSE_MS = 5;
const NEWLINE = 10;
// Workers share a pipe, which keeps a write in one piece only up to this many bytes.
const ONE_WRITE = process.platform === 'linux' ? 4096 : 512;
const NEVER_SET = new Int32Array(new SharedArrayBuffer(4));

let isFailing = false;
let isMidLine = false;
let held = '';
let heldBytes = 0;
let writeHeld: ((lines: string) => void) | undefined;
let isExiting: boolean | undefined;

/** Writes before it returns, so that no exit, however sudden, loses the lines. Gives how many did not leave whole. */
export function writeLines(lines: string): number {
  let rest = Buffer.from(isMidLine ? `\n${lines}` : lines);
  const length = Buffer.byteLength(lines);
  let waitedMs = 0;
  while (rest.length > 0) {
    try {
      const written = writeSync(1, rest);
      if (written > 0) isMidLine = rest[written - 1] !== NEWLINE;
      rest = rest.subarray(written);
      isFailing = false;
      waitedMs = 0;
    } catch (error) {
      isFailing ||= (error as NodeJS.ErrnoException).code !== 'EAGAIN' || waitedMs >= PATIENCE_MS;
      if (isFailing) return rest.subarray(-length).filter((byte) => byte === NEWLINE).length;
      Atomics.wait(NEVER_SET, 0, 0, PAUSE_MS);
      waitedMs += PAUSE_MS;
    }
  }
  return 0;
}

/** Gathers lines, and gives them to `write` at the end of the turn, or at exit. */
export function holdLine(line: string, bytes: number, write: (lines: string) => void): void {
  if (heldBytes + bytes > ONE_WRITE) releaseLines();
  held += line;
  heldBytes += bytes;
  if (!writeHeld) {
    writeHeld = write;
    setImmediate(endTurn);
  }
  if (isExiting === undefined) {
    isExiting = false;
    process.once('exit', () => {
      isExiting = true;
      endTurn();
    });
  } else if (isExiting) endTurn();
}

export function releaseLines(): void {
  if (held === '') return;
  const lines = held;
  held = '';
  heldBytes = 0;
  writeHeld?.(lines);
}

function endTurn(): void {
  releaseLines();
  writeHeld = undefined;
}
