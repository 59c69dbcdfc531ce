import { once } from 'node:events';
import { LSpace } from 'fastr/lspace';
import {
  afterCommit,
  db,
  gt,
  increment,
  Model,
  onCommit,
  onCommitError,
  oneOf,
  setLinks,
  transaction,
  withConnection,
} from 'fastr/record';
import { beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { connectAgain, migrate, sqlOf } from './helpers.js';

class Shelf extends Model {
  static tableName = 'shelf';
  static {
    this.hasMany('placings', () => Placing);
    this.hasMany('stickers', () => Sticker, { through: 'placings' });
  }
}
class Sticker extends Model {}
class Placing extends Model {}

function listen(listener) {
  const stop = onCommit(listener);
  onTestFinished(stop);
  return stop;
}

/** What is heard during `work`, as lines. */
async function heardOf(work) {
  const lines = [];
  const stop = listen(({ kind, table, keys }) =>
    lines.push(`${kind} ${table} ${JSON.stringify(keys) ?? '*'}`),
  );
  await work();
  stop();
  return lines;
}

const undone = (work) =>
  expect(
    transaction(async () => {
      await work();
      throw new Error('undo');
    }),
  ).rejects.toThrow('undo');

export function commits(context) {
  beforeAll(() =>
    migrate(context.connection, async (schema) => {
      const key = (column, target, rule) => `foreign key (${column}) references ${target} ${rule}`;
      for (const table of [
        'shelf (id integer primary key, name varchar(20) unique, loans integer)',
        `shelf_books (id integer primary key, shelf_id integer, ${key('shelf_id', 'shelf (id)', 'on delete cascade')})`,
        `leaves (id integer primary key, book_id integer, next_id integer, ${key('book_id', 'shelf_books (id)', 'on delete cascade')},
          ${key('next_id', 'leaves (id)', 'on delete cascade')})`,
        `readers (id integer primary key, leaf_id integer, ${key('leaf_id', 'leaves (id)', 'on delete set null')})`,
        `fines (id integer primary key, reader_id integer, ${key('reader_id', 'readers (id)', 'on delete cascade')})`,
        `signs (shelf_name varchar(20), ${key('shelf_name', 'shelf (name)', 'on update cascade')})`,
        'placings (shelf_id integer, sticker_id integer, primary key (shelf_id, sticker_id))',
      ])
        await schema.sql(`create table ${table}`);
      await schema.createTable('stickers', (t) => t.string('text', { unique: true }));
    }),
  );
  beforeEach(async () => {
    for (const model of [Placing, Sticker, Shelf]) await model.deleteAll();
  });

  test("tells of a record's writes with its key, and of none that wrote nothing", async () => {
    let id;
    const heard = await heardOf(async () => {
      const sticker = await Sticker.create({ text: 'a' });
      const twin = await Sticker.findOrFail(sticker.id);
      id = sticker.id;
      await sticker.update({ text: 'b' });
      await sticker.save();
      await expect(Sticker.create({ text: 'b' })).rejects.toThrow('same text');
      await sticker.destroy();
      await twin.destroy();
      await Sticker.updateAll({ text: 'c' });
      await Sticker.deleteAll();
    });
    expect(heard).toEqual(['create', 'update', 'destroy'].map((kind) => `${kind} stickers [${id}]`));
  });

  test('a key of several columns is an array, and a changed key is told with the old one', async () => {
    const heard = await heardOf(async () =>
      (await Placing.create({ shelfId: 1, stickerId: 2 })).update({ stickerId: 3 }),
    );
    expect(heard).toEqual(['create placings [[1,2]]', 'update placings [[1,2],[1,3]]']);
  });

  test('bulk writes have their keys where those are certain, up to 1,000', async () => {
    const rows = (first, length) => Array.from({ length }, (_, at) => ({ id: first + at }));
    const heard = await heardOf(async () => {
      await Shelf.insertAll([{ id: '1' }, { id: 2 }]);
      await Shelf.insertAll(rows(2, 2), { onDuplicate: 'skip' });
      await Shelf.insertAll(rows(10, 1001));
      await Sticker.insertAll([{ text: 'a' }]);
      await Shelf.where({ id: '2' }).updateAll({ loans: increment(1) });
      await Shelf.where({ id: oneOf([1, 2]) }).updateAll({ loans: 0 });
      await Shelf.whereAny([{ id: 1 }, { loans: 0 }]).updateAll({ loans: 1 });
      await Shelf.where({ id: gt(1009) }).updateAll({ loans: 1 });
      await Shelf.where({ id: 3 }).updateAll({ id: 4 });
      await Shelf.where({ id: 4 }).upsert({ loans: 2 });
    });
    expect(heard).toEqual([
      'create shelf [1,2]',
      'create shelf *',
      'create shelf *',
      'create stickers *',
      'update shelf [2]',
      'update shelf [1,2]',
      'update shelf *',
      'update shelf *',
      'update shelf *',
      'upsert shelf [4]',
    ]);
  });

  test('setLinks is told as writes to the join table', async () => {
    const shelf = await Shelf.create({ id: 1 });
    await setLinks(shelf, 'stickers', [1]);
    expect(await heardOf(() => setLinks(shelf, 'stickers', [2]))).toEqual([
      'destroy placings *',
      'create placings *',
    ]);
  });

  test('cascades are told by table, as far as the foreign keys lead', async () => {
    const cascades = ['destroy shelf_books *', 'destroy leaves *', 'update readers *'];
    const shelf = await Shelf.create({ id: 1, name: 'a' });
    expect(await heardOf(() => shelf.update({ loans: 1 }))).toEqual(['update shelf [1]']);
    expect(await heardOf(() => shelf.update({ name: 'b' }))).toEqual(['update shelf [1]', 'update signs *']);
    expect(await heardOf(() => shelf.destroy())).toEqual(['destroy shelf [1]', ...cascades]);
    await Shelf.create({ id: 2 });
    expect(await heardOf(() => Shelf.deleteAll())).toEqual(['destroy shelf *', ...cascades]);
    expect(await heardOf(() => Model.query('delete from shelf'))).toEqual(['sql shelf *', ...cascades]);
  });

  test('own SQL is told by the tables that it names as whole words, unless it only reads', async () => {
    const heard = await heardOf(async () => {
      await Model.query('select * from shelf');
      await Model.query('insert into shelf_books (id) values (?)', [1]);
      await db().updateTable('stickers').set({ text: 'a' }).execute();
    });
    expect(heard).toEqual(['sql shelf_books *', 'sql stickers *']);
  });

  test('a table that another process has made is found', async () => {
    await heardOf(() => Model.query('delete from stickers'));
    await withConnection(await connectAgain(context), () =>
      Model.query('create table latecomers (n integer)'),
    );
    expect(await heardOf(() => Model.query('insert into latecomers values (1)'))).toEqual([
      'sql latecomers *',
    ]);
  });

  test('waits for the outermost commit, comes before afterCommit, and omits what was rolled back', async () => {
    const events = [];
    listen(async ({ keys }) => events.push(`${keys} of ${await Shelf.count()}`));
    await undone(() => Shelf.create({ id: 1 }));
    await transaction(async () => {
      afterCommit(() => events.push('afterCommit'));
      await transaction(() => Shelf.create({ id: 2 }));
      await undone(() => transaction(() => Model.query('insert into shelf (id) values (3)')));
      await Shelf.create({ id: 4 });
      events.push('end');
    });
    expect(events).toEqual(['end', '2 of 2', '4 of 2', 'afterCommit']);
  });

  test('runs in the scope of each write, also where one transaction spans several', async () => {
    const team = LSpace.variable('team');
    const teams = [];
    listen(() => teams.push(team.get()));
    await transaction(async () => {
      for (const id of [1, 2]) await team.with(id, () => Shelf.create({ id }));
    });
    expect(teams).toEqual([1, 2]);
  });

  test("a listener's own writes reach the others, and never come back to it", async () => {
    const heard = [];
    for (const name of ['a', 'b']) {
      listen(({ table }) => Sticker.create({ text: `${name} ${table} ${heard.push(name)}` }));
    }
    await transaction(() => Shelf.create({ id: 1 }));
    expect(heard.sort()).toEqual(['a', 'a', 'b', 'b']);
    expect(await Sticker.count()).toBe(4);
  });

  test('a listener that fails is reported, and neither the writer nor another listener notices', async () => {
    const errors = [];
    const stopReporting = onCommitError((error) => errors.push(error.message));
    const stop = listen(() => Promise.reject(new Error('rejected')));
    listen(() => {
      throw new Error('thrown');
    });
    expect(await heardOf(() => transaction(() => Shelf.create({ id: 1 })))).toEqual(['create shelf [1]']);
    expect(errors.sort()).toEqual(['rejected', 'thrown']);
    stop();
    stopReporting();
    const [[warning]] = await Promise.all([once(process, 'warning'), Shelf.create({ id: 2 })]);
    expect(warning.message).toContain('A listener of onCommit failed: Error: thrown');
    expect([errors.length, await Shelf.count()]).toEqual([2, 2]);
  });

  test("adds no statement of the app's, and refuses what is no function", async () => {
    await Shelf.create({ id: 1 });
    listen(() => {});
    expect(await sqlOf(() => Shelf.deleteAll())).toHaveLength(1);
    expect(() => onCommit('log')).toThrow('Use a function');
  });
}
