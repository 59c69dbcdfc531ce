// Which driver serves SQLite depends on the runtime, and CI runs this file on each. These are the ways in which they differ.
import { join } from 'node:path';
import { connect, Model, withConnection } from 'fastr/record';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { makeApp } from '../../../test/support/app.js';

let connection;
beforeAll(async () => {
  connection = await connect({ url: 'sqlite::memory:' });
  Model.setConnection(connection);
});
afterAll(() => connection.close());

const row = async (sql, values) => Object.values((await Model.query(sql, values))[0]);

test.each([
  [true, 1, 'integer'],
  [5, 5, 'integer'],
  [2 ** 53 - 1, 2 ** 53 - 1, 'integer'],
  [2n ** 53n, '9007199254740992', 'integer'],
  [2n ** 63n - 1n, '9223372036854775807', 'integer'],
  [-(2n ** 63n), '-9223372036854775808', 'integer'],
  [1.5, 1.5, 'real'],
  [1e21, 1e21, 'real'],
  ['', '', 'text'],
  ['\ufeffé😀', '\ufeffé😀', 'text'],
  [Buffer.alloc(0), Buffer.alloc(0), 'blob'],
  [Buffer.from('abcdef').subarray(2, 4), Buffer.from('cd'), 'blob'],
  [null, null, 'null'],
])('%s is bound and read alike', async (given, value, type) => {
  expect(await row('select ? as a, typeof(?) as b', [given, given])).toEqual([value, type]);
});

test('lower, upper and like fold ASCII alone, and turn other values into text', async () => {
  expect(await row("select lower('ÉA'), upper('éaß'), 'é' like 'É', 'a' like 'A'")).toEqual([
    'Éa',
    'éAß',
    0,
    1,
  ]);
  const others = "select lower(null), lower(1.0), upper(1e100), lower(9007199254740993), lower(x'41')";
  expect(await row(others)).toEqual([null, '1.0', '1.0E+100', '9007199254740993', 'a']);
});

test('one statement reads small integers, then large ones, and a write that gives a large one runs once', async () => {
  await Model.query('create table counts (n bigint)');
  const all = async () => (await Model.query('select n from counts order by rowid')).map(({ n }) => n);
  await Model.query('insert into counts values (1)');
  expect(await all()).toEqual([1]);
  expect(await row('insert into counts values (?) returning n', [2n ** 53n + 1n])).toEqual([
    '9007199254740993',
  ]);
  expect(await all()).toEqual([1, '9007199254740993']);
});

test('an index on lower() finds its rows and refuses a second', async () => {
  await Model.query('create table people (email text)');
  await Model.query('create unique index people_email on people (lower(email))');
  await Model.query("insert into people values ('Éa'), ('éa')");
  await expect(Model.query("insert into people values ('ÉA')")).rejects.toMatchObject({
    name: 'UniqueViolation',
  });
  expect(await row("select email from people where lower(email) = 'Éa'")).toEqual(['Éa']);
});

test('connecting waits while another connection has the file to itself', async () => {
  const url = `sqlite:${join(makeApp({}), 'locked.sqlite3')}`;
  const holder = await connect({ url });
  await withConnection(holder, async () => {
    await Model.query('pragma locking_mode = exclusive');
    await Model.query('create table notes as select 1 as a');
  });
  // Not by closing: the bundled driver keeps its locks until its statements have been collected.
  const letGo = () =>
    withConnection(holder, async () => {
      await Model.query('pragma locking_mode = normal');
      await Model.query('update notes set a = 1');
    });
  // The second takes the same steps with no lock in its way, so the first has met the lock by the time it is done.
  const [waited] = await Promise.all([
    connect({ url }),
    connect({ url: 'sqlite::memory:' }).then((other) => Promise.all([other.close(), letGo()])),
  ]);
  expect(await withConnection(waited, () => Model.query('select a from notes'))).toEqual([{ a: 1 }]);
  await Promise.all([waited.close(), holder.close()]);
});

test('the first select * after a change to the table has its new columns', async () => {
  const all = () => Model.query('select * from notes');
  await Model.query('create table notes as select 1 as a');
  expect(await all()).toEqual([{ a: 1 }]);
  await Model.query('alter table notes add b boolean default 1');
  expect(await all()).toEqual([{ a: 1, b: true }]);
  await Model.query('alter table notes rename a to c');
  expect(await all()).toEqual([{ c: 1, b: true }]);
  await Model.query('alter table notes drop c');
  expect(await all()).toEqual([{ b: true }]);
});
