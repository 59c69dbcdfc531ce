import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { controller, routes, serveApp, writeFiles } from '../../../test/support/app.js';
import { rawRequest, statusOf } from '../../../test/support/socket.js';

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
let server;

beforeAll(async () => {
  server = await serveApp({
    ...routes(`route.for('/letters.txt', { to: 'files#routed' }); route.for('/:controller/:action');`),
    ...controller(
      'files',
      `routed() { return this.render('text', 'routed'); }
      stored() { return this.sendFile(this.param('name'), { root: 'storage', download: this.params.as }); }
      wide() { return this.sendFile(this.param('name'), this.params.root && { root: this.params.root }); }
      framed() {
        this.headers['Content-Security-Policy'] = "img-src 'self'";
        return this.sendFile('page.html', { root: 'storage', sandbox: !this.params.own });
      }
      own() { this.headers['Cache-Control'] = 'no-store'; return this.sendFile('letters.txt', { root: 'storage', download: true }); }
      page() { return this.render('template', 'page'); }`,
    ),
    'app/views/page.ejs': '<%= asset(params.name) %>',
    'public/letters.txt': LETTERS,
    'public/700.bin': Buffer.alloc(700),
    'public/large.bin': LETTERS.repeat(50_000),
    'public/empty.txt': '',
    'public/index.html': 'home',
    'public/docs/index.html': 'docs',
    'public/bare/App.CSS': 'a{}',
    [`public/${'żó 100%.txt'.normalize('NFD')}`]: 'accents',
    'public/.well-known/a.txt': 'known',
    'public/.well-known/.secret': 'SECRET',
    'public/.draft': 'SECRET',
    'public/docs/.git/config': 'SECRET',
    'public-old/a.txt': 'SECRET',
    'secret.txt': 'SECRET',
    'storage/letters.txt': LETTERS,
    'storage/4f2a': '%PDF',
    'storage/.keep': 'kept',
  });
  const links = {
    'public/out.txt': '../secret.txt',
    'public/up': '..',
    'public/hidden.txt': '.draft',
    'public/in.txt': 'letters.txt',
    'public/loop': 'loop',
    'storage/out.txt': '../secret.txt',
  };
  for (const [link, target] of Object.entries(links)) symlinkSync(target, join(server.root, link));
});

async function get(path, headers, method) {
  const reply = await server.send(path, { headers, method });
  return { ...Object.fromEntries(reply.headers), status: reply.status, text: await reply.text() };
}

test.each([
  ['/', 'home', 'text/html; charset=utf-8'],
  ['/docs', 'docs', 'text/html; charset=utf-8'],
  ['/docs/?a=%', 'docs', 'text/html; charset=utf-8'],
  ['/bare/App.CSS', 'a{}', 'text/css; charset=utf-8'],
  ['/empty.txt', '', 'text/plain; charset=utf-8'],
  ['/żó 100%25.txt', 'accents', 'text/plain; charset=utf-8'],
  ['/.well-known/a.txt', 'known', 'text/plain; charset=utf-8'],
  ['/in.txt', LETTERS, 'text/plain; charset=utf-8'],
])('%s is served', async (path, text, type) => {
  expect(await get(path)).toMatchObject({ status: 200, text, 'content-type': type });
});

test('public/ comes before the routes, for GET and HEAD only', async () => {
  expect([(await get('/letters.txt')).text, (await get('/letters.txt', {}, 'POST')).text]).toEqual([
    LETTERS,
    'routed',
  ]);
});

test.each([
  '/.draft',
  '/%2Edraft',
  '/.well-known/.secret',
  '/docs/.git/config',
  '/hidden.txt',
  '/bare',
  '/loop',
  '/out.txt',
  '/up/secret.txt',
  '/../secret.txt',
  '/docs/../../secret.txt',
  '/%2e%2e/secret.txt',
  '/docs%2F..%2F..%2Fsecret.txt',
  '/docs/..%5C..%5Csecret.txt',
  '/../public-old/a.txt',
  '/letters.txt%00',
  '/letters.txt/a',
  `/docs/${'a'.repeat(300)}`,
])('%s is not found', async (path) => {
  expect(statusOf(await rawRequest(server.port, `GET ${path}`))).toBe(404);
});

test.each([
  ['/700.bin', 700],
  ['/large.bin', 1_300_000],
])('HEAD on %s has its length and no body', async (path, length) => {
  expect(await rawRequest(server.port, `HEAD ${path}`)).toMatch(
    new RegExp(`content-length: ${length}\r\n.*\r\n\r\n$`, 's'),
  );
});

test('a file too large for memory is whole, and takes ranges', async () => {
  expect((await get('/large.bin')).text === LETTERS.repeat(50_000)).toBe(true);
  expect(await get('/large.bin', { range: 'bytes=-2' })).toMatchObject({ status: 206, text: 'yz' });
});

