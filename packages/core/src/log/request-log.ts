import type { Exchange } from '../exchange/exchange.ts';
import { segmentsOf } from '../http/url.ts';
import { addedFields } from './log.ts';
import { FILTERED, isSecretName } from './scrub.ts';

/** One line for each request, when its headers leave. The query stays out, since it may hold anything. */
export function logRequest(exchange: Exchange, status: number, startedAt: number): void {
  const { logOutput } = exchange.runtime;
  const { method, id: requestId } = exchange.request;
  const path = loggablePath(exchange);
  const action = exchange.match?.route.target.name;
  const ms = Math.round((performance.now() - startedAt) * 10) / 10;
  if (logOutput.readable) {
    logOutput.write(
      'info',
      Object.assign(addedFields(), { requestId }),
      `${method} ${path} ${status} ${action ? `${action} ` : ''}${ms} ms`,
    );
  } else {
    logOutput.write('info', { ...addedFields(), requestId, method, path, action, status, ms }, 'request');
  }
}

export function loggablePath({ match, request: { path } }: Exchange): string {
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
