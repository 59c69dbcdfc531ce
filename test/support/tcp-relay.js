// It needs no test runner, so the fault run uses it too.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/**
 * A way to a local port that can be broken. While `isMuted`, what the server sends is lost. `silence()` makes the open
 * connections carry nothing more, not even their end, while new ones work. New ones lead to the port in `target`.
 */
export async function openRelay(target) {
  const sockets = new Set();
  const silent = new WeakSet();
  const relay = {
    target,
    isMuted: false,
    isRefusing: false,
    cut() {
      for (const socket of sockets) socket.destroy();
    },
    silence() {
      for (const socket of sockets) silent.add(socket.unpipe().resume());
    },
    close() {
      server.close();
      relay.cut();
    },
  };
  const server = createServer({ noDelay: true }, (client) => {
    if (relay.isRefusing) return client.destroy();
    const upstream = connect({ port: relay.target, host: '127.0.0.1', noDelay: true });
    for (const [socket, other] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(socket);
      socket
        .on('error', () => {})
        .on('close', () => sockets.delete(socket) && !silent.has(socket) && other.destroy());
    }
    client.pipe(upstream);
    upstream.on('data', (bytes) => relay.isMuted || silent.has(upstream) || client.write(bytes));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(relay, { port: server.address().port });
}
