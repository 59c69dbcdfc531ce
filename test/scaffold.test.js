import { readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { atEnd, repository, tempFolder } from './support/app.js';
import { hasDatabase, startDatabase } from './support/databases.js';
import { INSTALL_TIMEOUT, packedApp, run } from './support/packed.js';

const EVERY_TYPE =
  `title:string:unique body:text views:integer bytes:bigint rating:float price:decimal done:boolean
  due-on:date starts_at:datetime extras:json cover:binary author:references state:enum:new,paid,it's`.split(
    /\s+/,
  );
const ALL_OPTIONAL = [...EVERY_TYPE, 'code:uuid', 'post:references'].map((field) => `${field}:optional`);

async function scaffolded(initFlags, ...flags) {
  const app = await packedApp(...initFlags);
  await app.fastr('generate', 'scaffold', 'Author', 'name', '--uuid', ...flags);
  await app.fastr('generate', 'scaffold', 'Post', ...EVERY_TYPE, ...flags);
  await app.fastr(
    'generate',
    'scaffold',
    'Admin/Draft',
    ...ALL_OPTIONAL,
    'parent:references:Draft',
    ...flags,
  );
  await app.fastr('db', 'migrate');
  return app;
}

async function expectToPass(app, testFiles) {
  await app.fastr('check');
  expect(await app.test()).toMatch(new RegExp(`Test Files +${testFiles} passed \\(${testFiles}\\)`));
}

describe.each(['ejs', 'pug'])(
  'a scaffold in %s, with every type of column',
  { timeout: INSTALL_TIMEOUT },
  (engine) => {
    let app;
    beforeAll(async () => {
      app = await scaffolded(['--views', engine]);
    }, INSTALL_TIMEOUT);

    test('passes fastr check and its own tests', () => expectToPass(app, 4));
  },
);

describe('an API scaffold, with every type of column', { timeout: INSTALL_TIMEOUT }, () => {
  let app;
  beforeAll(async () => {
    app = await scaffolded(['--api'], '--api');
  }, INSTALL_TIMEOUT);

  test('passes fastr check and its own tests', () => expectToPass(app, 4));

  for (const [dialect, driver] of Object.entries({ postgres: 'pg', mysql: 'mysql2' })) {
    test.runIf(hasDatabase(dialect))(
      `passes them on ${dialect}, given its driver and DATABASE_URL`,
      async () => {
        const server = await startDatabase(dialect);
        atEnd(() => server.remove());
        symlinkSync(join(repository, 'node_modules', driver), join(app.root, 'node_modules', driver));
        expect(await app.test({ DATABASE_URL: server.url })).toMatch(/Test Files +4 passed/);
      },
    );
  }

  test('takes back what it gave, changes only what is sent, and names each value that does not fit', async () => {
    const { url } = await app.serve(['start', '--migrate']);
    const send = (method, path, json) =>
      fetch(url + path, {
        method,
        headers: { 'Content-Type': 'application/json' },
        body: JSON.stringify(json),
      });
    const good = {
      title: 'a',
      done: true,
      price: '1.50',
      startsAt: '2031-03-01T09:30:00.000Z',
      cover: 'aGk=',
    };
    const draft = await (await send('POST', '/admin/drafts', { ...good, id: 99 })).json();
    expect(draft).toMatchObject({ ...good, id: 1, body: null });
    expect((await send('PUT', '/admin/drafts/1', draft)).status).toBe(200);
    expect(await (await send('PATCH', '/admin/drafts/1', { views: 2 })).json()).toMatchObject({
      ...good,
      views: 2,
    });
    expect((await send('POST', '/admin/drafts', good)).status).toBe(409);

    const bad = {
      title: 'a\0b',
      body: ['text'],
      views: 2 ** 31,
      bytes: '9223372036854775808',
      rating: 'Infinity',
      price: '0.001',
      done: 'maybe',
      dueOn: '2031-02-29',
      startsAt: '0001-01-01T00:00+14:00',
      cover: 'not base64',
      authorId: 5,
      postId: 5,
      state: 'lost',
      code: 'x',
    };
    const refused = await send('PATCH', '/admin/drafts/1', bad);
    expect(refused.status).toBe(422);
    expect(Object.keys((await refused.json()).errors).sort()).toEqual(Object.keys(bad).sort());
    for (const page of ['0', 'x', '1e99', '[]']) {
      expect(await (await send('GET', `/admin/drafts?page=${page}`)).json()).toMatchObject({
        page: 1,
        total: 1,
      });
    }
  });
});

describe('the other generators', { timeout: INSTALL_TIMEOUT }, () => {
  test('each passes fastr check and its own tests, with awkward names too', async () => {
    const app = await packedApp();
    const commands = [
      'scaffold Person',
      'scaffold Package due-on:date',
      'scaffold Class name',
      'scaffold Operation name --api',
      'scaffold Page version:integer list:references:Class:optional',
      'scaffold blog-post title code:uuid parent:references:BlogPost --uuid',
      'scaffold Admin/User name',
      'scaffold Sessions path params:json',
      'scaffold Café année:integer:index',
      'model Sheep owner:references:Person:index wool:enum:y,n --uuid',
      'migration AddSlugToBlogPosts slug:unique pinned:boolean editor:references:User state:enum:a,b',
      'migration RemoveSlugFromBlogPosts slug:unique',
      'migration Backfill',
      'controller Demo index fast_index create destroy',
      'controller Admin/Reports',
      'action Feed',
      'action Prices --transport sse',
      'action Admin/Inbox --transport long-polling',
      'action Chat --transport websocket',
      'task resize',
      'plugin my_test',
    ];
    for (const command of commands) await app.fastr('g', ...command.split(' '));
    await app.fastr('db', 'migrate');
    for (let count = 0; count < 3; count++) await app.fastr('db', 'rollback');
    await app.fastr('db', 'migrate');
    await expectToPass(app, 19);
  });

  test.each(['ejs', 'pug'])(
    'a whole plugin in %s works from custom/plugins, and then as a package',
    async (engine) => {
      const app = await packedApp('--views', engine);
      // The apps of this file share their packages, so each has a plugin of another name.
      const name = `status_${engine}`;
      const folder = join(app.root, 'custom/plugins', name);
      const expectToShow = async (note) => {
        await app.fastr(`status-${engine}-note`, note);
        const server = await app.serve(['start'], { DATABASE_URL: 'sqlite:db/development.sqlite3' });
        const page = await (await fetch(`${server.url}/${name}`)).text();
        expect(page).toContain(note);
        const [stylesheet] = new RegExp(`/${name}/notes\\.css[^"]*`).exec(page);
        expect(await (await fetch(server.url + stylesheet)).text()).toContain('-notes li');
        await server.stop();
      };

      await app.fastr('generate', 'plugin', name, '--app');
      await app.fastr('db', 'migrate');
      await expectToPass(app, 2);
      await expectToShow('From the folder');

      // Installed apart and then moved in, since npm would replace the link to the shared packages.
      const elsewhere = tempFolder();
      writeFileSync(join(elsewhere, 'package.json'), '{}');
      await run(elsewhere, ['npm', 'pack', folder]);
      const packageName = `fastr-status-${engine}`;
      await run(elsewhere, ['npm', 'install', '--offline', `./${packageName}-0.1.0.tgz`]);
      renameSync(join(elsewhere, 'node_modules', packageName), join(app.root, 'node_modules', packageName));
      rmSync(folder, { recursive: true });
      const edit = (file, from, to) =>
        writeFileSync(join(app.root, file), readFileSync(join(app.root, file), 'utf8').replace(from, to));
      const plugin = engine === 'ejs' ? 'StatusEjsPlugin' : 'StatusPugPlugin';
      edit('app/config/settings.ts', /^/, `import { ${plugin} } from '${packageName}';\n`);
      edit('app/config/settings.ts', 'live(),', `live(), ${plugin},`);
      edit(
        `test/plugins/${name}.test.ts`,
        `../../custom/plugins/${name}`,
        `../../node_modules/${packageName}`,
      );

      expect(await app.fastr('db', 'migrate')).toBe('No migration is pending.\n');
      await expectToPass(app, 2);
      await expectToShow('From the package');
    },
  );

  test('an app with no database passes too', async () => {
    const app = await packedApp('--database', 'none', '--views', 'pug');
    await app.fastr('generate', 'controller', 'Pages', 'about');
    await expectToPass(app, 2);
  });
});
