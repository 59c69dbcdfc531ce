import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';

/** The folders, processes and clients of one part of the run, which all end with it. */
export class Stage {
  #cleanUps = [];

  atEnd(cleanUp) {
    this.#cleanUps.push(cleanUp);
  }

  folder() {
    const folder = mkdtempSync(join(tmpdir(), 'fastr-faults-'));
    chmodSync(folder, 0o755);
    this.atEnd(() => rmSync(folder, { recursive: true, force: true }));
    return folder;
  }

  /** Starts a program. `lines` is its output, without the lines that `ignore` matches. */
  spawn(program, args, { stopSignal = 'SIGTERM', ignore = /^$/, ...options } = {}) {
    const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
    const lines = [];
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on('line', (line) => ignore.test(line) || lines.push(line));
    }
    const exited = once(child, 'close');
    const stop = (signal = stopSignal) => {
      child.kill(signal);
      return exited;
    };
    const said = async (pattern, from = 0) => {
      const find = () => lines.slice(from).find((line) => pattern.test(line));
      if (await eventually(() => find() || child.exitCode !== null)) if (find()) return find();
      throw new Error(`${program} never said ${pattern}:\n${lines.slice(-20).join('\n')}`);
    };
    this.atEnd(stop);
    return { child, lines, stop, said };
  }

  async close() {
    for (const cleanUp of this.#cleanUps.splice(0).reverse()) await cleanUp();
  }
}

/** Whether `check` came true in time. */
export async function eventually(check, limitMs = 60_000, everyMs = 25) {
  for (const end = performance.now() + limitMs; performance.now() < end; await sleep(everyMs)) {
    if (await check()) return true;
  }
  return false;
}
