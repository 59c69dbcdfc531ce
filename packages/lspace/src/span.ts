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
 * Times `fn`, until its promise settles if it gives one. With no listener it only calls `fn`.
 *
 * @example
 * const rates = await span('rates', { currency }, () => fetchRates(currency));
 */
export function span<R>(name: string, fn: () => R): R;
export function span<R>(name: string, attributes: Attributes, fn: () => R): R;
export function span<R>(name: string, second: Attributes | (() => R), third?: () => R): R {
  const fn = third ?? (second as () => R);
  return listeners.length === 0 ? fn() : record(name, third ? (second as Attributes) : {}, fn);
}

function record<R>(name: string, attributes: Attributes, fn: () => R): R {
  const frame = frames.getStore();
  const parent = frame?.span as Span | undefined;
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

  let result: R;
  try {
    result = frames.run({ space: frame?.space, span: node, activation: frame?.activation }, fn);
  } catch (error) {
    return fail(error);
  }
  return result instanceof Promise ? (result.then(succeed, fail) as R) : succeed(result);
}

function finish(node: Span): void {
  node.duration = performance.now() - node.start;
  for (const listener of listeners) {
    try {
      listener(node);
    } catch (error) {
      // Watching must not change what is watched.
      process.emitWarning(`A span listener threw: ${error instanceof Error ? error.stack : String(error)}`);
    }
  }
}
