import { FastrError } from '#common';
import type { Context } from '../handler/context.ts';
import { segmentsOf } from '../http/url.ts';
import { exposedStatus } from '../support/http-error.ts';
import { logFailure } from '../support/log.ts';
import { FILTERED, isSecretName } from '../support/scrub.ts';

/** One line for each request, when its headers leave. The query stays out, since it may hold anything. */
export function logRequest(context: Context, status: number, startedAt: number): void {
  const { logOutput } = context.host;
  const { method, id: requestId } = context.request;
  const path = loggablePath(context);
  const action = context.match?.route.target.name;
  const ms = Math.round((performance.now() - startedAt) * 10) / 10;
  if (logOutput.readable) {
    logOutput.write(
      'info',
      { requestId },
      `${method} ${path} ${status} ${action ? `${action} ` : ''}${ms} ms`,
    );
  } else {
    logOutput.write('info', { requestId, method, path, action, status, ms }, 'request');
  }
}

/** Logs what the app's developer needs to know of an error. A client's own mistake is in the request's line. */
export function logError(context: Context, error: unknown): void {
  const { match, log } = context;
  if (context.wasAbortedWith(error)) return;
  const status = exposedStatus(error) ?? 500;
  const cause = (error as Error | undefined)?.cause;
  if (exposedStatus(error) && cause instanceof FastrError) {
    log[status >= 500 ? 'error' : 'warn'](cause.message, { code: cause.code });
  } else if (status >= 500 || (context.stage !== 'working' && status !== 499)) {
    logFailure(log, match?.route.target.name ?? 'The request', error);
  }
}

export function loggablePath({ match, request: { path } }: Context): string {
  if (!match?.route.hasSecret) return path;
  const given = segmentsOf(path);
  const shown = match.route.segments.map(({ kind, text }, index) => {
    if (kind !== 'literal' && isSecretName(text)) return FILTERED;
    return given
      .slice(index, kind === 'glob' ? undefined : index + 1)
      .map(encodeURIComponent)
      .join('/');
  });
  return `/${shown.join('/')}`;
}
