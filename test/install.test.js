import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { controller, tempFolder, writeFiles } from './support/app.js';
import { appAt, commitAll, freshClone, INSTALL_TIMEOUT, run, serve, shell } from './support/packed.js';

const textAt = async (url) => (await fetch(url)).text();

async function expectToWork(app) {
  expect(await app.test()).toMatch(/Tests +1 passed/);
  await run(app.root, ['node_modules/.bin/tsc']);
  const server = await app.serve(['start']);
  expect(await textAt(server.url)).toContain('Hello, world!');
  await server.stop();

  const lock = JSON.parse(readFileSync(join(app.root, 'package-lock.json'), 'utf8'));
  const sources = Object.values(lock.packages).flatMap(({ resolved }) => resolved ?? []);
  expect(sources).toEqual([`file:vendor/${readdirSync(join(app.root, 'vendor'))[0]}`]);
}

async function appFromLocalInstall(source) {
  const folder = tempFolder();
  writeFileSync(join(folder, 'package.json'), '{}');
  await run(folder, ['npm', 'install', source]);
  await run(folder, ['node_modules/.bin/fastr', 'new', 'shop']);
  return appAt(join(folder, 'shop'));
}

describe('from a fresh clone', { timeout: INSTALL_TIMEOUT }, () => {
  let clone;
  let tarball;

  beforeAll(async () => {
    clone = await freshClone();
    await run(clone, ['npm', 'pack']);
    tarball = join(
      clone,
      readdirSync(clone).find((name) => name.endsWith('.tgz')),
    );
  }, INSTALL_TIMEOUT);

  test('the tarball, installed globally, makes an app that works, and so does a clone of that app', async () => {
    const [prefix, folder] = [tempFolder(), tempFolder()];
    await run(folder, ['npm', 'install', '--global', '--prefix', prefix, tarball]);
    await run(folder, [join(prefix, 'bin/fastr'), 'init', 'My App']);
    const app = appAt(join(folder, 'My App'));
    await expectToWork(app);

    await commitAll(app.root);
    await run(folder, ['git', 'clone', '--quiet', app.root, 'deployed']);
    const deployed = join(folder, 'deployed');
    await run(deployed, ['npm', 'ci', '--omit=dev']);
    await expect(run(deployed, ['npm', 'start'])).rejects.toThrow(
      /FASTR_SECRET is not set.*DATABASE_URL is not set/s,
    );
    const server = await serve(deployed, ['npm', 'start', '--', '--migrate'], {
      FASTR_SECRET: 's'.repeat(64),
      DATABASE_URL: `sqlite:${join(folder, 'production.sqlite3')}`,
    });
    expect(await textAt(server.url)).toContain('Hello, world!');
  });

  test('the tarball, installed locally, makes an app that works, with mocks and coverage', async () => {
    const app = await appFromLocalInstall(tarball);
    await expectToWork(app);

    writeFiles(app.root, {
      'lib/motto.ts': `export const motto = (): string => 'real';`,
      ...controller(
        'mottos',
        'index() { return [200, {}, motto()]; }',
        `import { motto } from '../../lib/motto.ts';`,
      ),
      'test/mottos.test.ts': `
        import { testApp } from 'fastr/testing';
        import { expect, test, vi } from 'vitest';
        vi.mock('../lib/motto.ts', () => ({ motto: () => 'mocked' }));
        test('is mocked', async () => {
          const app = await testApp();
          expect(await (await app.get('/mottos/index')).text()).toBe('mocked');
          await app.close();
        });`,
    });
    await run(app.root, ['npm', 'test', '--', '--coverage', '--coverage.reporter=json-summary']);
    const summary = JSON.parse(readFileSync(join(app.root, 'coverage/coverage-summary.json'), 'utf8'));
    expect(summary[join(app.root, 'app/controllers/mottos_controller.ts')].functions).toMatchObject({
      total: 1,
      covered: 1,
    });
    expect(summary[join(app.root, 'lib/motto.ts')].functions).toMatchObject({ total: 1, covered: 0 });
    expect(existsSync(join(app.root, 'node_modules/tsx'))).toBe(false);
  });

  test('an install from git makes an app that works', async () => {
    await expectToWork(await appFromLocalInstall(`git+${pathToFileURL(clone)}`));
  });

  test('pnpm installs a new app, which works and can be upgraded', async () => {
    const [tools, root] = [tempFolder(), tempFolder()];
    await run(tools, ['npm', 'install', '--global', '--prefix', tools, 'pnpm@12']);
    const env = { PATH: join(tools, 'bin') + delimiter + shell.PATH };
    const fastr = [process.execPath, join(clone, 'bin/fastr.js')];
    await run(root, [...fastr, 'init', '.', '--skip-install']);
    await run(root, ['pnpm', 'install'], env);

    writeFileSync(join(clone, 'templates/newer.txt'), '');
    await run(root, [...fastr, 'upgrade'], env);
    expect(existsSync(join(root, 'node_modules/fastr/templates/newer.txt'))).toBe(true);
    expect(existsSync(join(root, 'package-lock.json'))).toBe(false);
    expect(await run(root, ['pnpm', 'test'], env)).toMatch(/Tests +1 passed/);
  });

  test('npm start serves a scaffold, makes it only once, and leaves git clean', async () => {
    const own = await freshClone();
    const first = await serve(own, ['npm', 'start']);
    const body = new URLSearchParams({ 'post[title]': 'Kept', 'post[body]': 'Text' });
    expect(await (await fetch(`${first.url}/posts`, { method: 'POST', body })).text()).toContain(
      '<h1>Kept</h1>',
    );
    await first.stop();

    const second = await serve(own, ['npm', 'start']);
    expect(await textAt(`${second.url}/posts`)).toContain('Kept');
    expect(await run(own, ['git', 'status', '--porcelain'])).toBe('');
  });
});
