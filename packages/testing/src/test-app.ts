import { setMaxListeners } from 'node:events';
import { FastrError } from '#boot';
import { CookieJar } from './cookie-jar.ts';
import { type EventStream, openEvents } from './events.ts';
import { encode, type RequestOptions } from './request-body.ts';
import { bootForTest } from './test-boot.ts';
import { openSocket, type TestSocket } from './websocket.ts';

type Verb = (path: string, options?: RequestOptions) => Promise<Response>;

/** Usable at once. Await it to know that it is connected. */
type Connecting<T> = T & Promise<T>;

/** A running app, and one visitor of it who keeps cookies and follows no redirect. */
export interface TestApp
  extends Record<'get' | 'head' | 'post' | 'put' | 'patch' | 'delete' | 'options', Verb> {
  /** Where it listens, for a browser or a second visitor. */
  readonly url: string;
  /** Server-sent events. With a body, the request is a POST. */
  events(path: string, options?: RequestOptions): Connecting<EventStream>;
  websocket(path: string, options?: Pick<RequestOptions, 'headers'>): Connecting<TestSocket>;
  /** Ends open streams, stops the app and removes its database. */
  close(): Promise<void>;
}

/**
 * Boots the app in `test`, on a free port and on a migrated, empty database of its own.
 *
 * @example
 * const app = await testApp();
 * afterAll(() => app.close());
 *
 * const response = await app.post('/posts', { form: { post: { title: 'Hello' } } });
 */
export async function testApp({ root }: { root?: string | URL } = {}): Promise<TestApp> {
  const { url, stop } = await bootForTest(root);
  const jar = new CookieJar();
  const end = new AbortController();
  setMaxListeners(0, end.signal);

  const locate = (path: string): URL => {
    const target = new URL(path.startsWith('/') ? url + path : path, url);
    if (target.origin === url) return target;
    throw new FastrError('FASTR_BAD_VALUE', `${path} is not in the app.`, "Give a path, such as '/posts'.");
  };
  const send = async (method: string, path: string, options: RequestOptions = {}, signal = end.signal) => {
    const target = locate(path);
    const { headers, body } = encode(options);
    jar.addTo(headers, target);
    const response = await fetch(target, {
      method,
      headers,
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
    end.signal.addEventListener('abort', () => disconnect.abort());
    const response = await send(body ? 'POST' : 'GET', path, { headers, body }, disconnect.signal);
    return openEvents(response, disconnect);
  };

  return {
    url,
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
      const opening = openSocket(target, jar.addTo(new Headers(headers), target), jar, end.signal);
      const socket: TestSocket = {
        send: async (data) => (await opening).send(data),
        next: async () => (await opening).next(),
        close: async (code) => (await opening).close(code),
      };
      return Object.assign(opening, socket);
    },
    close() {
      end.abort();
      return stop();
    },
  };
}
