import { vi } from 'vitest';

/** Tries `check` until it stops throwing, and gives its result. For a condition that is true or false, use `until`. */
export const eventually = (check, ms = 30_000) => vi.waitFor(check, { timeout: ms, interval: 10 });
