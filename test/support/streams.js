import { once } from 'node:events';
import { get } from 'node:http';
import { createParser } from 'eventsource-parser';
// By its path, since Bun puts a module of its own in the place of `ws`.
import { WebSocket } from '../../node_modules/ws/wrapper.mjs';
import { atEnd } from './app.js';

/** An SSE client that keeps its events and its cursor as a browser does. `ended` says whether the end was clean. */
export async function openEvents(url, headers = {}) {
  const request = get(url, { headers, agent: false });
  const [response] = await once(request, 'response');
  const client = {
    status: response.statusCode,
    headers: response.headers,
    response,
    events: [],
    text: '',
    lastId: headers['last-event-id'],
    data: () => client.events.map(({ data }) => data),
    close: () => request.destroy(),
    ended: new Promise((resolve) => response.on('close', () => resolve(response.complete))),
  };
  const parser = createParser({
    onId: (lastId) => Object.assign(client, { lastId }),
    onEvent: ({ event, data }) => client.events.push({ event, data, id: client.lastId }),
  });
  request.on('error', () => {});
  response.on('error', () => {});
  response.setEncoding('utf8').on('data', (text) => {
    client.text += text;
    parser.feed(text);
  });
  atEnd(client.close);
  return client;
}

/** A WebSocket client. A refused handshake rejects with an error that has its `status`. */
export async function openWebSocket(url, options = {}) {
  const socket = new WebSocket(url.replace('http', 'ws'), options.protocols, options);
  const messages = [];
  const client = { socket, messages, closed: new Promise((resolve) => socket.on('close', resolve)) };
  socket.on('message', (data, isBinary) => messages.push(isBinary ? data : data.toString()));
  socket.on('upgrade', ({ headers }) => Object.assign(client, { headers }));
  await new Promise((resolve, reject) => {
    socket.on('open', resolve).on('error', reject);
    socket.on('unexpected-response', (_, { statusCode: status }) => {
      reject(Object.assign(new Error(`Refused with ${status}`), { status }));
      socket.terminate();
    });
  });
  atEnd(() => socket.terminate());
  return client;
}

/** Files for an app that serves each class at `/NAME`. Their code can note things in `globalThis.seen`. */
export function actions(classes, top = '') {
  const lines = Object.entries(classes).map(
    ([name, body]) => `route.for('/${name}', { to: class ${name}Action extends Action {\n${body}\n} });`,
  );
  return {
    'app/config/routes.ts': `import { setTimeout as sleep } from 'node:timers/promises';
      import { Action, broadcast, draw, HttpError } from 'fastr';
      import { LSpace } from 'fastr/lspace'; ${top}
      export default draw((route) => {\n${lines.join('\n')}\n});\n`,
  };
}

/** Waits for `condition` to be true, and fails if it throws. To retry an `expect`, use `eventually`. */
export async function until(condition, ms = 20_000) {
  const deadline = Date.now() + ms;
  while (!(await condition())) {
    if (Date.now() > deadline) throw new Error(`Still false after ${ms} ms: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
}

/** An SSE client that has its first cursor, and so has subscribed. */
export async function listen(url, cursor) {
  const client = await openEvents(url, cursor === undefined ? {} : { 'last-event-id': cursor });
  await until(() => client.lastId !== undefined);
  return client;
}
