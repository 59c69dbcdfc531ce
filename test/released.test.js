// Apps of a released Fastr keep working. These come from git history, and no test may edit their files.
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { repository, tempFolder } from './support/app.js';
import { chromiumPath } from './support/browser.js';
import { appAt, commitAll, INSTALL_TIMEOUT, run } from './support/packed.js';

const RELEASE = '13273b1';
const EVERY_TYPE =
  `title:string:unique body:text views:integer bytes:bigint rating:float price:decimal done:boolean
  due-on:date starts_at:datetime extras:json cover:binary author:references`.split(/\s+/);

const release = tempFolder();
const scaffold = appAt(join(tempFolder(), 'blog'));
const board = appAt(join(release, 'docs/examples/board'));

async function buildRelease() {
  const archive = join(tempFolder(), 'release.tar');
  await run(repository, ['git', 'archive', '--output', archive, RELEASE]);
  await run(release, ['tar', '-xf', archive]);
  await run(release, ['npm', 'run', 'build']);
}

async function generateScaffold() {
  await run(release, [process.execPath, 'bin/fastr.js', 'init', scaffold.root]);
  const optional = EVERY_TYPE.map((field) => `${field}:optional`);
  await scaffold.fastr('generate', 'scaffold', 'Author', 'name');
  await scaffold.fastr('generate', 'scaffold', 'Post', ...EVERY_TYPE);
  await scaffold.fastr('generate', 'scaffold', 'Api/Draft', ...optional, '--api');
  await scaffold.fastr('db', 'migrate');
}

beforeAll(async () => {
  await buildRelease();
  await generateScaffold();
  await commitAll(scaffold.root);
  await run(scaffold.root, [process.execPath, join(repository, 'bin/fastr.js'), 'upgrade']);

  // The board shares that install, and finds its other packages in the release's own, further up.
  symlinkSync(join(scaffold.root, 'node_modules'), join(board.root, 'node_modules'));
}, INSTALL_TIMEOUT);

describe('on this build', { timeout: INSTALL_TIMEOUT }, () => {
  test('fastr upgrade has swapped the archive, and touched no code', async () => {
    const changes = await run(scaffold.root, ['git', 'status', '--porcelain']);
    expect(
      changes
        .replace(/fastr-.*\.tgz/g, 'ARCHIVE')
        .trimEnd()
        .split('\n'),
    ).toEqual([' M package-lock.json', ' M package.json', ' D vendor/ARCHIVE', '?? vendor/ARCHIVE']);
    expect(await scaffold.fastr('--help')).toContain('upgrade');
    expect(readFileSync(join(scaffold.root, 'package-lock.json'), 'utf8')).not.toContain('"resolved": "http');
  });

  test('the released scaffold passes fastr check and its own tests', async () => {
    expect(await scaffold.fastr('check')).toContain('No mistakes');
    expect(await scaffold.test()).toMatch(/Test Files +4 passed \(4\)/);
  });

  test('a new scaffold works beside it, and leaves its shared files as they are', async () => {
    await run(scaffold.root, ['git', 'add', '--all']);
    await scaffold.fastr('generate', 'scaffold', 'Review', ...EVERY_TYPE, 'state:enum:new,paid');
    await scaffold.fastr('db', 'migrate');

    expect((await run(scaffold.root, ['git', 'diff', '--name-only'])).split('\n')).toEqual([
      'app/config/routes.ts',
      'app/views/layouts/_nav.ejs',
      '',
    ]);
    expect(await scaffold.fastr('check')).toContain('No mistakes');
    expect(await run(scaffold.root, ['npm', 'test', '--', 'reviews'])).toMatch(/Test Files +1 passed \(1\)/);
  });

  test('the released example app passes fastr check and its own tests', async () => {
    expect(await board.fastr('check')).toContain('No mistakes');
    expect(await board.test({ CHROMIUM: chromiumPath, REDIS_URL: '' })).toMatch(
      chromiumPath ? /Tests +(\d+) passed \(\1\)/ : /Tests +\d+ passed \| 1 skipped/,
    );
  });
});
