import { createServer } from 'node:http';
import { Server } from 'socket.io';
import { chatMessage } from '../workload/data.js';
import { port } from './settings.js';

const message = JSON.parse(chatMessage);
const server = createServer((req, res) => {
  for (let left = Number(req.url.split('/')[2]); left > 0; left--) io.emit('chat', message);
  res.end('sent');
});
const io = new Server(server, { transports: ['websocket'] });

server.listen(port, '127.0.0.1');
