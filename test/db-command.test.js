import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { connect, Model, withConnection } from 'fastr/record';
import { beforeAll, describe, expect, test } from 'vitest';
import { atEnd, makeApp, settings, writeFiles } from './support/app.js';
import { runFastr, serveWithFastr, spawnFastr } from './support/cli.js';
import { hasDatabase, slowUnlessSqlite, startDatabase } from './support/databases.js';
import { eventually } from './support/eventually.js';

const migration = (name, up, down = '') => ({
  [`db/migrations/${name}.ts`]: `import type { Schema } from 'fastr/record';
    export async function up(schema: Schema) { ${up} }
    export async function down(schema: Schema) { ${down} }`,
});

const users = migration(
  '20310101000000_create_users',
  "await schema.createTable('users', (t) => { t.string('username'); });",
  "await schema.dropTable('users');",
);

const SECRET = { FASTR_SECRET: '5'.repeat(64) };
const untilGo = (pause) =>
  `console.log('holding'); while (!(await import('node:fs')).existsSync('go')) ${pause};`;
const HOLD = untilGo('await new Promise((resolve) => setTimeout(resolve, 20))');

/** Starts `fastr db`, and resolves once a migration is holding. */
async function holding(root, ...args) {
  const command = spawnFastr(root, ['db', ...args]);
  const said = (text) => eventually(() => expect(command.output()).toContain(text));
  await said('holding');
  return { ...command, said, release: () => writeFiles(root, { go: '' }) };
}

function appOn(url, files) {
  const root = makeApp({
    ...settings(
      `config.plugins.push(database({ url: ${JSON.stringify(url)} }));`,
      "import { database } from 'fastr/plugins';",
    ),
    ...files,
  });
  return { root, db: (...args) => runFastr(root, ['db', ...args]) };
}

async function rowsOf(url, sql) {
  const connection = await connect({ url });
  return withConnection(connection, () => Model.query(sql)).finally(() => connection.close());
}

