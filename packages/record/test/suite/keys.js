import { Model, UniqueViolation } from 'fastr/record';
import { expect, test } from 'vitest';
import { migrate } from './helpers.js';

const modelOf = (table) =>
  class extends Model {
    static tableName = table;
  };

export function keys(context) {
  const change = (up) => migrate(context.connection, up);

  test('a primary key of several columns, or of one, takes the place of id', async () => {
    await change((schema) => {
      schema.createTable('halls');
      schema.createTable('hall_seats', (t) => [t.references('hall'), t.integer('seatNumber')], {
        primaryKey: ['hall', 'seatNumber'],
      });
      schema.createTable('currencies', (t) => t.string('code', { limit: 3 }), {
        id: false,
        primaryKey: 'code',
      });
    });
    const values = { hallId: (await modelOf('halls').create()).id, seatNumber: 1 };
    expect((await modelOf('hall_seats').create(values)).toJSON()).toEqual(values);
    await modelOf('hall_seats').create({ ...values, seatNumber: 2 });
    await expect(modelOf('hall_seats').create(values)).rejects.toBeInstanceOf(UniqueViolation);
    await modelOf('currencies').create({ code: 'EUR' });
    expect((await modelOf('currencies').find('EUR')).toJSON()).toEqual({ code: 'EUR' });
  });

  test.each([
    [{ primaryKey: 'cod' }, 'no column cod'],
    [{ primaryKey: [] }, 'one or more columns'],
    [{ primaryKey: 'note' }, 'note cannot be in the primaryKey'],
    [{ primaryKey: 'code', id: true }, 'both an id and a primaryKey'],
  ])('refuses the key %j', async (options, message) => {
    const define = (t) => [t.string('code'), t.string('note', { nullable: true })];
    await expect(change((schema) => schema.createTable('misfits', define, options))).rejects.toThrow(message);
  });
}
