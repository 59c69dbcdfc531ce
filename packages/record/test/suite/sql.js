import fc from 'fast-check';
import { db, Model } from 'fastr/record';
import { sql as fragment } from 'kysely';
import { beforeAll, expect, test } from 'vitest';
import { migrate } from './helpers.js';

const at = new Date('2031-03-01T02:03:04.005Z');

export function sql(context) {
  beforeAll(async () => {
    await migrate(context.connection, (schema) =>
      schema.createTable('tokens', (t) => {
        t.string('token');
        t.boolean('is_live');
        t.datetime('seen_at');
      }),
    );
    await Model.query('insert into tokens (token, is_live, seen_at) values (?, ?, ?)', ['abc', true, at]);
  });

  test('query gives plain rows with cast values', async () => {
    const rows = await Model.query('select * from tokens where seen_at = ? limit ?;', [at, 1]);
    expect(rows).toEqual([{ id: 1, token: 'abc', is_live: true, seen_at: at }]);
  });

  test('a number or false never matches a text', async () => {
    for (const value of [0, false]) {
      expect(await Model.query('select id from tokens where token = ?', [value])).toEqual([]);
    }
  });

  test('a question mark in a string, a name or a comment is no placeholder', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'?\'";$-/*a '), maxLength: 8 });
    const isLeftAlone = async (words) => {
      const literal = `'${words.replaceAll("'", "''")}'`;
      const statement = `select ${literal} as "a?", /* '? */ id -- ${words}\n from tokens where id = ?`;
      expect(await Model.query(statement, [1])).toEqual([{ 'a?': words, id: 1 }]);
    };
    await fc.assert(fc.asyncProperty(text, isLeftAlone), { seed: 6, numRuns: 300 });
  });

  test.each([
    ['select ?', [], '1 placeholder(s) and 0 value(s)'],
    ['select ?', [{ a: 1 }], 'Value 1 of the SQL'],
    ['select ?', [undefined], 'Value 1 of the SQL'],
    ['select 1; delete from tokens', [], 'several statements'],
    ['BEGIN', [], 'Use transaction('],
  ])('refuses %s with %j', async (statement, values, message) => {
    await expect(Model.query(statement, values)).rejects.toThrow(message);
  });

  test('db() is Kysely, with the same values', async () => {
    const live = db().selectFrom('tokens').select(['is_live', 'seen_at']).where('is_live', '=', true);
    expect(await live.limit(5).execute()).toEqual([{ is_live: true, seen_at: at }]);
    expect((await fragment`select token from tokens where id = ${1}`.execute(db())).rows).toEqual([
      { token: 'abc' },
    ]);
    const { numUpdatedRows } = await db().updateTable('tokens').set({ seen_at: at }).executeTakeFirst();
    expect(numUpdatedRows).toBe(1n);
    await expect(
      db()
        .transaction()
        .execute(async () => {}),
    ).rejects.toThrow('Use transaction(');
  });
}
