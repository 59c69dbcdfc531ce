import type { Stats } from 'node:fs';
import { watch } from 'chokidar';
import { nameIn } from '../sources.ts';
import { isModule, kindOf } from './files.ts';

// One save is often several events, and a generator writes several files.
const QUIET_MS = 8;
// A file is made empty and then written, so its first changes are part of its making.
const MAKING_MS = 1000;
const NOT_SOURCE =
  /(^|\/)(node_modules|\.[^/]+)(\/|$)|^(tmp|logs?|storage|uploads|public\/uploads|vendor|coverage|test)(\/|$)/;

export interface Watcher {
  readonly ready: Promise<void>;
  /** Also watches those of `files` that it would not have: outside the app, or in a folder that it leaves out. */
  include(files: string[]): void;
}

/** Calls `onChange` with each burst of files that were saved, made or deleted after the time `since`. */
export function watchApp(root: string, since: number, onChange: (files: string[]) => void): Watcher {
  const changed = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  const note = (file: string): void => {
    changed.add(file);
    clearTimeout(timer);
    timer = setTimeout(() => {
      onChange([...changed]);
      changed.clear();
    }, QUIET_MS);
  };
  const warn = (error: unknown): void => {
    const fix = 'Saves may go unnoticed; CHOKIDAR_USEPOLLING=1 needs no watches.';
    console.error(`Cannot watch a file (${(error as Error).message}). ${fix}`);
  };
  const ignored = (path: string, stats?: Stats): boolean => {
    const name = nameIn(root, path);
    if (kindOf(name)) return false;
    return NOT_SOURCE.test(name) || (stats?.isFile() === true && !isModule(name));
  };

  let isReady = false;
  const newAssets = new Set<string>();
  const watcher = watch(root, { ignored, alwaysStat: true, ignorePermissionErrors: true })
    .on('change', (file) => newAssets.has(file) || note(file))
    .on('unlink', note)
    .on('error', warn)
    .on('add', (file, stats) => {
      // The first scan runs while the app boots, which may have read a file just before it was saved.
      const isNew = isReady || (stats?.mtimeMs ?? 0) > since;
      // A new file in public/ may be an upload, and no page shows it before a view is saved too.
      if (isNew && kindOf(nameIn(root, file)) === 'asset') {
        newAssets.add(file);
        setTimeout(() => newAssets.delete(file), MAKING_MS);
      } else if (isNew) note(file);
    });

  const others = new Set<string>();
  const otherWatcher = watch([], { ignoreInitial: true })
    .on('all', (_event, file) => note(file))
    .on('error', warn);
  return {
    ready: new Promise((resolve) => {
      watcher.on('ready', () => {
        isReady = true;
        resolve();
      });
    }),
    include(files) {
      for (const file of files) {
        if (others.has(file) || !NOT_SOURCE.test(nameIn(root, file))) continue;
        others.add(file);
        otherWatcher.add(file);
      }
    },
  };
}
