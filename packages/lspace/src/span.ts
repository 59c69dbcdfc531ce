import { frames } from './frame.ts';

type Attributes = Record<string, unknown>;

/** A timed piece of work. */
export interface Span {
  readonly name: string;
  readonly attributes: Attributes;
  readonly parent: Span | undefined;
  /** The spans that began while this one ran, in that order. */
  readonly children: Span[];
  /** When it began, on the clock of `performance.now()`. */
  readonly start: number;
  /** Milliseconds; undefined while it runs. */
  duration: number | undefined;
  /** What it threw or rejected with. */
  error: unknown;
}

type Wrapper = (span: Span, run: () => unknown) => unknown;

let wrappers: readonly Wrapper[] = [];
let listeners: readonly ((span: Span) => void)[] = [];

/**
 * Calls `listener` with each span as it ends, in that span's space. Gives a function that stops it.
 *
 * @example
 * onSpan(({ name, duration }) => console.log(name, duration));
 */
export function onSpan(listener: (span: Span) => void): () => void {
  const own = (span: Span): void => listener(span);
  listeners = [...listeners, own];
  return () => {
    listeners = listeners.filter((other) => other !== own);
  };
}

/**
 * Wraps each span from its start, so that a tracer can make it the current one. `wrapper` must call `run` at once.
 * It only watches: the span's result stays its own. Gives a function that stops it.
 *
 * @example
 * aroundSpan((span, run) => storage.run(span.name, run));
 */
export function aroundSpan(wrapper: (span: Span, run: () => unknown) => unknown): () => void {
  const own: Wrapper = (span, run) => wrapper(span, run);
  wrappers = [...wrappers, own];
  return () => {
    wrappers = wrappers.filter((other) => other !== own);
  };
}

/**
 * Times `fn`, until its promise settles if it gives one. While nothing watches it only calls `fn`.
 *
 * @example
 * const rates = await span('rates', { currency }, () => fetchRates(currency));
 */
export function span<R>(name: string, fn: () => R): R;
export function span<R>(name: string, attributes: Attributes, fn: () => R): R;
export function span<R>(name: string, second: Attributes | (() => R), third?: () => R): R {
  const fn = third ?? (second as () => R);
  if (listeners.length === 0 && wrappers.length === 0) return fn();
  return record(name, third ? (second as Attributes) : {}, fn);
}

function record<R>(name: string, attributes: Attributes, fn: () => R): R {
  const parent = frames.getStore()?.span as Span | undefined;
  const start = performance.now();
  const node: Span = { name, attributes, parent, children: [], start, duration: undefined, error: undefined };
  // A finished parent takes no more children, or a long stream would collect them without end.
  if (parent && parent.duration === undefined) parent.children.push(node);

  const succeed = <T>(value: T): T => {
    finish(node);
    return value;
  };
  const fail = (error: unknown): never => {
    node.error = error;
    finish(node);
    throw error;
  };

  const run = (): R => {
    let result: R;
    try {
      // A wrapper may have entered another space.
      const inner = frames.getStore();
      result = frames.run({ space: inner?.space, span: node, activation: inner?.activation }, fn);
    } catch (error) {
      return fail(error);
    }
    return result instanceof Promise ? (result.then(succeed, fail) as R) : succeed(result);
  };
  return wrappers.reduceRight<() => R>((inner, wrapper) => () => runWrapped(wrapper, node, inner), run)();
}

/** `work` runs exactly once, and its outcome is the caller's, whatever the wrapper does. */
function runWrapped<R>(wrapper: Wrapper, node: Span, work: () => R): R {
  let outcome: { value: R } | { error: unknown } | undefined;
  const run = (): R => {
    try {
      outcome ??= { value: work() };
    } catch (error) {
      outcome = { error };
    }
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  };
  const onThrow = (error: unknown): void => {
    if (error !== node.error) warn('wrapper', error);
  };
  try {
    const returned = wrapper(node, run);
    const isOwn = outcome && 'value' in outcome && returned === outcome.value;
    if (returned instanceof Promise && !isOwn) returned.catch(onThrow);
  } catch (error) {
    onThrow(error);
  }
  return run();
}

function finish(node: Span): void {
  node.duration = performance.now() - node.start;
  for (const listener of listeners) {
    try {
      listener(node);
    } catch (error) {
      warn('listener', error);
    }
  }
}

/** Watching must not change what is watched. */
function warn(watcher: string, error: unknown): void {
  process.emitWarning(`A span ${watcher} threw: ${error instanceof Error ? error.stack : String(error)}`);
}
