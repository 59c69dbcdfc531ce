import { CheckViolation, changed, db, isNull, Model, transaction, withConnection } from 'fastr/record';
import { beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { connectAgain, migrate } from './helpers.js';

class Crate extends Model {
  static tableName = 'saved_crates';
  note;

  set label(text) {
    this.note = text;
  }
}
class Pair extends Model {
  static tableName = 'saved_pairs';
}

export function saving(context) {
  beforeAll(async () => {
    await Model.query(`create table saved_crates (id integer primary key, side integer, meta json,
      area integer generated always as (side * side) stored, constraint side_is_positive check (side > 0))`);
    await Model.query(
      "create table saved_pairs (one integer, other varchar(9), kind varchar(9) default 'plain')",
    );
  });
  beforeEach(() => Crate.deleteAll());

  test('changed tells what is unsaved, and in later hooks what was saved', async () => {
    const seen = [];
    const look = (crate) => seen.push([changed(crate, 'side'), changed(crate, 'meta')]);
    class Watched extends Crate {
      static {
        this.beforeUpdate(look);
        this.afterUpdate(look);
        this.afterCommit(look);
      }
    }
    look(Watched.build({ side: 1 }));
    await Crate.create({ id: 1, side: 2, meta: [] });
    const crate = await Watched.find(1);
    crate.side = '2';
    expect(changed(crate)).toBe(false);
    await transaction(() => crate.update({ side: 3 }));
    expect(seen).toEqual(Array(4).fill([true, false]));
    expect(changed(crate)).toBe(false);
    crate.meta.push(1);
    crate.side = 'wide';
    expect([changed(crate, 'meta'), changed(crate, 'side'), changed(crate, 'id')]).toEqual([
      true,
      true,
      false,
    ]);
    expect(() => changed(crate, 'sdie')).toThrow('no column');
  });

  test('a record has its generated columns after an update, and its defaults with no key', async () => {
    const crate = await Crate.create({ id: 1, side: 2 });
    expect((await crate.update({ id: 2, side: 3 })).area).toBe(9);
    expect((await transaction(() => crate.update({ side: 4 }))).area).toBe(16);
    expect((await Pair.create({ one: 9 })).kind).toBe('plain');
  });

  test('a unique index stands in for the key that a join table lacks', async () => {
    class Link extends Model {
      static tableName = 'saved_links';
    }
    await Model.query(
      'create table saved_links (one integer not null, other integer not null, note text, unique (one, other))',
    );
    const [kept, gone] = [await Link.create({ one: 1, other: 1 }), await Link.create({ one: 1, other: 2 })];
    await kept.update({ note: 'kept' });
    await gone.destroy();
    expect(await Link.all()).toEqual([await kept.reload()]);
  });

  test('an operator, an expression or a promise as a value is the program’s mistake', async () => {
    await Crate.create({ id: 1 });
    for (const value of [isNull(), db().fn('abs', ['side']), Promise.resolve(1), Crate.all()]) {
      for (const name of ['meta', 'side']) {
        const error = await Crate.updateAll({ [name]: value }).catch((error) => error);
        expect([error.code, error.status]).toEqual(['FASTR_BAD_VALUE', undefined]);
      }
    }
    expect(await Crate.pluck('meta', 'side')).toEqual([[null, null]]);
  });

  test('a misspelt assignment is refused', async () => {
    const crate = await Crate.create({ id: 1 });
    await Object.assign(crate, { label: 'x', side: 1 }).save();
    crate.sdie = 2;
    await expect(crate.save()).rejects.toThrow(/no column .sdie/);
  });

  test('a failed check is a 422', async () => {
    const create = () => Crate.create({ id: 1, side: -1 });
    for (const work of [create, () => transaction(create)]) {
      const error = await work().catch((error) => error);
      expect(error).toBeInstanceOf(CheckViolation);
      expect(error).toMatchObject({ status: 422, constraint: 'side_is_positive' });
    }
  });

  test('statementTimeout takes a duration', async () => {
    await expect(connectAgain(context, { statementTimeout: 5 })).rejects.toThrow('a duration with a unit');
  });

  test.runIf(context.dialect !== 'sqlite')(
    'statementTimeout cancels a statement and its transaction, but no migration',
    async () => {
      const hasty = await connectAgain(context, { statementTimeout: '400ms' });
      const [name, running] =
        context.dialect === 'mysql'
          ? ['sleep', "select id from information_schema.processlist where info like 'select sleep%'"]
          : ['pg_sleep', "select pid from pg_stat_activity where wait_event = 'PgSleep'"];
      const sleep = () => Model.query(`select ${name}(60)`);
      const writeAndSleep = () => transaction(() => Crate.create({ id: 1 }).then(sleep));
      const errors = await withConnection(hasty, () =>
        Promise.all([sleep, writeAndSleep].map((work) => work().catch((error) => error))),
      );
      expect(errors).toMatchObject(Array(2).fill({ code: 'FASTR_STATEMENT_TIMEOUT', status: 503 }));
      await vi.waitFor(async () => expect(await Model.query(running)).toEqual([]), 10_000);
      expect(await withConnection(hasty, () => Crate.count())).toBe(0);
      await migrate(hasty, () => Model.query(`select ${name}(0.5)`));
    },
  );
}
