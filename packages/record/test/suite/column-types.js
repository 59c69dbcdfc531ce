import fc from 'fast-check';
import { gt, gte, lt, lte, Model, ne, oneOf } from 'fastr/record';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { SAMPLES } from './column-samples.js';
import { sqlOf } from './helpers.js';

const ZONES = ['Asia/Tokyo', 'America/Lima', 'Asia/Kathmandu', 'UTC'];
const throughJson = (value) => JSON.parse(JSON.stringify(value));

export function columnTypes(context) {
  beforeAll(async () => {
    if (context.dialect === 'postgres') await Model.query("create type mood as enum ('sad', 'so so')");
  });

  const types = Object.entries(SAMPLES[context.dialect]).map((entry, at) => [...entry, `typed_${at}`]);
  test.each(types)(
    'what is read from a column of "%s" is found, and goes back unchanged',
    async (type, sql, table) => {
      const { TZ } = process.env;
      onTestFinished(() => {
        process.env.TZ = TZ;
      });
      await Model.query(`create table ${table} (id integer primary key, v ${type})`);
      class Typed extends Model {
        static tableName = table;
      }

      async function holds(literal, zone) {
        await Typed.deleteAll();
        await Model.query(`insert into ${table} values (1, ${literal})`);
        process.env.TZ = 'UTC';
        const { v } = await Typed.find(1);
        process.env.TZ = zone;
        const record = await Typed.find(1);
        expect(record.v).toEqual(v);
        if (!type.startsWith('json')) {
          const tests = [v, throughJson(v), oneOf([v, v]), ne(v)];
          if (v instanceof Date) tests.push(gte(v), lte(v), gt(v), lt(v));
          const counts = await Promise.all(tests.map((test) => Typed.where({ v: test }).count()));
          expect(counts).toEqual([1, 1, 1, 0, 1, 1, 0, 0].slice(0, tests.length));
        }
        const sent = await sqlOf(() => record.update(throughJson(record)));
        expect(sent).toEqual([]);
        const created = await Typed.create({ id: 2, v: throughJson(v) });
        const updated = await (await Typed.create({ id: 3 })).update({ v });
        expect([created.v, updated.v, ...(await Typed.pluck('v'))]).toEqual(Array(5).fill(v));
      }

      const property = fc.asyncProperty(sql, fc.constantFrom(...ZONES), holds);
      await fc.assert(property, { seed: 15, numRuns: 4, endOnFailure: true });
    },
  );
}
