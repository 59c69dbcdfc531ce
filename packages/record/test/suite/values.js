import fc from 'fast-check';
import { gt, lt, Model, oneOf } from 'fastr/record';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { migrate } from './helpers.js';

class Sample extends Model {}

const TYPES = [
  'string',
  'text',
  'integer',
  'bigint',
  'float',
  'decimal',
  'boolean',
  'date',
  'datetime',
  'json',
  'binary',
];

async function roundTrip(column, value, expected = value) {
  const created = await Sample.create({ [column]: value });
  const updated = await (await Sample.create()).update({ [column]: value });
  const [raw] = await Sample.query(`select "${column}" from samples where id = ?`, [updated.id]);
  const found = await Sample.find(created.id);
  expect([created[column], updated[column], found[column], raw[column]]).toEqual(Array(4).fill(expected));
}

export function values(context) {
  beforeAll(() =>
    migrate(context.connection, (schema) =>
      schema.createTable('samples', (t) => {
        for (const type of TYPES) t[type](type, { nullable: true });
        t.decimal('wide', { nullable: true, precision: 30, scale: 8 });
      }),
    ),
  );
  beforeEach(() => Sample.deleteAll());

  test.each([
    ['string', '😀'.repeat(255)],
    ['string', ''],
    ['string', 7, '7'],
    ['text', 'żółw\'s \\ "x" ?\r\n'.repeat(10_000)],
    ['integer', -2147483648],
    ['integer', '12', 12],
    ['bigint', Number.MAX_SAFE_INTEGER],
    ['bigint', 9007199254740993n, '9007199254740993'],
    ['bigint', '-9223372036854775808'],
    ['float', 0.1 + 0.2],
    ['float', '1e300', 1e300],
    ['float', 6.62607015e-34],
    ['decimal', 12.5, '12.50'],
    ['decimal', '9999999999999.99'],
    ['decimal', '-0', '0.00'],
    ['wide', '1234567890123456789012.00000001'],
    ['boolean', false],
    ['boolean', 'true', true],
    ['date', '2031-03-01'],
    ['datetime', new Date('2031-03-01T02:03:04.056Z')],
    ['datetime', new Date('1901-01-01T00:00:00Z')],
    ['datetime', '2031-03-01T10:00', new Date('2031-03-01T10:00:00Z')],
    ['datetime', '2031-03-01T10:00:00.5-05:00', new Date('2031-03-01T15:00:00.500Z')],
    ['json', { a: [1, null, { b: 'é' }] }],
    ['json', '123'],
    ['json', 0.30000000000000004],
    ['json', false],
    ['json', []],
    ['binary', new Uint8Array([0, 255, 39]), Buffer.from([0, 255, 39])],
    ['binary', Buffer.alloc(0)],
    ['datetime', null],
  ])('a %s comes back as it went in (%#)', (...row) => roundTrip(...row));

  test.each([
    ['string', 'x'.repeat(256)],
    ['string', `${'x'.repeat(255)} `],
    ['string', { a: 1 }],
    ['text', 'a\0b'],
    ['text', '\ud800'],
    ['integer', 1.5],
    ['integer', 2 ** 31],
    ['integer', '12abc'],
    ['integer', ''],
    ['bigint', 2 ** 53 + 2],
    ['bigint', 2n ** 63n],
    ['float', Number.NaN],
    ['decimal', '1.005'],
    ['decimal', '10000000000000'],
    ['boolean', 'maybe'],
    ['date', '2031-02-30'],
    ['date', new Date('2031-03-01T05:00:00Z')],
    ['datetime', new Date(Number.NaN)],
    ['datetime', '2031-03-01T10:00:00.0001Z'],
    ['json', { a: Number.NaN }],
    ['json', { a: '\0' }],
    ['binary', 'text'],
  ])('a %s refuses what does not fit, by name (%#)', async (column, value) => {
    const refusal = { status: 422, message: expect.stringMatching(`^${column} must`) };
    await expect(Sample.create({ [column]: value })).rejects.toMatchObject(refusal);
    await expect(Sample.updateAll({ [column]: value })).rejects.toMatchObject(refusal);
    expect(await Sample.count()).toBe(0);
  });

  test('any value of a type comes back, and finds its row', async () => {
    const time = fc.date({ min: new Date('0001-01-01Z'), max: new Date('9999-12-31Z'), noInvalidDate: true });
    const cents = fc.bigInt(-(10n ** 15n) + 1n, 10n ** 15n - 1n);
    const sample = fc.record({
      string: fc.string({ unit: 'binary' }).filter((text) => !text.includes('\0')),
      float: fc.double({ noNaN: true, min: -1e300, max: 1e300 }).map((number) => number + 0),
      decimal: cents.map((n) =>
        String(n).replace(/\d+/, (digits) => digits.padStart(3, '0').replace(/..$/, '.$&')),
      ),
      datetime: time,
      date: time.map((day) => day.toISOString().slice(0, 10)),
      binary: fc.uint8Array().map((bytes) => Buffer.from(bytes)),
    });
    const comesBack = async (given) => {
      const { id } = await Sample.create(given);
      expect(await Sample.findBy({ id, ...given })).toMatchObject(given);
    };
    await fc.assert(fc.asyncProperty(sample, comesBack), { seed: 6, numRuns: 100 });
  });

  test('an integer beyond 2^53 keeps its digits in JSON and in conditions, and a count is a number', async () => {
    await Sample.create({ bigint: '9007199254740992' });
    await Sample.create({ bigint: '9007199254740993' });
    for (const bigint of ['9007199254740993', gt('9007199254740992'), oneOf(['9007199254740993', 1])]) {
      expect(JSON.stringify(await Sample.where({ bigint }).pluck('bigint'))).toBe('["9007199254740993"]');
    }
    expect(await Sample.count()).toBe(2);
    expect(await Sample.query('select count(*) as total from samples')).toEqual([{ total: 2 }]);
  });

  test('decimals compare and sort as exact numbers', async () => {
    const sorted = ['-10', '-9.5', '9', '10', '1000000000000000000.00000001', '1000000000000000000.00000002'];
    for (const wide of sorted.toReversed()) await Sample.create({ wide, decimal: wide.slice(0, 4) });
    expect((await Sample.order('wide').pluck('wide')).map((text) => text.replace(/\.?0+$/, ''))).toEqual(
      sorted,
    );
    expect(await Sample.where({ wide: gt(sorted[4]) }).count()).toBe(1);
    expect(await Sample.where({ wide: sorted[4] }).count()).toBe(1);
    expect(await Sample.where({ decimal: lt('9.005') }).count()).toBe(3);
  });

  test('false is saved, reloaded and filtered on', async () => {
    await Sample.create({ boolean: true });
    const unpaid = await Sample.create({ boolean: false });
    expect((await unpaid.reload()).boolean).toBe(false);
    expect(await Sample.where({ boolean: false }).pluck('id')).toEqual([unpaid.id]);
  });
}
