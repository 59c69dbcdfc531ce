import { ServerResponse } from 'node:http';
import fc from 'fast-check';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { controller, routes, serveApp } from '../../../test/support/app.js';
import { openSocket } from '../../../test/support/socket.js';

let server;

beforeAll(async () => {
  server = await serveApp({
    ...routes(`route.for('/:controller/:action');`),
    ...controller(
      'demo',
      `given() { return structuredClone(globalThis.givenReply); }
      wrapped() {
        const { res } = this.request.raw;
        const { end } = res;
        res.end = (...args) => (seen.push(res.statusCode), end.apply(res, args));
        return this.given();
      }
      early() {
        this.request.raw.res.setHeader('x-early', 'yes');
        return this.render('text', 'done');
      }
      echo() {
        const { res } = this.request.raw;
        res.on('finish', () => seen.push(\`\${this.param('n')} \${res.statusCode} \${res.headersSent}\`));
        if (this.params.fails) throw new HttpError(409);
        return this.render('text', \`<\${this.param('n')}>\`.padStart(Number(this.params.size ?? 0)));
      }
      seen() { return this.render('json', seen.splice(0)); }`,
      'const seen: unknown[] = [];',
    ),
  });
});

const get = (path, more = '') => `GET /demo/${path} HTTP/1.1\r\nHost: localhost\r\n${more}\r\n`;

/** All that a kept-alive connection is sent for one request. A second one, which closes it, marks the end. */
async function replyTo(path) {
  const { socket, closed } = await openSocket(server.port);
  socket.write(get(path) + get('early', 'Connection: close\r\n'));
  const text = await closed;
  return text.slice(0, text.lastIndexOf('HTTP/1.1 200'));
}

test('a reply is the same whether or not middleware watches it being written', async () => {
  const name = fc.constantFrom(
    ...'content-type X-Note x-note etag set-cookie content-disposition content-length Date keep-alive'.split(
      ' ',
    ),
    ...'x-request-id x-content-type-options transfer-encoding'.split(' '),
  );
  const text = fc.constantFrom('a', 'b; c="d"', 'é', '', '7');
  const reply = fc.tuple(
    fc.constantFrom(200, 200, 201, 202, 204, 404),
    fc.dictionary(name, fc.oneof({ weight: 5, arbitrary: text }, fc.array(text, { maxLength: 2 })), {
      maxKeys: 3,
      noNullPrototype: true,
    }),
    fc.oneof(fc.string({ unit: 'grapheme' }), fc.uint8Array()),
  );
  const comparable = (whole) => {
    const end = whole.indexOf('\r\n\r\n');
    const head = whole.slice(0, end).replace(/\w{3}, \d\d \w{3} \d{4} [\d:]{8} GMT/, 'now');
    const lines = head.replace(/(?<=x-request-id: )[\w-]{8,}/i, 'id').split('\r\n');
    return { lines: lines.sort(), rest: whole.slice(end) };
  };
  const property = fc.asyncProperty(reply, async (given) => {
    vi.stubGlobal('givenReply', given);
    expect(comparable(await replyTo('given'))).toEqual(comparable(await replyTo('wrapped')));
    expect(await server.json('/demo/seen')).toHaveLength(1);
  });
  await fc.assert(property, { seed: 21, numRuns: 200 });
});

test("a tracer that has wrapped every response's writeHead sees a plain reply, and may change it", async () => {
  const { writeHead } = ServerResponse.prototype;
  const spy = vi.spyOn(ServerResponse.prototype, 'writeHead').mockImplementation(function (status, headers) {
    return writeHead.call(this, status, { ...headers, 'x-trace': 'yes' });
  });
  onTestFinished(() => spy.mockRestore());
  vi.stubGlobal('givenReply', [200, {}, 'done']);
  expect(await replyTo('given')).toMatch(/\r\nx-trace: yes\r\n.*done$/is);
});

test('a header that was set on the raw response is sent', async () => {
  expect(await replyTo('early')).toMatch(/\r\nx-early: yes\r\n.*done$/is);
});

test("a reply's date follows the clock", async () => {
  const dateOf = async () => Date.parse((await server.send('/demo/seen')).headers.get('date'));
  const first = await dateOf();
  expect(Math.abs(first - Date.now())).toBeLessThan(60_000);
  await vi.waitFor(async () => expect(await dateOf()).toBeGreaterThan(first), {
    timeout: 10_000,
    interval: 200,
  });
});

test('requests that come together each get their own replies, in order, and each finishes', async () => {
  const queries = ['', '&size=5000', '', '&fails=1', '', ''];
  const clients = await Promise.all(queries.map(() => openSocket(server.port)));
  for (const round of ['a', 'b']) {
    clients.forEach(({ socket }, n) => {
      socket.write(get(`echo?n=${round}${n}${round === 'a' ? queries[n] : ''}`));
    });
    await vi.waitFor(() => {
      for (const { received } of clients)
        expect(received().match(/HTTP\/1.1/g)).toHaveLength(round === 'a' ? 1 : 2);
    }, 10_000);
  }
  clients.forEach(({ socket }, n) => {
    socket.write(get(`echo?n=c${n}`) + get(`echo?n=d${n}`, 'Connection: close\r\n'));
  });

  const replies = await Promise.all(clients.map(({ closed }) => closed));
  const expected = queries.map((query, n) =>
    [...'abcd'].map((round) => ({ name: round + n, fails: round === 'a' && query.includes('fails') })),
  );
  expect(replies.map((text) => text.match(/(?<=<)[a-d]\d(?=>)|(?<=HTTP\/1.1 )409/g))).toEqual(
    expected.map((list) => list.map(({ name, fails }) => (fails ? '409' : name))),
  );
  expect((await server.json('/demo/seen')).sort()).toEqual(
    expected
      .flat()
      .map(({ name, fails }) => `${name} ${fails ? 409 : 200} true`)
      .sort(),
  );
});
