import type { Stats } from 'node:fs';
import { watch } from 'chokidar';
import { nameIn } from '../sources.ts';
import { isModule, kindOf } from './files.ts';
import type { Sources } from './protocol.ts';

// One save is often several events, and a generator writes several files.
const QUIET_MS = 8;
// A file is made empty and then written, so its first changes are part of its making.
const MAKING_MS = 1000;
const NOT_SOURCE =
  /(^|\/)(node_modules|\.[^/]+)(\/|$)|^(tmp|logs?|storage|uploads|public\/uploads|vendor|coverage|test)(\/|$)/;
const OF_A_PLUGIN = /^((app|public(?!\/uploads(\/|$))|db\/migrations)(\/|$)|db$|$)/;

export interface Watcher {
  /** Resolves once each folder that it has been given is watched. */
  ready(): Promise<unknown>;
  /** Also watches those of `sources` that it would not have: outside the app, or in a folder that it leaves out. */
  include(sources: Sources): void;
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

  const scans: Promise<void>[] = [];
  const newAssets = new Set<string>();
  const watchFolder = (folder: string, ignored: (path: string, stats?: Stats) => boolean): void => {
    let isReady = false;
    const watcher = watch(folder, { ignored, alwaysStat: true, ignorePermissionErrors: true })
      .on('change', (file) => newAssets.has(file) || note(file))
      .on('unlink', note)
      .on('error', warn)
      .on('add', (file, stats) => {
        // The first scan runs while the app boots, which may have read a file just before it was saved.
        const isNew = isReady || (stats?.mtimeMs ?? 0) > since;
        // A new file in public/ may be an upload, and no page shows it before a view is saved too.
        if (isNew && kindOf(nameIn(folder, file)) === 'asset') {
          newAssets.add(file);
          setTimeout(() => newAssets.delete(file), MAKING_MS);
        } else if (isNew) note(file);
      });
    scans.push(
      new Promise((resolve) => {
        watcher.on('ready', () => {
          isReady = true;
          resolve();
        });
      }),
    );
  };

  const isLeftOut = (path: string, isFile: boolean): boolean => {
    const name = nameIn(root, path);
    return !kindOf(name) && (NOT_SOURCE.test(name) || (isFile && !isModule(name)));
  };
  watchFolder(root, (path, stats) => isLeftOut(path, stats?.isFile() === true));

  const plugins: string[] = [];
  const isPluginFile = (folder: string, file: string): boolean =>
    OF_A_PLUGIN.test(nameIn(folder, file)) && kindOf(nameIn(folder, file)) !== undefined;
  const watchPlugin = (folder: string): void => {
    plugins.push(folder);
    // No file is watched twice, or one save could be two reloads.
    watchFolder(folder, (path, stats) =>
      stats?.isFile()
        ? !isPluginFile(folder, path) || !isLeftOut(path, true)
        : !OF_A_PLUGIN.test(nameIn(folder, path)),
    );
  };

  const others = new Set<string>();
  const otherWatcher = watch([], { ignoreInitial: true })
    .on('all', (_event, file) => note(file))
    .on('error', warn);
  return {
    ready: () => Promise.all(scans),
    include({ modules, pluginFolders }) {
      for (const folder of pluginFolders) {
        if (!plugins.includes(folder) && !/[\\/]node_modules[\\/]/.test(folder)) watchPlugin(folder);
      }
      for (const file of modules) {
        if (others.has(file) || !NOT_SOURCE.test(nameIn(root, file))) continue;
        if (plugins.some((folder) => isPluginFile(folder, file))) continue;
        others.add(file);
        otherWatcher.add(file);
      }
    },
  };
}
