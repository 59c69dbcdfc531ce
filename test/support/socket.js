import { once } from 'node:events';
import { connect } from 'node:net';

/** A plain TCP client, for what `fetch` will not send. */
export async function openSocket(port) {
  const socket = connect(port, '127.0.0.1').setNoDelay(true);
  await once(socket, 'connect');
  const chunks = [];
  socket.on('data', (chunk) => chunks.push(chunk)).on('error', () => {});
  const received = () => Buffer.concat(chunks).toString();
  const closed = new Promise((resolve) => socket.on('close', () => resolve(received())));
  return { socket, received, closed };
}

/** Sends one request exactly as given, and resolves to the whole reply as text. */
export async function rawRequest(port, requestLine, headers = [], body = '') {
  const { socket, closed } = await openSocket(port);
  const host = headers.some((header) => /^host:/i.test(header)) ? [] : [`Host: 127.0.0.1:${port}`];
  socket.write([`${requestLine} HTTP/1.1`, ...host, 'Connection: close', ...headers, '', ''].join('\r\n'));
  socket.write(body);
  return closed;
}

export const statusOf = (reply) => Number(reply.slice(9, 12));
