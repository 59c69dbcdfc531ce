// Apps of the last release work after the changelog's steps. They come from git history, and get no other edit.
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { repository, tempFolder } from './support/app.js';
import { chromiumPath } from './support/browser.js';
import { appAt, commitAll, INSTALL_TIMEOUT, run } from './support/packed.js';

const RELEASE = '413783e';
const EVERY_TYPE =
  `title:string:unique body:text views:integer bytes:bigint rating:float price:decimal done:boolean
  due-on:date starts_at:datetime extras:json cover:binary author:references`.split(/\s+/);

const release = tempFolder();
const shop = appAt(join(tempFolder(), 'shop'));
const board = appAt(join(release, 'docs/examples/board'));
let printed;

async function buildRelease() {
  const archive = join(tempFolder(), 'release.tar');
  await run(repository, ['git', 'archive', '--output', archive, RELEASE]);
  await run(release, ['tar', '-xf', archive]);
  await run(release, ['npm', 'run', 'build']);
}

async function generateShop() {
  await run(release, [process.execPath, 'bin/fastr.js', 'init', shop.root]);
  const optional = EVERY_TYPE.map((field) => `${field}:optional`);
  await shop.fastr('generate', 'auth');
  await shop.fastr('generate', 'scaffold', 'Author', 'name');
  await shop.fastr('generate', 'scaffold', 'Post', ...EVERY_TYPE);
  await shop.fastr('generate', 'scaffold', 'Note', 'title', '--owned');
  await shop.fastr('generate', 'scaffold', 'Api/Draft', ...optional, '--api');
  await shop.fastr('db', 'migrate');
}

/** Runs each `sh` block of the printed steps, and makes each `diff` block's change wherever its old text stands. */
async function followSteps({ root }) {
  const files = (await run(root, ['git', 'ls-files', '*.ts', '*.ejs'])).trim().split('\n');
  for (const [, indent, kind, block] of printed.matchAll(/^( *)```(sh|diff)\n(.*?)\n *```$/gms)) {
    const lines = block.split('\n').map((line) => line.slice(indent.length));
    const side = (mark) => lines.flatMap((line) => (line[0] === mark ? line.slice(2) : [])).join('\n');
    if (kind === 'sh') await run(root, ['sh', '-ec', lines.join('\n')]);
    for (const file of kind === 'diff' ? files.map((name) => join(root, name)) : [])
      writeFileSync(file, readFileSync(file, 'utf8').split(side('-')).join(side('+')));
  }
}

beforeAll(async () => {
  await buildRelease();
  await generateShop();
  await Promise.all([shop, board].map(({ root }) => commitAll(root)));
  printed = await run(shop.root, [process.execPath, join(repository, 'bin/fastr.js'), 'upgrade']);

  // The board shares that install, and finds its other packages in the release's own, further up.
  symlinkSync(join(shop.root, 'node_modules'), join(board.root, 'node_modules'));
}, INSTALL_TIMEOUT);

describe('fastr upgrade', { timeout: INSTALL_TIMEOUT }, () => {
  test('swaps the archive, and touches no code', async () => {
    const changes = await run(shop.root, ['git', 'status', '--porcelain']);
    expect(
      changes
        .replace(/fastr-.*\.tgz/g, 'ARCHIVE')
        .trimEnd()
        .split('\n'),
    ).toEqual([' M package-lock.json', ' M package.json', ' D vendor/ARCHIVE', '?? vendor/ARCHIVE']);
    expect(readFileSync(join(shop.root, 'package-lock.json'), 'utf8')).not.toContain('"resolved": "http');
  });

  test('prints the steps of the later releases alone', () => {
    expect(printed.match(/^Steps for .*/gm)).toEqual(['Steps for 0.3.0']);
    expect(printed).not.toContain('What you gain');
  });

  test('leaves an app that names the line and the step until they are followed', async () => {
    await expect(shop.fastr('check')).rejects.toThrow(/settings\.ts:\d+.*strict/);
  });
});

describe('after those steps', { timeout: INSTALL_TIMEOUT }, () => {
  beforeAll(() => Promise.all([shop, board].map(followSteps)));

  test('the released accounts and scaffolds pass fastr check and their own tests', async () => {
    expect(await shop.fastr('check')).toContain('No mistakes');
    expect(await shop.test()).toMatch(/Test Files +(\d+) passed \(\1\)/);
  });

  test('a new scaffold works beside them, and leaves their shared files as they are', async () => {
    await run(shop.root, ['git', 'add', '--all']);
    await shop.fastr('generate', 'scaffold', 'Review', ...EVERY_TYPE, 'state:enum:new,paid', '--shared');
    await shop.fastr('db', 'migrate');

    expect((await run(shop.root, ['git', 'diff', '--name-only'])).split('\n')).toEqual([
      'app/config/routes.ts',
      'app/views/layouts/_nav.ejs',
      '',
    ]);
    expect(await shop.fastr('check')).toContain('No mistakes');
    expect(await run(shop.root, ['npm', 'test', '--', 'reviews'])).toMatch(/Test Files +1 passed \(1\)/);
  });

  test('the released example app passes fastr check and its own tests', async () => {
    expect(await board.fastr('check')).toContain('No mistakes');
    expect(await board.test({ CHROMIUM: chromiumPath, REDIS_URL: '' })).toMatch(
      chromiumPath ? /Tests +(\d+) passed \(\1\)/ : /Tests +\d+ passed \| \d+ skipped/,
    );
  });
});