for (const dialect of ['sqlite', 'postgres', 'mysql']) {
  describe.runIf(hasDatabase(dialect))(`fastr db on ${dialect}`, slowUnlessSqlite(dialect), () => {
    let server;
    beforeAll(async () => {
      server = await startDatabase(dialect);
      atEnd(server.remove);
    });

    test('creates the database, migrates, seeds and rolls back', async () => {
      const url = server.url.replace(/db1(?!.*db1)/, 'fresh');
      const { db } = appOn(url, {
        ...users,
        'app/models/user.ts':
          "import { Model } from 'fastr/record'; export default class User extends Model {}",
        'db/seed.ts': "import User from '../app/models/user.ts'; await User.create({ username: 'ada' });",
      });
      expect(await db('migrate')).toEqual({
        code: 0,
        output: expect.stringContaining('Applied 20310101000000_create_users'),
      });
      expect(await db('seed')).toEqual({ code: 0, output: 'Ran db/seed.ts\n' });
      expect(await rowsOf(url, 'select * from users')).toEqual([{ id: 1, username: 'ada' }]);
      expect((await db('status')).output).toBe('applied  20310101000000_create_users\n');
      expect((await db('rollback', '--steps', '2')).output).toMatch(/^Reverted 2031.*\nNo migration is left/);
      expect((await db('status')).output).toBe('pending  20310101000000_create_users\n');
      expect(await db('seed')).toEqual({ code: 1, output: expect.stringContaining('Run: fastr db migrate') });
    });

    test('processes that migrate at once apply each migration once', { tags: 'slow' }, async () => {
      const url = await server.create();
      const slow = `await schema.sql("insert into users (username) values ('once')");
        await new Promise((resolve) => setTimeout(resolve, 700));`;
      const { db } = appOn(url, { ...users, ...migration('20310102000000_fill', slow) });
      const runs = await Promise.all([db('migrate'), db('migrate'), db('migrate')]);
      expect(runs.map(({ code }) => code)).toEqual([0, 0, 0]);
      expect(runs.flatMap(({ output }) => output.match(/Applied/g) ?? [])).toHaveLength(2);
      expect(await rowsOf(url, 'select username from users')).toEqual([{ username: 'once' }]);
    });

    test('a failed migration is rolled back, or on MySQL blocks the rest until resolved', async () => {
      const url = await server.create();
      const name = '20310102000000_add_age';
      const addAge = "schema.addColumn('users', 'age', 'integer');";
      const { db, root } = appOn(url, { ...users, ...migration(name, `${addAge} schema.sql('nonsense');`) });
      const failure = await db('migrate');
      expect(failure).toEqual({
        code: 1,
        output: expect.stringContaining(`db/migrations/${name}.ts failed`),
      });
      writeFiles(root, migration(name, addAge));
      if (dialect === 'mysql') {
        expect((await db('status')).output).toContain(`failed   ${name}`);
        expect(await db('migrate')).toEqual({ code: 1, output: expect.stringContaining('fastr db resolve') });
        await rowsOf(url, 'alter table users drop column age');
        expect((await db('resolve', 'reverted')).output).toBe(`Recorded ${name} as reverted\n`);
      }
      expect(await db('migrate')).toEqual({ code: 0, output: `Applied ${name}\n` });
    });

    test('a long migration lets old code boot, and SIGTERM lets it finish', { tags: 'slow' }, async () => {
      const url = await server.create();
      const long = migration('20310102000000_long', `await schema.createTable('posts', () => {}); ${HOLD}`);
      const { root, db } = appOn(url, { ...users, ...long, ...migration('20310103000000_later', '') });
      const migrating = await holding(root, 'migrate');
      const state = dialect === 'mysql' ? 'running' : 'pending';
      expect((await db('status')).output).toContain(`${state}  20310102000000_long`);
      for (const flags of [[], ['--migrate']]) {
        const old = await serveWithFastr(appOn(url, users).root, ['start', ...flags], SECRET);
        expect(old.output()).not.toContain('failed');
        old.child.kill('SIGTERM');
      }

      migrating.child.kill('SIGTERM');
      await migrating.said('Finishing 20310102000000_long');
      migrating.release();
      expect(await migrating.exited).toEqual({
        code: 1,
        output: expect.stringMatching(/Applied \d+_long\n.*1 left: \d+_later/),
      });
      expect((await db('status')).output.match(/^\w+/gm)).toEqual(['applied', 'applied', 'pending']);
    });

    if (dialect !== 'mysql') return;

    test('a migration whose process was killed has failed, and stops only the release that has it', async () => {
      const url = await server.create();
      const { root, db } = appOn(url, { ...users, ...migration('20310102000000_long', HOLD) });
      (await holding(root, 'migrate')).child.kill('SIGKILL');
      await eventually(async () =>
        expect((await db('status')).output).toContain('failed   20310102000000_long'),
      );
      await expect(serveWithFastr(root, ['start'], SECRET)).rejects.toThrow('fastr db resolve');
      const old = await serveWithFastr(appOn(url, users).root, ['start', '--migrate'], SECRET);
      await eventually(() => expect(old.output()).toContain('20310102000000_long failed'));
      old.child.kill('SIGTERM');
    });

    test('a failed migration can be finished by hand', async () => {
      const { db } = appOn(await server.create(), migration('1_broken', "throw new Error('no');"));
      await db('migrate');
      await db('resolve', 'applied');
      expect(await db('migrate')).toEqual({ code: 0, output: 'No migration is pending.\n' });
    });
  });
}

