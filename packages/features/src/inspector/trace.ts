import { inspect } from 'node:util';
import type { Span } from 'fastr/lspace';

const MOST_STEPS = 500;
const TRANSACTION_CONTROL = /^\s*(begin|start transaction|commit|rollback|savepoint|release)\b/i;

export interface Step {
  readonly name: string;
  readonly detail: string;
  readonly depth: number;
  /** Milliseconds from the start of the request. */
  readonly offset: number;
  /** Undefined if it was still running when the reply left. */
  readonly ms: number | undefined;
  readonly error: string | undefined;
}

export interface Query {
  readonly sql: string;
  count: number;
  ms: number;
}

/** What is kept of a request. It is plain data, so that it keeps nothing of the app's alive. */
export interface Trace {
  readonly id: string;
  readonly at: Date;
  readonly method: string;
  readonly path: string;
  readonly action: string | undefined;
  readonly status: number;
  readonly ms: number;
  readonly steps: readonly Step[];
  readonly stepsLeftOut: number;
  readonly queryCount: number;
  readonly queryMs: number;
  /** The statements that ran more than once, most often first. */
  readonly repeated: readonly Query[];
}

export function traceOf(id: string, request: Span): Trace {
  const steps = request.children.flatMap((child) => stepsOf(child, 0, request.start));
  const queries = steps.filter(({ name }) => name === 'sql');
  const bySql = new Map<string, Query>();
  for (const { detail: sql, ms = 0 } of queries) {
    const query = bySql.get(sql) ?? { sql, count: 0, ms: 0 };
    bySql.set(sql, query);
    query.count++;
    query.ms += ms;
  }
  const { method, path, action, status } = request.attributes;
  const ms = request.duration ?? 0;
  return {
    id,
    at: new Date(Date.now() - ms),
    method: String(method),
    path: String(path),
    action: action as string | undefined,
    status: Number(status),
    ms,
    steps: steps.slice(0, MOST_STEPS),
    stepsLeftOut: Math.max(0, steps.length - MOST_STEPS),
    queryCount: queries.length,
    queryMs: queries.reduce((sum, query) => sum + (query.ms ?? 0), 0),
    repeated: [...bySql.values()]
      .filter(({ sql, count }) => count > 1 && !TRANSACTION_CONTROL.test(sql))
      .sort((a, b) => b.count - a.count),
  };
}

function stepsOf(span: Span, depth: number, origin: number): Step[] {
  const { name, attributes, start, duration: ms, error, children } = span;
  // An error rises through every span above it, and is shown where it began.
  const isOwnError = error !== undefined && !children.some((child) => child.error === error);
  const step: Step = {
    name,
    detail: detailOf(attributes),
    depth,
    offset: start - origin,
    ms,
    error: isOwnError ? textOf(error) : undefined,
  };
  return [step, ...children.flatMap((child) => stepsOf(child, depth + 1, origin))];
}

function detailOf({ sql, name, ...others }: Span['attributes']): string {
  if (typeof sql === 'string') return sql;
  const pairs = Object.entries(others).map(([key, value]) => `${key}=${textOf(value)}`);
  return [...(name === undefined ? [] : [textOf(name)]), ...pairs].join(' ');
}

function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  return value instanceof Error
    ? `${value.name}: ${value.message}`
    : inspect(value, { depth: 0, breakLength: Infinity });
}
