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

/** The same for one of Fastr's own modules. It keeps the promise, since each `import()` passes through the loader's hooks. */
export function lazyImport<T>(load: () => Promise<T>): () => Promise<T> {
  let loading: Promise<T> | undefined;
  return () => {
    loading ??= load();
    return loading;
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
