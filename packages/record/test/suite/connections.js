import { connect, Model, transaction, withConnection } from 'fastr/record';
import { beforeAll, expect, test } from 'vitest';
import { connectAgain, gate, migrate } from './helpers.js';

class Counter extends Model {}

export function connections(context) {
  beforeAll(async () => {
    await migrate(context.connection, (schema) => schema.createTable('counters', (t) => t.integer('total')));
    await Counter.create({ total: 0 });
  });

  test('a long wait for a lock, a connection or a turn is a 503, and blocks nothing else', {
    tags: 'slow',
  }, async () => {
    const [single, other] = [await connectAgain(context, { pool: 1 }), await connectAgain(context)];
    const [locked, done] = [gate(), gate()];
    const waits = [];
    const holder = withConnection(single, () =>
      transaction(async () => {
        await Counter.updateAll({ total: 1 });
        const nested = transaction(() => done);
        waits.push(Counter.query('select 1'));
        locked.open();
        await nested;
      }),
    );
    await locked;
    for (const connection of [single, other])
      waits.push(withConnection(connection, () => Counter.updateAll({ total: 2 })));
    const failures = Promise.all(waits.map((wait) => wait.catch((error) => error)));
    expect(await Promise.race([failures, Counter.pluck('total')])).toEqual([0]);
    expect(await failures).toMatchObject(
      Array(3).fill({ status: 503, expose: true, code: 'FASTR_DATABASE_BUSY' }),
    );
    done.open();
    await holder;
    expect(await Counter.pluck('total')).toEqual([1]);
  });

  test('close lets waiting queries finish, and refuses later ones', async () => {
    const connection = await connectAgain(context, { pool: 1 });
    const ask = () => withConnection(connection, () => Model.query('select 1 as one'));
    const asked = Promise.all([ask(), ask(), ask()]);
    await connection.close();
    expect(await asked).toHaveLength(3);
    await expect(ask()).rejects.toMatchObject({ code: 'FASTR_CONNECTION_CLOSED' });
  });

  test('one model can have a connection of its own', async () => {
    class Report extends Model {}
    Report.setConnection(await connectAgain(context, { url: await context.server.create() }));
    await Report.query('create table reports (id integer primary key)');
    expect([await Report.count(), await Counter.count()]).toEqual([0, 1]);
    await expect(Model.query('select * from reports')).rejects.toThrow('reports');
  });

  test('forgetColumns shows a column that another process added', async () => {
    const other = await connectAgain(context);
    await Counter.first();
    await migrate(other, (schema) => schema.addColumn('counters', 'step', 'integer', { default: 1 }));
    expect(await Counter.first()).not.toHaveProperty('step');
    context.connection.forgetColumns();
    expect(await Counter.first()).toHaveProperty('step', 1);
  });

  if (context.dialect !== 'sqlite') servers(context);
}

function servers(context) {
  test('a pool of ten runs ten transactions at once', async () => {
    const connection = await connectAgain(context);
    const allOpen = gate();
    let open = 0;
    const meet = async () => {
      await Counter.count();
      if (++open === 10) allOpen.open();
      await allOpen;
    };
    await withConnection(connection, () => Promise.all(Array.from({ length: 10 }, () => transaction(meet))));
    expect(open).toBe(10);
  });

  test.each([true, false])('with prepare: %s the server keeps statements or none', async (prepare) => {
    const connection = await connectAgain(context, { pool: 1, prepare });
    const prepared = async () => {
      if (context.dialect === 'postgres')
        return (await Model.query('select * from pg_prepared_statements')).length;
      const rows = await Model.query(
        "show session status where variable_name in ('Com_stmt_close', 'Com_stmt_prepare')",
      );
      return rows[1].Value - rows[0].Value;
    };
    await withConnection(connection, async () => {
      await Counter.count();
      await prepared();
      const before = await prepared();
      for (const id of [1, 2, 3]) await Counter.find(id);
      expect((await prepared()) - before).toBe(prepare && !context.isPooled ? 1 : 0);
    });
  });

  if (context.dialect === 'postgres' && !context.isPooled) {
    test('a session that lost its statements names the option for poolers', async () => {
      await withConnection(await connectAgain(context, { pool: 1 }), async () => {
        await Counter.find(1);
        await Model.query('deallocate all');
        await expect(Counter.find(1)).rejects.toThrow('prepare: false');
      });
    });
  }

  test('a restart fails the open transaction alone, and the pool comes back', async () => {
    await Counter.updateAll({ total: 1 });
    await Promise.all([Counter.count(), Counter.count(), Counter.count()]);
    const attempt = transaction(async () => {
      await Counter.updateAll({ total: 99 });
      await context.server.restart();
      await Counter.updateAll({ total: 100 });
    });
    await expect(attempt).rejects.toMatchObject({ status: 503 });
    expect(await Promise.all([1, 2, 3].map(() => Counter.pluck('total')))).toEqual([[1], [1], [1]]);
  });

  test('while the server is down a query is a 503, and connecting says why with no password', async () => {
    await context.server.stop();
    await expect(Counter.count()).rejects.toMatchObject({ status: 503, code: 'FASTR_DATABASE_DOWN' });
    const error = await connect({ url: context.server.url.replace('@', ':hunter2@') }).catch(
      (caught) => caught,
    );
    expect(error.message).toMatch(
      /^Could not connect to \w+:\/\/127\.0\.0\.1:\d+\/db1: .*Check that the server runs/,
    );
    await context.server.start();
    expect(await Counter.count()).toBe(1);
  });
}
