import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { atEnd, routes, serveApp } from '../../../test/support/app.js';
import { bunLacks } from '../../../test/support/bun.js';

const ENCODERS = { gzip: gzipSync, deflate: deflateSync, br: brotliCompressSync, identity: Buffer.from };
const TEXTS = { small: '{"a":"é"}', large: JSON.stringify(randomBytes(150_000).toString('hex')) };
let server;
let upstream;

beforeAll(async () => {
  server = await serveApp(routes(`route.mount('/', () => globalThis.respond());`));
  const other = createServer((req, res) => {
    const [, encoding, size] = req.url.split('/');
    if (encoding !== 'identity') res.setHeader('content-encoding', encoding);
    res.end(ENCODERS[encoding](TEXTS[size]));
  });
  await once(other.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => other.close().closeAllConnections());
  upstream = `http://127.0.0.1:${other.address().port}`;
});

function replyTo(respond) {
  globalThis.respond = respond;
  return server.send('/');
}

const withFooter = (body) =>
  body.pipeThrough(new TransformStream({ flush: (out) => out.enqueue(Buffer.from('!')) }));

describe.each(
  Object.keys(ENCODERS).flatMap((encoding) => Object.keys(TEXTS).map((size) => [encoding, size])),
)('%s, %s', (encoding, size) => {
  const text = TEXTS[size];

  test.each([
    ['as it is', (other) => other, ''],
    ['around its stream', (other) => new Response(other.body, other), ''],
    ['around a longer stream', (other) => new Response(withFooter(other.body), other), '!'],
    ['around a longer text', async (other) => new Response(`${await other.text()}!`, other), '!'],
  ])('a fetched Response can be read when it is passed on %s', async (_how, remake, added) => {
    const reply = await replyTo(async () => remake(await fetch(`${upstream}/${encoding}/${size}`)));
    expect((await reply.text()) === text + added).toBe(true);
  });

  test('a Response whose headers are right keeps them', async () => {
    const bytes = ENCODERS[encoding](text);
    const headers = { 'content-encoding': encoding, 'content-length': `${bytes.length}` };
    const reply = await replyTo(() => new Response(bytes, { headers }));
    if (size === 'large' && bunLacks("a Response's length")) delete headers['content-length'];
    expect(Object.fromEntries(reply.headers)).toMatchObject(headers);
    expect((await reply.text()) === text).toBe(true);
  });
});

test('a compressed stream keeps its encoding, flows as it comes, and is cancelled when the client leaves', async () => {
  const cancel = vi.fn();
  const body = new ReadableStream({ start: (out) => out.enqueue(gzipSync('one').subarray(0, -8)), cancel });
  const reply = await replyTo(() => new Response(body, { headers: { 'content-encoding': 'gzip' } }));
  const reader = reply.body.pipeThrough(new TextDecoderStream()).getReader();
  expect((await reader.read()).value).toBe('one');
  await reader.cancel();
  await vi.waitFor(() => expect(cancel).toHaveBeenCalled(), 10_000);
});

test.each([0, 1, 3])('a body that fails after %i chunks is cut', async (count) => {
  let sent = 0;
  const pull = async (out) => {
    await new Promise(setImmediate);
    if (sent++ < count) out.enqueue(Buffer.from('a'));
    else out.error(new Error('no'));
  };
  const reply = replyTo(
    () => new Response(new ReadableStream({ pull }), { headers: { 'content-length': '9' } }),
  );
  await expect(reply.then((whole) => whole.text())).rejects.toThrow(/fetch failed|terminated|ECONNRESET/);
});
