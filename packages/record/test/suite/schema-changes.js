import { Model, transaction, withConnection } from 'fastr/record';
import { expect, test } from 'vitest';
import { migratorFor } from '../../../../dist/record/internal.js';
import { tempFolder } from '../../../../test/support/app.js';
import { connectAgain, gate, migrate, sqlOf } from './helpers.js';

class Crate extends Model {
  static {
    this.hasMany('inner', () => Crate, { foreignKey: 'crate_id' });
  }
}

const WIDEN = {
  postgres: 'alter table crates alter weight type bigint, alter label type text',
  mysql: 'alter table crates modify weight bigint, modify label text',
};

/** Another process migrates while this one goes on with what it knew of the table. */
export function schemaChanges(context) {
  async function setUp() {
    const other = await connectAgain(context);
    await migrate(other, async (schema) => {
      await schema.sql('drop table if exists crates');
      await schema.createTable('crates', (t) => {
        t.boolean('unused', { default: true });
        t.string('label');
        t.integer('crate_id');
      });
      await schema.sql('alter table crates add column weight integer');
    });
    const running = await connectAgain(context, { pool: 1 });
    const use = (work) => withConnection(running, work);
    const first = await use(() => Crate.create({ unused: true, label: 'a', weight: 1, crateId: 1 }));
    return { use, first, change: (sql) => migrate(other, (schema) => schema.sql(sql)) };
  }

  const uses = {
    find: () => Crate.find(1),
    where: () => Crate.where({ weight: 1 }).first(),
    create: () => Crate.create({ label: 'a', weight: 1, crateId: 2 }),
    reload: (first) => first.reload().then(() => first),
    include: async () => (await Crate.include('inner').first()).inner[0],
  };
  const changes = { dropped: 'alter table crates drop column unused', widened: WIDEN[context.dialect] };
  const places = { outside: (work) => work(), inside: transaction };
  for (const [what, sql] of Object.entries(changes).filter(([, sql]) => sql)) {
    for (const [place, around] of Object.entries(places)) {
      test.each(Object.keys(uses))(
        `%s works ${place} a transaction once a column is ${what}`,
        async (name) => {
          const { use, first, change } = await setUp();
          const work = () => use(() => around(() => uses[name](first)));
          await work();
          await change(sql);
          for (const crate of [await work(), await work()]) {
            expect(crate).toMatchObject({ label: 'a', weight: 1 });
            if (what === 'dropped' && name !== 'reload') expect(crate.unused).toBeUndefined();
            await use(() => crate.update({ crateId: 1 }));
          }
        },
      );
    }
  }

  test('a query that needs the dropped column fails, after one retry', async () => {
    const { use, change } = await setUp();
    await change(changes.dropped);
    const query = () => expect(use(() => Crate.where({ unused: true }).first())).rejects.toThrow('unused');
    expect(await sqlOf(query)).toHaveLength(2);
  });

  if (changes.widened) {
    test('a statement that was prepared for a narrow column takes a wide value', async () => {
      const { use, change } = await setUp();
      const weigh = (weight) => use(() => Model.query('update crates set weight = ?', [weight]));
      await weigh(2);
      await change(changes.widened);
      await weigh(2 ** 40);
      expect(await use(() => Crate.pluck('weight'))).toEqual([2 ** 40]);
    });

    test('a migration that has to wait says so once, and then goes on', async () => {
      const [begun, told, lines] = [gate(), gate(), []];
      const slow = migrate(await connectAgain(context), () => begun.open() ?? told);
      await begun;
      const database = { open: () => connectAgain(context) };
      const migrator = await migratorFor(database, { root: tempFolder(), plugins: [] });
      migrator.onWait = (line) => told.open(lines.push(line));
      await Promise.all([slow, migrator.migrate()]);
      expect(lines).toEqual(['Waiting for another process to finish migrating']);
    });
  }

  if (context.dialect === 'mysql') {
    test('an invisible column is read in a transaction too', async () => {
      const { change } = await setUp();
      await change('alter table crates add column hue integer default 7 invisible');
      context.connection.forgetColumns();
      expect(await transaction(() => Crate.find(1))).toMatchObject({ hue: 7, weight: 1 });
    });
  }
}
