import {
  type Context,
  context,
  createContextKey,
  propagation,
  SpanKind,
  SpanStatusCode,
  type Span as Traced,
  type Tracer,
  trace,
} from '@opentelemetry/api';
import { filterSecrets, type HttpRequest } from 'fastr';
import type { Span } from 'fastr/lspace';

export interface Tracing {
  /** Its span is the active one in this. */
  readonly context: Context;
  end(): void;
}

/** How the HTTP instrumentation offers its span to a framework, which gives it the route. */
interface ServerSpan {
  readonly span: Traced;
  route?: string | undefined;
}

// That of `getRPCMetadata` in @opentelemetry/core, which an app need not have.
const SERVER_SPAN = createContextKey('OpenTelemetry SDK Context Key RPC_METADATA');

/** A request has one server span: the HTTP instrumentation's if there is one, or else a new one. */
export function traceRequest(tracer: Tracer, request: HttpRequest, facts: Span['attributes']): Tracing {
  const { req, res } = request.raw;
  const method = req.method as string;
  const given = context.active().getValue(SERVER_SPAN) as ServerSpan | undefined;
  // Any other active span is only that in which the server began to listen.
  const parent = given
    ? context.active()
    : propagation.extract(trace.deleteSpan(context.active()), req.headers);
  const attributes = {
    'http.request.method': method,
    'url.scheme': request.protocol,
    'client.address': request.ip,
    'user_agent.original': req.headers['user-agent'],
    'network.protocol.version': req.httpVersion,
    'fastr.request_id': request.id,
  };
  const traced =
    given?.span.setAttributes(attributes) ??
    tracer.startSpan(method, { kind: SpanKind.SERVER, attributes }, parent);
  const query = req.url?.indexOf('?') ?? -1;
  if (given && query >= 0)
    traced.setAttribute('url.query', String(filterSecrets(req.url?.slice(query))).slice(1));

  let isEnded = false;
  function end(): void {
    if (isEnded) return;
    isEnded = true;
    const { path, route, action, status } = facts as Record<string, string | undefined>;
    traced.setAttributes({ 'url.path': path, 'http.route': route, 'fastr.action': action });
    if (given) {
      given.route = route;
      return;
    }
    if (route) traced.updateName(`${method} ${route}`);
    traced.setAttributes({ 'http.response.status_code': status });
    if (Number(status) >= 500)
      traced.setStatus({ code: SpanStatusCode.ERROR }).setAttribute('error.type', `${status}`);
    traced.end();
  }
  // An action may go on long after its timeout, or its client. The instrumentation ends its span on this event too.
  res.prependOnceListener('close', end);
  return { context: trace.setSpan(parent, traced), end };
}
