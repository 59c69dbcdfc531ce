// No framework, router or request scope: about the least that node:http can do for each job.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import ejs from 'ejs';
import { chatMessage, greeting, users } from '../workload/data.js';
import { port, views } from './settings.js';

// EJS at its fastest, which gives up line numbers in errors and needs each template's locals listed by hand.
const compile = (name, destructuredLocals) =>
  ejs.compile(readFileSync(`${views}/${name}`, 'utf8'), {
    strict: true,
    compileDebug: false,
    destructuredLocals,
  });
const layout = compile('layout.ejs', ['title', 'body']);
const table = compile('table.ejs', ['title', 'users']);
const listeners = new Set();

function send(res, type, body) {
  res.writeHead(200, { 'content-type': type, 'content-length': Buffer.byteLength(body) }).end(body);
}

function order(req, res) {
  const chunks = [];
  req.on('data', (chunk) => chunks.push(chunk));
  req.on('end', () => {
    const { customer, lines } = JSON.parse(Buffer.concat(chunks).toString());
    send(res, 'application/json; charset=utf-8', JSON.stringify({ customer, count: lines.length }));
  });
}

createServer((req, res) => {
  if (req.url === '/json') {
    send(res, 'application/json; charset=utf-8', JSON.stringify({ message: greeting }));
  } else if (req.url === '/orders') {
    order(req, res);
  } else if (req.url === '/ejs') {
    send(res, 'text/html; charset=utf-8', layout({ title: 'Users', body: table({ title: 'Users', users }) }));
  } else if (req.url === '/events') {
    res.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();
    listeners.add(res.on('close', () => listeners.delete(res)));
  } else if (req.url.startsWith('/publish/')) {
    for (let left = Number(req.url.split('/')[2]); left > 0; left--) {
      for (const listener of listeners) listener.write(`data: ${chatMessage}\n\n`);
    }
    res.end('sent');
  } else {
    res.writeHead(404).end();
  }
}).listen(port, '127.0.0.1');
