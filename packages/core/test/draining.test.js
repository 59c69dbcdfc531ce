import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { join } from 'node:path';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { createApp } from 'fastr';
import { describe, expect, test } from 'vitest';
import { atEnd, controller, makeApp, routes, settings, tempFolder } from '../../../test/support/app.js';
import { eventually } from '../../../test/support/eventually.js';
import { findProgram } from '../../../test/support/programs.js';
import { openSocket } from '../../../test/support/socket.js';

const LARGE = 30 * 1024 ** 2;
const openssl = findProgram(['openssl']);

/** A production app. `shared.release()` lets the held requests go on, and `shared.events` is what happened. */
async function boot(extraSettings = '') {
  const shared = { events: [] };
  shared.gate = new Promise((resolve) => Object.assign(shared, { release: resolve }));
  globalThis.shared = shared;
  const top = 'const { shared } = globalThis;';
  const root = makeApp({
    ...routes("route.for('/:controller/:action');"),
    ...settings(
      `config.env = 'production'; config.secret = '5'.repeat(64); ${extraSettings}
       config.plugins.unshift({ beforeShutdown: () => shared.events.push('beforeShutdown') });`,
      top,
    ),
    ...controller(
      'home',
      `quick() { return this.render('text', this.request.protocol); }
       echo() { return this.render('json', this.params); }
       large() { shared.connection = this.request.raw.req.socket; return [200, {}, Buffer.alloc(${LARGE})]; }
       async held() {
         shared.events.push('held');
         await shared.gate;
         shared.events.push('answered');
         return this.render('text', 'done');
       }
       endless() {
         return this.deferResponse(200, {}, (response) => response.closed(() => shared.events.push('closed')));
       }`,
      top,
    ),
  });
  const app = await createApp({ root });
  atEnd(() => {
    shared.release();
    return app.close();
  });
  return { app, shared };
}

async function listening(extraSettings) {
  const booted = await boot(extraSettings);
  const { url } = await booted.app.listen({ port: 0 });
  return { ...booted, url, port: Number(new URL(url).port) };
}

const get = (path) => `GET ${path} HTTP/1.1\r\nHost: localhost\r\n\r\n`;

describe('app.close', () => {
  test('refuses new connections, finishes open requests, and then shuts the plugins down', async () => {
    const { app, shared, url, port } = await listening();
    const held = fetch(`${url}/home/held`);
    await eventually(() => expect(shared.events).toEqual(['held']), 20_000);
    const closing = app.close();
    await expect(openSocket(port)).rejects.toMatchObject({ code: 'ECONNREFUSED' });
    shared.release();
    const response = await held;
    expect([await response.text(), response.headers.get('connection')]).toEqual(['done', 'close']);
    await Promise.all([closing, app.close()]);
    expect(shared.events).toEqual(['held', 'answered', 'beforeShutdown']);
  });

  test('answers a request that comes down a kept-alive connection, and the health path with 503', async () => {
    const { app, port } = await listening();
    const clients = [await openSocket(port), await openSocket(port)];
    for (const { socket, received } of clients) {
      socket.write(get('/up'));
      await eventually(() => expect(received()).toMatch(/ok\n$/), 20_000);
    }
    const closing = app.close();
    clients[0].socket.write(get('/home/quick'));
    clients[1].socket.write(get('/up'));
    expect(await clients[0].closed).toMatch(/ok\nHTTP\/1.1 200 .*connection: close.*http$/is);
    expect(await clients[1].closed).toMatch(/ok\nHTTP\/1.1 503 /);
    await closing;
  });

  test('answers a request that came down a kept-alive connection while the process was blocked', {
    tags: 'slow',
  }, async () => {
    const { app, port } = await listening();
    const { socket, received, closed } = await openSocket(port);
    socket.write(get('/up'));
    await eventually(() => expect(received()).toMatch(/ok\n$/), 20_000);
    // Where requests begin: after the sockets were read, and before the timers.
    await nextTurn();
    const closing = app.close();
    socket.write(
      'POST /home/echo HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: 7\r\n\r\n{"a":1}',
    );
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
    expect(await closed).toMatch(/ok\nHTTP\/1.1 200 .*{"a":1}$/s);
    await closing;
  });

  test('resets a reply to HTTP/1.0 that it cuts off, since a close would pass for its end', async () => {
    const { app, port } = await listening("config.timeouts.shutdown = '10ms';");
    const { socket } = await openSocket(port);
    socket.write('GET /home/endless HTTP/1.0\r\n\r\n');
    await once(socket, 'data');
    await Promise.all([expect(once(socket, 'close')).rejects.toThrow('ECONNRESET'), app.close()]);
  });

  test('waits for a request whose headers are still arriving', { tags: 'slow' }, async () => {
    const { app, port } = await listening();
    const { socket, received, closed } = await openSocket(port);
    socket.write(get('/up'));
    await eventually(() => expect(received()).toMatch(/ok\n$/), 20_000);
    socket.write('GET /home/quick HTTP/1.1\r\nHost: localhost\r\n');
    const closing = app.close();
    for (let line = 0; line < 15; line++) await sleep(100).then(() => socket.write(`X-Line: ${line}\r\n`));
    socket.write('\r\n');
    expect(await closed).toMatch(/http$/);
    await closing;
  });

  test('sends the whole of a large reply to a slow reader, who may then ask again', {
    tags: 'slow',
  }, async () => {
    const { app, port } = await listening();
    const { socket, closed } = await openSocket(port);
    socket.write(get('/home/large'));
    await once(socket, 'data');
    socket.pause();
    const closing = app.close();
    await sleep(1300);
    socket.resume();
    await eventually(() => expect(socket.bytesRead).toBeGreaterThan(LARGE), 20_000);
    socket.write(get('/home/quick'));
    expect((await closed).slice(-4)).toBe('http');
    await closing;
  });

  test('cuts off what is open at the deadline, and gives up on a plugin that never ends', async () => {
    const { app, shared, url } = await listening(
      "config.timeouts.shutdown = '100ms'; config.plugins.push({ beforeShutdown: () => new Promise(() => {}) });",
    );
    const response = await fetch(`${url}/home/endless`);
    await Promise.all([expect(response.text()).rejects.toThrow(), app.close()]);
    expect(shared.events).toEqual(['closed', 'beforeShutdown']);
  });

  test('leaves an app that cannot listen again', async () => {
    const { app } = await boot();
    await app.close();
    await expect(app.listen({ port: 0 })).rejects.toMatchObject({ code: 'FASTR_CLOSED' });
  });
});

