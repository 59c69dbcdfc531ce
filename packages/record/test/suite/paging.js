import { createHash } from 'node:crypto';
import { gt, Model, transaction } from 'fastr/record';
import { beforeAll, expect, test } from 'vitest';
import { migrate } from './helpers.js';

class Entry extends Model {
  static {
    this.hasMany('replies', () => Entry, { foreignKey: 'score' });
  }
}
class Moment extends Model {}
class Ticket extends Model {}
const hiding = (...hidden) =>
  class extends Model {
    static tableName = 'entries';
    static hidden = hidden;
  };

const COLUMNS = ['title', 'score', 'rank', 'price', 'weight', 'isDone', 'dueAt', 'digest'];
const idsOf = (records) => records.map(({ id }) => id);
const bodyOf = (cursor) => Buffer.from(cursor.split('.')[1], 'base64url').toString();

async function walk(query, size) {
  const [ids, cursors] = [[], []];
  do {
    const { records, next } = await query.page({ size, after: cursors.at(-1) });
    expect(records.length).toBeGreaterThan(0);
    ids.push(...idsOf(records));
    cursors.push(next);
  } while (cursors.at(-1) && ids.length < 100);
  return { ids, cursors: cursors.slice(0, -1) };
}

async function expectWhole(query, size) {
  const walked = await walk(query, size);
  expect(walked.ids).toEqual(await query.pluck('id'));
  return walked.cursors;
}

