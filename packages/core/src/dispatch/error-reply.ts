import { addVary, describe, FastrError, isPromise } from '#common';
import type { Exchange } from '../exchange/exchange.ts';
import { reportFailure } from '../exchange/failures.ts';
import { HTML } from '../http/media-types.ts';
import { STATUS_CODES } from '../node/http.ts';
import { addHeaders, type OpenReply, openReply, type ReplyHeaders } from '../reply/reply.ts';
import { exposedStatus, isFieldErrors } from '../support/http-error.ts';
import { errorPage, type Problem } from './error-page.ts';
import { errorView } from './error-view.ts';

// These describe the reply that was meant to be sent.
const NOT_FOR_ERRORS = /^(content-(?!security)|cache-control|etag|expires|last-modified|location)/;

/** Reports what the app's developer needs to know of an error. A client's own mistake is in the request's line. */
export function reportError(exchange: Exchange, error: unknown): void {
  if (exchange.wasAbortedWith(error)) return;
  const { runtime, source, stage } = exchange;
  const status = exposedStatus(error) ?? 500;
  const cause = (error as Error | undefined)?.cause;
  const line =
    exposedStatus(error) && cause instanceof FastrError ? [cause.message, { code: cause.code }] : undefined;
  // Once the headers have left, a refusal can only break the reply.
  const breaksReply = (stage === 'sent' || stage === 'ended') && status !== 499;
  if (status >= 500 || (breaksReply && !line)) reportFailure(runtime, error, { source, exchange, line });
  else if (line) exchange.log.warn(...line);
}

/** The reply for an error. It never throws, and outside development it tells nothing that was not exposed. */
export function errorReply(exchange: Exchange, error: unknown): OpenReply {
  const problem = problemOf(exchange, error);
  const isPage = exchange.request.accepts('json', 'html') === 'html';
  const headers: ReplyHeaders = {};
  for (const [name, value] of Object.entries(exchange.pending?.values ?? {})) {
    if (!NOT_FOR_ERRORS.test(name)) headers[name] = value;
  }
  const reply: OpenReply = [
    problem.status,
    headers,
    isPage ? pageOf(exchange, problem, error) : JSON.stringify(problem),
  ];
  try {
    // Only a deliberate refusal keeps cookies: a crash may have left the session half changed.
    if (isRefusal(error)) {
      addHeaders(headers, (error as { headers?: ReplyHeaders }).headers ?? {});
      if (exchange.stage === 'working') exchange.addCookies(reply);
    }
  } catch (second) {
    const line = ["Could not add an error reply's headers", second];
    reportFailure(exchange.runtime, second, { source: exchange.source, exchange, line });
  }
  if (problem.status === 503) headers['retry-after'] ??= '1';
  headers['content-type'] = isPage ? HTML : 'application/problem+json';
  addVary(headers, 'Accept');
  return isPage ? reply : formatted(exchange, problem, reply);
}

/** What `config.formatError` makes of a JSON error. The usual headers, such as `Allow`, stay unless it has its own. */
function formatted(exchange: Exchange, problem: Problem, usual: OpenReply): OpenReply {
  const { runtime, request } = exchange;
  const source = 'config.formatError';
  try {
    const result: unknown = runtime.app.config.formatError?.(problem, request);
    if (result === undefined) return usual;
    if (isPromise(result)) {
      result.then(undefined, () => {});
      throw new FastrError(
        'FASTR_NO_REPLY',
        'It returned a promise.',
        'Return the reply at once, with no async.',
      );
    }
    const [status, headers, body] = openReply(result, 'It', exchange);
    return [status, addHeaders({ ...usual[1], 'content-type': 'application/json' }, headers), body];
  } catch (second) {
    reportFailure(runtime, second, { source, exchange });
    return usual;
  }
}

function problemOf({ runtime, request }: Exchange, error: unknown): Problem {
  const exposed = exposedStatus(error);
  const status = exposed ?? 500;
  const problem: Problem = {
    type: 'about:blank',
    title: STATUS_CODES[status] ?? 'Error',
    status,
    requestId: request.id,
  };
  if (isRefusal(error)) {
    const { message, errors } = error as { message?: unknown; errors?: unknown };
    if (typeof message === 'string') problem.detail = message;
    if (isFieldErrors(errors)) problem.errors = errors;
  } else if (runtime.isDevelopment) {
    problem.detail = error instanceof Error ? error.message : describe(error);
    problem.stack = error instanceof Error ? error.stack : undefined;
  }
  return problem;
}

function pageOf(exchange: Exchange, problem: Problem, error: unknown): string {
  const { runtime, match } = exchange;
  const { debugPages } = runtime;
  try {
    if (debugPages && !exposedStatus(error)) return debugPages.requestFailurePage(exchange, error);
    const cause = (error as Error | undefined)?.cause;
    if (debugPages && !match && cause instanceof FastrError && cause.code === 'FASTR_NO_ACTION')
      return debugPages.requestFailurePage(exchange, cause);
    const listsRoutes = debugPages && problem.status === 404 && !match;
    const page = errorView(exchange, problem, !listsRoutes);
    if (page !== undefined) return page;
    if (listsRoutes) return debugPages.noRoutePage(exchange);
  } catch (second) {
    const source = `The page for ${problem.status}`;
    reportFailure(runtime, second, { source, exchange, line: [`${source} failed`, second] });
  }
  return errorPage(problem);
}

function isRefusal(error: unknown): boolean {
  return exposedStatus(error) !== undefined && (error as { expose?: unknown }).expose === true;
}
