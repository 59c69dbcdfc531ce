import { existsSync, realpathSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const WORKER = 'node_modules/fastr/dist/cli/cluster/worker.js';

/** The working directory as the shell names it, so that a `current` link is followed anew for each worker. */
const folder = ((named = process.env.PWD ?? '') =>
  isAbsolute(named) && existsSync(named) && realpathSync(named) === process.cwd() ? named : process.cwd())();

/** Where the next worker runs, and its entry in that release's own copy of Fastr. */
export function currentRelease(): { cwd: string; exec: string } {
  const entry = join(folder, WORKER);
  return {
    cwd: folder,
    exec: existsSync(entry) ? entry : fileURLToPath(new URL('worker.js', import.meta.url)),
  };
}
