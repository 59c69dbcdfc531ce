import { controller } from './app.js';

export const FORM = 'application/x-www-form-urlencoded';
export const MULTIPART = 'multipart/form-data; boundary=XX';

/** `echo#fields` renders its params as JSON, and `echo#all` what else it knows of the request. */
export const echo = controller(
  'echo',
  `fields() { return this.render('json', this.params); }
  all() {
    const { method, body, rawBody, query, ip, protocol, host } = this.request;
    const raw = rawBody?.toString('base64');
    return this.render('json', { method, body, raw, query, ip, protocol, host, params: this.params });
  }`,
);

/** Options for `fetch`. */
export const post = (type, body, headers) => ({
  method: 'POST',
  body,
  headers: { 'content-type': type, ...headers },
});

export const postJson = (value, headers) => post('application/json', JSON.stringify(value), headers);

/** A multipart body from `[disposition parameters, content, further header lines]`. */
export function multipart(...parts) {
  const pieces = parts.flatMap(([parameters, content, ...headers]) => [
    ['--XX', `Content-Disposition: form-data; ${parameters}`, ...headers, '', ''].join('\r\n'),
    content,
    '\r\n',
  ]);
  return Buffer.concat([...pieces, '--XX--\r\n'].map((piece) => Buffer.from(piece)));
}

/** A request's head, for a plain socket. */
export const head = (line, ...headers) =>
  [`${line} HTTP/1.1`, 'Host: localhost', ...headers, '', ''].join('\r\n');

/** The JSON of a reply that was read from a plain socket. */
export const jsonOf = (reply) => JSON.parse(reply.slice(reply.lastIndexOf('\r\n\r\n')));
