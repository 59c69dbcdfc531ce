import { type Context, context, isSpanContextValid, type Span as Traced, trace } from '@opentelemetry/api';
import { addLogFields, type HttpRequest } from 'fastr';
import { aroundSpan, onSpan, type Span } from 'fastr/lspace';
import { attributesOf, isJob, markFailed, optionsOf, recordError, titleOf } from './conventions.ts';
import { type Tracing, traceRequest } from './request.ts';

const tracer = trace.getTracer('fastr');
const tracings = new WeakMap<Span, Tracing>();
const requests = new WeakMap<HttpRequest, Traced>();

// Spans belong to the process, so several apps in one share the watch.
let apps = 0;
let stops: (() => void)[] = [];

export function start(): void {
  if (apps++ === 0) stops = [aroundSpan(enter), onSpan((span) => tracings.get(span)?.end())];
}

export function stop(): void {
  if (--apps === 0) for (const stopWatching of stops) stopWatching();
}

export function noteError(request: HttpRequest | undefined, error: unknown): void {
  const traced = request && requests.get(request);
  if (traced?.isRecording()) recordError(traced, error);
}

function enter(span: Span, run: () => unknown): unknown {
  const { name, attributes } = span;
  const request = name === 'request' ? (attributes.request as HttpRequest | undefined) : undefined;
  const tracing = request?.raw ? traceRequest(tracer, request, attributes) : traceWork(span);
  if (!tracing) return run();
  tracings.set(span, tracing);

  const traced = trace.getSpan(tracing.context) as Traced;
  if (request?.raw) requests.set(request, traced);
  // With no SDK there are no ids.
  if (isSpanContextValid(traced.spanContext())) {
    const { traceId, spanId, traceFlags } = traced.spanContext();
    if (request?.raw || isJob(span)) addLogFields({ trace_id: traceId, span_id: spanId });
    if (name === 'enqueue') attributes.traceparent = `00-${traceId}-${spanId}-0${traceFlags & 1}`;
  }
  return context.with(tracing.context, run);
}

function traceWork(span: Span): Tracing | undefined {
  const parent = parentOf(span);
  // A job worker's polling would be a trace each second.
  if (span.name === 'sql' && !span.parent && !trace.getSpan(parent)?.isRecording()) return undefined;
  const traced = tracer.startSpan(titleOf(span), optionsOf(span), parent);
  return {
    context: trace.setSpan(parent, traced),
    end() {
      if (traced.isRecording()) {
        traced.setAttributes(attributesOf(span));
        markFailed(traced, span);
      }
      traced.end();
    },
  };
}

/** The app's own spans may lie between two of Fastr's. But a callback that `LSpace` has bound may run in another trace. */
function parentOf({ parent }: Span): Context {
  const active = context.active();
  const above = parent && tracings.get(parent)?.context;
  const isElsewhere = above && trace.getSpanContext(above)?.traceId !== trace.getSpanContext(active)?.traceId;
  return isElsewhere ? above : active;
}
