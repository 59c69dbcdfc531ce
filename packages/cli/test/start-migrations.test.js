import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { settings, tempFolder, writeFiles } from '../../../test/support/app.js';
import { bunLacks } from '../../../test/support/bun.js';
import { runFastr, serveWithFastr, spawnFastr } from '../../../test/support/cli.js';
import { home, logged, serverApp, who } from './server-app.js';

const migration = (number, table) => ({
  [`db/migrations/2030010100000${number}_create_${table}.ts`]: `
    export function up(schema) {
      console.log('creating ${table}');
      return schema.createTable('${table}', (t) => t.string('name'));
    }
    export const down = (schema) => schema.dropTable('${table}');`,
});

const held = {
  'db/migrations/20300101000002_held.ts': `import { existsSync } from 'node:fs';
    export async function up() {
      console.log('holding');
      while (!existsSync('go')) await new Promise((resolve) => setTimeout(resolve, 20));
    }`,
};

/** Its database is outside its folder. */
function appWithDatabase() {
  const url = `sqlite:${join(tempFolder(), 'app.sqlite3')}`;
  return serverApp('', {
    ...settings(
      `config.plugins.push(database({ url: '${url}' }));`,
      "import { database } from 'fastr/plugins';",
    ),
    ...migration(1, 'users'),
  });
}

const env = { FASTR_SECRET: '5'.repeat(64) };

describe.each(
  [
    ['in one process', []],
    ['with workers', ['--workers', '2']],
  ].filter(([, flags]) => flags.length === 0 || !bunLacks('--workers')),
)('fastr start %s', (_, flags) => {
  test('refuses pending migrations, and says how to run them', async () => {
    const args = ['start', '-p', '0', '--host', '127.0.0.1', ...flags];
    const { code, output } = await runFastr(appWithDatabase(), args, env);
    expect(code).toBe(1);
    expect(output).toMatch(/^[^\n]*20300101000001_create_users.*--migrate.*fastr db migrate\n$/);
  });

  async function stoppedWhileMigrating(files) {
    const root = appWithDatabase();
    writeFiles(root, { ...held, ...files });
    const server = spawnFastr(root, ['start', '-p', '0', '--host', '127.0.0.1', '--migrate', ...flags], env);
    await logged(server, 'holding');
    server.child.kill('SIGTERM');
    await logged(server, 'Finishing 20300101000002_held');
    const states = async () => (await runFastr(root, ['db', 'status'], env)).output.match(/^\w+/gm);
    return { ...server, states, release: () => writeFiles(root, { go: '' }) };
  }

  test('finishes the migration that SIGTERM finds running, and says so', async () => {
    const { release, exited, states } = await stoppedWhileMigrating();
    release();
    expect(await exited).toEqual({
      code: 0,
      output: expect.stringMatching(/Migrated \d+_held.*no migration left/s),
    });
    expect(await states()).toEqual(['applied', 'applied']);
  });

  test('begins no other after SIGTERM, and names what is left', async () => {
    const { release, exited, states } = await stoppedWhileMigrating(migration(3, 'posts'));
    release();
    expect(await exited).toEqual({ code: 1, output: expect.stringMatching(/1 left: \d+_create_posts/) });
    expect(await states()).toEqual(['applied', 'applied', 'pending']);
  });

  test('cuts a migration off on a second signal, and says so', async () => {
    const { child, exited, states } = await stoppedWhileMigrating();
    const again = setInterval(() => child.kill('SIGTERM'), 100);
    expect(await exited.finally(() => clearInterval(again))).toEqual({
      code: 1,
      output: expect.stringContaining('To see what is left, run: fastr db status'),
    });
    expect(await states()).toEqual(['applied', 'pending']);
  });

  test("runs them once with --migrate, and writes nothing in the app's folder", async () => {
    const root = appWithDatabase();
    const listing = () =>
      ['.', 'app/config', 'db', 'node_modules'].map((folder) => readdirSync(join(root, folder)));
    const before = listing();
    const server = await serveWithFastr(root, ['start', '--migrate', ...flags]);
    await who(server);
    server.child.kill('SIGTERM');
    const { code, output } = await server.exited;
    expect([code, output.match(/creating \w+/g)]).toEqual([0, ['creating users']]);
    expect(listing()).toEqual(before);
  });
});

describe.skipIf(bunLacks('--workers'))('a reload with a new migration', () => {
  const release = { ...home(2), ...migration(2, 'posts') };
  const migrate = (root) => runFastr(root, ['db', 'migrate'], { ...env, NODE_ENV: 'production' });

  test('is refused until that has run', async () => {
    const root = appWithDatabase();
    await migrate(root);
    const server = await serveWithFastr(root, ['start', '--workers', '1']);
    writeFiles(root, release);
    server.child.kill('SIGHUP');
    await logged(server, /Reload failed.*create_posts/);
    expect((await who(server)).version).toBe(1);
    await migrate(root);
    server.child.kill('SIGHUP');
    await logged(server, 'Reloaded');
  });

  test('runs it under --migrate, but not for code that cannot load', async () => {
    const root = appWithDatabase();
    const server = await serveWithFastr(root, ['start', '--workers', '2', '--migrate']);
    writeFiles(root, { ...release, ...home('(') });
    server.child.kill('SIGHUP');
    await logged(server, /Reload failed.*home_controller\.ts/);
    expect(server.output()).not.toMatch('creating posts');
    writeFiles(root, release);
    server.child.kill('SIGHUP');
    await logged(server, 'Reloaded');
    expect(server.output().match(/creating \w+/g)).toEqual(['creating users', 'creating posts']);
  });
});
