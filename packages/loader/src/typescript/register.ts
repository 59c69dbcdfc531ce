import nodeModule from 'node:module';
import { getEnvironmentData, isMainThread, setEnvironmentData } from 'node:worker_threads';
import { FastrError, IS_BUN } from '#common';
import { currentSnapshot, type Snapshot } from '../snapshot.ts';
import { installOnBun } from './bun.ts';
import { type Message, packMessage, unpackMessage } from './messages.ts';

const LATEST_ROOT = 'fastr.root';

const roots = new Map<string, Promise<void>>();
let installing: Promise<void> | undefined;
let resolveUrl = (specifier: string): string => import.meta.resolve(specifier);

/** Lets this thread import the TypeScript of the app at `root`, with stack traces that point at its lines. */
export function registerTypeScript(root: string, { isReloadable = false } = {}): Promise<void> {
  const registering = roots.get(root) ?? addRoot(root, isReloadable);
  roots.set(root, registering);
  return registering;
}

/** In a thread, the root of the app that its parent had registered last. */
export function inheritedRoot(): string | undefined {
  return getEnvironmentData(LATEST_ROOT) as string | undefined;
}

/** Has the next import of `files`, and of all that import them, read them anew. Gives those that were loaded. */
export function expireModules(files: readonly string[]): string[] {
  return tell({ expire: files });
}

/** The app's files that have been imported. Like `expireModules`, it needs `isReloadable`. */
export function loadedModules(): string[] {
  return tell({ list: true });
}

/** All that has been read since `keepSnapshot`, by this thread and by the hooks. */
export function takeSnapshot(): Snapshot {
  const snapshot = currentSnapshot() as Map<string, unknown>;
  for (const entry of installing ? tell<Snapshot>({ snapshot: true }) : []) snapshot.set(...entry);
  return [...snapshot];
}

async function addRoot(root: string, isReloadable: boolean): Promise<void> {
  setEnvironmentData(LATEST_ROOT, root);
  if (runsUnderTsx() && !isReloadable) return;
  installing ??= install();
  await installing;
  try {
    tell({ root, isReloadable });
  } catch (error) {
    const problem = `tsconfig.json cannot be read: ${(error as Error).message.replace(/\.?$/, '.')}`;
    throw new FastrError('FASTR_BAD_TSCONFIG', problem, 'Mend it, or install what it extends.');
  }
}

async function install(): Promise<void> {
  process.setSourceMapsEnabled(true);
  // Node's ten frames end before the app's own line, below a failing view or a refused write.
  Error.stackTraceLimit = Math.max(Error.stackTraceLimit, 20);
  if (!IS_BUN && !hasSoundSyncHooks()) return nodeModule.register('./hooks.js', import.meta.url);
  const { resolve, load } = await import('./hooks.ts');
  if (IS_BUN) resolveUrl = installOnBun(resolve);
  else Reflect.get(nodeModule, 'registerHooks')({ resolve, load });
}

function tell<Answer = string[]>(message: Message): Answer {
  return unpackMessage(resolveUrl(packMessage(message))) as Answer;
}

/** Hooks in this thread save starting another. Before these versions they upset the loading of CommonJS. */
function hasSoundSyncHooks(): boolean {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  return major >= 26 || minor >= ({ 22: 23, 24: 12, 25: 1 }[major] ?? Infinity);
}

/** An app's tests often do. Threads inherit the flag, but not the hooks. */
function runsUnderTsx(): boolean {
  const flags = [...process.execArgv, process.env.NODE_OPTIONS].join(' ');
  return isMainThread && /--import[ =]+(tsx(\/esm)?(\s|$)|\S*[\\/]tsx[\\/]dist[\\/])/.test(flags);
}
