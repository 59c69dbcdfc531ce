import { connect, Model, withConnection } from 'fastr/record';
import { testApp } from 'fastr/testing';
import { describe, expect, test } from 'vitest';
import { atEnd, controller, makeApp, routes, settings } from '../../../test/support/app.js';
import { hasDatabase, slowUnlessSqlite, startDatabase } from '../../../test/support/databases.js';

const appOn = (url, files) =>
  makeApp({
    ...settings(
      `config.plugins.push(database({ url: '${url}' }));`,
      "import { database } from 'fastr/plugins';",
    ),
    ...routes("route.resources('notes');"),
    ...controller(
      'notes',
      `async create() { await Note.create({ text: 'new' }); return this.render('json', await Note.count()); }`,
      "import { Model } from 'fastr/record'; class Note extends Model {}",
    ),
    'db/migrations/20310101000000_create_notes.ts': `export const up = (schema) => schema.createTable('notes', (t) => t.string('text'));
      export const down = (schema) => schema.dropTable('notes');`,
    ...files,
  });

const LIST = {
  postgres: 'select datname from pg_database order by 1',
  mysql: 'show databases',
  sqlite: 'select 1',
};

for (const dialect of ['sqlite', 'postgres', 'mysql']) {
  describe.runIf(hasDatabase(dialect))(`on ${dialect}`, slowUnlessSqlite(dialect), () => {
    test('each app gets a migrated, empty database, and leaves the server as it was', async () => {
      const server = await startDatabase(dialect);
      atEnd(() => server.remove());
      const real = await connect({ url: server.url });
      atEnd(() => real.close());
      const ask = (sql) => withConnection(real, () => Model.query(sql));
      await ask('create table notes (text varchar(20))');
      await ask("insert into notes values ('precious')");
      const databases = await ask(LIST[dialect]);

      const root = appOn(server.url);
      for (let round = 0; round < 2; round++) {
        const app = await testApp({ root });
        expect(await (await app.post('/notes')).json()).toBe(1);
        await app.close();
      }
      await expect(testApp({ root: appOn(server.url, routes("route.root('no#one');")) })).rejects.toThrow(
        'no_controller',
      );

      expect(await ask('select * from notes')).toEqual([{ text: 'precious' }]);
      expect(await ask(LIST[dialect])).toEqual(databases);
    }, 180_000);
  });
}
