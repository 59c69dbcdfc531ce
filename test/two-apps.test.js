import { expect, test } from 'vitest';
import { controller, routes, serveApp, settings } from './support/app.js';

test('two apps in one process each keep their own database', async () => {
  const shop = async (name) => {
    const server = await serveApp({
      ...settings(
        "config.plugins.push(database({ url: 'sqlite::memory:' }));",
        "import { database } from 'fastr/plugins';",
      ),
      ...routes("route.get('/', 'home#index');"),
      ...controller(
        'home',
        "async index() { return this.render('json', await Model.query(this.param('sql'))); }",
        "import { Model } from 'fastr/record';",
      ),
    });
    await server.json(`/?sql=create table ${name} (id int)`);
    return server;
  };
  const apps = [await shop('first'), await shop('second')];
  const tables = await Promise.all(apps.map(({ json }) => json('/?sql=select name from sqlite_master')));
  expect(tables).toEqual([[{ name: 'first' }], [{ name: 'second' }]]);
});
