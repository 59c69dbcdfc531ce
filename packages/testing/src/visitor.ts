import { checkOptions, FastrError } from '#common';
import { CookieJar } from './cookie-jar.ts';
import { type EventStream, openEvents } from './events.ts';
import { encode, type RequestOptions } from './request-body.ts';
import { openSocket, type TestSocket } from './websocket.ts';

type Verb = (path: string, options?: RequestOptions) => Promise<Response>;

/** Usable at once. Await it to know that it is connected. */
type Connecting<T> = T & Promise<T>;

/** Someone who uses the app, keeping cookies and following no redirect. */
export interface Visitor
  extends Record<'get' | 'head' | 'post' | 'put' | 'patch' | 'delete' | 'options', Verb> {
  /** Server-sent events. With a body, the request is a POST. */
  events(path: string, options?: RequestOptions): Connecting<EventStream>;
  websocket(path: string, options?: Pick<RequestOptions, 'headers'>): Connecting<TestSocket>;
}

export type VisitorOptions = Pick<RequestOptions, 'headers'>;

/** `end` cuts whatever the visitor has open. */
export function visitorOf(url: string, end: AbortSignal, options: VisitorOptions = {}): Visitor {
  checkOptions('app.visitor()', options, ['headers']);
  const usual = new Headers(options.headers);
  const jar = new CookieJar();

  const complete = (headers: Headers, target: URL): Headers => {
    for (const [name, value] of usual) if (!headers.has(name)) headers.set(name, value);
    return jar.addTo(headers, target);
  };
  const locate = (path: string): URL => {
    const target = new URL(path.startsWith('/') ? url + path : path, url);
    if (target.origin === url) return target;
    throw new FastrError('FASTR_BAD_VALUE', `${path} is not in the app.`, "Give a path, such as '/posts'.");
  };
  const send = async (method: string, path: string, options: RequestOptions = {}, signal = end) => {
    const target = locate(path);
    const { headers, body } = encode(options);
    const response = await fetch(target, {
      method,
      headers: complete(headers, target),
      body,
      signal,
      redirect: 'manual',
      duplex: 'half',
    });
    jar.keep(response.headers.getSetCookie(), target);
    return response;
  };
  const verb =
    (method: string): Verb =>
    (path, options) =>
      send(method, path, options);

  const listen = async (path: string, options: RequestOptions): Promise<EventStream> => {
    const { headers, body } = encode(options);
    if (!headers.has('accept')) headers.set('accept', 'text/event-stream');
    const disconnect = new AbortController();
    end.addEventListener('abort', () => disconnect.abort());
    const response = await send(body ? 'POST' : 'GET', path, { headers, body }, disconnect.signal);
    return openEvents(response, disconnect);
  };

  return {
    get: verb('GET'),
    head: verb('HEAD'),
    post: verb('POST'),
    put: verb('PUT'),
    patch: verb('PATCH'),
    delete: verb('DELETE'),
    options: verb('OPTIONS'),
    events(path, options = {}) {
      const opening = listen(path, options);
      const stream: EventStream = {
        next: async () => (await opening).next(),
        return: async () => (await opening).return(),
        [Symbol.asyncIterator]: () => stream,
      };
      return Object.assign(opening, stream);
    },
    websocket(path, { headers } = {}) {
      const target = locate(path);
      const opening = openSocket(target, complete(new Headers(headers), target), jar, end);
      const socket: TestSocket = {
        send: async (data) => (await opening).send(data),
        next: async () => (await opening).next(),
        close: async (code) => (await opening).close(code),
      };
      return Object.assign(opening, socket);
    },
  };
}
