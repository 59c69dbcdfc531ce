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

  test('a UUID key is made up for each row, and references take its type', async () => {
    await change((schema) => {
      schema.createTable(
        'tenants',
        (t) => [
          t.references('parent', { table: 'tenants', nullable: true }),
          t.uuid('token', { nullable: true }),
        ],
        { id: 'uuid' },
      );
      schema.createTable('leases', (t) => t.references('tenant', { onDelete: 'cascade' }));
    });
    const [Tenant, Lease] = [modelOf('tenants'), modelOf('leases')];
    const { id } = await Tenant.create();
    await Tenant.all().insertAll([{ parentId: id }, { token: id.toUpperCase() }]);
    const ids = (await Tenant.all()).map((tenant) => tenant.id);
    expect(new Set(ids).size).toBe(3);
    for (const one of ids)
      expect(one).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
    expect((await Tenant.findBy({ token: id.toUpperCase() })).token).toBe(id);
    expect(await Tenant.find('1')).toBeNull();
    expect((await Lease.create({ tenantId: id })).tenantId).toBe(id);
    await expect(Lease.create({ tenantId: 1 })).rejects.toMatchObject({
      status: 422,
      errors: { tenantId: ['must be a UUID'] },
    });
    await expect(Lease.create({ tenantId: crypto.randomUUID() })).rejects.toMatchObject({ status: 409 });
  });

  test('a reference to a text key keeps its text', async () => {
    await change((schema) => {
      schema.sql(
        "create table zones (code varchar(5) not null primary key); insert into zones values ('007')",
      );
      schema.createTable('depots', (t) => t.references('zone'));
    });
    expect((await modelOf('depots').create({ zoneId: '007' })).zoneId).toBe('007');
    await expect(modelOf('depots').create({ zoneId: '7' })).rejects.toMatchObject({ status: 409 });
    await expect(
      change((schema) => schema.createTable('misfits', (t) => t.references('hall_seat'))),
    ).rejects.toThrow('no one column as its primary key');
  });

  test.each([
    [{ id: 'ulid' }, "true, false or 'uuid'"],
    [{ primaryKey: 'cod' }, 'no column cod'],
    [{ primaryKey: [] }, 'one or more columns'],
    [{ primaryKey: 'note' }, 'note cannot be in the primaryKey'],
    [{ primaryKey: 'code', id: true }, 'both an id and a primaryKey'],
  ])('refuses the key %j', async (options, message) => {
    const define = (t) => [t.string('code'), t.string('note', { nullable: true })];
    await expect(change((schema) => schema.createTable('misfits', define, options))).rejects.toThrow(message);
  });
}
