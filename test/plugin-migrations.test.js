import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { connect, Model, withConnection } from 'fastr/record';
import { testApp } from 'fastr/testing';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { atEnd, makeApp, settings, tempFolder, writeFiles } from './support/app.js';
import { runFastr, serveWithFastr } from './support/cli.js';
import { hasDatabase, slowUnlessSqlite, startDatabase } from './support/databases.js';

const STATUS = 'custom/plugins/status';
const INCIDENTS = '20310101000000_create_incidents';
const NOTES = '20200101000000_create_notes';

const creates = (table, columns = "t.string('title')") =>
  `export const up = (schema) => schema.createTable('${table}', (t) => { ${columns} });
  export const down = (schema) => schema.dropTable('${table}');`;

const plugin = (name, migrations) => ({
  [`custom/plugins/${name}/plugin.js`]: `import { Model } from 'fastr/record';
    class Incident extends Model {}
    export default {
      appFolder: import.meta.dirname,
      beforeDispatch: async () => [200, {}, \`\${await Incident.count()} incidents\`],
    };`,
  ...Object.fromEntries(
    Object.entries(migrations).map(([file, code]) => [
      `custom/plugins/${name}/db/migrations/${file}.js`,
      code,
    ]),
  ),
});

const status = plugin('status', { [INCIDENTS]: creates('incidents') });
// Older than the plugin's, whose table it needs.
const notes = { [`db/migrations/${NOTES}.ts`]: creates('notes', "t.references('incident')") };

const settingsFor = (url, more = '', top = '') =>
  settings(
    `config.plugins.push(database({ url: '${url}' })); ${more}`,
    `import { database } from 'fastr/plugins'; ${top}`,
  );

function appOn(files, url = 'sqlite:app.sqlite3') {
  const root = makeApp({ ...settingsFor(url), ...files });
  const db = async (...args) => (await runFastr(root, ['db', ...args])).output;
  return { root, db };
}

async function rowsOf(url, sql) {
  const connection = await connect({ url });
  return withConnection(connection, () => Model.query(sql)).finally(() => connection.close());
}

for (const dialect of ['sqlite', 'postgres', 'mysql']) {
  const options = slowUnlessSqlite(dialect);
  describe.runIf(hasDatabase(dialect))(`a plugin's migrations on ${dialect}`, options, () => {
    let server;
    beforeAll(async () => {
      server = await startDatabase(dialect);
      atEnd(server.remove);
    });

    test("are left pending by --fake, which records the app's without running them", async () => {
      const { db } = appOn(
        { ...status, [`db/migrations/${NOTES}.ts`]: 'throw new Error()' },
        await server.create(),
      );
      expect(await db('migrate', '--fake')).toContain(
        `Recorded ${NOTES} without running it\nPlugins' migrations are still`,
      );
      expect(await db('migrate')).toBe(`Applied ${INCIDENTS}\n`);
    });

    test("run before the app's, in tests too, and are not rolled back", async () => {
      const url = await server.create();
      const { root, db } = appOn({ ...status, ...notes }, url);
      expect(await db('migrate')).toBe(`Applied ${INCIDENTS}\nApplied ${NOTES}\n`);
      expect(await db('rollback', '--steps', '2')).toBe(
        `Reverted ${NOTES}\nNo migration is left to revert.\n`,
      );
      expect(await db('status')).toBe(`applied  ${INCIDENTS}  (plugin status)\npending  ${NOTES}\n`);
      await rowsOf(url, "insert into incidents (title) values ('real')");

      const app = await testApp({ root });
      expect(await (await app.get('/')).text()).toBe('0 incidents');
      await app.close();
    });

    if (dialect !== 'mysql') return;

    test('one that failed blocks the rest until it is resolved, or its plugin is removed', async () => {
      const broken = "export const up = (schema) => schema.sql('nonsense');";
      const files = {
        ...plugin('status', { '1_a': broken, '2_b': broken }),
        'db/migrations/3_c.js': creates('c'),
      };
      const { root, db } = appOn(files, await server.create());
      expect(await db('migrate')).toContain(`${STATUS}/db/migrations/1_a.js failed`);
      expect(await db('migrate')).toContain('1_a failed, and blocks the rest');
      expect(await db('resolve', 'reverted')).toBe('Recorded 1_a as reverted\n');
      expect(await db('migrate')).toContain('1_a.js failed');
      expect(await db('resolve', 'applied')).toBe('Recorded 1_a as applied\n');
      expect(await db('migrate')).toContain('2_b.js failed');
      rmSync(join(root, STATUS), { recursive: true });
      expect(await db('migrate')).toBe('Applied 3_c\n');
    });
  });
}

