import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { Model, onCommit } from 'fastr/record';
import { describe, expect, test, vi } from 'vitest';
import {
  bootError,
  controller,
  makeApp,
  repository,
  routes,
  serveApp,
  settings,
  tempFolder,
  writeFiles,
} from '../../../../../test/support/app.js';
import { runFastr, serveWithFastr } from '../../../../../test/support/cli.js';
import { freePort } from '../../../../../test/support/programs.js';

const withDatabase = (options, more = '') =>
  settings(
    `${more} config.plugins.push(database(${JSON.stringify(options)}));`,
    "import { database } from 'fastr/plugins';",
  );

const app = {
  ...routes("route.resources('users');"),
  ...controller(
    'users',
    `async show() { return this.render('json', await User.findOrFail(this.params.id)); }
    async create() { return this.render('json', await User.create({ username: this.param('username') })); }
    async index() { return this.render('json', await User.where({ username: this.params.username })); }`,
    "import { Model } from 'fastr/record'; class User extends Model {}",
  ),
  'db/migrations/1_users.ts':
    "export const up = (schema) => schema.createTable('users', (t) => t.string('username', { unique: true }));",
};

describe('database()', () => {
  test("tells the plugins' onError of a listener of onCommit that fails, and the request succeeds", async () => {
    const plugin = "config.plugins.push({ name: 'tracker', onError(app, error) { error.track(); } });";
    const { send } = await serveApp({ ...app, ...withDatabase({ url: 'sqlite::memory:' }, plugin) });
    await Model.query('create table users (id integer primary key, username varchar(9))');
    const track = vi.fn();
    const stop = onCommit(() => Promise.reject(Object.assign(new Error('no cache'), { track })));
    const reply = await send('/users?username=ada', { method: 'POST' }).finally(stop);
    expect(await reply.json()).toEqual({ id: 1, username: 'ada' });
    await vi.waitFor(() => expect(track).toHaveBeenCalledOnce());
  });

  test('connects the models, turns their errors into replies, and closes at shutdown', async () => {
    const { app: running, send } = await serveApp({
      ...app,
      ...withDatabase({ url: 'sqlite:db/app.sqlite3' }),
    });
    await Model.query('create table users (id integer primary key, username varchar(9) unique)');
    const create = (username) => send(`/users?username=${username}`, { method: 'POST' });
    expect(await (await create('ada')).json()).toEqual({ id: 1, username: 'ada' });
    expect(await (await create('ada')).json()).toMatchObject({
      status: 409,
      detail: 'Another record has the same username.',
    });
    expect(await (await create('a'.repeat(10))).json()).toMatchObject({
      status: 422,
      errors: { username: ['must be at most 9 characters'] },
    });
    expect((await send('/users/1abc')).status).toBe(404);
    expect((await send('/users?username[ne]=x')).status).toBe(500);
    await running.close();
    await expect(Model.query('select 1')).rejects.toMatchObject({ code: 'FASTR_CONNECTION_CLOSED' });
  });

  test("logs each query at debug level with its time and the request's id, and no values", async () => {
    const root = makeApp({
      ...app,
      ...withDatabase({ url: 'sqlite:db/app.sqlite3' }, "config.logLevel = 'debug';"),
    });
    await runFastr(root, ['db', 'migrate']);
    const server = await serveWithFastr(root, ['start']);
    const response = await fetch(`${server.url}/users?username=hunter2`);
    await vi.waitFor(() => expect(server.output()).toMatch(/from \\"users\\".*\n/), 10_000);
    const line = server
      .output()
      .split('\n')
      .find((text) => text.includes('from \\"users'));
    expect(JSON.parse(line)).toMatchObject({
      requestId: response.headers.get('x-request-id'),
      ms: expect.any(Number),
    });
    expect(server.output()).not.toContain('hunter2');
  });

  test('in development, a migration beside the server needs no restart', async () => {
    const files = {
      ...app,
      ...withDatabase({ url: 'sqlite:db/app.sqlite3' }, "config.env = 'development';"),
    };
    const { root, json } = await serveApp(files);
    await runFastr(root, ['db', 'migrate']);
    expect(await json('/users?username=ada', { method: 'POST' })).toEqual({ id: 1, username: 'ada' });
    writeFiles(root, {
      'db/migrations/2_age.ts':
        "export const up = (schema) => schema.addColumn('users', 'age', 'integer', { default: 7 });",
    });
    await runFastr(root, ['db', 'migrate']);
    expect(await json('/users/1')).toEqual({ id: 1, username: 'ada', age: 7 });
  });

  test.each([
    [{ url: 'postgres://app:hunter2@127.0.0.1:PORT/app' }, 'Check that the server runs'],
    [{ url: 'mysql://app:hunter2@127.0.0.1:PORT/app' }, 'Check that the server runs'],
    [{ url: 'postgres://app:hunter2#@127.0.0.1:PORT/app' }, 'percent-encode'],
    [{ url: 'postgres://app:1/hunter2@127.0.0.1:PORT/app' }, 'percent-encode'],
    [{ url: 'oracle://app:hunter2@127.0.0.1:PORT/app' }, 'Set DATABASE_URL to'],
    ['postgres://app:hunter2@127.0.0.1:PORT/app', '{ url }'],
    [{}, 'URL is missing'],
    [{ url: 'sqlite:package.json' }, 'Check that it is a SQLite file'],
    [{ url: 'sqlite::memory:', pool: 0 }, 'a whole number of 1 or more'],
    [{ url: 'sqlite::memory:', size: 1 }, 'no option size'],
  ])('%j stops the boot with the fix and no password', async (options, fix) => {
    const error = await bootError(
      withDatabase(JSON.parse(JSON.stringify(options).replace('PORT', await freePort()))),
    );
    expect(error.message).toContain(fix);
    expect(inspect(error)).not.toContain('hunter2');
  });

  test.each([
    ['postgres', 'pg'],
    ['mysql', 'mysql2'],
  ])('%s without its driver names the command that installs it', async (scheme, driver) => {
    const root = tempFolder();
    for (const part of ['package.json', 'dist/record', 'dist/lspace', 'dist/common']) {
      cpSync(join(repository, part), join(root, part), { recursive: true });
    }
    const url = `${scheme}://127.0.0.1:${await freePort()}/app`;
    writeFiles(root, {
      // Where there is no such folder, Bun fetches what is missing.
      'node_modules/.keep': '',
      'main.js': `import { connect } from 'fastr/record'; await connect({ url: '${url}' });`,
    });
    const { stderr } = spawnSync(process.execPath, ['main.js'], { cwd: root, encoding: 'utf8' });
    expect(stderr).toContain(`Run: npm install ${driver}`);
  });
});
