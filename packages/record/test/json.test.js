import fc from 'fast-check';
import { connect, Model } from 'fastr/record';
import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { controller, routes, serveApp } from '../../../test/support/app.js';

class Author extends Model {
  static {
    this.hidden = ['notes'];
    this.hasMany('books', () => Book);
  }
}

class Book extends Model {
  static {
    this.belongsTo('author', () => Author);
  }
}

class DatedBook extends Book {
  static {
    this.tableName = 'books';
  }

  toJSON(key) {
    const json = super.toJSON();
    return { ...json, key, year: json.soldAt?.getUTCFullYear?.() };
  }
}

class Day extends Date {
  toISOString() {
    return super.toISOString().slice(0, 10);
  }
}

let server;

beforeAll(async () => {
  const connection = await connect({ url: 'sqlite::memory:' });
  Model.setConnection(connection);
  await Model.query('create table authors (id integer primary key, name text, notes text, api_token text)');
  await Model.query(
    'create table books (id integer primary key, author_id integer, title text, "2020" real, sold_at datetime, extra json)',
  );
  await Author.create({ name: 'Zoë "Z"', notes: 'shh', apiToken: 'shh' });
  await Book.all().insertAll([1, 2].map((id) => ({ id, authorId: 1, soldAt: new Date(id), extra: { id } })));
  server = await serveApp({
    ...routes(`route.root('json#show');`),
    ...controller('json', `show() { return this.render('json', globalThis.toRender); }`),
  });
  return () => connection.close();
});

afterEach(() => vi.restoreAllMocks());

function render(value) {
  globalThis.toRender = value;
  return server.text('/');
}

const time = fc.date({ noInvalidDate: false });
const recentTime = fc.date({ min: new Date('1969-12-30'), max: new Date('2401-01-01'), noInvalidDate: true });
const member = fc.oneof(
  fc.anything({ withDate: true, withBoxedValues: true, withSparseArray: true, withMap: true, maxDepth: 2 }),
  time,
  recentTime,
  recentTime.map((date) => new Day(date)),
  recentTime.map((date) => Object.assign(date, { toISOString: () => 'own' })),
  fc.constant({ toJSON: (key) => `at ${key}` }),
);
const changes = fc.dictionary(fc.constantFrom('title', '2020', 'soldAt', 'extra', 'stray'), member);

const READS = [
  () => Book.all(),
  () => Book.include('author'),
  () => Author.include('books.author'),
  () => Author.all().withCount('books'),
  () => DatedBook.include('author'),
  () => [Book.build({ title: 'new', soldAt: new Date(5) })],
];
const WRAPPINGS = [
  (records) => records,
  ([first]) => first,
  (records, other) => [...records, other],
  (records, other) => [other, ...records],
  (records, other) => ({ records, other, first: records[0], 7: { records } }),
  (records) => ({ records, toJSON: () => records.map((record) => record.toJSON('key').soldAt?.getTime?.()) }),
  (records) => Object.assign(records, { toJSON: () => 'a list' }),
];

test("render('json') gives what JSON.stringify does, for records with any values, in any wrapping", async () => {
  const property = fc.asyncProperty(
    fc.constantFrom(...READS),
    changes,
    fc.constantFrom(...WRAPPINGS),
    member,
    async (read, values, wrap, other) => {
      const records = await read();
      Object.assign(records[0], values);
      const value = wrap(records, other);
      expect(await render(value)).toBe(JSON.stringify(value));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

test("a record's times are printed by Fastr's own, quicker code", async () => {
  const book = await Book.first();
  const printing = vi.spyOn(String, 'fromCharCode');
  const { soldAt } = JSON.parse(await render(book));
  expect(printing.mock.results.map(({ value }) => value)).toContain(soldAt);
});

test('every day of four centuries, and any moment, is read and written as Date does it', async () => {
  const days = Array.from(
    { length: 146_100 },
    (_, day) => day * 86_400_000 + ((day * 7_919_777) % 86_400_000),
  );
  const range = {
    min: new Date('0001-01-01'),
    max: new Date('9999-12-31T23:59:59.999Z'),
    noInvalidDate: true,
  };
  const times = [...days.map((ms) => new Date(ms)), ...fc.sample(fc.date(range), { seed: 1, numRuns: 2000 })];
  const texts = times.map((date) => date.toISOString());
  const book = await Book.first();
  expect(await render([book, ...times])).toBe(JSON.stringify([book, ...texts]));

  const forms = [
    (text) => text,
    (text) => text.replace('T', ' ').slice(0, -1),
    (text) => text.replace('Z', '987+00'),
  ];
  await Model.query('create table moments (id integer primary key, at datetime)');
  const stored = JSON.stringify(texts.map((text, index) => forms[index % 3](text)));
  await Model.query('insert into moments (at) select value from json_each(?)', [stored]);
  const read = await class Moment extends Model {}.pluck('at');
  expect(read.filter((date, index) => date.getTime() !== times[index].getTime())).toEqual([]);
  expect(read).toHaveLength(times.length);
});

test.each([
  ['Model', Model.prototype, 'toJSON'],
  ['Date', Date.prototype, 'toJSON'],
  ['Date', Date.prototype, 'toISOString'],
])("an app's change to %s counts (%#)", async (_, prototype, method) => {
  const books = await Book.all();
  await render(books);
  vi.spyOn(prototype, method).mockReturnValue('changed');
  expect(await render(books)).toContain('"changed"');
  expect(await render(books)).toBe(JSON.stringify(books));
});

test("what an app's own toJSON does to a later record counts", async () => {
  const [book, author] = [await Book.first(), await Author.first()];
  book.toJSON = () => {
    author.name = 'withheld';
    return 'a book';
  };
  expect(JSON.parse(await render({ book, author }))).toEqual({
    book: 'a book',
    author: { id: 1, name: 'withheld' },
  });
});

test('a column that is hidden later leaves the JSON', async () => {
  const author = await Author.first();
  expect(JSON.parse(await render(author))).toEqual({ id: 1, name: 'Zoë "Z"' });
  Author.hidden.push('name');
  expect(JSON.parse(await render(author))).toEqual({ id: 1 });
  Author.hidden.pop();
});

test('a getter runs once, and a circle of records is an error', async () => {
  let reads = 0;
  const counting = {
    get reads() {
      return ++reads;
    },
  };
  expect(await render(counting)).toBe('{"reads":1}');
  const author = await Author.include('books').first();
  const [book] = author.books;
  book.author = author;
  expect(JSON.parse(await render(book)).status).toBe(500);
});
