import fc from 'fast-check';
import { gt, gte, lt, lte, Model, modelOptions, ne, oneOf, transaction } from 'fastr/record';
import { describe, expect, test } from 'vitest';
import { migrate } from './helpers.js';

let tables = 0;

/** A model on a new table that has an `id`, `columns`, and `rows` written in SQL. */
async function adopt(columns, rows = [], options = {}) {
  const table = `adopted_${++tables}`;
  await Model.query(`create table ${table} (id integer primary key, ${columns})`);
  for (const [at, row] of rows.entries())
    await Model.query(`insert into ${table} values (${at + 1}, ${row})`);
  return class Adopted extends Model {
    static {
      this.tableName = table;
      modelOptions(this, options);
    }
  };
}

const idsOf = (model, ...tests) => Promise.all(tests.map((v) => model.where({ v }).pluck('id')));
const refusalOf = (column) => ({ status: 422, errors: { [column]: [expect.any(String)] } });

export function adoptedTables(context) {
  const { dialect } = context;
  const on = (...dialects) => test.runIf(dialects.includes(dialect));

  describe('modelOptions', () => {
    test.each([
      [{ ignoreColumns: [] }, 'ignoredColumns'],
      [{ ignoredColumns: 'legacy' }, 'an array of names'],
      [{ lockColumn: true }, "a column's name"],
      [{ casts: { status: 'int' } }, 'one of string, integer'],
    ])('refuses %j', (options, advice) => {
      expect(() => modelOptions(class extends Model {}, options)).toThrow(advice);
    });

    test('an ignored column is neither read nor written, before and after it is dropped', async () => {
      const Parent = await adopt('old_note text, kept integer', ["'x', 1"], { ignoredColumns: ['oldNote'] });
      class Child extends Parent {}
      modelOptions(Child, { ignoredColumns: ['never_there'] });
      Child.hidden = ['oldNote'];
      const read = async () => [
        { ...(await Child.find(1)) },
        { ...(await transaction(() => Child.first())) },
      ];
      expect(await read()).toEqual(Array(2).fill({ id: 1, kept: 1 }));
      await expect(Child.create({ id: 2, oldNote: 'y' })).rejects.toThrow('ignoredColumns');
      await Model.query(`alter table ${Child.tableName} drop column old_note`);
      expect(await read()).toEqual(Array(2).fill({ id: 1, kept: 1 }));
    });

    test('a mistake that only the table shows names its column, and is no 4xx', async () => {
      for (const [options, words] of [
        [{ casts: { statos: 'integer' } }, /statos.*status/],
        [{ ignoredColumns: ['id'] }, /ignores id/],
        ...(dialect === 'sqlite' ? [] : [[{ casts: { status: 'json' } }, /casts status to json/]]),
      ]) {
        const error = await (await adopt('status integer', [], options)).count().catch((thrown) => thrown);
        expect([error.message, error.status]).toEqual([expect.stringMatching(words), undefined]);
      }
    });

    const when = new Date('2031-03-01T10:00:00Z');
    test.each([
      ['boolean', 'smallint', '1', true, false],
      ['boolean', 'char(1)', "'1'", true, false],
      ['integer', 'numeric(12, 0)', '7', 7, 8],
      ['integer', 'varchar(9)', "'7'", 7, 8],
      ['string', 'bigint', '7', '7', '8'],
      ['float', 'decimal(5, 2)', '1.5', 1.5, 2.25],
      ['decimal', 'double precision', '1.5', '1.5', '2.25'],
      ['date', 'text', "'2031-03-01'", '2031-03-01', '2031-03-02'],
      ['datetime', 'text', "'2031-03-01 10:00:00'", when, new Date(2e12 + 1)],
      ['datetime', 'bigint', +when, when, new Date(2e12 + 1)],
      ['epochMilliseconds', 'bigint', +when, when, new Date(2e12 + 1)],
      ['epochSeconds', 'integer', when / 1000, when, new Date(2e12)],
      ['json', 'text', `'{"a":1}'`, { a: 1 }, [2]],
    ])('casts to %s on %s', async (cast, type, stored, value, other) => {
      const Cast = await adopt(`v ${type}`, [stored], { casts: { v: cast } });
      const record = await Cast.find(1);
      expect(record.v).toEqual(value);
      await Cast.create({ id: 2, v: other });
      if (cast !== 'json') {
        expect(await idsOf(Cast, value, ne(value), oneOf([other]))).toEqual([[1], [2], [2]]);
        expect(await idsOf(Cast, cast === 'boolean' ? lt(value) : gt(value))).toEqual([[2]]);
      }
      expect([(await record.update({ v: other })).v, ...(await Cast.pluck('v'))]).toEqual([
        other,
        other,
        other,
      ]);
    });

    on('mysql', 'sqlite')('a tinyint(1) that holds 2 is 2 through a cast', async () => {
      const Ticket = await adopt('v tinyint(1)', ['2'], { casts: { v: 'integer' } });
      await Ticket.create({ id: 2, v: 3 });
      expect([await Ticket.pluck('v'), ...(await idsOf(Ticket, 2))]).toEqual([[2, 3], [1]]);
    });

    on('sqlite')('times as epoch milliseconds stay so, and sort among the new ones', async () => {
      const Event = await adopt('created_at datetime', [4e12], { casts: { createdAt: 'epochMilliseconds' } });
      await Event.create({ id: 2 });
      expect(await Event.order('createdAt').pluck('id')).toEqual([2, 1]);
      const forms = await Model.query(`select distinct typeof(created_at) as form from ${Event.tableName}`);
      expect(forms).toEqual([{ form: 'integer' }]);
    });

    on('sqlite')('times in mixed forms compare as times through a cast', async () => {
      const rows = ["'2031-03-01T18:00:00+09:00'", +when + 1, "'2031-03-01 10:00:00'"];
      const Event = await adopt('v datetime', rows, { casts: { v: 'datetime' } });
      expect(await Event.order('v').pluck('id')).toEqual([1, 3, 2]);
      const [first, second] = await Event.pluck('v');
      expect(await idsOf(Event, first, oneOf([second]), gte(when))).toEqual([[1], [2], [2, 3]]);
    });
  });

  on('mysql')(
    'a BIT(1) is a boolean unless it is cast, and changeColumn does not guess at its bytes',
    async () => {
      const Flag = await adopt('v bit(1)', ['0', '1']);
      class Cast extends Flag {}
      modelOptions(Cast, { casts: { v: 'integer' } });
      await Flag.create({ id: 3, v: false });
      expect(await Flag.pluck('v')).toEqual([false, true, false]);
      expect(await idsOf(Flag, false)).toEqual([[1, 3]]);
      expect(await Cast.pluck('v')).toEqual([0, 1, 0]);
      const change = (schema) => schema.changeColumn(Flag.tableName, 'v', 'integer');
      await expect(migrate(context.connection, change)).rejects.toThrow('from bits to integer');
    },
  );

  test.each(['integer', 'float', 'decimal'])(
    'text that is cast to %s sorts and compares as numbers',
    async (cast) => {
      const Sized = await adopt('v varchar(20)', ["'10'", "'9'", "'-2'", 'null', "'100'", "'-10'"], {
        casts: { v: cast },
      });
      expect(await Sized.order('v').pluck('id')).toEqual([4, 6, 3, 2, 1, 5]);
      expect(await idsOf(Sized, gt(9), lte(9), 9)).toEqual([[1, 5], [2, 3, 6], [2]]);
      expect([await Sized.min('v'), await Sized.max('v')].map(Number)).toEqual([-10, 100]);
      expect([...(await Sized.countBy('v')).keys()].slice(1).map(Number)).toEqual([-10, -2, 9, 10, 100]);
      const { next } = await Sized.order('v').page({ size: 4 });
      expect((await Sized.order('v').page({ after: next })).records.map(({ id }) => id)).toEqual([1, 5]);
      await Model.query(`update ${Sized.tableName} set v = '' where id = 2`);
      const blank = await Sized.order('v').page({ size: 4 });
      expect((await Sized.order('v').page({ after: blank.next })).records).toHaveLength(2);
    },
  );

  test('a time stands for its whole millisecond', async () => {
    const fractions = ['122999', '123000', '123456', '123999', '124000'];
    const type = dialect === 'postgres' ? 'timestamptz' : 'datetime(6)';
    const Tick = await adopt(
      `v ${type}`,
      fractions.map((digits) => `'2031-03-01 10:00:00.${digits}'`),
    );
    const { v } = await Tick.find(3);
    expect(await idsOf(Tick, v, oneOf([v, new Date(1e12)]), ne(v), gt(v), gte(v), lt(v), lte(v))).toEqual([
      [2, 3, 4],
      [2, 3, 4],
      [1, 5],
      [5],
      [2, 3, 4, 5],
      [1],
      [1, 2, 3, 4],
    ]);
  });

  on('postgres')('each element of an array is what its scalar would be', async () => {
    const row = `'{2031-03-01}', '{2031-03-01 10:00}', '{12345678901234567890.10}', '{7}', '{"[1,2)"}'`;
    const List = await adopt(
      'days date[], times timestamp[], sums numeric[], big bigint[], spans int4range[]',
      [row],
    );
    const same = {
      id: 1,
      days: ['2031-03-01'],
      times: [new Date('2031-03-01T10:00Z')],
      sums: ['12345678901234567890.10'],
      big: [7],
    };
    expect({ ...(await List.find(1)) }).toEqual({ ...same, spans: ['[1,2)'] });
    expect(await Model.query(`select * from ${List.tableName}`)).toMatchObject([same]);
  });

  on('postgres')('a change inside an array, an interval or a point is saved', async () => {
    const Note = await adopt('tags text[], wait interval, place point', ["'{}', '2 hours', '(1,2)'"]);
    const note = await Note.find(1);
    const tags = ['a'];
    await note.update({ tags });
    tags.push('b');
    await note.update({ tags });
    expect(await Note.pluck('tags')).toEqual([['a', 'b']]);
    const { tags: own, wait, place } = note;
    for (const step of [3, 4]) {
      own.push(String(step));
      wait.hours = place.x = step;
      await note.save();
    }
    const saved = { tags: ['a', 'b', '3', '4'], wait: { hours: 4 }, place: { x: 4, y: 2 } };
    expect(await Note.find(1)).toMatchObject(saved);
  });

  on('postgres')('infinity and NaN are found, and stay as they are', async () => {
    const row = "'infinity', '-infinity', 'NaN', 'Infinity'";
    const Limit = await adopt('a date, b timestamptz, c numeric, d float8', [row]);
    const limit = await Limit.find(1);
    expect(await Limit.findBy({ ...limit })).toEqual(await limit.update({ ...limit }));
    await expect(Limit.create({ id: 2, b: 'infinity' })).rejects.toMatchObject(refusalOf('b'));
  });

  on('sqlite')('a value that breaks its declared type is found as it was read', async () => {
    const row = "'too long', 'n/a', 1.005, '2031-03-01 00:00:00', 1930000000000, 10";
    const Stray = await adopt('a varchar(2), b integer, c decimal(5, 2), d date, e datetime, v integer', [
      row,
    ]);
    expect(await Stray.where({ ...(await Stray.find(1)) }).count()).toBe(1);
    expect(await idsOf(Stray, '1e1', '10abc')).toEqual([[], []]);
  });

  const MISFITS = {
    sqlite: [['varchar(2)', 'ab', 'abc']],
    mysql: [
      ['varchar(9) character set latin1', 'Café €', 'Łódź'],
      ['varchar(9) character set utf8mb3', 'Łódź', '😀'],
      ['text character set sjis', '東京', 'é'],
      ["enum('a', 'b')", 'a', 'c'],
      ['tinytext character set utf8mb4', 'a', 'é'.repeat(200)],
      ['time', '00:00:00', 'noon'],
      ['year', 2031, 'soon'],
      ['timestamp null', new Date(1e12), new Date('1960-01-01Z')],
      ['bit(4)', 15, 16],
      ['float', 1, 1e300],
    ],
    postgres: [
      ['inet', '10.0.0.1', 'nowhere'],
      ['time', '10:00', '25:61'],
      ['interval', '2 hours', 'soon'],
      ['interval', { hours: 2 }, { weeks: 1 }],
      ['money', '1.50', 'much'],
      ['int4range', '[1,2)', '[2,1)'],
      ['bit(4)', '1010', '10'],
      ['real', 1, 1e300],
      ['point', '(1,2)', 'here'],
      ['integer[]', [1], ['x']],
      ['integer[]', '{1}', '{x'],
      ['varchar(2)[]', ['ab'], ['abc']],
      ['inet[]', ['10.0.0.1'], ['nowhere']],
    ],
  };
  test.each(MISFITS[dialect])(
    'what a %s cannot hold matches nothing, and is a 422 (%#)',
    async (type, fit, misfit) => {
      const Narrow = await adopt(`v ${type}`);
      const record = await Narrow.create({ id: 1, v: fit });
      const look = async () => {
        expect(await idsOf(Narrow, misfit, ne(misfit), oneOf([misfit, fit]))).toEqual([[], [1], [1]]);
        expect(await Narrow.where({ v: misfit }).deleteAll()).toBe(0);
      };
      await look();
      await transaction(look);
      await expect(Narrow.create({ id: 2, v: misfit })).rejects.toMatchObject(refusalOf('v'));
      await expect(Narrow.updateAll({ v: misfit })).rejects.toMatchObject(refusalOf('v'));
      await expect(Narrow.all().insertAll([{ id: 2, v: misfit }])).rejects.toMatchObject(refusalOf('v'));
      await expect(record.update({ v: misfit })).rejects.toMatchObject(refusalOf('v'));
    },
  );

  const RESHAPED = {
    sqlite: [
      ['', true],
      ['time', '10'],
      ['numeric', '1.50'],
    ],
    mysql: [
      ['float', 0.1],
      ['char(4)', 'a '],
      ['binary(4)', Buffer.from('a')],
      ['time', '9:00'],
      ["set('a', 'b')", 'b,a'],
      ['year', 31],
      ['double(5, 1)', 1.26],
    ],
    postgres: [
      ['real', 0.1 + 0.2],
      ['char(4)', 'a'],
      ['time', '9:00'],
      ['interval', '90 minutes'],
      ['money', 3],
      ['text[]', '{a}'],
      ['bigint[]', [1]],
    ],
  };
  test.each(RESHAPED[dialect])('a record has the form in which a "%s" stored its value', async (type, v) => {
    const Shaped = await adopt(`v ${type}`, ['null']);
    const records = [await (await Shaped.find(1)).update({ v }), await Shaped.create({ id: 2, v })];
    expect(records.map((record) => record.v)).toEqual(await Shaped.pluck('v'));
  });

  test("no column's name breaks a model without a message that names it", async () => {
    const members = [
      ...Object.getOwnPropertyNames(Model.prototype),
      ...Object.getOwnPropertyNames(Object.prototype),
    ];
    const others = [
      'then',
      'length',
      'prototype',
      'select',
      'a b',
      'a"b',
      'a?',
      '$1',
      'a.b',
      'é',
      '1',
      "a'\\",
    ];
    const groups = [...new Set([...members, ...others])].map((name) => [name]);
    groups.push(['a_b', 'aB'], ['a_1', 'a1'], ['a_b_c', 'a_bC']);
    const drawn = fc.uniqueArray(fc.stringMatching(/^[ab][abB_1]{0,3}$/), {
      minLength: 2,
      selector: (name) => name.toLowerCase(),
    });
    for (const names of [...groups, ...fc.sample(drawn, { seed: 15, numRuns: 5 })]) {
      const table = `named_${++tables}`;
      const columns = names.map((name) => `"${name.replaceAll('"', '""')}" integer`);
      await Model.query(
        `create table ${table} (id integer primary key, secret integer default 9, ${columns})`,
      );
      class Named extends Model {
        static tableName = table;
        static hidden = ['secret'];
      }
      if (dialect === 'mysql' && names[0].startsWith('__')) {
        await expect(Named.first()).rejects.toThrow(`a column named ${names[0]}`);
        continue;
      }
      if (['__proto__', 'toJSON'].includes(names[0])) {
        await expect(Named.first()).rejects.toThrow(`The column ${names[0]} of Named`);
        modelOptions(Named, { ignoredColumns: names });
        expect(JSON.stringify(await Named.create({ id: 1 }))).toBe('{"id":1}');
        continue;
      }
      const attributes = Object.keys(await Named.create({ id: 1 })).filter(
        (key) => key !== 'id' && key !== 'secret',
      );
      expect(attributes, names.join()).toHaveLength(names.length);
      const values = Object.fromEntries(attributes.map((attribute, at) => [attribute, at]));
      await Model.prototype.update.call(await Named.find(1), values);
      await Named.create({ id: 2, ...values });
      const found = JSON.parse(JSON.stringify(await Named.where(values)));
      expect(found).toStrictEqual([1, 2].map((id) => ({ id, ...values })));
    }
  });

  test('a column may not share its name with an association', async () => {
    const Book = await adopt('author integer');
    Book.belongsTo('author', () => Book, { foreignKey: 'author' });
    await expect(Book.first()).rejects.toThrow('The column author of Adopted');
  });
}
