import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { bootError, serveApp, settings, tempFolder, writeFiles } from '../../../test/support/app.js';

let server;
beforeAll(async () => {
  const shared = tempFolder();
  writeFiles(shared, {
    'uploads/a.txt': 'a',
    'uploads/2026/index.html': 'year',
    'uploads/.secret': 'no',
    'map.xml': 'map',
    'private.txt': 'no',
  });
  server = await serveApp({
    ...settings("config.publicLinks = ['uploads', 'media/old', 'sitemap.xml', 'missing'];"),
    'public/media/own.txt': 'own',
  });
  for (const link of ['uploads', 'uploads2', 'media/old'])
    symlinkSync(join(shared, 'uploads'), join(server.root, 'public', link));
  symlinkSync(join(shared, 'map.xml'), join(server.root, 'public/sitemap.xml'));
  symlinkSync('../private.txt', join(shared, 'uploads/out.txt'));
  symlinkSync('.secret', join(shared, 'uploads/hidden.txt'));
});

test.each([
  ['/uploads/a.txt', 'a'],
  ['/uploads/2026/', 'year'],
  ['/media/old/a.txt', 'a'],
  ['/media/own.txt', 'own'],
  ['/sitemap.xml', 'map'],
])('%s is served', async (path, text) => {
  expect(await server.text(path)).toBe(text);
});

test.each([
  '/uploads2/a.txt',
  '/uploads/out.txt',
  '/uploads/.secret',
  '/uploads/hidden.txt',
  '/uploads/..%2Fprivate.txt',
  '/missing/a.txt',
])('%s is not', async (path) => {
  expect((await server.send(path)).status).toBe(404);
});

test.each(["'uploads'", "['../storage']", "['/uploads']", "['']"])('%s stops the boot', async (value) => {
  const error = await bootError(settings(`config.publicLinks = ${value};`));
  expect(error.message).toMatch(/config\.publicLinks.*paths inside public\/, such as \['uploads'\]/s);
});
