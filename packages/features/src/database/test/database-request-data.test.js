import { Model } from 'fastr/record';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { atEnd, controller, routes, serveApp, settings } from '../../../../../test/support/app.js';
import { hasDatabase, slowUnlessSqlite, startDatabase } from '../../../../../test/support/databases.js';

class Member extends Model {}

const WRITES = [
  (values) => Member.create(values),
  (values) => Member.build(values).save(),
  async (values) => (await Member.first()).update(values),
  (values) => Member.updateAll(values),
  (values) => Member.insertAll([{ name: 'own' }, values]),
  (values) => Member.where({ id: 1 }).upsert(values),
  (values) => Member.where({ id: 1 }).firstOrCreate(values),
  (values) => Member.where(values).firstOrCreate(),
  (values) => Member.whereAny([values]).deleteAll(),
  (values) => Member.findBy(values),
];

const FIELDS = 'name=eve&member[name]=eve&list[][name]=eve';
const SENT = { name: 'eve', member: { name: 'eve' }, list: [{ name: 'eve' }] };
const asJson = (value) => ({ headers: { 'content-type': 'application/json' }, body: JSON.stringify(value) });
const multipart = new FormData();
for (const pair of new URLSearchParams(FIELDS)) multipart.append(...pair);
const REQUESTS = [
  ['a query', `/?${FIELDS}`, {}],
  ['a form', '/', { body: new URLSearchParams(FIELDS) }],
  ['a multipart form', '/', { body: multipart }],
  ['JSON', '/', asJson(SENT)],
];

const schemaOf = (validate) => ({ '~standard': { validate: (value) => ({ value: validate(value) }) } });

for (const dialect of ['sqlite', 'postgres', 'mysql']) {
  describe.runIf(hasDatabase(dialect))(
    `data from a request, on ${dialect}`,
    slowUnlessSqlite(dialect),
    () => {
      let server;
      beforeAll(async () => {
        const database = await startDatabase(dialect);
        atEnd(database.remove);
        server = await serveApp({
          ...settings(
            `config.plugins.push(database({ url: '${await database.create()}' }));`,
            "import { database } from 'fastr/plugins';",
          ),
          ...routes("route.post('/', 'home#index');"),
          ...controller('home', "async index() { await globalThis.act(this); return [204, {}, '']; }"),
        });
        const id = { sqlite: 'integer', postgres: 'serial', mysql: 'integer auto_increment' }[dialect];
        await Model.query(`create table members (id ${id} primary key, name text, meta json)`);
      });
      beforeEach(async () => {
        await Member.deleteAll();
        await Member.create({ id: 1, name: 'ada' });
      });

      /** Runs `work` in the action, and fails as it does. */
      async function during(path, init, work) {
        let outcome;
        globalThis.act = (handler) => {
          outcome = work(handler);
          return outcome;
        };
        const { status } = await server.send(path, { method: 'POST', ...init });
        await outcome;
        expect(status).toBe(204);
      }

      test.each(REQUESTS)(
        '%s is refused as values and as a condition, at any depth',
        async (_, path, init) => {
          await during(path, init, async ({ params, request }) => {
            for (const values of [params, request.body ?? request.query, params.member, params.list[0]]) {
              for (const write of WRITES) {
                await expect(async () => write(values)).rejects.toMatchObject({
                  code: 'FASTR_NOT_VALIDATED',
                  message: expect.stringContaining('this.validate(schema)'),
                });
              }
            }
            expect(params).toStrictEqual(SENT);
            expect(Reflect.ownKeys(params.member)).toEqual(['name']);
          });
          expect(await Member.pluck('name')).toEqual(['ada']);
        },
      );

      test('cookies are refused too', () =>
        during('/', { headers: { cookie: 'name=eve' } }, ({ cookies }) =>
          expect(async () => Member.create(cookies)).rejects.toMatchObject({ code: 'FASTR_NOT_VALIDATED' }),
        ));

      test('a list of rows is refused until it is validated', async () => {
        await during('/', asJson([{ name: 'bo' }]), async (handler) => {
          const { body } = handler.request;
          await expect(Member.insertAll(body)).rejects.toThrow('A row of insertAll came straight');
          await Member.insertAll(await handler.validate(z.array(z.object({ name: z.string() })), body));
        });
        expect(await Member.pluck('name')).toEqual(['ada', 'bo']);
      });

      test("it may be a json column's value", async () => {
        await during('/', asJson(SENT), ({ params }) => Member.updateAll({ meta: params }));
        expect(await Member.pluck('meta')).toEqual([SENT]);
      });

      test('what a schema passes through is accepted, and the params stay refused', async () => {
        const inCircle = (value) => {
          const output = { ...value };
          return Object.assign(output, { self: output });
        };
        const loose = z.object({ member: z.unknown(), list: z.array(z.any()).readonly() }).readonly();
        await during('/', asJson(SENT), async (handler) => {
          for (const schema of [z.any(), loose, schemaOf((value) => value), schemaOf(inCircle)]) {
            const { member, list } = await handler.validate(schema);
            await Member.insertAll([member, ...list]);
          }
          await expect(Member.create(handler.params.member)).rejects.toThrow('validate');
        });
        expect(await Member.where({ name: 'eve' }).count()).toBe(8);
      });
    },
  );
}
