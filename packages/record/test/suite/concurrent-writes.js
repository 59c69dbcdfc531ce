import {
  gt,
  increment,
  Model,
  modelOptions,
  RecordNotFound,
  StaleRecord,
  setLinks,
  transaction,
  withConnection,
} from 'fastr/record';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { connectAgain, gate, migrate } from './helpers.js';

class Meter extends Model {
  static {
    this.tableName = 'race_meters';
    this.hasMany('wires', () => Wire, { foreignKey: 'meterId' });
    this.hasMany('peers', () => Meter, { through: 'wires', foreignKey: 'peerId' });
    this.hasMany('idlePeers', () => Meter, { through: 'wires', foreignKey: 'peerId', where: { hits: 0 } });
  }
}
class Wire extends Model {
  static tableName = 'race_wires';
}
class Versioned extends Meter {
  static {
    modelOptions(this, { lockColumn: 'lockVersion' });
  }
}

const WRITERS = 24;
const failure = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

export function concurrentWrites(context) {
  let wide;
  const race = (work) =>
    withConnection(wide, () => Promise.all(Array.from({ length: WRITERS }, (_, at) => work(at))));

  beforeAll(async () => {
    await migrate(context.connection, (schema) => {
      schema.createTable('race_meters', (t) => {
        t.string('name');
        t.string('code', { nullable: true });
        t.integer('hits', { nullable: true });
        t.bigint('bytes', { default: 0 });
        t.decimal('price', { precision: 6, scale: 2, default: '0.10' });
        t.float('ratio', { default: 0.5 });
        t.integer('lock_version', { default: 0 });
        t.timestamps();
      });
      schema.addIndex('race_meters', ['code'], { unique: true });
      schema.addIndex('race_meters', ['name'], { unique: true });
    });
    await Model.query(`create table race_wires (meter_id bigint not null, peer_id bigint not null, note varchar(9),
      foreign key (peer_id) references race_meters (id) on delete cascade)`);
    wide = await connectAgain(context, { pool: WRITERS });
    return () => wide.close();
  });
  beforeEach(() => Meter.deleteAll());

  test('upsert inserts, then updates what it is given, and gives the record', async () => {
    const query = Meter.where({ name: 'a' });
    const made = await query.upsert({ code: 'A', hits: 1 });
    expect(made).toMatchObject({ name: 'a', hits: 1, price: '0.10', createdAt: expect.any(Date) });
    const old = new Date('2020-01-01');
    await query.updateAll({ createdAt: old, updatedAt: old });
    expect(await query.upsert()).toMatchObject({ id: made.id, hits: 1, updatedAt: old });
    const again = await query.upsert({ hits: 2 });
    expect(again).toMatchObject({ id: made.id, code: 'A', hits: 2, createdAt: old });
    expect(again.updatedAt).not.toEqual(old);
    expect(await Meter.all()).toEqual([again]);
  });

  test('upsert never writes to the row that another index clashes with', async () => {
    await Meter.all().insertAll([{ name: 'a', code: 'A' }, { name: 'b' }]);
    for (const name of ['b', 'c']) {
      const error = await failure(Meter.where({ name }).upsert({ code: 'A', hits: 9 }));
      expect(error).toMatchObject({ name: 'UniqueViolation', columns: ['code'] });
    }
    expect(await Meter.pluck('name', 'code', 'hits')).toEqual([
      ['a', 'A', null],
      ['b', null, null],
    ]);
  });

  test('upsert refuses a query that names no one row', async () => {
    expect((await failure(Meter.where({ hits: 1 }).upsert({ name: 'a' }))).code).toBe(
      'FASTR_NO_UNIQUE_INDEX',
    );
    for (const query of [Meter.all(), Meter.where({ name: 'a', hits: gt(1) }), Meter.where({ code: null })]) {
      expect((await failure(query.upsert({ name: 'a' }))).code).toBe('FASTR_BAD_CONDITION');
    }
    expect(await Meter.count()).toBe(0);
  });

  test('24 writers race on upsert, with one key and with several', async () => {
    const count = (name) => Meter.where({ name }).upsert({ hits: increment(1) });
    const records = await race((at) => (at % 2 ? count('a') : transaction(() => count('a'))));
    expect(new Set(records.map(({ hits }) => hits)).size).toBe(WRITERS);
    await race((at) => count(`n${at % 4}`));
    expect(await Meter.order('name').pluck('hits')).toEqual([WRITERS, 6, 6, 6, 6]);
  });

  test('24 writers race on increment, which is exact', async () => {
    await Meter.create({ name: 'a', bytes: '9007199254740993' });
    await race(() =>
      Meter.updateAll({
        hits: increment(-1),
        bytes: increment(2),
        price: increment('0.1'),
        ratio: increment(0.25),
      }),
    );
    expect(await Meter.pluck('hits', 'bytes', 'price', 'ratio')).toEqual([
      [-24, '9007199254741041', '2.50', 6.5],
    ]);
  });

  test('a sum or an amount that does not fit is a 422, and a misplaced increment a mistake', async () => {
    const meter = await Meter.create({ name: 'a', hits: 2 ** 31 - 1 });
    for (const [name, amount] of [
      ['hits', 1],
      ['hits', 0.5],
      ['price', '9999.99'],
      ['price', '0.001'],
    ]) {
      const error = await failure(Meter.updateAll({ [name]: increment(amount) }));
      expect([error.status, Object.keys(error.errors ?? {})]).toEqual([422, [name]]);
    }
    expect(await Meter.all()).toEqual([meter]);
    expect((await failure(Meter.updateAll({ name: increment(1) }))).code).toBe('FASTR_BAD_VALUE');
    expect((await failure(meter.update({ hits: increment(1) }))).code).toBe('FASTR_BAD_VALUE');
  });

  test('24 writers race on lock, and none loses a change', async () => {
    const { id } = await Meter.create({ name: 'a', hits: 0 });
    await race(() =>
      transaction(async () => {
        const meter = await Meter.all().lock().findOrFail(id);
        await meter.update({ hits: meter.hits + 1 });
      }),
    );
    expect(await Meter.pluck('hits')).toEqual([WRITERS]);
    expect((await failure(Meter.all().lock().find(id))).code).toBe('FASTR_NO_TRANSACTION');
  });

  test.runIf(context.dialect !== 'sqlite')('skipLocked passes a locked row by', async () => {
    await Meter.all().insertAll([{ name: 'a' }, { name: 'b' }]);
    const [locked, done] = [gate(), gate()];
    const next = () => Meter.all().lock({ skipLocked: true }).first();
    const holder = transaction(async () => {
      locked.open(await next());
      await done;
    });
    const names = [(await locked).name, (await transaction(next).finally(done.open)).name];
    await holder;
    expect(names).toEqual(['a', 'b']);
  });

  test('with a lockColumn, one of 24 saves wins and the others are stale', async () => {
    const { id } = await Versioned.create({ name: 'a' });
    const copies = await race(() => Versioned.find(id));
    const outcomes = await race((at) => copies[at].update({ hits: at }).catch((error) => error));
    const [winner, ...others] = outcomes.filter((outcome) => !(outcome instanceof StaleRecord));
    expect([winner.lockVersion, others]).toEqual([1, []]);
    expect(await Versioned.all()).toEqual([winner]);
    expect((await failure(copies.find((copy) => copy !== winner).destroy())).status).toBe(409);
  });

  test('a form’s version counts, as do writes with no record; a rollback gives the version back', async () => {
    const meter = await Versioned.create({ name: 'a' });
    await failure(transaction(async () => Promise.reject(await meter.update({ hits: 1 }))));
    expect((await meter.save()).lockVersion).toBe(1);
    expect(await failure(meter.update({ hits: 2, lockVersion: '0' }))).toBeInstanceOf(StaleRecord);
    expect((await meter.update({ lockVersion: '1' })).lockVersion).toBe(2);
    await Versioned.updateAll({ hits: 3 });
    expect((await Versioned.where({ name: 'a' }).upsert({ hits: 4 })).lockVersion).toBe(4);
    await Versioned.deleteAll();
    expect(await failure(meter.update({ hits: 5 }))).toBeInstanceOf(RecordNotFound);
  });

  test('setLinks adds and removes links, keeps the rest, and changes nothing when it fails', async () => {
    await Meter.all().insertAll(['a', 'b', 'c', 'd'].map((name) => ({ name })));
    const [a, b, c, d] = await Meter.include('peers');
    const links = () => Wire.where({ meterId: a.id }).order('peerId').pluck('peerId', 'note');
    await setLinks(d, 'peers', [b.id]);
    await setLinks(a, 'peers', [b.id, c.id]);
    await Wire.updateAll({ note: 'old' });
    await setLinks(a, 'peers', [String(c.id), d.id, d.id]);
    expect(a.peers.map(({ name }) => name)).toEqual(['c', 'd']);
    expect((await failure(setLinks(a, 'peers', [b.id, 0]))).status).toBe(409);
    expect((await failure(setLinks(a, 'peers', ['x']))).errors).toHaveProperty('peers');
    expect((await failure(setLinks(a, 'wires', []))).code).toBe('FASTR_BAD_VALUE');
    expect(await links()).toEqual([
      [c.id, 'old'],
      [d.id, null],
    ]);
    await d.update({ hits: 0 });
    await setLinks(a, 'idlePeers', []);
    expect(await links()).toEqual([[c.id, 'old']]);
    await race((at) => setLinks(a, 'peers', [[b, c, d][at % 3].id]));
    expect(await links()).toHaveLength(1);
    await setLinks(a, 'peers', []);
    expect(await Wire.pluck('meterId')).toEqual([d.id]);
  });
}
