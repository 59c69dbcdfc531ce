import { gt, Model, modelOptions } from 'fastr/record';
import { beforeAll, expect, test } from 'vitest';
import { migrate } from './helpers.js';

class Sale extends Model {}

const HUGE = '9223372036854775807';
const at = (day) => new Date(Date.UTC(2031, 2, day));

export function aggregates(context) {
  beforeAll(async () => {
    await migrate(context.connection, (schema) =>
      schema.createTable('sales', (t) => {
        const nullable = true;
        t.string('state', { nullable });
        t.decimal('total', { precision: 10, scale: 2, nullable });
        t.decimal('wide', { precision: 30, scale: 4, nullable });
        for (const type of ['integer', 'bigint', 'float', 'boolean', 'datetime', 'json'])
          t[type](`a_${type}`, { nullable });
      }),
    );
    const rows = [
      ['paid', '0.10', '99999999999999999999.0001', 1, HUGE, 0.5, true, at(2)],
      ['paid', '0.20', '100000000000000000000.0002', 2, HUGE, 0.25, false, at(1)],
      ['new', '-2.30', '-5', -7, -3, 1.5, true, at(2)],
      Array(8).fill(null),
    ];
    for (const [state, total, wide, aInteger, aBigint, aFloat, aBoolean, aDatetime] of rows)
      await Sale.create({ state, total, wide, aInteger, aBigint, aFloat, aBoolean, aDatetime });
  });
  const [all, paid, none] = [Sale.all(), Sale.where({ state: 'paid' }), Sale.where({ id: gt(9) })];
  const of = (query, method, ...columns) => Promise.all(columns.map((column) => query[method](column)));

  test('sum is exact, past a float and past 64 bits', async () => {
    expect(await of(paid, 'sum', 'total', 'aInteger', 'aFloat')).toEqual(['0.30', 3, 0.75]);
    expect(await of(all, 'sum', 'total', 'wide', 'aInteger', 'aBigint')).toEqual([
      '-2.00',
      '199999999999999999994.0003',
      -4,
      '18446744073709551611',
    ]);
  });

  test('avg leaves nulls out, and rounds a decimal 16 places after its last', async () => {
    expect(await of(paid, 'avg', 'total', 'wide', 'aInteger', 'aFloat')).toEqual([
      '0.15',
      '99999999999999999999.50015',
      1.5,
      0.375,
    ]);
    expect(await of(all, 'avg', 'total', 'aInteger')).toEqual(['-0.666666666666666667', -4 / 3]);
  });

  test('min and max give what the column gives', async () => {
    const columns = ['state', 'total', 'wide', 'aBigint', 'aBoolean', 'aDatetime'];
    expect(await of(all, 'min', ...columns)).toEqual(['new', '-2.30', '-5.0000', -3, false, at(1)]);
    expect(await of(all, 'max', ...columns)).toEqual([
      'paid',
      '0.20',
      '100000000000000000000.0002',
      HUGE,
      true,
      at(2),
    ]);
  });

  test('of no rows, a sum is zero and the others are null', async () => {
    expect(await of(none, 'sum', 'total', 'aInteger', 'aFloat')).toEqual(['0.00', 0, 0]);
    for (const method of ['avg', 'min', 'max']) expect(await none[method]('total')).toBe(null);
    expect(await none.countBy('state')).toEqual(new Map());
  });

  test('countBy has a key for each value, in their order', async () => {
    const entries = async (column) => [...(await all.countBy(column))].flat();
    expect(await entries('state')).toEqual([null, 1, 'new', 1, 'paid', 2]);
    expect(await entries('aBoolean')).toEqual([null, 1, false, 1, true, 2]);
    expect(await entries('aDatetime')).toEqual([null, 1, at(1), 1, at(2), 2]);
    expect((await all.countBy('wide')).get('-5.0000')).toBe(1);
  });

  test('numbers that are stored as text add up through casts', async () => {
    class Tally extends Model {
      static {
        modelOptions(this, { casts: { whole: 'integer', money: 'decimal' } });
      }
    }
    await Model.query('create table tallies (whole varchar(20), money varchar(20))');
    await Model.query("insert into tallies values ('9007199254740993', '0.1'), ('2', '0.2')");
    expect(await of(Tally.all(), 'sum', 'whole', 'money')).toEqual(['9007199254740995', '0.3']);
  });

  test('like count, they ignore order, limit and offset', async () => {
    const window = all.order({ total: 'desc' }).limit(1).offset(1);
    expect([await window.sum('total'), await window.min('total')]).toEqual(['-2.00', '-2.30']);
  });

  test('a column that cannot be added or compared is a mistake in the program', async () => {
    await expect(all.sum('state')).rejects.toThrow('Sale.state holds none');
    await expect(all.max('aJson')).rejects.toThrow('cannot compare aJson');
    await expect(all.countBy('aJson')).rejects.toThrow('cannot compare aJson');
    await expect(all.avg('totl')).rejects.toMatchObject({ code: 'FASTR_UNKNOWN_COLUMN' });
  });
}