describe('fastr db', { tags: 'slow' }, () => {
  test("finds a SQLite file from the app's root, wherever it is run", async () => {
    const { root } = appOn('sqlite:db/app.sqlite3', users);
    expect((await runFastr(join(root, 'db/migrations'), ['db', 'migrate'])).code).toBe(0);
    expect(existsSync(join(root, 'db/app.sqlite3'))).toBe(true);
  });

  test('a seed that is refused names its line, and its function leaves nothing behind', async () => {
    const { root, db } = appOn('sqlite:db/app.sqlite3', {
      ...users,
      'db/seed.ts': `import { Model } from 'fastr/record'; class User extends Model {}
        export default async () => { await User.create({ username: 'ada' });
        await User.create({}); };`,
    });
    await db('migrate');
    expect(await db('seed')).toEqual({
      code: 1,
      output: expect.stringMatching(/^db.seed.ts:3: username must/),
    });
    expect(await rowsOf(`sqlite:${root}/db/app.sqlite3`, 'select * from users')).toEqual([]);
  });

  test('hears a SIGTERM that came while a migration blocked the process', async () => {
    const block = untilGo('Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20)');
    const { root } = appOn('sqlite:db/app.sqlite3', { ...migration('1_long', block), ...users });
    const { child, release, exited } = await holding(root, 'migrate');
    child.kill('SIGTERM');
    release();
    expect(await exited).toEqual({ code: 1, output: expect.stringMatching(/1 left: \d+_create_users/) });
  });

  test('Ctrl-C takes back a migration that can be rolled back', async () => {
    const { root, db } = appOn('sqlite:db/app.sqlite3', migration('1_long', HOLD));
    const { child, exited } = await holding(root, 'migrate');
    child.kill('SIGINT');
    await exited;
    expect([child.signalCode, (await db('status')).output]).toEqual(['SIGINT', 'pending  1_long\n']);
  });

  test('SIGTERM ends a rollback between two steps', async () => {
    const { root, db } = appOn('sqlite:db/app.sqlite3', {
      ...migration('1_a', ''),
      ...migration('2_b', '', HOLD),
    });
    await db('migrate');
    const { child, said, release, exited } = await holding(root, 'rollback', '--steps', '2');
    child.kill('SIGTERM');
    await said('Finishing 2_b');
    release();
    expect(await exited).toEqual({
      code: 1,
      output: expect.stringMatching(/Reverted 2_b\n.*rollback --steps 1/),
    });
  });

  test('ends with the exit code that a seed has set', async () => {
    const { db } = appOn('sqlite:db/app.sqlite3', { 'db/seed.ts': 'process.exitCode = 3;' });
    expect((await db('seed')).code).toBe(3);
  });

  test('shows a migration whose file is gone, and will not roll past it', async () => {
    const { root, db } = appOn('sqlite:db/app.sqlite3', users);
    await db('migrate');
    rmSync(join(root, Object.keys(users)[0]));
    expect((await db('status')).output).toBe('missing  20310101000000_create_users\n');
    expect(await db('rollback')).toEqual({ code: 1, output: expect.stringContaining('Put the file back') });
  });

  test('reads the record of migrations in its first format', async () => {
    const { root, db } = appOn('sqlite:db/app.sqlite3', users);
    const url = `sqlite:${root}/db/app.sqlite3`;
    await rowsOf(url, 'create table fastr_migrations (version, name, state, changed_at, format)');
    await rowsOf(url, "insert into fastr_migrations values ('20310101000000', 'old', 'applied', '2031', 1)");
    expect((await db('migrate')).output).toBe('No migration is pending.\n');
  });

  test.each([
    [{ 'db/migrations/create_users.ts': '' }, 'has no timestamp'],
    [{ ...migration('1_a', ''), ...migration('1_b', '') }, 'have the same timestamp'],
    [{ 'db/migrations/1_a.ts': 'export {};' }, 'does not export up'],
    [settings(''), 'This app has no database'],
  ])('refuses a mistake in the app (%#)', async (files, message) => {
    const { db } = appOn('sqlite::memory:', files);
    expect(await db('migrate')).toEqual({ code: 1, output: expect.stringContaining(message) });
  });
});

// Users' databases hold records like this one, so it must open in every later release.
test('a migration record in format 1 opens', async () => {
  const { root, db } = appOn('sqlite:app.sqlite3', users);
  const url = `sqlite:${join(root, 'app.sqlite3')}`;
  for (const sql of [
    `create table fastr_migrations (version varchar(30) not null primary key, name varchar(255) not null,
      state varchar(20) not null, changed_at varchar(30) not null, format integer not null)`,
    `insert into fastr_migrations values ('20310101000000', 'create_users', 'applied', '2031-01-01T00:00:05.000Z', 1)`,
    'create table users (id integer primary key)',
  ]) {
    await rowsOf(url, sql);
  }
  expect((await db('status')).output).toMatch(/^applied +20310101000000_create_users/);
  expect((await db('rollback')).output).toMatch(/^Reverted 20310101000000_create_users/);
});
