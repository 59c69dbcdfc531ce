import { setTimeout as sleep } from 'node:timers/promises';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { routes, serveApp } from '../../../test/support/app.js';
import {
  echo,
  FORM,
  head,
  jsonOf,
  MULTIPART,
  multipart,
  post,
  postJson,
} from '../../../test/support/bodies.js';
import { openSocket, rawRequest } from '../../../test/support/socket.js';

const JSON_TYPE = 'application/json';
const TEXT = '{"a":"é€"}';
const latin1 = (text) => Buffer.from(text, 'latin1');
let server;

beforeAll(async () => {
  server = await serveApp({
    ...routes(`route.for('/all', { to: 'echo#all' }); route.patch('/note', 'echo#all');`),
    ...echo,
  });
});

test.each([
  ['Application/JSON ; Charset="UTF-8"', TEXT],
  ['application/vnd.api+json', TEXT],
  [JSON_TYPE, `\uFEFF${TEXT}\r\n`],
  [JSON_TYPE, Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  [JSON_TYPE, Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
  [`${JSON_TYPE}; charset=utf-16le`, Buffer.from(TEXT, 'utf16le')],
  [`${JSON_TYPE};charset=windows-1252`, latin1('{"a":"\xe9\x80"}')],
  [FORM, 'a=%C3%A9%E2%82%AC\r\n \n'],
  [FORM.toUpperCase(), '\uFEFFa=é€'],
  [`${FORM}; charset=ISO-8859-1`, 'a=%E9%80'],
  [`${FORM}; charset=ISO-8859-15`, latin1('a=\xe9%A4')],
  ['Multipart/Form-Data; charset=utf-8; Boundary="XX"', multipart(['NAME=a', 'é€'])],
  [MULTIPART, `preamble\r\n${multipart(['name="a"', 'é€'])}epilogue`],
])('a body of type %s reads like a clean one (%#)', async (type, body) => {
  expect((await server.json('/all', post(type, body))).params).toEqual({ a: 'é€' });
});

test("a form's last value keeps a bare space", async () => {
  expect((await server.json('/all', post(FORM, 'a=b \n'))).params.a).toBe('b ');
});

test.each([FORM, `${FORM}; charset=ISO-8859-1`])('a stray percent sign in %s is itself', async (type) => {
  const { params } = await server.json('/all', post(type, 'a=15%&b=%zz%41%4&%=%%31'));
  expect(params).toEqual({ a: '15%', b: '%zzA%4', '%': '%1' });
});

test('a double-byte form keeps characters whose second byte is a letter', async () => {
  expect((await server.json('/all', post(`${FORM}; charset=Shift_JIS`, 'a=%83e%83X%83g'))).params.a).toBe(
    'テスト',
  );
});

test.each([
  ['gzip', gzipSync],
  ['GZip', gzipSync],
  ['deflate', deflateSync],
  ['br', brotliCompressSync],
])('a body packed with %s is unpacked', async (encoding, pack) => {
  const { body } = await server.json('/all', post(JSON_TYPE, pack(TEXT), { 'content-encoding': encoding }));
  expect(body).toEqual({ a: 'é€' });
});

test.each([
  [400, 'not valid JSON', JSON_TYPE, '{"a":'],
  [400, 'not valid UTF-8', JSON_TYPE, latin1('{"a":"\xe9"}')],
  [400, 'not valid UTF-8', 'text/plain', latin1('caf\xe9')],
  [400, 'Send UTF-8', FORM, 'a=caf%E9'],
  [400, 'not valid deflate', JSON_TYPE, deflateRawSync(TEXT), 'deflate'],
  [415, 'klingon', `${JSON_TYPE}; charset=klingon`, '{}'],
  [415, 'lzma', JSON_TYPE, '{}', 'lzma'],
  [400, 'not valid gzip', JSON_TYPE, gzipSync(TEXT).subarray(0, -4), 'gzip'],
  [400, 'not valid br', JSON_TYPE, '{}', 'br'],
  [413, 'limits.body', JSON_TYPE, gzipSync(Buffer.alloc(50e6, ' ')), 'gzip'],
  [415, 'Content-Encoding', MULTIPART, gzipSync(multipart(['name=a', '1'])), 'gzip'],
])('a bad body is a %i that says "%s"', async (status, words, type, body, encoding = 'identity') => {
  const problem = await server.json('/all', post(type, body, { 'content-encoding': encoding }));
  expect(problem).toMatchObject({ status, detail: expect.stringContaining(words) });
});

test.each([
  [[], ''],
  [['Content-Length: 0'], ''],
  [['Transfer-Encoding: chunked'], '0\r\n\r\n'],
  [['Content-Length: 2'], '\r\n'],
])('DELETE with a JSON type and no body runs the action (%j)', async (headers, body) => {
  const reply = await rawRequest(
    server.port,
    'DELETE /all',
    [`Content-Type: ${JSON_TYPE}`, ...headers],
    body,
  );
  expect(jsonOf(reply)).toMatchObject({ method: 'DELETE', params: {} });
});

test.each([[[{ a: 1 }]], ['text'], [7], [null]])(
  'the JSON %j is the body, and adds no params',
  async (value) => {
    const { body, params } = await server.json('/all?q=1', postJson(value));
    expect([body, params]).toEqual([value, { q: '1' }]);
  },
);

test.each(['__proto__', '\\u005f_proto__'])('the JSON key %s is dropped at any depth', async (key) => {
  const text = await server.text('/all', post(JSON_TYPE, `{"${key}":{"x":1},"a":[{"${key}":{"x":1}}]}`));
  expect(text).toContain('"params":{"a":[{}]}');
});

test('text is a string, other types are bytes, and rawBody is what was sent', async () => {
  expect((await server.json('/all', post('text/csv', 'a,é\r\n'))).body).toBe('a,é\r\n');
  expect((await server.json('/all', post('image/png', latin1('\xff\x00')))).body.data).toEqual([255, 0]);
  const signed = '\uFEFF{ "b" : 1.0 }\n';
  expect((await server.json('/all', post(JSON_TYPE, signed))).raw).toBe(
    Buffer.from(signed).toString('base64'),
  );
});

const euros = '€'.repeat(30_000);

test.each([
  [JSON_TYPE, Buffer.from(JSON.stringify({ a: euros }))],
  [FORM, Buffer.from(`a=${euros}`)],
  [MULTIPART, multipart(['name="a"', euros])],
])('%s survives a split inside a character', async (type, body) => {
  const { socket, closed } = await openSocket(server.port);
  const cut = body.indexOf('€', 1000) + 1;
  socket.write(
    head('POST /all', 'Connection: close', `Content-Type: ${type}`, `Content-Length: ${body.length}`),
  );
  socket.write(body.subarray(0, cut));
  await sleep(30);
  socket.write(body.subarray(cut));
  expect(jsonOf(await closed).params.a).toBe(euros);
});

test('a body that arrives whole, in several chunks, is read whole', async () => {
  const { socket, closed } = await openSocket(server.port);
  const headers = [
    'Connection: close',
    'Content-Type: application/x-www-form-urlencoded',
    'Transfer-Encoding: chunked',
  ];
  socket.write(`${head('POST /all', ...headers)}3\r\na=1\r\n2\r\n23\r\n0\r\n\r\n`);
  expect(jsonOf(await closed).params.a).toBe('123');
});

test("curl's offer of HTTP/2 gets an ordinary answer, with the body whole", async () => {
  const body = JSON.stringify({ a: euros });
  const { socket, received } = await openSocket(server.port);
  const offer = ['Connection: Upgrade, HTTP2-Settings', 'Upgrade: h2c', 'HTTP2-Settings: AAMAAABk'];
  socket.write(
    head('POST /all', ...offer, `Content-Type: ${JSON_TYPE}`, `Content-Length: ${Buffer.byteLength(body)}`) +
      body,
  );
  await vi.waitFor(() => expect(jsonOf(received()).params.a).toBe(euros), 10_000);
  socket.destroy();
});

test('a client that asks first is told to go on, or spared sending', async () => {
  const ask = async (length) => {
    const client = await openSocket(server.port);
    client.socket.write(
      head(
        'POST /all',
        'Connection: close',
        'Expect: 100-continue',
        'Content-Type: text/plain',
        `Content-Length: ${length}`,
      ),
    );
    await vi.waitFor(() => expect(client.received()).not.toBe(''), 10_000);
    return client;
  };
  const small = await ask(2);
  expect(small.received()).toBe('HTTP/1.1 100 Continue\r\n\r\n');
  small.socket.write('hi');
  expect(jsonOf(await small.closed).body).toBe('hi');
  expect(await (await ask(3e6)).closed).toMatch(/^HTTP\/1.1 413/);
});

describe('_method', () => {
  test.each(['put', 'PATCH', 'Delete'])('%s in a POST form is the method, and no param', async (method) => {
    const seen = await server.json('/all', post(FORM, `_method=${method}&a=1`));
    expect([seen.method, seen.params]).toEqual([method.toUpperCase(), { a: '1' }]);
  });

  test('counts after a 2 MB file', async () => {
    const body = multipart(['name="f"; filename="a"', Buffer.alloc(2e6)], ['name="_method"', 'patch']);
    expect(await server.json('/note', post(MULTIPART, body))).toMatchObject({
      method: 'PATCH',
      params: { f: { size: 2e6 } },
    });
  });

  test('counts nowhere else', async () => {
    const methods = await Promise.all([
      server.json('/all', post(FORM, '_method=get')),
      server.json('/all', post(FORM, '_method[]=put')),
      server.json('/all?_method=put', post(FORM, 'a=1')),
      server.json('/all', postJson({ _method: 'put' })),
      server.json('/all', { ...post(FORM, '_method=delete'), method: 'PUT' }),
    ]);
    expect(methods.map(({ method }) => method)).toEqual(['POST', 'POST', 'POST', 'POST', 'PUT']);
  });

  test('that no route takes is a 405', async () => {
    for (const body of ['a=1', '_method=delete']) {
      const reply = await server.send('/note', post(FORM, body));
      expect([reply.status, reply.headers.get('allow')]).toEqual([405, 'PATCH']);
    }
  });
});
