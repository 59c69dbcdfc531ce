import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { controller, routes, serveApp, tempFolder } from '../../../test/support/app.js';
import { echo, head, MULTIPART, multipart, post } from '../../../test/support/bodies.js';
import { openSocket } from '../../../test/support/socket.js';

const runs = vi.fn();
globalThis.runs = runs;
let server;
let temp;

beforeAll(async () => {
  server = await serveApp({
    ...routes(`
      route.post('/echo', 'echo#fields');
      route.post('/small', 'echo#fields', { limits: { upload: '1mb', files: 2, body: '1kb', params: 5 } });
      route.for('/:controller/:action');`),
    ...echo,
    ...controller(
      'files',
      `async keep() {
        runs();
        await this.params.f.moveTo('storage/new/' + this.params.f.name);
        return this.render('json', this.params.f instanceof Upload);
      }
      list() { return this.render('json', this.request.files.map(({ field, size }) => [field, size])); }
      back() { return [200, {}, this.params.f.stream()]; }
      crash() { throw new Error('no'); }`,
      `import { Upload } from 'fastr';`,
    ),
  });
  temp = tempFolder();
  vi.stubEnv('TMPDIR', temp);
  return () => vi.unstubAllEnvs();
});

function openUploads() {
  const descriptors = existsSync('/proc/self/fd') ? readdirSync('/proc/self/fd') : [];
  const targets = descriptors.map((name) => `/proc/self/fd/${name}`).filter(existsSync);
  return targets.map((link) => readlinkSync(link)).filter((path) => path.startsWith(temp));
}

afterEach(() => vi.waitFor(() => expect([...readdirSync(temp), ...openUploads()]).toEqual([]), 10_000));

const send = (path, ...parts) => server.json(path, post(MULTIPART, multipart(...parts)));
const file = (content, name = 'f') => [`name="${name}"; filename="a.bin"`, content];

test.each([
  ['filename="żółw.txt"', 'żółw.txt'],
  [`filename="${'żółw.txt'.normalize('NFD')}"`, 'żółw.txt'],
  [`filename="zolw.txt"; filename*=UTF-8''%C5%BC%C3%B3%C5%82w.txt`, 'żółw.txt'],
  ['filename="C:\\Users\\me\\a.txt"', 'a.txt'],
  ['filename="../../a.txt"', 'a.txt'],
  [`filename*=UTF-8''..%2F..%5Ca%00.txt`, 'a.txt'],
  ['filename=".."', 'upload'],
  ['filename="say %22hi%22; 100%.txt"', 'say "hi"; 100%.txt'],
  ['filename=a.txt', 'a.txt'],
])('an upload with %s is named %j', async (parameter, name) => {
  const params = await send('/echo', [`name="f"; ${parameter}`, 'hello', 'Content-Type: Text/CSV']);
  expect(params).toEqual({ f: { name, type: 'text/csv', size: 5 } });
});

test('a file input left empty is no param, and an empty file is one', async () => {
  const empty = (name) => [`name="${name}"; filename=""`, '', 'Content-Type: application/octet-stream'];
  const params = await send('/small', empty('a'), empty('b[]'), empty('c'), file(''));
  expect(params).toEqual({ f: { name: 'a.bin', type: 'text/plain', size: 0 } });
});

test('request.files lists every upload with its field, also where several share a name', async () => {
  const parts = [
    file('1'),
    ['name="t"', 'T'],
    file('22'),
    ['name="e"; filename=""', ''],
    file('333', 'a[b][]'),
  ];
  expect(await send('/files/list', ...parts)).toEqual([
    ['f', 1],
    ['f', 2],
    ['a[b][]', 3],
  ]);
  expect(await server.json('/files/list')).toEqual([]);
});

test('several files under a name without brackets are a list, so that none is lost', async () => {
  const params = await send('/echo', ['name="f"', ''], file('1'), file('22'), file('333', 'g'));
  expect(params).toMatchObject({ f: [{ size: 1 }, { size: 2 }], g: { size: 3 } });
});

test('uploads nest and list like any param', async () => {
  const { post: fields } = await send(
    '/echo',
    file('1', 'post[photos][]'),
    ['name="post[title]"', 'T'],
    file('22', 'post[photos][]'),
  );
  expect(fields).toMatchObject({ title: 'T', photos: [{ size: 1 }, { size: 2 }] });
});

