import { type Activation, type Frame, frames } from './frame.ts';

/** Wraps an entry into a space. Call `next()` to run it; for async work it gives the promise to wait for. */
export type AroundFilter = (next: () => unknown) => unknown;

/** A filter as one space holds it: the same function added twice is two filters. */
export interface AddedFilter {
  readonly run: AroundFilter;
}

let onStack: Activation | undefined;

/** The innermost filter on the call stack: the only kind that can still catch a callback's throw. */
export function activationOnStack(): Activation | undefined {
  return onStack;
}

/** Runs `fn` in `frame`, inside those of `filters` (outermost first) that are not active there. */
export function runFiltered(filters: readonly AddedFilter[], frame: Frame, fn: () => unknown): unknown {
  const filter = filters.find((candidate) => !isActive(candidate, frame.activation));
  if (!filter) return frames.run(frame, fn);

  const activation: Activation = { filter, outer: frame.activation, open: true };
  const inner: Frame = { space: frame.space, span: frame.span, activation };
  const rest = filters.slice(filters.indexOf(filter) + 1);
  const close = (): void => {
    activation.open = false;
  };

  let result: unknown;
  const next = (): unknown => {
    result = runOnStack(inner, () => runFiltered(rest, inner, fn));
    return result;
  };

  let outcome: unknown;
  try {
    // A filter that returns nothing only watched, so the caller still gets the entry's own result.
    const returned = runOnStack(inner, () => filter.run(next));
    if (returned instanceof Promise && returned !== result) {
      outcome = returned.then((value) => (value === undefined ? valueOrNothing(result) : value));
    } else {
      outcome = returned === undefined ? result : returned;
    }
  } finally {
    if (!(outcome instanceof Promise)) close();
  }
  return outcome instanceof Promise ? outcome.finally(close) : outcome;
}

function isActive(filter: AddedFilter, innermost: Activation | undefined): boolean {
  for (let activation = innermost; activation; activation = activation.outer) {
    if (activation.filter === filter && activation.open) return true;
  }
  return false;
}

function runOnStack(frame: Frame, fn: () => unknown): unknown {
  const previous = onStack;
  onStack = frame.activation;
  try {
    return frames.run(frame, fn);
  } finally {
    onStack = previous;
  }
}

/** The filter resolved although `result` may have rejected, so it has dealt with that error. */
function valueOrNothing(result: unknown): unknown {
  return result instanceof Promise ? result.catch(() => undefined) : result;
}
