import { describe, isObject } from '#common';
import { ViewScope } from '../handler/view-scope.ts';
import { HTML } from '../http/media-types.ts';
import { addHeaders, type OpenReply, type ReplyHeaders } from '../http/reply.ts';
import { exposedStatus } from '../support/http-error.ts';
import { http } from '../support/node-http.ts';
import type { AppContext } from './app-host.ts';
import { noRoutePage, requestFailurePage } from './debug-request.ts';
import { errorPage, type Problem } from './error-page.ts';

// These describe the reply that was meant to be sent.
const NOT_FOR_ERRORS = /^(content-(?!security)|cache-control|etag|expires|last-modified|location)/;

/** The reply for an error. It never throws, and outside development it tells nothing that was not exposed. */
export function errorReply(context: AppContext, error: unknown): OpenReply {
  const problem = problemOf(context, error);
  const isPage = context.request.accepts('json', 'html') === 'html';
  const headers: ReplyHeaders = {};
  for (const [name, value] of Object.entries(context.pending?.values ?? {})) {
    if (!NOT_FOR_ERRORS.test(name)) headers[name] = value;
  }
  const reply: OpenReply = [
    problem.status,
    headers,
    isPage ? pageOf(context, problem, error) : JSON.stringify(problem),
  ];
  try {
    // Only a deliberate refusal keeps cookies: a crash may have left the session half changed.
    if (exposedStatus(error)) {
      addHeaders(headers, (error as { headers?: ReplyHeaders }).headers ?? {});
      if (context.stage === 'working') context.addCookies(reply);
    }
  } catch (second) {
    context.log.error("Could not add an error reply's headers", second);
  }
  headers['content-type'] = isPage ? HTML : 'application/problem+json';
  headers.vary = [headers.vary ?? [], 'Accept'].flat().join(', ');
  return reply;
}

function problemOf({ host, request }: AppContext, error: unknown): Problem {
  const exposed = exposedStatus(error);
  const status = exposed ?? 500;
  const problem: Problem = {
    type: 'about:blank',
    title: http.STATUS_CODES[status] ?? 'Error',
    status,
    requestId: request.id,
  };
  if (exposed) {
    const { message, errors } = error as { message?: unknown; errors?: unknown };
    if (typeof message === 'string') problem.detail = message;
    if (isObject(errors) && Object.values(errors).every(isMessages))
      problem.errors = errors as Problem['errors'];
  } else if (host.isDevelopment) {
    problem.detail = error instanceof Error ? error.message : describe(error);
    problem.stack = error instanceof Error ? error.stack : undefined;
  }
  return problem;
}

function pageOf(context: AppContext, problem: Problem, error: unknown): string {
  const { host, match } = context;
  try {
    if (host.isDevelopment && !exposedStatus(error)) return requestFailurePage(context, error);
    const view = host.site.views.find(`errors/${problem.status}`);
    // No layout and no params: either may be what failed.
    const vars = { detail: undefined, errors: undefined, ...problem, message: problem.detail };
    if (view) return new ViewScope(context, undefined, {}).page(view, vars, false);
    if (host.isDevelopment && problem.status === 404 && !match) return noRoutePage(context);
  } catch (second) {
    context.log.error(`The page for ${problem.status} failed`, second);
  }
  return errorPage(problem);
}

function isMessages(value: unknown): boolean {
  return Array.isArray(value) && value.every((message) => typeof message === 'string');
}
