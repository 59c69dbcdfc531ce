import { Model, withConnection } from 'fastr/record';
import { expect, test } from 'vitest';
import { connectAgain } from './helpers.js';

async function modelOn(table, columns) {
  await Model.query(`create table "${table}" (${columns})`);
  return class Legacy extends Model {
    static tableName = table;
  };
}

export function existingTables(context) {
  test('a table name is enough, whatever the key is called', async () => {
    const Country = await modelOn(
      'Country List',
      '"IsoCode" varchar(2) primary key, "order" smallint, line_2 text',
    );
    const peru = await Country.create({ IsoCode: 'PE', order: 1, line2: 'x' });
    await peru.update({ IsoCode: 'PR', order: 2 });
    expect((await Country.find('PR')).toJSON()).toEqual({ IsoCode: 'PR', order: 2, line2: 'x' });
    expect([await Country.find(0), await Country.find('PERU')]).toEqual([null, null]);
    await expect(Country.create({ IsoCode: 'PR' })).rejects.toMatchObject({ columns: ['IsoCode'] });
    await peru.destroy();
    expect(await Country.count()).toBe(0);
  });

  test('a UUID key', async () => {
    const Device = await modelOn(
      'devices',
      `uid ${context.dialect === 'mysql' ? 'char(36)' : 'uuid'} primary key`,
    );
    const uid = crypto.randomUUID();
    await Device.create({ uid });
    expect([(await Device.find(uid)).uid, await Device.find('12abc')]).toEqual([uid, null]);
  });

  test('a key of two columns', async () => {
    const Seat = await modelOn(
      'seats',
      'aisle integer, place integer, guest text, primary key (aisle, place)',
    );
    for (const [aisle, place] of [
      [2, 1],
      [1, 2],
      [1, 1],
    ])
      await Seat.create({ aisle, place });
    const guests = ['a', 'b', 'c'];
    for await (const seat of Seat.each({ batchSize: 1 })) await seat.update({ guest: guests.shift() });
    expect(await Seat.pluck('aisle', 'place', 'guest')).toEqual([
      [1, 1, 'a'],
      [1, 2, 'b'],
      [2, 1, 'c'],
    ]);
    await expect(Seat.find(1)).rejects.toThrow('this.primaryKey');
  });

  test('primaryKey names the key of a table that has none', async () => {
    const Code = await modelOn('codes', 'short_code varchar(9), hits integer');
    Code.primaryKey = 'shortCode';
    await (await Code.create({ shortCode: 'x' })).update({ hits: 1 });
    expect((await Code.find('x')).hits).toBe(1);
  });

  test('timestamps keep to whole seconds where the column does, and other times are not rounded', async () => {
    const Visit = await modelOn('visits', 'id integer primary key, created_at timestamp(0) null');
    expect((await Visit.create({ id: 1 })).createdAt.getMilliseconds()).toBe(0);
    await expect(Visit.create({ id: 2, createdAt: new Date(1e12 + 1) })).rejects.toThrow('steps of 1000 ms');
  });

  test('a column wins over a method of the same name', async () => {
    const Game = await modelOn('games', 'id integer primary key, "save" integer');
    await (await Game.create({ id: 1, save: 1 })).update({ save: 2 });
    expect((await Game.find(1)).save).toBe(2);
  });

  test('goes on when another process changes the table', async () => {
    const Part = await modelOn('parts', 'id integer primary key, old integer, kept integer');
    const other = await connectAgain(context);
    const change = (sql) => withConnection(other, () => Model.query(`alter table parts ${sql}`));
    const part = await Part.create({ id: 1, old: 2, kept: 3 });
    await Model.query('select * from parts');
    await change('add column extra integer');
    expect(await Model.query('select * from parts')).toEqual([{ id: 1, old: 2, kept: 3, extra: null }]);
    await change('drop column old');
    expect((await Part.find(1)).toJSON()).toEqual({ id: 1, kept: 3 });
    await part.update({ extra: 4 });
    expect((await Part.find(1)).toJSON()).toEqual({ id: 1, kept: 3, extra: 4 });
  });

  test('a missing table is an error with its fix', async () => {
    class BlogCategory extends Model {}
    await expect(BlogCategory.count()).rejects.toThrow(
      'blog_categories does not exist. Run fastr db migrate',
    );
  });
}
