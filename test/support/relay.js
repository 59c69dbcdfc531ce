import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { atEnd } from './app.js';

/** A way to a local port that a test can break. While `isMuted`, what the server sends is lost. */
export async function startRelay(port) {
  const sockets = new Set();
  const relay = {
    isMuted: false,
    isRefusing: false,
    cut() {
      for (const socket of sockets) socket.destroy();
    },
  };
  const server = createServer({ noDelay: true }, (client) => {
    if (relay.isRefusing) return client.destroy();
    const upstream = connect({ port, host: '127.0.0.1', noDelay: true });
    for (const [socket, other] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(socket);
      socket.on('error', () => {}).on('close', () => sockets.delete(socket) && other.destroy());
    }
    client.pipe(upstream);
    upstream.on('data', (bytes) => relay.isMuted || client.write(bytes));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => {
    server.close();
    relay.cut();
  });
  return Object.assign(relay, { port: server.address().port });
}
