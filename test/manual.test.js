import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { makeApp, repository, serveApp } from './support/app.js';
import { blocksOf, pages, readPage } from './support/manual.js';

const PACKAGES = [
  '@sentry/node',
  '@types/negotiator',
  '@types/node',
  '@valibot/to-json-schema',
  'aws4fetch',
  'helmet',
  'hono',
  'i18next',
  'kysely',
  'negotiator',
  'valibot',
  'vitest',
  'zod',
];
const tsconfig = JSON.parse(readFileSync(join(repository, 'templates/app/common/tsconfig.json'), 'utf8'));

const examplesOf = (page) => blocksOf(page).filter(({ language }) => language === 'ts');
const namedFiles = (examples) =>
  Object.fromEntries(examples.flatMap(({ file, code }) => (file ? [[file, code]] : [])));
const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });

describe('examples', () => {
  // The tutorial's are checked in the app that it builds.
  const standalone = pages.filter((page) => page !== 'docs/tutorial.md');

  // One run of tsc serves them all, with a folder for each page, which its errors then name.
  test('type-check', () => {
    const shared = namedFiles(standalone.flatMap(examplesOf));
    const files = {};
    for (const page of standalone.filter((page) => examplesOf(page).length > 0)) {
      const examples = examplesOf(page);
      // An example may import a file that another page shows.
      for (const [file, code] of Object.entries({ ...shared, ...namedFiles(examples) }))
        files[join(page, file)] = code;
      for (const [index, { file = 'app/controllers/example.ts', code }] of examples.entries())
        files[join(page, dirname(file), `example_${index}.ts`)] = code;
    }
    const root = makeApp(
      { ...files, 'tsconfig.json': JSON.stringify({ ...tsconfig, include: ['**/example_*.ts'] }) },
      PACKAGES,
    );
    expect(node(root, join(repository, 'node_modules/typescript/bin/tsc'))).toMatchObject({
      status: 0,
      stdout: '',
    });
  });

  test.each([
    ['lib/prefix.ts', /\[import\] \[row 7\] skipped/],
    ['lib/timings.ts', /^checkout \d+ ms\n {2}rates \d+ ms\n {2}stock \d+ ms\n$/],
  ])('of request scope run: %s', (file, expected) => {
    const root = makeApp(
      { ...namedFiles(examplesOf('docs/request-scope.md')), 'loud.js': `process.env.LOG_LEVEL = 'info';` },
      ['tsx'],
    );
    expect(node(root, '--import', 'tsx', '--import', './loud.js', file).stdout).toMatch(expected);
  });
});

test('every setting is described, with its limits and timeouts', async () => {
  const { config } = (await serveApp({})).app;
  const listed = readPage('docs/settings.md')
    .split('## Settings')[1]
    .split('\n## ')[0]
    .match(/(?<=^\| `)\w+/gm);
  expect(listed.sort()).toEqual(Object.keys(config).sort());
  for (const group of ['limits', 'timeouts']) {
    for (const name of Object.keys(config[group]))
      expect(readPage('docs/limits.md')).toMatch(new RegExp(`\`(${group}\\.)?${name}\``));
  }
});

test('every error code is described, and no other', () => {
  const sources = readdirSync(join(repository, 'packages'))
    .filter((name) => name !== 'bench')
    .flatMap((name) =>
      readdirSync(join(repository, 'packages', name, 'src'), { recursive: true, withFileTypes: true }),
    )
    .filter((entry) => entry.name.endsWith('.ts'))
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8'));
  const raised = new Set(sources.join('\n').match(/(?<=')FASTR_[A-Z_]+(?=')/g));
  expect(
    readPage('docs/errors.md')
      .match(/(?<=^\| `)FASTR_\w+/gm)
      .sort(),
  ).toEqual([...raised].sort());
});

test.each(pages)('the links of %s lead somewhere', (page) => {
  const prose = readPage(page).replace(/^```[\s\S]*?^```$/gm, '');
  const anchorsOf = (file) =>
    [...readPage(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, path, anchor]) => {
    const file = path ? join(dirname(page), path) : page;
    return !existsSync(join(repository, file)) || (anchor !== '' && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the files that lean on Node's internals are where the manual says", () => {
  const section = readPage('docs/contributing.md').split('## Node internals')[1].split('\n## ')[0];
  const files = [...section.matchAll(/`(\w+)\/([\w/-]+\.ts)`/g)].map(
    ([, name, file]) => `packages/${name}/src/${file}`,
  );
  expect(files).not.toEqual([]);
  expect(files.filter((file) => !existsSync(join(repository, file)))).toEqual([]);
});

test('the README lists every page', () => {
  expect(pages.slice(1).filter((page) => !readPage('README.md').includes(`](${page})`))).toEqual([]);
});
