import { Model, UniqueViolation } from 'fastr/record';
import { expect, test } from 'vitest';
import { migrate } from './helpers.js';

const modelOf = (table) =>
  class extends Model {
    static tableName = table;
  };

export function migrations(context) {
  const change = (up) => migrate(context.connection, up);

  test('every type takes a default, and its text stays text', async () => {
    const awkward = 'it\'s a \\ "?"; -- 😀';
    const defaults = {
      string: awkward,
      text: awkward,
      integer: -1,
      bigint: '9007199254740993',
      float: 0.5,
      decimal: '1.50',
      boolean: false,
      date: '2031-03-01',
      datetime: new Date('2031-03-01T02:03:04.005Z'),
      json: { words: awkward },
      binary: Buffer.from([0, 39]),
    };
    await change((schema) => schema.createTable('presets'));
    const Preset = modelOf('presets');
    await Preset.create();
    await change((schema) => {
      for (const [type, value] of Object.entries(defaults))
        schema.addColumn('presets', type, type, { default: value });
    });
    await Preset.create();
    expect((await Preset.all()).map((preset) => preset.toJSON())).toEqual(
      [1, 2].map((id) => ({ id, ...defaults })),
    );
  });

  test('dropping a column of a parent keeps every child that would cascade', async () => {
    await change((schema) => {
      schema.createTable('shelves', (t) => t.string('label', { unique: true }));
      schema.createTable('books', (t) => t.references('shelf', { onDelete: 'cascade' }));
      schema.sql("insert into shelves (label) values ('a'); insert into books (shelf_id) values (1), (1)");
    });
    await change((schema) => schema.removeColumn('shelves', 'label'));
    expect(await modelOf('books').count()).toBe(2);
    await expect(change((schema) => schema.dropTable('shelves'))).rejects.toThrow('failed');
    await modelOf('shelves').deleteAll();
    expect(await modelOf('books').count()).toBe(0);
  });

  test('a reference can be added and removed', async () => {
    await change((schema) => {
      schema.createTable('owners');
      schema.createTable('pets');
      schema.addColumn('pets', 'owner', 'references', { nullable: true, onDelete: 'set null' });
    });
    const owner = await modelOf('owners').create();
    const pet = await modelOf('pets').create({ ownerId: owner.id });
    await owner.destroy();
    expect((await pet.reload()).ownerId).toBeNull();
    await change((schema) => [schema.removeColumn('pets', 'owner_id'), schema.dropTable('owners')]);
    expect((await pet.reload()).toJSON()).toEqual({ id: 1 });
  });

  test('an index follows a renamed column, and can be removed by the new name', async () => {
    const Slug = modelOf('slugs');
    await change((schema) => {
      schema.createTable('slugs', (t) => t.string('name', { unique: true }));
      schema.renameColumn('slugs', 'name', 'oldName');
      schema.addColumn('slugs', 'name', 'text', { nullable: true, index: true });
    });
    await Slug.create({ oldName: 'a' });
    await expect(Slug.create({ oldName: 'a' })).rejects.toBeInstanceOf(UniqueViolation);
    await change((schema) => schema.removeIndex('slugs', 'old_name'));
    await Slug.create({ oldName: 'a' });
    expect(await Slug.count()).toBe(2);
  });

  test('a failed migration keeps none of its data, and models in it join it', async () => {
    await change((schema) => schema.createTable('seeds', (t) => t.integer('size')));
    const attempt = change(async (schema) => {
      await schema.sql('insert into seeds (size) values (?)', [1]);
      await modelOf('seeds').create({ size: 2 });
      throw new Error(`saw ${(await schema.sql('select * from seeds')).length}`);
    });
    await expect(attempt).rejects.toThrow('saw 2');
    expect(await modelOf('seeds').count()).toBe(0);
  });

  if (context.dialect === 'sqlite') {
    test('a table rebuilt by hand keeps its children, and orphans are refused', async () => {
      await modelOf('books').create({ shelfId: (await modelOf('shelves').create()).id });
      await change((schema) =>
        schema.sql(`create table copy (id integer primary key); insert into copy select id from shelves;
          drop table shelves; alter table copy rename to shelves`),
      );
      await expect(change((schema) => schema.sql('delete from shelves'))).rejects.toThrow('rows of books');
      expect([await modelOf('shelves').count(), await modelOf('books').count()]).toEqual([1, 1]);
    });
  }

  test.each([
    [(schema) => schema.addColumn('presets', 'size', 'integer'), 'would have no value for size'],
    [(schema) => schema.addColumn('presets', 'size', 'number'), 'one of string, text'],
    [(schema) => schema.addColumn('presets', 'size', 'integer', { null: true }), 'no option null'],
    [(schema) => schema.addColumn('presets', 'size', 'integer', { default: 1.5 }), 'default of size must'],
    [(schema) => schema.addColumn('presets', 'x'.repeat(64), 'integer'), '1 to 63 bytes'],
    [(schema) => schema.createTable('drafts', (t) => t.references('editor')), 'editors does not exist'],
    [(schema) => schema.addIndex('presets', ['size']), 'presets has no column size'],
    [(schema) => schema.removeIndex('presets', ['date']), 'has no index on date'],
  ])('refuses a mistake with its cause (%#)', async (up, message) => {
    await expect(change(up)).rejects.toThrow(message);
  });
}
