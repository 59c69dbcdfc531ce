import { existsSync, realpathSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Boot } from '#boot';
import { dropSnapshot, readBytes, type Snapshot, takeSnapshot } from '#loader';

/** An app as a worker booted it: enough to boot it again, whatever a deploy has done to the link or the files since. */
export interface Release {
  /** With no symbolic link in it. */
  folder: string;
  snapshot: Snapshot;
}

const WORKER = 'node_modules/fastr/dist/cli/cluster/worker.js';

/** The working directory as the shell names it, so that a `current` link is followed anew for each reload. */
const currentFolder = ((named = process.env.PWD ?? '') =>
  isAbsolute(named) && existsSync(named) && realpathSync(named) === process.cwd() ? named : process.cwd())();

/** Where a worker of `release`, or of the files as they are now, runs; and its entry in that folder's copy of Fastr. */
export function launchOf(release: Release | undefined): { cwd: string; exec: string } {
  const cwd = release?.folder ?? currentFolder;
  const entry = join(cwd, WORKER);
  return { cwd, exec: existsSync(entry) ? entry : fileURLToPath(new URL('worker.js', import.meta.url)) };
}

/** The worker's end, once the app has started in `folder`. */
export function releaseOf({ config, runtime }: Boot, folder: string): Release {
  // Views are otherwise read at their first use, when they may be the next release's.
  for (const { file } of runtime.loaded.views.all) readBytes(file);
  const snapshot = takeSnapshot();
  if (!config.cacheTemplates) dropSnapshot();
  return { folder, snapshot };
}
