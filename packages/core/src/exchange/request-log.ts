import { hostname } from 'node:os';
import { LSpace } from 'fastr/lspace';
import { addedFields, FILTERED, isSecretName, LOG_FIELDS } from '#log';
import { segmentsOf } from '../http/url.ts';
import type { Exchange } from './exchange.ts';

/** ASCII that JSON takes as it is. */
const PLAIN = /^[ !#-[\]-~]*$/;

let source: string | undefined;

/** One line for each request, when its headers leave. The query stays out, since it may hold anything. */
export function logRequest(exchange: Exchange, path: string, status: number, startedAt: number): void {
  const { logOutput } = exchange.runtime;
  const { method, id: requestId } = exchange.request;
  const action = exchange.match?.route.target.name;
  const ms = Math.round((performance.now() - startedAt) * 10) / 10;
  if (logOutput.readable) {
    logOutput.write(
      'info',
      Object.assign(addedFields(), { requestId }),
      `${method} ${path} ${status} ${action ? `${action} ` : ''}${ms} ms`,
    );
  } else if (
    LSpace.get(LOG_FIELDS) === undefined &&
    PLAIN.test(requestId) &&
    PLAIN.test(method) &&
    PLAIN.test(path) &&
    PLAIN.test(action ?? '')
  ) {
    // What the log would write, without the escaping that these do not need.
    source ??= `"pid":${process.pid},"hostname":${JSON.stringify(hostname())}`;
    logOutput.writeAsciiSoon(
      `{"level":30,"time":${Date.now()},${source},"requestId":"${requestId}","method":"${method}","path":"${path}",${action === undefined ? '' : `"action":"${action}",`}"status":${status},"ms":${ms},"msg":"request"}\n`,
    );
  } else {
    logOutput.writeSoon(
      Object.assign(addedFields(), { requestId, method, path, action, status, ms }),
      'request',
    );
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
