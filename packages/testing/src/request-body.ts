import { checkOptions, FastrError } from '#common';

export interface RequestOptions {
  json?: unknown;
  /** Nested objects and lists go as `a[b]` and `a[]`. A `File` makes it multipart. */
  form?: object;
  body?: RequestInit['body'];
  headers?: RequestInit['headers'];
}

type Field = [name: string, value: string | Blob];

const BODIES = ['json', 'form', 'body'] as const;

export function encode(options: RequestOptions): { headers: Headers; body: RequestInit['body'] } {
  checkBodies(options);
  const { json, form, body } = options;
  const headers = new Headers(options.headers);
  if (form !== undefined) return { headers, body: formBody(form) };
  if (json === undefined) return { headers, body };
  if (!headers.has('content-type')) headers.set('content-type', 'application/json');
  return { headers, body: JSON.stringify(json) };
}

function checkBodies(options: RequestOptions): void {
  checkOptions('A test request', options, [...BODIES, 'headers']);
  const given = BODIES.filter((name) => options[name] !== undefined);
  if (given.length > 1) {
    throw new FastrError(
      'FASTR_BAD_VALUE',
      `A test request has both ${given.join(' and ')}.`,
      'Give it one body.',
    );
  }
}

function formBody(form: object): FormData | URLSearchParams {
  if (form instanceof FormData || form instanceof URLSearchParams) return form;
  const fields = Object.entries(form).flatMap(([name, value]) => fieldsOf(name, value));
  if (fields.every(([, value]) => typeof value === 'string'))
    return new URLSearchParams(fields as [string, string][]);
  const data = new FormData();
  for (const [name, value] of fields) data.append(name, value);
  return data;
}

function fieldsOf(name: string, value: unknown): Field[] {
  if (value === undefined) return [];
  if (value === null) return [[name, '']];
  if (value instanceof Blob) return [[name, value]];
  if (value instanceof Date) return [[name, value.toISOString()]];
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(name.replace(/(\[\])?$/, '[]'), item));
  if (typeof value !== 'object') return [[name, String(value)]];
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(`${name}[${key}]`, item));
}
