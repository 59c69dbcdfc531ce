import { beforeAll, describe, expect, test, vi } from 'vitest';
import { controller, makeApp, routes } from '../../../test/support/app.js';
import { head } from '../../../test/support/bodies.js';
import { serveWithFastr } from '../../../test/support/cli.js';
import { openSocket, rawRequest } from '../../../test/support/socket.js';

let server;

beforeAll(async () => {
  const root = makeApp({
    ...routes(`route.for('/:controller/:action');`),
    ...controller(
      'rows',
      `broken() { return this.#as(async function* (id) { yield 'one'; yield 'two'; await sleep(20); throw new Error(id + ' broke'); }); }
      endless() {
        return this.#as(async function* (id) {
          try { for (;;) yield 'x'.repeat(10_000); } finally { log.info(id + ' stopped'); }
        });
      }
      ticking() {
        const timer = setInterval(() => body.push('x'), 5);
        const body = new Readable({ read() {}, destroy(error, done) { clearInterval(timer); log.info('ticking stopped'); done(error); } });
        return [200, {}, body];
      }
      sized() { return [200, { 'Content-Length': this.param('n') }, Readable.from(['one', 'two'])]; }
      #as(produce) {
        const kind = this.param('kind');
        const chunks = produce(kind);
        return [200, {}, { iterable: () => chunks, node: () => Readable.from(chunks), web: () => ReadableStream.from(chunks) }[kind]()];
      }`,
      `import { Readable } from 'node:stream'; import { setTimeout as sleep } from 'node:timers/promises'; import { log } from 'fastr';`,
    ),
  });
  server = await serveWithFastr(root, ['start']);
});

const loggedOnce = (words) =>
  vi.waitFor(
    () =>
      expect(
        server
          .output()
          .split('\n')
          .filter((line) => line.includes(words)),
      ).toHaveLength(1),
    10_000,
  );

describe.each(['iterable', 'node', 'web'])('a body of the kind %s', (kind) => {
  test('that throws after two rows is cut with no final chunk, and logged', async () => {
    expect(await rawRequest(server.port, `GET /rows/broken?kind=${kind}`)).toMatch(/one.*two\r\n$/s);
    await loggedOnce(`${kind} broke`);
  });

  test('that is endless cleans up once when its client leaves', async () => {
    const { socket, received } = await openSocket(server.port);
    socket.write(head(`GET /rows/endless?kind=${kind}`));
    await vi.waitFor(() => expect(received()).toContain('xxx'), { interval: 1, timeout: 10_000 });
    socket.destroy();
    await loggedOnce(`${kind} stopped`);
  });
});

test('HEAD on an endless stream ends, and stops it', async () => {
  expect(await rawRequest(server.port, 'HEAD /rows/ticking')).toMatch(/^HTTP\/1.1 200 .*\r\n\r\n$/s);
  await loggedOnce('ticking stopped');
});

test('a stream that breaks its Content-Length is cut', async () => {
  const text = async (length) => (await fetch(`${server.url}/rows/sized?n=${length}`)).text();
  expect(await text(6)).toBe('onetwo');
  for (const length of [4, 9]) await expect(text(length)).rejects.toThrow(/terminated|ECONNRESET/);
});