export function paging(context) {
  let seed = 15;
  const pick = (...choices) => {
    seed = (seed * 48271) % 2147483647;
    return choices[seed % choices.length];
  };

  beforeAll(async () => {
    await migrate(context.connection, (schema) =>
      schema.createTable('entries', (t) => {
        t.string('title', { nullable: true });
        t.integer('score', { nullable: true });
        t.integer('rank');
        t.decimal('price', { precision: 30, scale: 2, nullable: true });
        t.float('weight');
        t.boolean('is_done');
        t.datetime('due_at', { nullable: true });
        t.binary('digest');
      }),
    );
    for (let made = 0; made < 24; made++) {
      await Entry.create({
        title: pick(null, '', 'a', 'B', 'Łódź'),
        score: pick(null, 1, 2, 10),
        rank: pick(1, 2),
        price: pick(null, '9.50', '-1', '10000000000000000000.01', '10000000000000000000.02'),
        weight: pick(0.1, 1e-20, 3),
        isDone: pick(true, false),
        dueAt: pick(null, new Date(0), new Date(1)),
        digest: Buffer.from(pick([0], [255, 1])),
      });
    }
  });

  test('pages give each row once, in any mix of directions, nulls and ties', async () => {
    for (let round = 0; round < 40; round++) {
      const order = Array.from({ length: pick(0, 1, 2, 3) }, () => ({
        [pick(...COLUMNS)]: pick('asc', 'desc'),
      }));
      await expectWhole(Entry.order(...order), pick(2, 5, 12));
    }
  });

  test('pages follow a count, a condition and an include, in a transaction too', async () => {
    const query = Entry.where({ id: gt(1) })
      .withCount('replies', { rank: 1 })
      .order({ repliesCount: 'desc' }, 'title');
    await expectWhole(query, 2);
    await transaction(() => expectWhole(query, 5));
    const [first] = (await query.include('replies').page()).records;
    expect(first.repliesCount).toBeGreaterThan(0);
    expect(first.replies.filter(({ rank }) => rank === 1)).toHaveLength(first.repliesCount);
  });

  test('times that differ only in microseconds are neither repeated nor lost', async () => {
    const type = { sqlite: 'datetime', postgres: 'timestamptz', mysql: 'datetime(6)' }[context.dialect];
    await Model.query(`create table moments (id integer primary key, seen_at ${type} not null)`);
    const rows = [900, 100, 500, 100, 999].map((micro, id) => `(${id}, '2031-03-01 10:00:00.123${micro}')`);
    await Model.query(`insert into moments values ${rows.join()}`);
    expect((await walk(Moment.order('seenAt'), 1)).ids).toEqual([1, 3, 2, 0, 4]);
    expect((await walk(Moment.order({ seenAt: 'desc' }), 1)).ids).toEqual([4, 0, 2, 3, 1]);
    expect([...(await Moment.all().countBy('seenAt')).values()]).toEqual([5]);
  });

  test("pages follow the order of a database's own types", async () => {
    const types = {
      sqlite: ['text', 'text', 'real'],
      postgres: ['ticket_state', 'text', 'real'],
      mysql: ["enum('new', 'it''s', 'done')", "set('z', 'a')", 'float'],
    }[context.dialect];
    if (context.dialect === 'postgres')
      await Model.query("create type ticket_state as enum ('new', 'it''s', 'done')");
    await Model.query(
      `create table tickets (id integer primary key, state ${types[0]}, flags ${types[1]}, share ${types[2]})`,
    );
    for (let id = 0; id < 9; id++) {
      const values = [id, ['done', 'new', "it's"][id % 3], ['a', '', 'z,a', 'z'][id % 4], [0.1, 0.7][id % 2]];
      await Model.query('insert into tickets values (?, ?, ?, ?)', values);
    }
    for (const column of ['state', 'flags', 'share'])
      for (const direction of ['asc', 'desc']) await expectWhole(Ticket.order({ [column]: direction }), 2);
  });

  test("a cursor holds no hidden column's value, be it the key", async () => {
    const byTitle = await expectWhole(hiding('title').order('rank', { title: 'desc' }), 3);
    for (const cursor of byTitle) expect(bodyOf(cursor)).toMatch(/^\[\d+,"[in][12]"\]$/);
    const byKey = await expectWhole(hiding('id').order({ score: 'desc' }), 5);
    for (const cursor of byKey) expect(JSON.parse(bodyOf(cursor))).toHaveLength(2);
    const [first] = await expectWhole(hiding('title').order('title'), 7);
    expect(bodyOf(first)).toBe('[7]');
  });

  test('format 1 of the cursor opens', async () => {
    const { records } = await Entry.order({ dueAt: 'desc' }).page({
      after: '1.WzAsInMxOTcwLTAxLTAxIDAwOjAwOjAwIiwiaTEyIl0.La8fJwACiWG8',
    });
    const all = await Entry.order({ dueAt: 'desc' });
    expect(idsOf(records)).toEqual(idsOf(all.filter(({ id, dueAt }) => !dueAt || (+dueAt === 0 && id < 12))));
  });

  test('a damaged or foreign cursor is a 400', async () => {
    const query = Entry.order('rank');
    const { next } = await query.page({ size: 2 });
    const damaged = [...next].map(
      (letter, at) => next.slice(0, at) + (letter === 'A' ? 'B' : 'A') + next.slice(at + 1),
    );
    const refusal = { status: 400, code: 'FASTR_BAD_PAGE_CURSOR' };
    for (const after of [...damaged, next.slice(0, -1), `${next}.`, 'x', [next], {}, 7])
      await expect(query.page({ after })).rejects.toMatchObject(refusal);
    for (const other of [Entry.order({ rank: 'desc' }), Entry.order('score'), Moment.all()])
      await expect(other.page({ after: next })).rejects.toMatchObject(refusal);
  });

  test('a forged cursor with a right checksum gives a page or a 400', async () => {
    const values = [
      'sx',
      's\0',
      'nNaN',
      'n1e99',
      'i99999999999',
      `i${'9'.repeat(19)}`,
      'b/w==',
      true,
      null,
      5,
      {},
      '',
    ];
    const bodies = [...values.map((value) => [0, value, 'n1']), [0], [-1, 'n1', 'n1'], null];
    for (const column of ['title', 'rank', 'price', 'due_at']) {
      const query = Entry.order(column.replace('_a', 'A'));
      const forge = (content) => {
        const body = Buffer.from(JSON.stringify(content)).toString('base64url');
        const sum = createHash('sha256').update(`entries,${column} asc,id asc\n${body}`).digest('base64url');
        return query.page({ after: `1.${body}.${sum.slice(0, 12)}` }).then(
          () => 200,
          (error) => error.status ?? error,
        );
      };
      expect(await forge([0, null, 'n1'])).toBe(200);
      for (const content of bodies) expect([200, 400]).toContain(await forge(content));
    }
  });

  test('a cursor outlives its row, and the last page has no next', async () => {
    const { records, next } = await Entry.all().page({ size: '21', after: '' });
    await records.at(-1).destroy();
    const last = await Entry.all().page({ size: 3, after: next });
    expect([idsOf(last.records), last.next]).toEqual([[22, 23, 24], null]);
    expect(await Entry.where({ rank: 9 }).page()).toEqual({ records: [], next: null });
  });

  test('a limit, or an unknown option, is a mistake in the program', async () => {
    await expect(Entry.limit(5).page()).rejects.toThrow('takes no limit()');
    await expect(Entry.all().page({ cursor: 'x' })).rejects.toThrow('no option cursor');
  });
}
