import { Model, UniqueViolation } from 'fastr/record';
import { describe, expect, test } from 'vitest';
import { migrate } from './helpers.js';

const modelOf = (table) =>
  class extends Model {
    static tableName = table;
  };
const UUID = '0b9f6c1e-5d3a-4c2b-8e7f-1a2b3c4d5e6f';

export function columnChanges(context) {
  const change = (up) => migrate(context.connection, up);

  test('an enum refuses other values, sorts as text, and follows its column', async () => {
    const values = ['new', 'it\'s), \\ "Łódź" 😀?', 'done'];
    const Parcel = modelOf('parcels');
    await change((schema) =>
      schema.createTable('parcels', (t) => [
        t.enum('state', values, { default: 'new' }),
        t.enum('size', ['s'], { nullable: true }),
      ]),
    );
    for (const state of values) await Parcel.create({ state });
    await change((schema) => schema.renameColumn('parcels', 'state', 'stage'));
    expect((await Parcel.order({ stage: 'asc' })).map(({ stage }) => stage)).toEqual(values.toSorted());
    const errors = { stage: [`must be one of ${values.join(', ')}`] };
    await expect(Parcel.create({ stage: 'NEW' })).rejects.toMatchObject({ status: 422, errors });
    await expect(Parcel.create({ size: 'm' })).rejects.toMatchObject({
      errors: { size: ['must be one of s'] },
    });
    await expect(Model.query("update parcels set stage = 'lost'")).rejects.toThrow();
    expect(await Parcel.findBy({ stage: 'lost' })).toBeNull();

    await change((schema) =>
      schema.changeColumn('parcels', 'stage', 'enum', { values: [...values, 'lost'] }),
    );
    await Parcel.create({ stage: 'lost' });
    await change((schema) => [
      schema.changeColumn('parcels', 'stage', 'string'),
      schema.removeColumn('parcels', 'size'),
    ]);
    expect((await Parcel.create({ stage: 'any' })).toJSON()).toEqual({ id: 5, stage: 'any' });
  });

  describe('a change of type', () => {
    let count = 0;
    async function holding(type, value) {
      const table = `changed_${++count}`;
      await change((schema) => schema.createTable(table, (t) => t[type]('value', { nullable: true })));
      for (const one of [value, null]) await modelOf(table).create({ value: one });
      return {
        to: (newType, options) =>
          change((schema) => schema.changeColumn(table, 'value', newType, { nullable: true, ...options })),
        values: async () => (await modelOf(table).order({ id: 'asc' })).map((row) => row.value),
      };
    }

    test.each([
      ['string', '12', 'integer', 12],
      ['string', '1.5', 'decimal', '1.50'],
      ['string', '{"a":1}', 'json', { a: 1 }],
      ['string', UUID, 'uuid', UUID],
      ['string', '2031-03-01', 'date', '2031-03-01'],
      ['text', '😀😀', 'string', '😀😀', { limit: 2 }],
      ['bigint', '9007199254740993', 'string', '9007199254740993'],
      ['integer', 1, 'boolean', true],
      ['boolean', true, 'bigint', 1],
      ['decimal', '3.00', 'integer', 3],
      ['decimal', '1.50', 'string', '1.50'],
      ['decimal', '1.50', 'decimal', '1.5000', { precision: 30, scale: 4 }],
      ['float', 0.1, 'decimal', '0.10'],
      ['date', '2031-03-01', 'datetime', new Date('2031-03-01')],
      ['datetime', new Date('2031-03-01'), 'date', '2031-03-01'],
    ])('turns the %s %j into a %s', async (type, value, newType, expected, options) => {
      const column = await holding(type, value);
      await column.to(newType, options);
      expect(await column.values()).toEqual([expected, null]);
    });

    test.each([
      ['string', 'ab  ', 'string', 'at most 2 characters', { limit: 2 }],
      ['string', 'many', 'integer', 'must be a number'],
      ['string', '007', 'integer', 'leading zeros'],
      ['string', 'old', 'enum', 'one of new', { values: ['new'] }],
      ['string', 'a', 'string', 'have no value', { nullable: false }],
      ['decimal', '1.25', 'decimal', '1 after it', { scale: 1 }],
      ['float', 1.5, 'integer', 'whole number'],
      ['bigint', 2 ** 31, 'integer', 'whole number'],
      ['bigint', '9007199254740993', 'float', 'rounded'],
      ['integer', 2, 'boolean', '0 or 1'],
      ['datetime', new Date('2031-03-01T09:30Z'), 'date', 'must be a date'],
      ['boolean', true, 'date', 'cannot be converted'],
    ])('leaves the %s %j that a %s cannot hold', async (type, value, newType, message, options) => {
      const column = await holding(type, value);
      await expect(column.to(newType, options)).rejects.toThrow(message);
      expect(await column.values()).toEqual([value, null]);
    });
  });

  test("a change keeps the table's indexes, children, views and counter", async () => {
    const [Carton, Bottle] = [modelOf('cartons'), modelOf('bottles')];
    await change((schema) => {
      schema.createTable('cartons', (t) => [
        t.string('label', { unique: true }),
        t.string('note', { index: true, default: '' }),
      ]);
      schema.createTable('bottles', (t) => t.references('carton', { onDelete: 'cascade' }));
      schema.sql("insert into cartons (label) values ('a'), ('b'); delete from cartons where label = 'b'");
      schema.sql(
        'insert into bottles (carton_id) values (1); create view carton_labels as select label from cartons',
      );
      schema.changeColumn('cartons', 'note', 'text', { nullable: true });
      schema.changeColumn('cartons', 'label', 'string', { default: 'none', unique: true });
    });
    expect((await Carton.create()).toJSON()).toEqual({ id: 3, label: 'none', note: null });
    await expect(Carton.create({ label: 'a' })).rejects.toBeInstanceOf(UniqueViolation);
    expect([await modelOf('carton_labels').count(), await Bottle.count()]).toEqual([2, 1]);

    await change((schema) =>
      schema.changeColumn('bottles', 'carton', 'references', { nullable: true, onDelete: 'set null' }),
    );
    await change((schema) => [
      schema.changeColumn('bottles', 'cartonId', 'bigint', { nullable: true }),
      schema.removeIndex('cartons', 'note'),
    ]);
    await Carton.deleteAll();
    expect((await Bottle.first()).toJSON()).toEqual({ id: 1, cartonId: null });
    await expect(change((schema) => schema.changeColumn('cartons', 'id', 'string'))).rejects.toThrow(
      'primary key',
    );
  });

  test('a renamed table keeps its children and indexes, and frees its name', async () => {
    const create = (schema) =>
      schema.createTable('barns', (t) => [
        t.string('name', { unique: true }),
        t.enum('kind', ['hay'], { default: 'hay' }),
      ]);
    await change((schema) => {
      create(schema);
      schema.createTable('stalls', (t) => t.references('barn', { onDelete: 'cascade' }));
      schema.renameTable('barns', 'stables');
      create(schema);
    });
    const stable = await modelOf('stables').create({ name: 'a' });
    await expect(modelOf('stables').create({ name: 'a' })).rejects.toMatchObject({ columns: ['name'] });
    await modelOf('stalls').create({ barnId: stable.id });
    await stable.destroy();
    expect(await modelOf('stalls').count()).toBe(0);
  });

  if (context.dialect !== 'sqlite') return;

  test('a table written by hand keeps its triggers, constraints and rowids', async () => {
    await change((schema) => {
      schema.sql(`create table log (line text);
        create table [odd, one] ( -- a comment, with (brackets
          \`Size\` text default 'a,(' constraint small check (size <> '9') not null unique on conflict replace,
          twice as (size * 2), other text collate nocase, check (other <> ')'));
        insert into [odd, one] (rowid, size, other) values (7, '2', 'X'), (9, '2.0', 'Y');
        create trigger noted after insert on [odd, one] begin insert into log values (new.size); end`);
    });
    const resize = () => change((schema) => schema.changeColumn('odd, one', 'Size', 'float'));
    await expect(resize()).rejects.toThrow('UNIQUE');
    await Model.query("delete from [odd, one] where other = 'y'");
    await resize();
    expect(await Model.query("select rowid, size, twice from [odd, one] where other = 'x'")).toEqual([
      { rowid: 7, Size: 2, twice: 4 },
    ]);
    await expect(Model.query('insert into [odd, one] (size) values (9)')).rejects.toThrow();
    await Model.query('insert into [odd, one] (size) values (3)');
    expect(await Model.query('select line from log')).toEqual([{ line: '3.0' }]);
  });
}
