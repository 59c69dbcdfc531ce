import { once } from 'node:events';
import { get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { chatMessage } from '../workload/data.js';

const CLIENTS = 1000;
const DELIVERY_MS = 10_000;

/** Connects the clients. `run` then asks for one burst after another, each when all have the one before. */
export async function broadcastLoad(server, { transport, burst }) {
  let missing = 0;
  let onComplete;
  const received = (text) => {
    if (text === chatMessage && --missing === 0) onComplete();
  };
  const isSse = transport === 'SSE' && server.name !== 'ws';
  const open = isSse ? openEvents : server.name === 'socket.io' ? openSocketIo : openSocket;
  const closers = [];
  while (closers.length < CLIENTS) {
    closers.push(...(await Promise.all(Array.from({ length: 100 }, () => open(server.url, received)))));
  }
  // A server may subscribe a client just after its handshake.
  await sleep(200);

  async function publish() {
    missing = CLIENTS * burst;
    let timer;
    const delivered = new Promise((resolve, reject) => {
      onComplete = resolve;
      timer = setTimeout(() => reject(new Error(`${server.name} lost ${missing} messages.`)), DELIVERY_MS);
    });
    const sent = fetch(`${server.url}/publish/${burst}`, { method: 'POST' }).then((reply) => reply.text());
    await Promise.all([sent, delivered]).finally(() => clearTimeout(timer));
  }

  return {
    body: chatMessage,
    async run(seconds) {
      const times = [];
      const start = performance.now();
      while (performance.now() - start < seconds * 1000) {
        const before = performance.now();
        await publish();
        times.push(performance.now() - before);
      }
      return {
        count: times.length * burst * CLIENTS,
        seconds: (performance.now() - start) / 1000,
        p99Ms: times.sort((a, b) => a - b)[Math.floor(times.length * 0.99)],
      };
    },
    close() {
      for (const close of closers) close();
    },
  };
}

async function openSocket(url, received) {
  const socket = new WebSocket(`${url}/socket`).on('message', (data) => received(data.toString()));
  await once(socket, 'open');
  return () => socket.terminate();
}

/** Socket.IO's packets begin with digits: 0 opens, 2 pings, 40 joins and 42 is an event. */
async function openSocketIo(url, received) {
  const socket = new WebSocket(`${url}/socket.io/?EIO=4&transport=websocket`).on('message', (data) => {
    const packet = data.toString();
    if (packet.startsWith('42')) received(packet.slice('42["chat",'.length, -1));
    else if (packet.startsWith('40')) socket.emit('joined');
    else socket.send(packet === '2' ? '3' : '40');
  });
  await once(socket, 'joined');
  return () => socket.terminate();
}

async function openEvents(url, received) {
  const request = get(`${url}/events`, { agent: false, headers: { accept: 'text/event-stream' } });
  const [reply] = await once(request, 'response');
  let rest = '';
  reply.setEncoding('utf8').on('data', (text) => {
    const lines = (rest + text).split('\n');
    rest = lines.pop();
    for (const line of lines) if (line.startsWith('data: ')) received(line.slice('data: '.length));
  });
  return () => request.destroy();
}
