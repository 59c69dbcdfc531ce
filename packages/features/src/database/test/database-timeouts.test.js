import { Model } from 'fastr/record';
import { beforeAll, describe, expect, test } from 'vitest';
import { atEnd, controller, routes, serveApp, settings } from '../../../../../test/support/app.js';
import { hasDatabase, slowUnlessSqlite, startDatabase } from '../../../../../test/support/databases.js';
import { until } from '../../../../../test/support/streams.js';

const SLEEP = { postgres: 'select pg_sleep(50)', mysql: 'select sleep(50)' };
const SLEEPING = {
  postgres: "select 1 from pg_stat_activity where query = 'select pg_sleep(50)' and state = 'active'",
  mysql: "select 1 from information_schema.processlist where info = 'select sleep(50)'",
};

for (const dialect of ['sqlite', 'postgres', 'mysql']) {
  const options = slowUnlessSqlite(dialect);
  describe.runIf(hasDatabase(dialect))(`a request that times out, on ${dialect}`, options, () => {
    let database;
    beforeAll(async () => {
      database = await startDatabase(dialect);
      atEnd(database.remove);
    });

    /** An app with one connection, whose action runs `work` and then notes how that ended. */
    async function timeOut(work) {
      const probe = { reported: [] };
      globalThis.probe = probe;
      probe.gate = new Promise((resolve) => {
        probe.open = resolve;
      });
      const { send } = await serveApp({
        ...settings(
          `config.plugins.push(database({ url: '${await database.create()}', pool: 1 }));
           config.plugins.push({ onError: (app, error) => probe.reported.push(error.status) });`,
          "import { database } from 'fastr/plugins';",
        ),
        ...routes("route.get('/', 'home#index', { timeouts: { action: '500ms' } });"),
        ...controller(
          'home',
          `index() { probe.ended = (async () => { ${work}; return [204, {}, '']; })(); return probe.ended; }`,
          "import { Model, transaction } from 'fastr/record'; const insert = () => Model.query('insert into notes values (1)');",
        ),
      });
      await Model.query('create table notes (id integer)');
      const response = await send('/');
      expect([response.status, response.headers.get('retry-after')]).toEqual([503, '1']);
      return probe;
    }

    const notes = () => Model.query('select * from notes');

    test('has its transaction rolled back at once, which frees its connection', async () => {
      const probe = await timeOut('await transaction(async () => { await insert(); await probe.gate; })');
      await Model.query('insert into notes values (2)');
      probe.open();
      await expect(probe.ended).rejects.toMatchObject({ status: 503 });
      expect(await notes()).toEqual([{ id: 2 }]);
      expect(probe.reported).toEqual([503]);
    });

    test.runIf(dialect !== 'sqlite').each([
      ['alone', `await Model.query('${SLEEP[dialect]}')`],
      [
        'in a transaction',
        `await transaction(async () => { await insert(); await Model.query('${SLEEP[dialect]}'); })`,
      ],
    ])('has its statement cancelled, %s', async (_, work) => {
      const probe = await timeOut(work);
      await expect(probe.ended).rejects.toThrow('timeouts.action');
      await until(async () => (await Model.query(SLEEPING[dialect])).length === 0);
      expect([await notes(), probe.reported]).toEqual([[], [503]]);
    });
  });
}