describe("a plugin's migrations", { tags: 'slow' }, () => {
  test('hold up fastr start in an app with none of its own, and --migrate runs them', async () => {
    const { root } = appOn(status, `sqlite:${tempFolder()}/app.sqlite3`);
    const refused = await runFastr(root, ['start', '-p', '0', '--host', '127.0.0.1'], {
      FASTR_SECRET: 's'.repeat(64),
    });
    expect(refused).toEqual({
      code: 1,
      output: expect.stringContaining(`lacks 1 migration(s): ${INCIDENTS}`),
    });
    const { url } = await serveWithFastr(root, ['start', '--migrate']);
    expect(await (await fetch(url)).text()).toBe('0 incidents');
  });

  test("are on fastr dev's page until they have run", async () => {
    const { root, db } = appOn(status);
    const { url } = await serveWithFastr(root, ['dev']);
    const waiting = await fetch(url, { headers: { accept: 'text/html' } });
    expect([waiting.status, await waiting.text()]).toEqual([503, expect.stringContaining(INCIDENTS)]);
    await db('migrate');
    await vi.waitFor(async () => expect(await (await fetch(url)).text()).toBe('0 incidents'), 20_000);
  });

  test('stay applied when the plugin becomes a package of another name, and are no error once it is gone', async () => {
    const { root, db } = appOn({ ...status, ...notes });
    await db('migrate');
    renameSync(join(root, STATUS), join(root, 'node_modules/uptime'));
    writeFiles(root, {
      'node_modules/uptime/package.json': '{ "type": "module", "exports": "./plugin.js" }',
      ...settingsFor(
        'sqlite:app.sqlite3',
        "config.plugins.push({ ...uptime, name: 'uptime' });",
        "import uptime from 'uptime';",
      ),
    });
    expect(await db('status')).toBe(`applied  ${INCIDENTS}  (plugin uptime)\napplied  ${NOTES}\n`);

    writeFiles(root, settingsFor('sqlite:app.sqlite3'));
    expect(await db('status')).toBe(`missing  ${INCIDENTS}  (plugin status)\napplied  ${NOTES}\n`);
    expect(await db('rollback')).toBe(`Reverted ${NOTES}\n`);
    expect(await db('migrate')).toBe(`Applied ${NOTES}\n`);
  });

  test('do not run again when they move out of the app, or into it', async () => {
    const own = { [`db/migrations/${INCIDENTS}.ts`]: creates('incidents') };
    const extracted = appOn(own);
    await extracted.db('migrate');
    rmSync(join(extracted.root, 'db'), { recursive: true });
    writeFiles(extracted.root, status);
    expect(await extracted.db('migrate')).toBe('No migration is pending.\n');
    expect(await extracted.db('rollback')).toBe('No migration is left to revert.\n');

    const absorbed = appOn(status);
    await absorbed.db('migrate');
    rmSync(join(absorbed.root, STATUS), { recursive: true });
    writeFiles(absorbed.root, own);
    expect(await absorbed.db('status')).toBe(`applied  ${INCIDENTS}\n`);
  });

  test("may share a timestamp, and the app's file of the same name runs in one's place", async () => {
    const { root, db } = appOn({
      ...plugin('a', {
        '1_a': creates('unwanted'),
        '3_a': "export const up = (schema) => schema.sql('select * from wanted');",
      }),
      ...plugin('b', { '1_b': creates('b1'), '2_b': creates('b2') }),
      'db/migrations/1_a.ts': creates('wanted'),
    });
    expect((await db('migrate')).match(/\d_\w/g)).toEqual(['1_a', '1_b', '2_b', '3_a']);
    await expect(rowsOf(`sqlite:${root}/app.sqlite3`, 'select * from unwanted')).rejects.toThrow('unwanted');
  });

  test('of one name in two plugins are refused', async () => {
    const { db } = appOn({
      ...plugin('a', { '1_init': creates('a') }),
      ...plugin('b', { '1_init': creates('b') }),
    });
    expect(await db('migrate')).toContain('The plugins a and b both bring db/migrations/1_init.js');
  });

  test('in an app with no database name the plugin and the fix', async () => {
    const root = makeApp(status);
    const message = /The plugin status has migrations, and this app has no database\..*push\(database\(/;
    for (const args of [
      ['db', 'migrate'],
      ['start', '-p', '0', '--host', '127.0.0.1'],
    ]) {
      expect(await runFastr(root, args, { FASTR_SECRET: 's'.repeat(64) })).toEqual({
        code: 1,
        output: expect.stringMatching(message),
      });
    }
    await expect(testApp({ root })).rejects.toThrow(message);
  });
});

// Users' databases hold records like this one, so it must open in every later release.
test("a plugin's migration record in format 1 opens", async () => {
  const { root, db } = appOn(status);
  for (const sql of [
    `create table fastr_plugin_migrations (name varchar(255) not null primary key, version varchar(30) not null,
      plugin text not null, state varchar(20) not null, changed_at varchar(30) not null, format integer not null)`,
    `insert into fastr_plugin_migrations values
      ('20310101000000_create_incidents', '20310101000000', 'status', 'applied', '2031-01-01T00:00:05.000Z', 1)`,
  ]) {
    await rowsOf(`sqlite:${root}/app.sqlite3`, sql);
  }
  expect(await db('status')).toBe('applied  20310101000000_create_incidents  (plugin status)\n');
});
