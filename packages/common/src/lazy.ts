import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

let loadingMs = 0;

/** Gives a getter that loads a dependency on first use, so that an app pays only for what it needs. */
export function lazy<T>(name: string): () => T {
  let loaded: T | undefined;
  return () => {
    loaded ??= asLoading(() => require(name) as T);
    return loaded;
  };
}

/** Counts `work` as Fastr's own loading, which the watch on the event loop does not blame on an action. */
export function asLoading<T>(work: () => T): T {
  const [before, start] = [loadingMs, performance.now()];
  try {
    return work();
  } finally {
    loadingMs = before + performance.now() - start;
  }
}

export function timeSpentLoading(): number {
  return loadingMs;
}
