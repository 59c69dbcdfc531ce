import { once } from 'node:events';
import { Agent } from 'node:http';
import { describe, expect, test } from 'vitest';
import WebSocket from 'ws';
import { controller, routes } from '../../../test/support/app.js';
import { bunLacks } from '../../../test/support/bun.js';
import { serveWithFastr } from '../../../test/support/cli.js';
import { eventually } from '../../../test/support/eventually.js';
import { openSocket } from '../../../test/support/socket.js';
import { ask, logged, serverApp } from './server-app.js';

const files = {
  ...routes(
    "route.get('/stream/:transport', Stream); route.for('/:controller/:action');",
    "import Stream from '../actions/stream_action.ts';",
  ),
  'app/actions/stream_action.ts': `import { Action } from 'fastr';
    export default class Stream extends Action {
      static { this.transport = 'sse'; this.beforeStart('choose'); this.onFinish('leave'); }
      choose() { this.transport = this.param('transport'); }
      start() { this.subscribe('news'); this.render(\`from \${process.pid}.\`); }
      async leave() {
        await new Promise((resolve) => setTimeout(resolve, 1500));
        this.log.info(\`\${this.transport} finished\`);
      }
    }`,
  ...controller(
    'news',
    `async say() { await broadcast('news', this.param('text')); return [204, {}, '']; }
     async flood() {
       // Far more than waits for a worker and is kept as history together.
       for (let sent = 0; sent < 100; sent++) await broadcast('bulk', 'x'.repeat(1024 ** 2));
       return this.say();
     }`,
    "import { broadcast } from 'fastr';",
  ),
};

const start = (flags, extraSettings = '') =>
  serveWithFastr(serverApp(extraSettings, files), ['start', ...flags]);

async function events({ port }, query = '') {
  const client = await openSocket(port);
  client.socket.write(`GET /stream/sse${query} HTTP/1.1\r\nHost: localhost\r\n\r\n`);
  const hears = (pattern) => eventually(() => expect(client.received()).toMatch(pattern));
  await hears(/from \d+\./);
  return { ...client, hears, pid: Number(/from (\d+)/.exec(client.received())[1]) };
}

/** A client of each of two workers. */
async function clientsOfBoth(server) {
  const first = await events(server);
  return eventually(async () => {
    const second = await events(server);
    expect(second.pid).not.toBe(first.pid);
    return [first, second];
  });
}

test.each(
  [
    ['in one process', []],
    ['with workers', ['--workers', '2']],
  ].filter(([, flags]) => flags.length === 0 || !bunLacks('--workers')),
)('SIGTERM %s ends an event stream, a WebSocket and a busy kept-alive client well', async (_, flags) => {
  const server = await start(flags, "config.timeouts.shutdown = '1h';");
  const stream = await events(server);
  const socket = new WebSocket(`${server.url}/stream/websocket`);
  await once(socket, 'message');
  const closed = once(socket, 'close');
  const agent = new Agent({ keepAlive: true });
  await ask(`${server.url}/home/who`, agent);

  server.child.kill('SIGTERM');
  let outcome;
  do outcome = await ask(`${server.url}/home/slow?ms=20`, agent).catch((error) => error);
  while (outcome.status === 200);

  expect(outcome.code).toBe('ECONNREFUSED');
  expect(await stream.closed).toMatch(/\r\n0\r\n\r\n$/);
  expect((await closed)[0]).toBe(1001);
  const { code, output } = await server.exited;
  expect(code).toBe(0);
  for (const transport of ['sse', 'websocket']) {
    const [, pid] = new RegExp(`"pid":(\\d+).*${transport} finished`).exec(output) ?? [];
    expect(output).toMatch(new RegExp(`${transport} finished[^]*"pid":${pid},.*plugin shut down`));
  }
});

describe.skipIf(bunLacks('--workers'))('channels across workers', () => {
  test('reach every worker in one order', async () => {
    const server = await start(['--workers', '2']);
    const clients = await clientsOfBoth(server);
    await Promise.all(Array.from({ length: 30 }, (_, n) => ask(`${server.url}/news/say?text=said${n}`)));
    const [first, second] = clients.map(
      ({ received }) =>
        () =>
          received().match(/said\d+/g),
    );
    await eventually(() => expect([first().length, second().length]).toEqual([30, 30]));
    expect(first()).toEqual(second());
  });

  test('keep their history through a reload', async () => {
    const server = await start(['--workers', '1']);
    const before = await events(server);
    await ask(`${server.url}/news/say?text=first`);
    await before.hears('first');
    const cursor = before
      .received()
      .match(/(?<=id: ?)\S+/g)
      .at(-1);
    await ask(`${server.url}/news/say?text=second`);
    server.child.kill('SIGHUP');
    await logged(server, 'plugin shut down');
    await ask(`${server.url}/news/say?text=third`);

    const after = await events(server, `?lastEventId=${cursor}`);
    await after.hears(/second.*third/s);
    expect(after.pid).not.toBe(before.pid);
    expect(after.received()).not.toMatch(/first|reset/);
  });

  test('tell the clients of a worker that fell too far behind', async () => {
    const server = await start(['--workers', '2']);
    const [frozen, healthy] = await clientsOfBoth(server);
    const agent = await eventually(async () => {
      const tried = new Agent({ keepAlive: true });
      expect(JSON.parse((await ask(`${server.url}/home/who`, tried)).body).pid).toBe(healthy.pid);
      return tried;
    });
    process.kill(frozen.pid, 'SIGSTOP');
    const flood = await ask(`${server.url}/news/flood?text=during`, agent).finally(() =>
      process.kill(frozen.pid, 'SIGCONT'),
    );
    expect(flood.status).toBe(204);
    await frozen.hears(/event: ?reset/);
    await ask(`${server.url}/news/say?text=after`);
    await frozen.hears('after');
    await healthy.hears(/during.*after/s);
    expect(healthy.received()).not.toMatch('reset');
  });

  test("are left to the app's own backend", async () => {
    const backend = `config.channels = {
      async publish(channel) { console.log('published to', channel); }, listen: () => () => {}, async history() {},
    };`;
    const server = await start(['--workers', '1'], backend);
    await ask(`${server.url}/news/say?text=hello`);
    await logged(server, 'published to news');
  });
});
