import fc from 'fast-check';
import {
  contains,
  gt,
  gte,
  isNull,
  like,
  lt,
  lte,
  Model,
  ne,
  notNull,
  oneOf,
  RecordNotFound,
} from 'fastr/record';
import { beforeAll, expect, test } from 'vitest';
import { migrate, sqlOf } from './helpers.js';

class Person extends Model {}
class Phrase extends Model {}

const names = (query) => query.pluck('name');

export function queries(context) {
  beforeAll(async () => {
    await migrate(context.connection, (schema) => {
      schema.createTable('people', (t) => {
        t.string('name', { unique: true });
        t.integer('age', { nullable: true });
      });
      schema.createTable('phrases', (t) => t.text('words'));
    });
    const ages = { ada: 36, Ada: 17, 'ada ': 18, adá: null, '50%_É': 36 };
    for (const [name, age] of Object.entries(ages)) await Person.create({ name, age });
  });

  test('all gives instances, in the order of the key', async () => {
    await (await Person.find(1)).update({ age: 37 }).then((ada) => ada.update({ age: 36 }));
    const people = await Person.all();
    expect(people.map(({ id }) => id)).toEqual([1, 2, 3, 4, 5]);
    expect(people[0]).toBeInstanceOf(Person);
    expect(await names(Person.all({ limit: 2, offset: 1 }))).toEqual(['Ada', 'ada ']);
    expect(await names(Person.all({ where: { age: 36 }, order: 'name' }))).toEqual(['50%_É', 'ada']);
  });

  test('find is null for whatever is no key, and findOrFail a 404', async () => {
    expect((await Person.find('2')).name).toBe('Ada');
    for (const key of [
      99,
      '1abc',
      1.5,
      '',
      ' 1',
      true,
      null,
      undefined,
      [1],
      { id: 1 },
      gt(0),
      '9'.repeat(40),
    ]) {
      expect([await Person.find(key), await Person.all().find(key)]).toEqual([null, null]);
    }
    expect(await Person.where({ age: 36 }).find(2)).toBeNull();
    const error = await Person.findOrFail(99).catch((caught) => caught);
    expect(error).toBeInstanceOf(RecordNotFound);
    expect(error).toMatchObject({ status: 404, expose: true, message: 'Person not found.' });
  });

  test.each([
    [{ name: 'ada' }, [1]],
    [{ name: 0 }, []],
    [{ name: false }, []],
    [{ name: 'ada\0' }, []],
    [{ age: '36', name: ne('ada') }, [5]],
    [{ age: '36x' }, []],
    [{ age: ne('x') }, [1, 2, 3, 5]],
    [{ age: gt(18) }, [1, 5]],
    [{ age: gte(18) }, [1, 3, 5]],
    [{ age: lt(18) }, [2]],
    [{ age: lte(2 ** 40) }, [1, 2, 3, 5]],
    [{ age: oneOf([17, '18', 'x', 19]) }, [2, 3]],
    [{ age: oneOf([]) }, []],
    [{ age: isNull() }, [4]],
    [{ age: notNull() }, [1, 2, 3, 5]],
    [{ name: like('ad_') }, [1, 4]],
    [{ name: like('%\\%\\_%') }, [5]],
    [{ name: contains('DA') }, [1, 2, 3]],
    [{ name: contains('%') }, [5]],
    [{ name: contains('é') }, []],
    [{ name: contains('') }, [1, 2, 3, 4, 5]],
  ])('where %o', async (condition, ids) => {
    expect(await Person.where(condition).pluck('id')).toEqual(ids);
  });

  test('like and contains agree with their definitions on any text', async () => {
    const text = (maxLength) => fc.string({ unit: fc.constantFrom(...'aAéÉ😀%_\\!*?[].\n '), maxLength });
    const phrases = fc.sample(text(5), { seed: 6, numRuns: 60 });
    for (const words of phrases) await Phrase.create({ words });
    const ascii = (words) => words.replaceAll('A', 'a');
    const literal = (part) => `\\u{${[...part].at(-1).codePointAt(0).toString(16)}}`;
    const agrees = async (wanted) => {
      const source = wanted.replace(/\\?./gsu, (part) => ({ '%': '.*', _: '.' })[part] ?? literal(part));
      const matching = phrases.filter((words) => new RegExp(`^${source}$`, 'su').test(words));
      expect(await Phrase.where({ words: like(wanted) }).pluck('words')).toEqual(matching);
      const holding = phrases.filter((words) => ascii(words).includes(ascii(wanted)));
      expect(await Phrase.where({ words: contains(wanted) }).pluck('words')).toEqual(holding);
    };
    await fc.assert(fc.asyncProperty(text(3), agrees), { seed: 6, numRuns: 200 });
  });

  test.each([
    [{ gt: 1 }, 'operator'],
    [JSON.parse(JSON.stringify(gt(1))), 'operator'],
    [isNull, 'call an operator'],
    [[1, 2], 'oneOf'],
    [null, 'isNull'],
    [undefined, 'isNull'],
    [oneOf([null]), 'isNull'],
    [gt('x'), 'age must be a whole number'],
    [contains('1'), 'not text'],
    [oneOf(Array(30_001).fill(1)), 'at most 30000'],
  ])('a condition refuses a value that is no value (%#)', async (age, message) => {
    await expect(Person.where({ age })).rejects.toThrow(message);
    await expect(Person.where({ age }).deleteAll()).rejects.toThrow(message);
  });

  test('names and counts are checked wherever they stand', async () => {
    const name = 'id"; drop table people; --';
    for (const query of [
      Person.where({ [name]: 1 }),
      Person.order(name),
      Person.all()
        .limit(1)
        .order({ [name]: 'asc' }),
    ]) {
      await expect(query).rejects.toThrow(/Person has no column .* Use one of: id, name, age/);
    }
    await expect(Person.pluck(name)).rejects.toThrow('has no column');
    await expect(Person.exists(undefined)).rejects.toThrow('A condition cannot be undefined');
    expect(() => Person.order({ id: 'desc; --' })).toThrow("'asc' or 'desc'");
    for (const count of ['1; --', -1, 1.5, undefined])
      expect(() => Person.limit(count)).toThrow('whole number');
    expect(() => Person.all({ limt: 1 })).toThrow('no option limt. Did you mean limit?');
  });

  test('takes the longest list', async () => {
    const ids = Array.from({ length: 30_000 }, (_, index) => index + 3);
    expect(await Person.where({ id: oneOf(ids) }).count()).toBe(3);
  });

  test('whereAny is an or, inside the other conditions', async () => {
    const either = [{ age: 17 }, { age: 36, name: 'ada' }];
    expect(await names(Person.whereAny(either))).toEqual(['ada', 'Ada']);
    expect(await names(Person.where({ id: gt(1) }).whereAny(either))).toEqual(['Ada']);
    expect(await Person.whereAny([])).toEqual([]);
  });

  test('order sorts by code point, with nulls lowest and the key last', async () => {
    expect(await names(Person.order('name'))).toEqual(['50%_É', 'Ada', 'ada', 'ada ', 'adá']);
    expect(await Person.order('age').pluck('id')).toEqual([4, 2, 3, 1, 5]);
    expect(await Person.order({ age: 'desc' }).offset(1).pluck('id', 'age')).toEqual([
      [1, 36],
      [3, 18],
      [2, 17],
      [4, null],
    ]);
  });

  test('a query is immutable, and runs each time that it is awaited', async () => {
    const condition = { age: 36 };
    const query = Person.where(condition);
    expect(await sqlOf(() => [query.limit(1)])).toEqual([]);
    condition.age = 17;
    query.where({ name: 'ada' }).limit(1);
    expect(await query).toHaveLength(2);
    expect(await sqlOf(() => Promise.all([query, query]))).toHaveLength(2);
    expect(() => JSON.stringify({ people: query })).toThrow('await it');
  });

  test('first and exists keep the window', async () => {
    const page = Person.order({ id: 'desc' }).limit(2).offset(1);
    expect([(await page.first()).id, await page.exists()]).toEqual([4, true]);
    expect([await page.offset(5).exists(), await Person.exists({ age: 1 })]).toEqual([false, false]);
    expect([(await Person.first()).id, (await Person.findBy({ age: 17 })).id]).toEqual([1, 2]);
  });

  test('each walks in batches, either way and within a window', async () => {
    const walk = async (query) => {
      const ids = [];
      for await (const { id } of query.each({ batchSize: 2 })) ids.push(id);
      return ids;
    };
    expect(await sqlOf(() => walk(Person))).toHaveLength(3);
    expect(await walk(Person.order({ id: 'desc' }))).toEqual([5, 4, 3, 2, 1]);
    expect(await walk(Person.offset(1).limit(3))).toEqual([2, 3, 4]);
    expect(await walk(Person.where({ age: notNull() }))).toEqual([1, 2, 3, 5]);
    await expect(walk(Person.order('age'))).rejects.toThrow('primary key');
  });

  test('batches gives them whole, and never an empty one', async () => {
    const walk = async (query) => {
      const ids = [];
      for await (const batch of query.batches({ batchSize: 2 })) ids.push(batch.map(({ id }) => id));
      return ids;
    };
    expect(await walk(Person)).toEqual([[1, 2], [3, 4], [5]]);
    expect(await walk(Person.where({ id: lt(3) }))).toEqual([[1, 2]]);
    expect(await walk(Person.where({ id: 0 }))).toEqual([]);
  });
}
