import { gt, Model, modelOptions, transaction, withConnection } from 'fastr/record';
import { beforeAll, expect, test } from 'vitest';
import { connectAgain, migrate } from './helpers.js';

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

  test('after a limit or an offset, each is of those rows', async () => {
    const top = Sale.order({ total: 'desc' });
    const each = (query, column) =>
      Promise.all(['sum', 'avg', 'min', 'max'].map((name) => query[name](column)));
    expect(await each(top.limit(2), 'total')).toEqual(['0.30', '0.15', '0.10', '0.20']);
    expect(await each(top.offset(1), 'aInteger')).toEqual([-6, -3, -7, 1]);
    expect(await each(paid.order({ id: 'desc' }).limit(1), 'aInteger')).toEqual([2, 2, 2, 2]);
    expect(await each(top.limit(0), 'aInteger')).toEqual([0, null, null, null]);
    // The row of nulls is one of the two.
    expect(await each(Sale.order('wide').limit(2), 'wide')).toEqual(Array(4).fill('-5.0000'));
    expect([...(await top.limit(2).offset(1).countBy('state'))].flat()).toEqual(['new', 1, 'paid', 1]);
  });

  test('count after a limit or an offset names both meanings', async () => {
    for (const part of [all.limit(2), all.offset(1), Sale.all({ limit: 2 })])
      await expect(part.count()).rejects.toThrow(/all the matching rows, or only those.*before.*pluck/);
  });

  test('after lock, each needs a transaction and locks the rows that it reads', async () => {
    const other = await connectAgain(context);
    const free = () =>
      withConnection(other, () => transaction(() => Sale.lock({ skipLocked: true }).pluck('id')));
    const locked = Sale.where({ id: 2 }).lock();
    for (const read of [
      () => locked.sum('total'),
      () => locked.max('total'),
      () => locked.count(),
      () => locked.exists(),
    ]) {
      await expect(read()).rejects.toMatchObject({ code: 'FASTR_NO_TRANSACTION' });
      await transaction(async () => {
        expect(await read()).toBeTruthy();
        if (context.dialect !== 'sqlite') expect(await free()).toEqual([1, 3, 4]);
      });
    }
  });

  test("every method of a query starts from the model, and an app's own static wins", async () => {
    const own = ['constructor', 'then', 'catch', 'finally', 'toJSON'];
    const methods = Object.getOwnPropertyNames(Object.getPrototypeOf(all));
    expect(methods.filter((name) => typeof Sale[name] !== 'function' || own.includes(name)).sort()).toEqual(
      own.sort(),
    );
    expect(Sale.then).toBe(undefined);
    expect([await Sale.sum('total'), (await Sale.page({ size: 3 })).records.length]).toEqual(['-2.00', 3]);
    expect(await Sale.use((query) => query.where({ state: 'new' })).pluck('id')).toEqual([3]);
    class Own extends Sale {
      static tableName = 'sales';
      static {
        this.max = 5;
      }
      static async sum() {
        return `${await super.sum('total')} €`;
      }
    }
    expect([Own.max, await Own.sum(), await Own.all().max('id')]).toEqual([5, '-2.00 €', 4]);
  });

  test('firstOrCreate on the model refuses values that look like a condition', async () => {
    await expect(Sale.firstOrCreate({ state: 'new' })).rejects.toThrow('where(values).firstOrCreate()');
    expect((await Sale.firstOrCreate()).id).toBe(1);
  });

  test('a column that cannot be added or compared is a mistake in the program', async () => {
    await expect(all.sum('state')).rejects.toThrow('Sale.state holds none');
    await expect(all.max('aJson')).rejects.toThrow('cannot compare aJson');
    await expect(all.countBy('aJson')).rejects.toThrow('cannot compare aJson');
    await expect(all.avg('totl')).rejects.toMatchObject({ code: 'FASTR_UNKNOWN_COLUMN' });
  });
}
