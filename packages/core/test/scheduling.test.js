import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { beforeAll, expect, test, vi } from 'vitest';
import {
  atEnd,
  controller,
  makeApp,
  routes,
  serveApp,
  settings,
  writeFiles,
} from '../../../test/support/app.js';
import { serveWithFastr } from '../../../test/support/cli.js';
import { openSocket } from '../../../test/support/socket.js';

let server;

beforeAll(async () => {
  server = await serveApp({
    ...routes(`route.get('/soon', 'demo#hang', { timeouts: { action: '50ms' } });
      route.get('/later', 'demo#hang', { timeouts: { action: '1s' } });
      route.for('/:controller/:action');`),
    ...controller(
      'demo',
      `count() { return this.render('text', \`<\${this.param('n')}:\${++counted}>\`); }
      trace() { return this.render('text', globalThis.tracer.getStore()); }
      hang() { return new Promise(() => {}); }
      listen() {
        const event = this.param('event');
        this.request.raw.req.on(event, () => heard.push(event));
        return this.render('json', heard);
      }
      heard() { return this.render('json', heard); }
      header() { return [200, { 'X-Note': this.param('note') }, '']; }`,
      'let counted = 0; const heard: string[] = [];',
    ),
  });
});

test('pipelined requests run in the order in which they came', async () => {
  const { socket, closed } = await openSocket(server.port);
  const request = (n, more = '') => `GET /demo/count?n=${n} HTTP/1.1\r\nHost: localhost\r\n${more}\r\n`;
  socket.write(request(1) + request(2) + request(3, 'Connection: close\r\n'));
  expect((await closed).match(/<.*?>/g)).toEqual(['<1:1>', '<2:2>', '<3:3>']);
});

test('a client that closes its side after sending still gets the reply', async () => {
  const { socket, closed } = await openSocket(server.port);
  socket.end('GET /demo/heard HTTP/1.1\r\nHost: localhost\r\n\r\n');
  expect(await closed).toMatch(/^HTTP\/1.1 200/);
});

test.each(['now', 'soon'])(
  "the reply of %s leaves before another client's synchronous work",
  async (action) => {
    const root = makeApp({
      ...routes("route.for('/:controller/:action');"),
      ...controller(
        'demo',
        `now() { return this.render('text', ''); }
      async soon() { return await this.now(); }
      block() {
        const [file, until] = [this.param('until'), Date.now() + 10_000];
        writeFileSync('blocked', '');
        while (!existsSync(file) && Date.now() < until);
        return this.render('json', existsSync(file));
      }`,
        "import { existsSync, writeFileSync } from 'node:fs';",
      ),
    });
    const { port } = await serveWithFastr(root, ['start']);
    const [first, quick, slow] = await Promise.all([1, 2, 3].map(() => openSocket(port)));
    const get = ({ socket }, path) => {
      socket.write(`GET ${path} HTTP/1.1\r\nHost: localhost\r\n\r\n`);
      return once(socket, 'data');
    };
    await Promise.all([first, quick, slow].map((client) => get(client, '/up')));

    // While the server is blocked both requests arrive, so it reads them in one turn.
    void get(first, '/demo/block?until=sent');
    await vi.waitUntil(() => existsSync(`${root}/blocked`), 10_000);
    void get(quick, `/demo/${action}`).then(() => writeFiles(root, { answered: '' }));
    void get(slow, '/demo/block?until=answered');
    writeFiles(root, { sent: '' });
    await vi.waitUntil(() => /(true|false)$/.test(slow.received()), 30_000);
    expect(slow.received()).toMatch(/true$/);
    for (const { socket } of [first, quick, slow]) socket.destroy();
  },
);

test('requests that come together each keep the async context that a tracer gave them', async () => {
  const tracer = new AsyncLocalStorage();
  vi.stubGlobal('tracer', tracer);
  const own = createServer();
  const emit = own.emit.bind(own);
  own.emit = (event, ...args) => tracer.run(args[0]?.headers?.trace, emit, event, ...args);
  server.app.attach(own);
  await once(own.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => own.close());

  const names = ['a', 'b', 'c'];
  const clients = await Promise.all(names.map(() => openSocket(own.address().port)));
  clients.forEach(({ socket }, index) => {
    socket.write(
      `GET /demo/trace HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nTrace: ${names[index]}\r\n\r\n`,
    );
  });
  expect(await Promise.all(clients.map(async ({ closed }) => (await closed).at(-1)))).toEqual(names);
});

test.each(['end', 'close'])("a listener for a bodiless request's %s is called", async (event) => {
  await server.send(`/demo/listen?event=${event}`);
  await vi.waitFor(async () => expect(await server.json('/demo/heard')).toContain(event), 10_000);
});

test('each request times out by its own limit, whichever came first', async () => {
  const order = [];
  const wait = async (path) => order.push(`${path} ${(await server.send(path)).status}`);
  const later = wait('/later');
  await server.send('/demo/heard');
  await Promise.all([later, wait('/soon')]);
  expect(order).toEqual(['/soon 503', '/later 503']);
});

test('a header that was good in one reply is still checked in the next', async () => {
  const statuses = [];
  for (const note of ['a', 'a', 'a%0Ab', 'a%0Ab', 'a']) {
    statuses.push((await server.send(`/demo/header?note=${note}`)).status);
  }
  expect(statuses).toEqual([200, 200, 500, 500, 200]);
});

test('an idle connection is closed after timeouts.keepAlive, which replies announce, and a busy one is not', {
  tags: 'slow',
}, async () => {
  const { port } = await serveApp({
    ...settings(`config.timeouts.keepAlive = '1s';`),
    ...routes(`route.root('demo#slow');`),
    ...controller(
      'demo',
      `async slow() { await new Promise((resolve) => setTimeout(resolve, 1500)); return this.render('text', 'done'); }`,
    ),
  });
  const { socket, closed } = await openSocket(port);
  socket.write('GET / HTTP/1.1\r\nHost: localhost\r\n\r\n');
  expect(await closed).toMatch(/keep-alive: timeout=1\r\n.*done$/is);
});
