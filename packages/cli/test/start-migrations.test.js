import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { settings, tempFolder, writeFiles } from '../../../test/support/app.js';
import { bunLacks } from '../../../test/support/bun.js';
import { runFastr, serveWithFastr } from '../../../test/support/cli.js';
import { home, logged, serverApp, who } from './server-app.js';

const migration = (number, table) => ({
  [`db/migrations/2030010100000${number}_create_${table}.ts`]: `
    export function up(schema) {
      console.log('creating ${table}');
      return schema.createTable('${table}', (t) => t.string('name'));
    }
    export const down = (schema) => schema.dropTable('${table}');`,
});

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

const env = { FASTR_SECRET: 's'.repeat(64) };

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
