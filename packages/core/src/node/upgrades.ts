import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { http } from './http.ts';

export function asksForWebSocket({ method, headers }: IncomingMessage): boolean {
  return method === 'GET' && headers.upgrade?.toLowerCase() === 'websocket';
}

/** Sends WebSocket handshakes the way of every request, and answers any other upgrade as plain HTTP. */
export function handleUpgrades(
  server: Server,
  handle: (req: IncomingMessage, res: ServerResponse) => void,
): void {
  if ('shouldUpgradeCallback' in server) Object.assign(server, { shouldUpgradeCallback: asksForWebSocket });

  server.on('upgrade', (req: IncomingMessage, socket: Socket, head: Buffer) => {
    if (head.length > 0) socket.unshift(head);
    if (!asksForWebSocket(req)) {
      replayWithoutUpgrade(server, req, socket);
      return;
    }
    // Node has let go of this socket, so its errors, its end and its pace are ours to see to.
    socket.on('error', () => socket.destroy());
    const res = new http.ServerResponse(req);
    try {
      res.assignSocket(socket);
    } catch {
      // It came behind a request that is still being answered, which no real client does.
      socket.destroy();
      return;
    }
    res.shouldKeepAlive = false;
    res.on('finish', () => socket.destroySoon());
    socket.on('drain', () => res.emit('drain'));
    socket.on('end', () => socket.destroySoon());
    handle(req, res);
  });
}

/** Older Nodes stop parsing at any Upgrade header, such as curl's `h2c`, and would lose the body. */
function replayWithoutUpgrade(server: Server, req: IncomingMessage, socket: Socket): void {
  const { method, url, httpVersion, rawHeaders } = req;
  const lines = [`${method} ${url} HTTP/${httpVersion}`];
  for (let index = 0; index < rawHeaders.length; index += 2) {
    if (rawHeaders[index]?.toLowerCase() !== 'upgrade')
      lines.push(`${rawHeaders[index]}: ${rawHeaders[index + 1]}`);
  }
  socket.unshift(Buffer.from(`${lines.join('\r\n')}\r\n\r\n`, 'latin1'));
  server.emit('encrypted' in socket ? 'secureConnection' : 'connection', socket);
}
