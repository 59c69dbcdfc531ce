// What a process has read of an app's files, so that another can boot the same app after they have changed.
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

/** Each look at the disk, and what it gave, as JSON values. */
export type Snapshot = [question: string, answer: unknown][];

// Threads inherit a copy of environment data, the one that runs the module hooks too.
const KEY = 'fastr.snapshot';

/** Undefined unless this process keeps one. */
export function currentSnapshot(): Map<string, unknown> | undefined {
  return getEnvironmentData(KEY) as Map<string, unknown> | undefined;
}

/** From now on each file is read once, and not at all if `earlier` has it. Call it before the app's first import. */
export function keepSnapshot(earlier: Snapshot): void {
  setEnvironmentData(KEY, new Map(earlier));
}

/** From now on this thread sees the disk as it is. */
export function dropSnapshot(): void {
  setEnvironmentData(KEY, undefined as never);
}

export function viaSnapshot<T>(question: string, read: () => T): T {
  const snapshot = currentSnapshot();
  if (!snapshot) return read();
  if (!snapshot.has(question)) snapshot.set(question, read());
  return snapshot.get(question) as T;
}