test('moveTo makes folders under the app, and stream() outlasts the action', async () => {
  const bytes = randomBytes(3e6);
  const body = new FormData();
  body.set('f', new File([bytes], 'big.bin'));
  expect(await server.json('/files/keep', { method: 'POST', body })).toBe(true);
  expect(readFileSync(join(server.root, 'storage/new/big.bin')).equals(bytes)).toBe(true);
  const reply = await server.send('/files/back', { method: 'POST', body });
  expect(Buffer.from(await reply.arrayBuffer()).equals(bytes)).toBe(true);
});

test("a field longer than the parser's own 1 MiB arrives whole", async () => {
  expect((await send('/echo', ['name="a"', 'x'.repeat(1.5e6)])).a).toHaveLength(1.5e6);
});

test('a form with no fields is empty', async () => {
  expect(await server.json('/echo', post(MULTIPART, '--XX--\r\n'))).toEqual({});
  expect(await server.json('/echo', { method: 'POST', body: new FormData() })).toEqual({});
});

test('a client that leaves in mid-upload runs no action and leaves nothing', async () => {
  runs.mockClear();
  const body = multipart(file(Buffer.alloc(4e6)));
  const { socket } = await openSocket(server.port);
  socket.write(head('POST /files/keep', `Content-Type: ${MULTIPART}`, `Content-Length: ${body.length}`));
  socket.write(body.subarray(0, 1e6));
  await vi.waitFor(() => expect(readdirSync(temp)).toHaveLength(1), 10_000);
  socket.destroy();
  await vi.waitFor(() => expect(readdirSync(temp)).toEqual([]), 10_000);
  expect(runs).not.toHaveBeenCalled();
});

test('an action that throws leaves nothing', async () => {
  expect((await send('/files/crash', file('x'))).status).toBe(500);
});

const whole = multipart(file('hello'), ['name="a"', 'world']);

test.each([
  [413, 'limits.upload', multipart(file(Buffer.alloc(2e6)))],
  [413, 'limits.files', multipart(file('1'), file('2'), file('3'))],
  [413, 'limits.body', multipart(file('1'), ['name="a"', 'x'.repeat(5000)])],
  [413, 'limits.body', multipart(['name="a"', 'x'.repeat(600)], ['name="b"', 'x'.repeat(600)])],
  [400, 'limits.params', multipart(file('1'), ...Array(5).fill(['name="a"', '1']))],
  [400, 'has no name', multipart(file('1'), ['filename="a"', '1'])],
  [400, 'malformed', whole.subarray(0, whole.indexOf('llo'))],
  [400, 'malformed', whole.subarray(0, whole.indexOf('rld'))],
  [400, 'malformed', whole.subarray(0, whole.indexOf('name="a"'))],
  [400, 'malformed', whole.subarray(0, -4)],
  [400, 'malformed', Buffer.from(String(whole).replaceAll('XX', 'YY'))],
  [400, 'malformed', Buffer.from(String(whole).replaceAll('\r\n', '\n'))],
  [400, 'Content-Disposition', Buffer.from(String(whole).replace('Content-Disposition', 'X-Other'))],
])('a refused form is a %i that says "%s" (%#)', async (status, words, bytes) => {
  const chunked = { ...post(MULTIPART, new Blob([bytes]).stream()), duplex: 'half' };
  for (const options of [post(MULTIPART, bytes), chunked]) {
    expect(await server.json('/small', options)).toMatchObject({
      status,
      detail: expect.stringContaining(words),
    });
  }
});

test('a type with no boundary is a 400 that says who should set it', async () => {
  expect((await server.json('/echo', post('multipart/form-data', whole))).detail).toMatch(/no boundary/);
});

test.each([
  ['ISO-8859-1', Buffer.from('caf\xe9', 'latin1'), 'café'],
  ['windows-1252', Buffer.from('5\x80', 'latin1'), '5€'],
  ['Shift_JIS', Buffer.from('\x83e\x83X\x83g', 'latin1'), 'テスト'],
])('a field in %s is decoded', async (charset, bytes, text) => {
  expect(await send('/echo', ['name="a"', bytes, `Content-Type: text/plain; charset=${charset}`])).toEqual({
    a: text,
  });
});

test('a field that is not the UTF-8 it should be is refused, not patched', async () => {
  expect((await send('/echo', ['name="a"', Buffer.from('caf\xe9', 'latin1')])).detail).toMatch(
    /not valid UTF-8/,
  );
});

test('a file name that is not UTF-8 is refused, not guessed at', async () => {
  const body = Buffer.from(multipart(['name="f"; filename="café"', 'a']).toString(), 'latin1');
  expect((await server.json('/echo', post(MULTIPART, body))).detail).toMatch(
    /Send field and file names as UTF-8/,
  );
});
