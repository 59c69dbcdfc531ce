import { once } from 'node:events';
import { get } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { brotliDecompressSync, gunzipSync, inflateSync } from 'node:zlib';
import { beforeAll, expect, test, vi } from 'vitest';
import { controller, routes, serveApp, settings, writeFiles } from '../../../test/support/app.js';

const UNPACK = { br: brotliDecompressSync, gzip: gunzipSync, deflate: inflateSync };
const script = 'console.log("żółw");\n'.repeat(40_000);
const seen = { waiting: [], bodies: [], started: 0, stopped: 0 };
globalThis.seen = seen;
let server;

beforeAll(async () => {
  server = await serveApp({
    ...settings(
      `config.plugins.push({ afterDispatch(app, request, reply) { seen.bodies.push(reply[2]); } }, compress());`,
      `import { compress } from 'fastr/plugins';`,
    ),
    ...routes(`route.for('/:controller/:action');`),
    ...controller(
      'demo',
      `text() { return [200, { 'Content-Type': 'text/plain', ...this.params.headers }, 'é'.repeat(Number(this.params.n ?? 1000))]; }
      steps() {
        return this.deferResponse(200, TEXT, (response) => {
          response.sendData('one');
          seen.waiting.push(() => { response.sendData('two'); response.succeed(); });
        });
      }
      broken() { return [200, TEXT, (async function* () { yield 'row'; throw new Error('no'); })()]; }
      short() { return [200, { ...TEXT, 'Content-Length': 5000 }, Readable.from(['row'])]; }
      objects() { return [200, TEXT, Readable.from([{}])]; }
      endless() {
        return [200, TEXT, (async function* () {
          seen.started++;
          try { for (;;) yield randomBytes(4096).toString('hex'); } finally { seen.stopped++; }
        })()];
      }
      file() { return this.sendFile('app.js', { root: 'public' }); }`,
      `import { Readable } from 'node:stream'; import { randomBytes } from 'node:crypto';
      const TEXT = { 'Content-Type': 'text/plain' };`,
    ),
    'public/app.js': script,
  });
});

/** The reply as it is on the wire, which `fetch` would unpack. */
async function wire(path, accepted, headers = {}) {
  const all = accepted === undefined ? headers : { 'accept-encoding': accepted, ...headers };
  const [reply] = await once(get(server.url + path, { headers: all }), 'response');
  const bytes = await buffer(reply);
  const text = String(UNPACK[reply.headers['content-encoding']]?.(bytes) ?? bytes);
  return { ...reply.headers, status: reply.statusCode, size: bytes.length, text };
}

test.each([
  ['gzip, deflate, br, zstd', 'br'],
  ['deflate, GZIP', 'gzip'],
  ['deflate', 'deflate'],
  ['br;q=0.5, gzip;q=0.8', 'gzip'],
  ['br;q=0, *', 'gzip'],
  ['identity, gzip;q=0.5', undefined],
  ['zstd', undefined],
  ['*;q=0', undefined],
  ['', undefined],
  [undefined, undefined],
])('Accept-Encoding %j gets %s, small, large or streamed', async (accepted, encoding) => {
  for (const [path, text] of [
    ['/demo/text', 'é'.repeat(1000)],
    ['/demo/text?n=500000', 'é'.repeat(500_000)],
    ['/demo/file', script],
  ]) {
    const reply = await wire(path, accepted);
    expect([reply['content-encoding'], reply.vary, reply.text === text]).toEqual([
      encoding,
      'Accept-Encoding',
      true,
    ]);
    expect(reply.size < Buffer.byteLength(text) / 10).toBe(encoding !== undefined);
  }
});

test.each([
  'n=100',
  'headers[Content-Type]=image/png',
  'headers[Content-Type]=application/zip',
  'headers[Content-Type]=text/event-stream',
  'headers[Cache-Control]=no-transform',
])('a reply with %s is left alone', async (query) => {
  expect(await wire(`/demo/text?${query}`, 'gzip')).not.toHaveProperty('content-encoding');
});

test('a body that is packed already, and a range, are left alone', async () => {
  expect(await wire('/demo/text?headers[Content-Encoding]=zstd', 'gzip')).toMatchObject({
    'content-encoding': 'zstd',
    size: 2000,
  });
  expect(await wire('/app.js', 'gzip', { range: 'bytes=0-4999' })).toMatchObject({ status: 206, size: 5000 });
});

test("the app's own Vary stays", async () => {
  expect((await wire('/demo/text?headers[Vary]=Cookie', 'gzip')).vary).toBe('Cookie, Accept-Encoding');
});

test('a packed file has a weak ETag that revalidates, and offers no ranges', async () => {
  const plain = await wire('/app.js');
  const packed = await wire('/app.js', 'br');
  expect([packed.etag, packed['accept-ranges'], Number(packed['content-length'])]).toEqual([
    `W/${plain.etag}`,
    undefined,
    packed.size,
  ]);
  for (const { etag } of [plain, packed]) {
    expect(await wire('/app.js', 'br', { 'if-none-match': etag })).toMatchObject({
      status: 304,
      etag,
      vary: 'Accept-Encoding',
    });
  }
  expect((await wire('/app.js', 'br', { range: 'bytes=9-', 'if-range': packed.etag })).status).toBe(200);
});

test('a static file is packed once, and again when it changes', async () => {
  await wire('/app.js', 'gzip');
  await wire('/app.js', 'gzip');
  expect(seen.bodies.at(-1) === seen.bodies.at(-2) && Buffer.isBuffer(seen.bodies.at(-1))).toBe(true);
  writeFiles(server.root, { 'public/app.js': `${script}new` });
  await vi.waitFor(async () => expect((await wire('/app.js', 'gzip')).text.slice(-3)).toBe('new'), 10_000);
});

test.each(['br', 'gzip', 'deflate'])(
  'with %s, each chunk arrives before the next is made',
  async (encoding) => {
    const reply = await server.send('/demo/steps', { headers: { 'accept-encoding': encoding } });
    const reader = reply.body.pipeThrough(new TextDecoderStream()).getReader();
    expect([reply.headers.get('content-encoding'), (await reader.read()).value]).toEqual([encoding, 'one']);
    seen.waiting.pop()();
    expect((await reader.read()).value).toBe('two');
    expect((await reader.read()).done).toBe(true);
  },
);

test.each(['broken', 'short', 'objects'])('the %s stream is cut, never finished', async (action) => {
  await expect(wire(`/demo/${action}`, 'gzip')).rejects.toThrow('aborted');
});

test('an endless stream never starts for HEAD, and stops once when its client leaves', async () => {
  expect(
    (
      await server.send('/demo/endless', { method: 'HEAD', headers: { 'accept-encoding': 'gzip' } })
    ).headers.get('content-encoding'),
  ).toBe('gzip');
  const reader = (await server.send('/demo/endless')).body.getReader();
  await reader.read();
  await reader.cancel();
  await vi.waitFor(() => expect([seen.started, seen.stopped]).toEqual([1, 1]), 10_000);
});
