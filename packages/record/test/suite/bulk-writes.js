import { afterCommit, gt, Model, transaction, UniqueViolation, withConnection } from 'fastr/record';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { connectAgain, migrate } from './helpers.js';

class Shelf extends Model {
  static tableName = 'bulk_shelves';
}
class Label extends Model {
  static tableName = 'bulk_labels';
}

const named = (count) => Array.from({ length: count }, (_, at) => ({ name: `n${at}` }));

export function bulkWrites(context) {
  beforeAll(() =>
    migrate(context.connection, (schema) => {
      schema.createTable('bulk_shelves', (t) => t.integer('size', { default: 3 }));
      schema.createTable('bulk_labels', (t) => {
        t.string('name');
        t.string('code', { nullable: true });
        t.string('colour', { default: 'grey' });
        t.json('meta', { nullable: true });
        t.timestamps();
      });
      schema.addIndex('bulk_labels', ['name'], { unique: true });
      schema.addIndex('bulk_labels', ['code'], { unique: true });
    }),
  );
  beforeEach(() => Label.deleteAll());

  test('insertAll keeps the order, casts, stamps, and gives what a row leaves out its default', async () => {
    const createdAt = new Date('2031-03-01');
    const rows = [{ name: 'a' }, { name: 7, colour: 'red', meta: ['x'] }, { name: 'c', createdAt }];
    expect(await Label.all().insertAll(rows)).toBe(3);
    expect(await Label.pluck('name', 'colour', 'meta', 'createdAt')).toEqual([
      ['a', 'grey', null, expect.any(Date)],
      ['7', 'red', ['x'], expect.any(Date)],
      ['c', 'grey', null, createdAt],
    ]);
    expect(await Label.all().insertAll([])).toBe(0);
    expect(await Shelf.all().insertAll([{}, {}])).toBe(2);
    await Shelf.where({ size: 9 }).insertAll([{ id: 500, size: 1 }]);
    expect((await Shelf.create()).id).toBe(501);
    expect(await Shelf.pluck('size')).toEqual([3, 3, 9, 3]);
  });

  test('insertAll keeps text as text, and null as null', async () => {
    const rows = ['NULL', '', ' a,"b\\"}{', "');--", '€😀\n'].map((name, at) => ({
      name,
      meta: at ? { name } : null,
    }));
    await Label.all().insertAll(rows);
    expect(await Label.all()).toMatchObject(rows);
  });

  test('insertAll takes more than one statement can, and counts what it does not skip', async () => {
    expect(await Label.all().insertAll(named(1500))).toBe(1500);
    expect(await Label.all().insertAll([...named(12_000), { name: 'n11999' }], { onDuplicate: 'skip' })).toBe(
      10_500,
    );
    expect(await Label.all().insertAll(named(1), { onDuplicate: 'skip' })).toBe(0);
    expect(await Label.count()).toBe(12_000);
  });

  test('a failed insertAll leaves every row as it was, and its transaction usable', async () => {
    await Label.create({ name: 'kept' });
    const fail = (last, options) =>
      Label.all()
        .insertAll([...named(1500), last], options)
        .catch((error) => error);
    expect(await fail({ name: 'kept' })).toMatchObject({ name: 'UniqueViolation', columns: ['name'] });
    expect(await fail({ name: 'x'.repeat(300) })).toMatchObject({ status: 422 });
    expect(await fail({ colour: 'red' }, { onDuplicate: 'skip' })).toMatchObject({ status: 422 });
    expect(await fail({ nmae: 'x' })).toMatchObject({ code: 'FASTR_UNKNOWN_COLUMN' });
    expect(await fail(null)).toMatchObject({ code: 'FASTR_BAD_VALUE' });
    expect(await fail({ name: 'x' }, { onDuplicate: 'merge' })).toMatchObject({ code: 'FASTR_BAD_VALUE' });
    await transaction(async () => {
      expect(await fail({ name: 'kept' })).toBeInstanceOf(UniqueViolation);
      await Label.create({ name: 'later' });
    });
    expect(await Label.pluck('name')).toEqual(['kept', 'later']);
  });

  test('firstOrCreate finds, or creates with the values of where; another index still refuses', async () => {
    const query = Label.where({ name: 'a', id: gt(0) });
    const made = await query.firstOrCreate({ name: 'other', colour: 'red', code: 'A' });
    expect(made).toMatchObject({ name: 'a', colour: 'red' });
    expect(await query.firstOrCreate({ colour: 'blue' })).toEqual(made);
    await expect(Label.where({ name: 'b' }).firstOrCreate({ code: 'A' })).rejects.toMatchObject({
      columns: ['code'],
    });
  });

  test('24 writers race on firstOrCreate, half of them in transactions that go on', async () => {
    const wide = await connectAgain(context, { pool: 24 });
    const ids = await withConnection(wide, async () => {
      const found = [];
      for (const { name } of named(4)) {
        const take = async () => (await Label.where({ name }).firstOrCreate()).id;
        const inTransaction = () => transaction(async () => (await Label.findOrFail(await take())).id);
        found.push(...(await Promise.all(named(24).map((_, at) => (at % 2 ? take() : inTransaction())))));
      }
      return found;
    });
    await wide.close();
    expect([...new Set(ids)]).toEqual(await Label.pluck('id'));
    expect(await Label.count()).toBe(4);
  });

  test('afterCommit runs after the outermost commit, never after a rollback, and at once outside', async () => {
    const seen = [];
    const undone = () =>
      transaction(() => {
        afterCommit(() => seen.push('undone'));
        throw new Error('no');
      }).catch(() => {});
    afterCommit(() => seen.push('at once'));
    expect(seen).toEqual(['at once']);
    await undone();
    await transaction(async () => {
      await transaction(() => afterCommit(async () => seen.push(await Label.count())));
      await undone();
      await Label.create({ name: 'a' });
      seen.push('end');
    });
    expect(seen).toEqual(['at once', 'end', 1]);
  });
}
