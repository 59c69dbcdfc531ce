import { createServer } from 'node:http';
import { WebSocket, WebSocketServer } from 'ws';
import { chatMessage } from '../workload/data.js';
import { port } from './settings.js';

const server = createServer((req, res) => {
  for (let left = Number(req.url.split('/')[2]); left > 0; left--) {
    for (const client of sockets.clients) {
      if (client.readyState === WebSocket.OPEN) client.send(chatMessage);
    }
  }
  res.end('sent');
});
const sockets = new WebSocketServer({ server });

server.listen(port, '127.0.0.1');
