// What one statement could pass on to the log, or to the next user of its connection.
import { inspect } from 'node:util';
import { filterSecrets } from 'fastr';
import { connect, Model, transaction } from 'fastr/record';
import { beforeAll, describe, expect, test } from 'vitest';
import { atEnd, controller, makeApp, routes, settings } from '../../../test/support/app.js';
import { runFastr, serveWithFastr } from '../../../test/support/cli.js';
import { hasDatabase, slowUnlessSqlite, startDatabase } from '../../../test/support/databases.js';
import { eventually } from '../../../test/support/eventually.js';
import { migrate } from './suite/helpers.js';

const insert = (values) => `insert into users (id, digest, age, parent) values (${values})`;
// Each is the words that must remain, then the SQL and its values.
const FAILURES = {
  all: [
    [/adult/, insert('2, ?, 1, null'), 'hunter2-b'],
    [/adult/, insert("2, 'hunter2-b', 1, null")],
    [/digest/, insert('2, ?, 20, null'), 'hunter2'],
    [/age/, insert('2, ?, null, null'), 'hunter2-b'],
    [/refers to/, insert('2, ?, 20, ?'), 'b', 'hunter2-c'],
    [/syntax/, "select 1 from users where 1 'hunter2'"],
    [/Value 1/, 'select ?', { digest: 'hunter2' }],
  ],
  sqlite: [[/JSON path/, "select json_extract('{}', ?)", 'hunter2']],
  postgres: [
    [/type integer/, insert("2, 'b', ?, null"), 'hunter2'],
    [/type integer/, 'select digest::int from users'],
    [/type json/, 'select ?::jsonb', '{"a": hunter2}'],
    [/array literal/, 'select ?::int[]', 'a "b"\nhunter2'],
    [/tsquery/, 'select to_tsquery(?)', 'hunter2 & & b'],
    [/exclusion/, 'alter table users add exclude (left(digest, 7) with =)'],
  ],
  mysql: [
    [/age/, insert("2, 'b', ?, null"), "a' for key hunter2"],
    [/incorrect/, 'update users set age = digest + 1'],
    [/Duplicate entry/, 'update users set digest = ?', 'hunter2'],
  ],
};

for (const dialect of ['sqlite', 'postgres', 'mysql']) {
  describe.runIf(hasDatabase(dialect))(dialect, slowUnlessSqlite(dialect), () => {
    let connection;
    beforeAll(async () => {
      const server = await startDatabase(dialect);
      atEnd(server.remove);
      connection = await connect({ url: server.url, pool: 1 });
      atEnd(() => connection.close());
      Model.setConnection(connection);
      await Model.query(`create table users (id int primary key, digest varchar(50) unique, age int not null,
        parent varchar(50), constraint adult check (age >= 18), foreign key (parent) references users (digest))`);
      await Model.query(insert("0, 'hunter2', 20, null), (1, 'hunter2-a', 20, null"));
    });

    test.each([...FAILURES.all, ...FAILURES[dialect]])(
      'an error keeps %s and no value: %s',
      async (words, sql, ...values) => {
        const attempt = () => Model.query(sql, values);
        for (const work of [attempt, () => transaction(() => attempt().catch(attempt))]) {
          const error = await work().catch((error) => error);
          for (const shown of [JSON.stringify(filterSecrets(error)), inspect(error, { depth: 9 })]) {
            expect(shown).toMatch(words);
            expect(shown).not.toContain('hunter2');
          }
        }
      },
    );

    if (dialect === 'sqlite') return;
    const [set, read, lock] = {
      postgres: [
        "set app.tenant = 'a'",
        "select current_setting('app.tenant', true) tenant",
        'select pg_advisory_lock(1)',
      ],
      mysql: ["set @tenant = 'a'", 'select @tenant tenant', "select get_lock('a', 0)"],
    }[dialect];

    test('a setting lasts for its transaction, and reaches no later query', async () => {
      const inside = await transaction(() => Model.query(set).then(() => Model.query(read)));
      expect(String(inside[0].tenant)).toBe('a');
      expect(await Model.query(read)).toEqual([{ tenant: null }]);
    });

    test("a migration's setting ends with it", async () => {
      await migrate(connection, (schema) => schema.sql(set));
      expect(await Model.query(read)).toEqual([{ tenant: null }]);
    });

    test.each([
      set,
      lock,
      ...(dialect === 'postgres' ? ["select set_config('a.b', lower('C'), false)"] : []),
    ])('outside a transaction, %s is refused', (sql) =>
      expect(Model.query(sql)).rejects.toThrow('Run it in a transaction()'),
    );
  });
}

test.runIf(hasDatabase('postgres'))('a CHECK that fails in a job logs no row', { tags: 'slow' }, async () => {
  const database = await startDatabase('postgres');
  atEnd(database.remove);
  await database.execute(
    database.url,
    "create table users (digest text, age int constraint adult check (age >= 18)); insert into users values ('hunter2', 20)",
  );
  const root = makeApp({
    ...settings(
      `config.plugins.push(database({ url: '${database.url}' }), jobs());`,
      "import { database } from 'fastr/plugins'; import { jobs } from 'fastr/jobs';",
    ),
    ...routes("route.get('/', 'home#index');"),
    ...controller(
      'home',
      "async index() { await spoil.later(); return [204, {}, '']; }",
      "import spoil from '../jobs/spoil.ts';",
    ),
    'app/jobs/spoil.ts': `import { job } from 'fastr/jobs'; import { Model } from 'fastr/record';
      export default job(import.meta.url, () => Model.query('update users set age = 1'));`,
  });
  await runFastr(root, ['db', 'migrate']);
  const server = await serveWithFastr(root, ['start']);
  await fetch(server.url);
  await eventually(() => expect(server.output()).toMatch(/violates check constraint.*\n/));
  expect(server.output()).not.toContain('hunter2');
});

test("the log has no URL's password", () => {
  expect(filterSecrets('No postgres://app:hunter2@db/shop, redis://:hunter2@cache or http://a:80/b@c')).toBe(
    'No postgres://app:[filtered]@db/shop, redis://:[filtered]@cache or http://a:80/b@c',
  );
});
