import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { repository, tempFolder, writeFiles } from '../../../test/support/app.js';
import { runFastr } from '../../../test/support/cli.js';

const read = (...parts) => readFileSync(join(...parts), 'utf8');

async function init(folder, ...flags) {
  const cwd = tempFolder();
  return { ...(await runFastr(cwd, ['init', folder, '--skip-install', ...flags])), root: join(cwd, folder) };
}

test.each([
  ['My App', 'my-app', "cd 'My App'"],
  [`Zoë's <b>"$(shop)"`, 'zoe-s-b-shop', `cd 'Zoë'\\''s <b>"$(shop)"'`],
  ['商店', 'app', "cd '商店'"],
  ['fastr', 'fastr-app', 'cd fastr'],
])('a folder named %s gives the package %s', { tags: 'slow' }, async (folder, name, command) => {
  const { root, output } = await init(folder);
  expect(JSON.parse(read(root, 'package.json')).name).toBe(name);
  expect(output).toContain(command);
  expect(output).not.toContain('\u001b');
  expect(read(root, 'app/views/layouts/application.ejs')).not.toContain('<b>');
});

test('each app has a secret of its own, which git and other users cannot see', { tags: 'slow' }, async () => {
  const [one, other] = await Promise.all([init('one'), init('other')]);
  const secretOf = ({ root }) => /^FASTR_SECRET=([\da-f]{64})$/m.exec(read(root, '.env'))[1];
  expect(secretOf(one)).not.toBe(secretOf(other));
  expect(statSync(join(one.root, '.env')).mode & 0o077).toBe(0);
  expect(read(one.root, '.gitignore')).toMatch(/^\/\.env$/m);
  expect(read(one.root, '.dockerignore')).toMatch(/^\.env$/m);
});

test.each([
  ['postgres', 'pg', 'postgres://localhost/shop_'],
  ['mysql', 'mysql2', 'mysql://root@localhost/shop_'],
])(
  '--database %s adds its driver, and asks only for versions that Fastr is tested with',
  { tags: 'slow' },
  async (kind, driver, url) => {
    const { root } = await init('shop', '--database', kind);
    const { fastr, ...wanted } = (({ dependencies, devDependencies }) => ({
      ...dependencies,
      ...devDependencies,
    }))(JSON.parse(read(root, 'package.json')));
    const { dependencies, devDependencies } = JSON.parse(read(repository, 'package.json'));
    expect(wanted).toHaveProperty(driver);
    expect({ ...dependencies, ...devDependencies }).toMatchObject(wanted);
    expect(existsSync(join(root, fastr.replace('file:', '')))).toBe(true);
    expect(read(root, 'app/config/settings.ts')).toContain(url);
  },
);

test('--api writes no views, styles or live pages, and takes no --views', { tags: 'slow' }, async () => {
  const { root } = await init('shop', '--api');
  expect(['app/views', 'public'].filter((folder) => existsSync(join(root, folder)))).toEqual([]);
  expect(read(root, 'app/config/settings.ts')).toContain("openapi({ title: 'Shop'");
  expect(read(root, 'app/config/settings.ts')).not.toMatch(/live|errorLayout/);
  expect(await init('shop', '--api', '--views', 'pug')).toMatchObject({
    code: 1,
    output: expect.stringContaining('cannot be used with'),
  });
});

test('it fills the current folder, beside the files that are there', async () => {
  const root = join(tempFolder(), 'notes');
  writeFiles(root, { 'ideas.txt': 'mine' });
  const { code, output } = await runFastr(root, ['new', '.', '--skip-install']);
  expect(code).toBe(0);
  expect(output).not.toContain('cd ');
  expect(JSON.parse(read(root, 'package.json')).name).toBe('notes');
  expect(read(root, 'ideas.txt')).toBe('mine');
});

test.each([
  ['README.md', 'already has README.md'],
  ['public', 'public is not a folder'],
])('with a file %s in the way, it writes nothing', { tags: 'slow' }, async (file, problem) => {
  const root = tempFolder();
  writeFiles(root, { [file]: 'mine' });
  const { code, output } = await runFastr(root, ['init', '.', '--skip-install']);
  expect(code).toBe(1);
  expect(output).toContain(problem);
  expect(readdirSync(root)).toEqual([file]);
  expect(read(root, file)).toBe('mine');
});

test('an unknown database is refused with the choices', async () => {
  const { code, output, root } = await init('shop', '--database', 'oracle');
  expect(code).toBe(1);
  expect(output).toContain('sqlite, postgres, mysql, none');
  expect(existsSync(root)).toBe(false);
});

test('a failed install leaves the app, and says how to finish', { tags: 'slow' }, async () => {
  const cwd = tempFolder();
  mkdirSync(join(cwd, 'empty-cache'));
  const env = { npm_config_offline: 'true', npm_config_cache: join(cwd, 'empty-cache') };
  const { code, output } = await runFastr(cwd, ['init', 'shop'], env);
  expect(code).toBe(1);
  expect(output).toContain(`run npm install in ${join(cwd, 'shop')}`);
  expect(existsSync(join(cwd, 'shop/package.json'))).toBe(true);
});
