import { exec } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { expect, test, vi } from 'vitest';
import { atEnd, controller, repository, routes, serveApp } from './support/app.js';
import { chromiumPath, openBrowser } from './support/browser.js';
import { readPage } from './support/manual.js';

/** Serves an app made of a recipe's files, with the packages that it installs. Gives its other commands too. */
async function cook(title, files) {
  const section = readPage('docs/recipes.md')
    .split('\n## ')
    .find((text) => text.startsWith(title));
  const blocks = [...section.matchAll(/^```(.*)\n([\s\S]*?)^```$/gm)];
  const lines = blocks.flatMap(([, language, code]) => (language === 'sh' ? code.trim().split('\n') : []));
  const isInstall = (line) => line.startsWith('npm install');
  const packages = lines.filter(isInstall).flatMap((line) => line.split(' ').slice(2));
  const own = blocks
    .filter(([, language]) => language !== 'sh')
    .map(([, , code]) => [/^\S+ (\S+)/.exec(code)[1], code]);
  const server = await serveApp(
    { ...Object.fromEntries(own), ...files },
    packages.filter((name) => !name.startsWith('-')),
  );
  return { ...server, commands: lines.filter((line) => !isInstall(line)) };
}

test.runIf(chromiumPath)(
  'browser TypeScript and Tailwind reach the page',
  async () => {
    const { root, url, commands } = await cook('Browser TypeScript', {
      'tsconfig.json': readFileSync(join(repository, 'templates/app/common/tsconfig.json')),
      ...routes("route.get('/', 'home#index');"),
      ...controller('home', 'index() { return this.render(); }'),
      'app/views/layouts/application.ejs': "<!doctype html><%- include('_bundles') %><%- content %>",
      'app/views/home/index.ejs':
        '<button data-reveal="more">More</button><p id="more" class="p-4" hidden>Text</p>',
    });
    const PATH = join(repository, 'node_modules/.bin') + delimiter + process.env.PATH;
    const env = { ...process.env, PATH, npm_config_update_notifier: 'false' };
    await promisify(exec)([...commands, 'npm run build'].join(' && '), { cwd: root, env });

    const page = await (await openBrowser()).newPage();
    await page.goto(url);
    await page.click('button');
    expect(await page.$eval('p', (p) => [p.hidden, getComputedStyle(p).padding])).toEqual([false, '16px']);
  },
  120_000,
);

test('translations follow each request, and values stay text', async () => {
  const { send } = await cook('Translations', {
    ...routes("route.get('/', 'home#greeting');"),
    ...controller(
      'home',
      `async greeting() {
        await new Promise(setImmediate);
        return this.render({ vars: { name: this.param('name'), count: Number(this.params.count) } });
      }`,
    ),
  });
  const greet = async (language, name, count) => {
    const query = new URLSearchParams({ name, count });
    const response = await send(`/?${query}`, { headers: { 'accept-language': language } });
    expect(response.headers.get('vary')).toBe('Accept-Language');
    return (await response.text()).trim();
  };
  const greetings = [
    greet('de-CH, en;q=0.5', 'A&<b>', 1200),
    greet('fr', '$t(posts_one)', 1),
    greet('EN-us', 'Bo', 0),
  ];
  expect(await Promise.all(greetings)).toEqual([
    '<p lang="de">Hallo, A&amp;&lt;b&gt;. 1.200 Beiträge.</p>',
    '<p lang="en">Hello, $t(posts_one). One post.</p>',
    '<p lang="en">Hello, Bo. 0 posts.</p>',
  ]);
});

test('an upload goes to the bucket, and comes back by a signed address', async () => {
  const objects = new Map();
  let isFull = false;
  // A stand-in: as S3 does, it wants a length and credentials. It does not verify the signature.
  const bucket = createServer(async (req, res) => {
    const { pathname, searchParams } = new URL(req.url, 'http://bucket');
    const credential = req.headers.authorization ?? searchParams.get('X-Amz-Credential');
    const body = await buffer(req);
    if (isFull || !/key-id\/\d{8}\/eu-central-1\/s3\//.test(credential)) res.statusCode = 403;
    else if (req.method === 'PUT' && !req.headers['content-length']) res.statusCode = 411;
    else if (req.method === 'PUT') objects.set(pathname, body);
    res.end(req.method === 'GET' && res.statusCode === 200 ? objects.get(pathname) : '');
  }).listen(0, '127.0.0.1');
  await once(bucket, 'listening');
  atEnd(() => bucket.close().closeAllConnections());
  const S3_BUCKET_URL = `http://127.0.0.1:${bucket.address().port}/shop`;
  const env = { S3_BUCKET_URL, S3_REGION: 'eu-central-1', S3_KEY_ID: 'key-id', S3_SECRET: 'secret' };
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  const { send } = await cook('Uploads to S3', routes("route.resources('attachments');"));

  const content = Buffer.alloc(300_000, 'é\0\r\n');
  const body = new FormData();
  body.set('file', new Blob([content]), '../a.html');
  const { id } = await (await send('/attachments', { method: 'POST', body })).json();
  const location = (await send(`/attachments/${id}`)).headers.get('location');
  expect(location).toMatch(`${S3_BUCKET_URL}/${id}?X-Amz-Expires=300&`);
  expect(content.equals(Buffer.from(await (await fetch(location)).arrayBuffer()))).toBe(true);

  expect((await send('/attachments/%3Flist-type=2')).status).toBe(404);
  expect((await send('/attachments', { method: 'POST' })).status).toBe(422);
  isFull = true;
  expect((await send('/attachments', { method: 'POST', body })).status).toBe(500);
});
