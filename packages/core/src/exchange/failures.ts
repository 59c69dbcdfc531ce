// The one way by which an error reaches the log and the plugins' `onError` hooks.
import { LSpace } from 'fastr/lspace';
import { attempt } from '#common';
import { createLog, type Log } from '#log';
import type { Exchange } from './exchange.ts';
import { withWrites } from './read-only.ts';
import { currentExchange, currentScope, findRuntime, log, type Runtime } from './runtime.ts';
import { WorkSpace } from './spaces.ts';

// A hook that waits for a service which is down must not collect errors without end.
const MOST_OPEN_REPORTS = 1000;

interface Failure {
  /** What failed: an action, a hook, or what `app.run` was told. */
  readonly source: string;
  readonly exchange?: Exchange | undefined;
  /** What the log gets. Default: that the source failed, and the error. */
  readonly line?: readonly unknown[];
}

/** What an `onError` hook runs in. What fails under it is only logged, or each report could cause the next. */
class ReportSpace extends WorkSpace {}

export function reportFailure(runtime: Runtime | undefined, error: unknown, failure: Failure): void {
  const { source, exchange, line = lineOf(source, error) } = failure;
  const to = exchange?.log ?? (runtime ? createLog(() => runtime.logOutput) : log);
  to.error(...line);
  if (!runtime || currentScope() instanceof ReportSpace || runtime.reports.size >= MOST_OPEN_REPORTS) return;

  // The caller's own space may hold more than the request's does, but a socket's event comes from outside both.
  const parent = exchange && exchange !== currentExchange() ? exchange.space : LSpace.current;
  for (const { name, call } of runtime.onError) {
    const hear = (): unknown => withWrites(() => call(error, { request: exchange?.request, source }));
    const heard = runHook(new ReportSpace(runtime, name, {}, parent), hear, to).finally(() =>
      runtime.reports.delete(heard),
    );
    runtime.reports.add(heard);
  }
}

/** Reports an error under whatever the calling code runs under. `source` is for when that is nothing. */
export function reportHere(
  error: unknown,
  source: string,
  line?: readonly unknown[],
  runtime = findRuntime(),
): void {
  reportFailure(runtime, error, {
    source: currentScope()?.source ?? source,
    exchange: currentExchange(),
    line,
  });
}

/** Hands an error that nothing caught to the request or the work that it came from. Says whether there was one. */
export function containStrayError(error: unknown): boolean {
  const scope = currentScope();
  if (scope instanceof WorkSpace) reportFailure(scope.runtime, error, { source: scope.source });
  else scope?.exchange.fail(error);
  return scope !== undefined;
}

async function runHook(space: ReportSpace, hear: () => unknown, to: Log): Promise<void> {
  let hasRun = false;
  const run = (): unknown => {
    hasRun = true;
    return attempt(hear, (error) => to.error(...lineOf(space.source, error)));
  };
  // What failed may be an around filter, and then the hook must still hear of it.
  await attempt(
    () => space.enter(run),
    () => hasRun || run(),
  );
}

function lineOf(source: string, error: unknown): unknown[] {
  return [error instanceof Error ? `${source} failed: ${error.message}` : `${source} failed:`, error];
}