describe.each(['/letters.txt', '/files/stored?name=letters.txt'])('%s', (path) => {
  test.each([
    ['-4', 206, 'bytes 22-25/26', 'wxyz'],
    ['0-0', 206, 'bytes 0-0/26', 'a'],
    ['20-900', 206, 'bytes 20-25/26', 'uvwxyz'],
    ['-900', 206, 'bytes 0-25/26', LETTERS],
    ['40-', 416, 'bytes */26', expect.any(String)],
    ['26-', 416, 'bytes */26', expect.any(String)],
    ['-0', 416, 'bytes */26', expect.any(String)],
    ['5-2', 416, 'bytes */26', expect.any(String)],
    ['0-1,4-5', 200, undefined, LETTERS],
    ['a-b', 200, undefined, LETTERS],
  ])('with bytes=%s is a %i', async (range, ...expected) => {
    const reply = await get(path, { range: `bytes=${range}` });
    expect([reply.status, reply['content-range'], reply.text]).toEqual(expected);
  });

  test('honours its validators', async () => {
    const { etag, 'last-modified': date } = await get(path);
    const past = new Date(0).toUTCString();
    for (const [status, headers] of [
      [304, { 'if-none-match': etag }],
      [304, { 'if-none-match': `"other", W/${etag}` }],
      [304, { 'if-modified-since': date }],
      [200, { 'if-modified-since': past }],
      [200, { 'if-modified-since': 'soon' }],
      [200, { 'if-none-match': '"other"', 'if-modified-since': date }],
      [412, { 'if-match': '"other"' }],
      [412, { 'if-unmodified-since': past }],
      [206, { range: 'bytes=1-', 'if-range': etag }],
      [206, { range: 'bytes=1-', 'if-range': date }],
      [200, { range: 'bytes=1-', 'if-range': '"other"' }],
    ]) {
      expect([headers, (await get(path, headers)).status]).toEqual([headers, status]);
    }
  });
});

/** Puts the server's clock a second ahead. It is not put back, since that clock never runs backwards. */
function passSecond() {
  const now = performance.now.bind(performance);
  performance.now = () => now() + 1000;
}

test('a file that is added, changed or removed is seen within a second', async () => {
  writeFiles(server.root, { 'public/changed.txt': 'one', 'public/removed.txt': 'one' });
  passSecond();
  const before = await get('/changed.txt');
  expect([before.text, (await get('/removed.txt')).text]).toEqual(['one', 'one']);
  writeFiles(server.root, { 'public/changed.txt': 'two' });
  rmSync(join(server.root, 'public/removed.txt'));
  passSecond();
  expect((await get('/changed.txt', { 'if-none-match': before.etag })).text).toBe('two');
  expect((await get('/removed.txt')).status).toBe(404);
});

test("asset() gives a URL that is kept for a year, as long as it names the file's content", async () => {
  writeFiles(server.root, { 'public/docs/a b.css': 'one' });
  const url = await server.text('/files/page?name=docs/a b.css');
  expect(url).toMatch(/^\/docs\/a%20b\.css\?v=\w+$/);
  expect((await get(url))['cache-control']).toBe('public, max-age=31536000, immutable');
  writeFiles(server.root, { 'public/docs/a b.css': 'two' });
  passSecond();
  expect(await server.text('/files/page?name=docs/a b.css')).not.toBe(url);
  expect(await get(url)).toMatchObject({ text: 'two', 'cache-control': 'public, max-age=0' });
  for (const name of ['missing.css', '../secret.txt'])
    expect((await get(`/files/page?name=${name}`)).status).toBe(500);
});

describe('sendFile', () => {
  test.each(['../secret.txt', 'out.txt', 'missing', '', 'a%00', 'letters.txt/a'])(
    'does not find %j',
    async (name) => {
      expect((await get(`/files/stored?name=${name}`)).status).toBe(404);
    },
  );

  test('takes an absolute path only inside its root', async () => {
    expect((await get(`/files/stored?name=${server.root}/secret.txt`)).status).toBe(404);
    expect((await get(`/files/stored?name=${server.root}/storage/.keep`)).text).toBe('kept');
  });

  test.each(['', '&root=.', '&root=..', '&root=/'])(
    'sends nothing without a root inside the app: %j',
    async (root) => {
      expect((await get(`/files/wide?name=${server.root}/secret.txt${root}`)).status).toBe(500);
    },
  );

  test('sandboxes what could run as the site', async () => {
    writeFiles(server.root, { 'storage/page.html': '', 'storage/logo.svg': '', 'storage/bill.pdf': '' });
    const policyOf = async (path) => (await get(`/files/${path}`))['content-security-policy'];
    expect(await policyOf('stored?name=page.html')).toBe("sandbox, frame-ancestors 'self'");
    expect(await policyOf('stored?name=logo.svg')).toBe('sandbox');
    expect(await policyOf('stored?name=bill.pdf')).toBeUndefined();
    expect(await policyOf('framed')).toBe("img-src 'self', sandbox, frame-ancestors 'self'");
    expect(await policyOf('framed?own=1')).toBe("img-src 'self', frame-ancestors 'self'");
  });

  test('names a download for old and new clients, and types it by that name', async () => {
    expect(await get(`/files/stored?name=4f2a&as=${encodeURIComponent('résumé "1"\r\n.pdf')}`)).toMatchObject(
      {
        'content-type': 'application/pdf',
        'cache-control': 'private, max-age=0',
        'content-disposition': `attachment; filename="resume \\"1\\"__.pdf"; filename*=UTF-8''r%C3%A9sum%C3%A9%20%221%22%0D%0A.pdf`,
      },
    );
    expect(await get('/files/own')).toMatchObject({
      'cache-control': 'no-store',
      'content-disposition': expect.stringMatching(/^attachment; filename="?letters.txt"?$/),
    });
  });
});
