import { type ChildProcess, fork } from 'node:child_process';
import { findAppRoot } from '../app-root.ts';
import type { Sources } from '../dev/protocol.ts';
import { watchApp } from '../dev/watcher.ts';
import { paint } from '../terminal.ts';

/** Checks the app now and after each save, each time in a new process, since a module can be loaded only once. */
export async function watchAndCheck(): Promise<void> {
  const root = findAppRoot();
  let child: ChildProcess | undefined;
  let isStale = false;

  const check = (): void => {
    isStale = false;
    console.clear();
    child = fork(process.argv[1] as string, ['check'], { cwd: root });
    child.on('message', (sources) => watcher.include(sources as Sources));
    child.on('exit', () => {
      child = undefined;
      if (isStale) check();
      else console.log(paint('dim', 'Watching for changes. Press Ctrl+C to stop.'));
    });
  };
  const watcher = watchApp(root, Date.now(), () => {
    // A check under way ends by itself, and so cleans up after itself.
    if (child) isStale = true;
    else check();
  });
  await watcher.ready();
  if (!child) check();
}
