// What an idle, subscribed client costs a server: node packages/bench/idle-clients.js
// The server is a child process, and reports its memory after a full collection. It needs `ulimit -n` over 10,100.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CLIENTS = 10_000;
const MOST_HEAP_BYTES = 10_000;

const FILES = {
  'package.json': '{ "type": "module" }',
  'app/config/routes.js': `import { Action } from 'fastr';
    class RoomAction extends Action {
      static { this.onStart('join'); this.onData('say'); this.onFinish('leave'); }
      join() { this.subscribe('room:' + this.params.room); }
      say() {}
      leave() {}
    }
    export default (route) => {
      route.get('/sse/:room', class extends RoomAction { static transport = 'sse'; });
      route.get('/websocket/:room', class extends RoomAction { static transport = 'websocket'; });
    };`,
  'server.js': `import { broadcast, createApp } from 'fastr';
    const app = await createApp({ root: import.meta.dirname });
    process.on('message', async () => {
      for (let room = 0; room < 100; room++) await broadcast('room:' + room, 'present');
      setTimeout(() => { gc(); process.send(process.memoryUsage()); }, 500);
    });
    process.send(await app.listen({ port: 0 }));`,
};

// As many headers as a browser sends, since the server keeps them.
const headersOf = (transport, host) => [
  `Host: ${host}`,
  `Origin: http://${host}`,
  'User-Agent: Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36',
  'Accept-Encoding: gzip, deflate, br, zstd',
  'Accept-Language: en-GB,en;q=0.9',
  'Cache-Control: no-cache',
  ...(transport === 'sse'
    ? ['Accept: text/event-stream', 'Connection: keep-alive']
    : [
        'Connection: Upgrade',
        'Upgrade: websocket',
        'Sec-WebSocket-Version: 13',
        `Sec-WebSocket-Key: ${'A'.repeat(22)}==`,
      ]),
];

async function open(transport, { host, port }, room) {
  const socket = connect(port, '127.0.0.1');
  const client = { socket, heard: 0 };
  socket.write([`GET /${transport}/${room} HTTP/1.1`, ...headersOf(transport, host), '', ''].join('\r\n'));
  socket.on('data', (bytes) => {
    if (bytes.includes('present')) client.heard++;
    // A ping gets its pong, with a mask of zeros.
    if (transport === 'websocket' && bytes[0] === 0x89) socket.write(Buffer.from([0x8a, 0x80, 0, 0, 0, 0]));
  });
  await once(socket, 'data');
  return client;
}

async function measure(root, transport) {
  const env = { ...process.env, NODE_ENV: 'production', LOG_LEVEL: 'warn', FASTR_SECRET: 's'.repeat(64) };
  const server = fork(join(root, 'server.js'), { env, execArgv: ['--expose-gc'] });
  const next = async () => (await once(server, 'message'))[0];
  const memory = () => server.send('measure') && next();
  const clients = [];
  try {
    const url = new URL((await next()).url);
    const before = await memory();
    while (clients.length < CLIENTS) {
      clients.push(
        ...(await Promise.all(Array.from({ length: 100 }, (_, room) => open(transport, url, room)))),
      );
    }
    const after = await memory();
    if (!clients.every(({ heard }) => heard > 0)) throw new Error(`Some ${transport} clients heard nothing.`);
    const each = (kind) => Math.round((after[kind] - before[kind]) / CLIENTS);
    return {
      transport,
      clients: CLIENTS,
      'heap bytes each': each('heapUsed'),
      'resident bytes each': each('rss'),
    };
  } finally {
    server.kill('SIGKILL');
    for (const { socket } of clients) socket.destroy();
  }
}

const root = mkdtempSync(join(tmpdir(), 'fastr-bench-'));
try {
  for (const [name, content] of Object.entries(FILES)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(fileURLToPath(new URL('../..', import.meta.url)), join(root, 'node_modules/fastr'));
  const rows = [await measure(root, 'sse'), await measure(root, 'websocket')];
  console.table(rows);
  if (rows.some((row) => row['heap bytes each'] >= MOST_HEAP_BYTES)) process.exitCode = 1;
} finally {
  rmSync(root, { recursive: true, force: true });
}