describe('app.listen', () => {
  test('names a port that is taken, and can still take another', async () => {
    const { app, port } = await listening();
    await expect(app.listen({ port })).rejects.toMatchObject({ code: 'FASTR_PORT_TAKEN' });
    const { url } = await app.listen({ port: 0 });
    expect((await fetch(`${url}/up`)).status).toBe(200);
  });

  test('refuses a bare port, where it would have listened on 3000', async () => {
    const { app } = await boot();
    await expect(app.listen(8080)).rejects.toThrow(/app\.listen/);
  });

  test('drops a client that takes none of its reply, but not one that waits for a silent stream', async () => {
    const { app, shared, port } = await listening(
      "config.timeouts.keepAlive = '200ms'; config.timeouts.shutdown = '10ms';",
    );
    const [stalled, waiting] = [await openSocket(port), await openSocket(port)];
    waiting.socket.write(get('/home/endless'));
    stalled.socket.pause().write(get('/home/large'));
    await eventually(() => expect(shared.connection?.destroyed).toBe(true), 20_000);
    stalled.socket.resume();
    expect((await stalled.closed).length).toBeLessThan(LARGE);
    expect(shared.events).toEqual([]);
    await app.close();
  });
});

function certificate() {
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(tempFolder(), name));
  const kind = '-x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1';
  const name = '-subj /CN=localhost -addext subjectAltName=IP:127.0.0.1';
  execFileSync(openssl, ['req', ...`${kind} ${name}`.split(' '), '-keyout', key, '-out', cert], {
    stdio: 'pipe',
  });
  return { key: readFileSync(key), cert: readFileSync(cert) };
}

describe.runIf(openssl).each([
  ['http', http],
  ['https', https],
])('app.attach on %s', (protocol, { createServer, request }) => {
  async function attached() {
    const { app, shared } = await boot();
    const tls = certificate();
    const server = createServer(protocol === 'https' ? tls : {});
    app.attach(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    atEnd(() => server.close().closeAllConnections());
    const send = async (path, { body, ...options } = {}) => {
      const url = `${protocol}://127.0.0.1:${server.address().port}${path}`;
      const [response] = await once(request(url, { ca: tls.cert, ...options }).end(body), 'response');
      return [response.statusCode, Buffer.concat(await response.toArray()).toString()];
    };
    return { app, shared, server, send };
  }

  test('knows the protocol, and reads a body behind an offer to upgrade', async () => {
    const { send } = await attached();
    expect(await send('/home/quick')).toEqual([200, protocol]);
    const headers = { 'content-type': 'application/json', connection: 'upgrade', upgrade: 'h2c' };
    expect(await send('/home/echo', { method: 'POST', headers, body: '{"a":1}' })).toEqual([200, '{"a":1}']);
  });

  test('closing finishes its requests, and leaves the server to its owner', async () => {
    const { app, shared, server, send } = await attached();
    const held = send('/home/held');
    await eventually(() => expect(shared.events).toEqual(['held']), 20_000);
    const closing = app.close();
    expect(await send('/up')).toEqual([503, 'draining\n']);
    shared.release();
    expect(await held).toEqual([200, 'done']);
    await closing;
    expect(shared.events).toEqual(['held', 'answered', 'beforeShutdown']);
    expect([server.listening, await send('/home/quick')]).toEqual([true, [503, '']]);
  });
});
