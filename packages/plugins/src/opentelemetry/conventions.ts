// Fastr's spans in the words of OpenTelemetry's semantic conventions.
import {
  type Attributes,
  type Link,
  SpanKind,
  type SpanOptions,
  SpanStatusCode,
  type Span as Traced,
} from '@opentelemetry/api';
import { filterSecrets } from 'fastr';
import type { Span } from 'fastr/lspace';
import { withoutLiterals } from './sql-literals.ts';

const LONGEST_SQL = 4096;
const TABLE = /\b(?:from|into|update)\s+["`]?(\w+)/i;
const TRACEPARENT = /^00-([\da-f]{32})-([\da-f]{16})-([\da-f]{2})$/;
const NO_FAILURES = ['AbortError', 'Discard', 'RecordNotFound'];
const KINDS = new Map([
  ['sql', SpanKind.CLIENT],
  ['mail', SpanKind.CLIENT],
  ['enqueue', SpanKind.PRODUCER],
]);

export function isJob({ name, attributes }: Span): boolean {
  return name === 'job' && attributes.attempt !== undefined;
}

export function titleOf({ name, attributes }: Span): string {
  if (name === 'sql' && typeof attributes.sql === 'string')
    return summaryOf(queryText(attributes.sql, attributes.dialect));
  const isFastrs = ['action', 'view', 'task', 'job', 'enqueue'].includes(name);
  return isFastrs && typeof attributes.name === 'string' ? `${name} ${attributes.name}` : name;
}

/** A job may run days after its request, and more than once, so each attempt is a trace of its own. */
export function optionsOf(span: Span): SpanOptions {
  if (!isJob(span)) return { kind: KINDS.get(span.name) ?? SpanKind.INTERNAL };
  return { kind: SpanKind.CONSUMER, root: true, links: linksTo(span.attributes.traceparent) };
}

export function attributesOf(span: Span): Attributes {
  const { sql, dialect, name, id, attempt, recipients } = span.attributes;
  if (span.name === 'sql' && typeof sql === 'string') {
    const text = queryText(sql, dialect);
    return fit({
      'db.system.name': dialect === 'postgres' ? 'postgresql' : dialect,
      'db.query.summary': summaryOf(text),
      'db.query.text': text,
    });
  }
  if (span.name === 'enqueue' || isJob(span)) {
    return fit({
      'messaging.system': 'fastr',
      'messaging.operation.name': span.name,
      'messaging.operation.type': isJob(span) ? 'process' : 'send',
      'messaging.destination.name': name,
      'messaging.message.id': id,
      'fastr.attempt': attempt,
    });
  }
  if (span.name === 'mail') return fit({ 'fastr.mail.id': id, 'fastr.mail.recipients': recipients });
  return titleOf(span) === span.name ? fit(span.attributes) : fit({ ...span.attributes, name: undefined });
}

export function markFailed(traced: Traced, { name, error }: Span): void {
  if (error === undefined) return;
  const { status, expose, name: type } = Object(error);
  // A 4xx is the client's mistake, but a statement or a job that ends so has still failed.
  const isRefusal = expose === true && status < 500 && name !== 'sql' && name !== 'job';
  if (isRefusal || NO_FAILURES.includes(type)) return;
  const message = recordError(traced, error);
  traced.setStatus({ code: SpanStatusCode.ERROR, message });
  traced.setAttribute('error.type', error instanceof Error ? error.name : '_OTHER');
}

/** Gives its message. */
export function recordError(traced: Traced, error: unknown): string {
  const filtered = filterSecrets(error);
  const { name, message, stack } = (
    error instanceof Error ? filtered : { message: textOf(filtered) }
  ) as Error;
  traced.recordException({ name, message, stack });
  return message;
}

function queryText(sql: string, dialect: unknown): string {
  return withoutLiterals(sql.slice(0, LONGEST_SQL), dialect);
}

/** Such as `SELECT posts`: few enough kinds to group by. */
function summaryOf(sql: string): string {
  const operation = /[a-z]+/i.exec(sql)?.[0].toUpperCase() ?? 'SQL';
  const table = TABLE.exec(sql)?.[1];
  return table ? `${operation} ${table}` : operation;
}

function linksTo(traceparent: unknown): Link[] {
  const [, traceId, spanId = '', flags = ''] = TRACEPARENT.exec(String(traceparent)) ?? [];
  return traceId
    ? [{ context: { traceId, spanId, traceFlags: Number.parseInt(flags, 16), isRemote: true } }]
    : [];
}

/** With no secrets, and with JSON in place of what an attribute cannot hold. */
function fit(values: Span['attributes']): Attributes {
  const entries = Object.entries(filterSecrets(values) as object).filter(([, value]) => value != null);
  return Object.fromEntries(
    entries.map(([key, value]) => [key, typeof value === 'object' ? textOf(value) : value]),
  );
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}
