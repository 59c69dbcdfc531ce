import dns from 'node:dns';
import { readdirSync, readFileSync } from 'node:fs';
import { connect, Model, withConnection } from 'fastr/record';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { atEnd, makeApp } from '../../../test/support/app.js';
import { makeCertificates } from '../../../test/support/certificates.js';
import { hasDatabase, startDatabase } from '../../../test/support/databases.js';

const certificates = makeCertificates(['DNS:localhost']);
const { ca } = certificates;
const IS_ENCRYPTED = {
  postgres: 'select ssl as "Value" from pg_stat_ssl where pid = pg_backend_pid()',
  mysql: "show session status like 'Ssl_cipher'",
};

beforeAll(() => {
  atEnd(certificates.remove);
  // A name that Fastr takes for another machine's.
  const { lookup } = dns;
  vi.spyOn(dns, 'lookup').mockImplementation((name, ...rest) =>
    lookup(name === 'db.test' ? '127.0.0.1' : name, ...rest),
  );
});

/** `'TLS'`, `'plain'`, or the words of the refusal. */
async function outcomeOf(url) {
  let connection;
  try {
    connection = await connect({ url });
    const [row] = await withConnection(connection, () => Model.query(IS_ENCRYPTED[url.split(':')[0]]));
    return row.Value ? 'TLS' : 'plain';
  } catch (error) {
    return error.message;
  } finally {
    await connection?.close();
  }
}

const ADVICE = 'add sslrootcert=';
const CASES = {
  both: [
    ['', 'plain'],
    ['sslmode=disable', 'plain'],
    ['sslmode=DISABLE', 'plain'],
    ['ssl=false', 'plain'],
    ['ssl=off', 'plain'],
    ['ssl-mode=PREFERRED', 'TLS'],
    ['sslmode=allow', 'TLS'],
    ['sslmode=disabel', 'setting sslmode that Fastr cannot honour'],
    ['sslmode=no-verify&sslcrl=revoked.pem', 'setting sslcrl that Fastr cannot honour'],
    ['target_session_attrs=read-write', 'setting target_session_attrs'],
    ['require_auth=scram-sha-256', 'setting require_auth'],
    ['schema=shop', 'write options=-c%20search_path=NAME'],
    ['currentSchema=shop', 'write options=-c%20search_path=NAME'],
    ['dbname=other', 'Write it in its place'],
    ['timezone=Asia/Tokyo', 'setting timezone'],
    ['pool=many', 'setting pool'],
    ['schema=public&connection_limit=5&pgbouncer=true&connect_timeout=10&charset=utf8mb4', 'plain'],
    ['ssl-ca=/nowhere.pem', 'names a file that cannot be read'],
    ['useSSL=false&gssencmode=disable', 'plain'],
    ['sslmode=verify-full', ADVICE],
    ['sslmode=verify-full&sslrootcert=CA', 'TLS'],
    ['sslmode=no-verify', 'TLS'],
    ['sslrootcert=system', ADVICE],
    ['ssl=true', ADVICE],
    ['ssl-mode=REQUIRED', 'TLS'],
    ['ssl-mode=VERIFY_CA', ADVICE],
    ['sslMode=VERIFY_IDENTITY&ssl-ca=CA', 'TLS'],
    ['sslaccept=strict', ADVICE],
    ['sslaccept=accept_invalid_certs', 'TLS'],
    ['useSSL=true&verifyServerCertificate=true', ADVICE],
    ['tls=skip-verify', 'TLS'],
    ['ssl-mode=REQURED', 'setting ssl-mode that Fastr cannot honour'],
    ['encrypt=true', 'setting encrypt that Fastr cannot honour'],
  ],
  postgres: [
    ['sslmode=require', ADVICE],
    ['sslmode=REQUIRE', ADVICE],
    ['sslmode=prefer', ADVICE],
    ['sslrootcert=CA', 'TLS'],
    ['sslmode=disable&sslrootcert=CA', 'plain'],
    ['statement_timeout=30s', 'number of milliseconds'],
    ['client_encoding=LATIN1', 'setting client_encoding'],
    ['sslmode=require&sslrootcert=CA', 'TLS'],
    ['sslmode=require&uselibpqcompat=true', 'TLS'],
  ],
  mysql: [
    ['sslmode=require', 'TLS'],
    ['channel_binding=require', 'setting channel_binding'],
    ['decimalNumbers=true', 'setting decimalNumbers'],
    ['sslaccept=strict&sslcert=CA', 'TLS'],
    ['ssl={"rejectUnauthorized":false}', 'TLS'],
    ['ssl={"rejectUnauthorized":false}&sslaccept=strict', ADVICE],
    ['ssl={}', ADVICE],
    ['ssl=Amazon RDS', ADVICE],
  ],
};

for (const dialect of ['postgres', 'mysql']) {
  describe.runIf(hasDatabase(dialect))(dialect, () => {
    let server;
    const urlWith = (query) =>
      `${server.url.replace('127.0.0.1', 'localhost')}?${query.replace(/=CA\b/, `=${ca}`)}`;
    beforeAll(async () => {
      server = await startDatabase(dialect, { certificates });
      atEnd(server.remove);
    });

    test.each([...CASES.both, ...CASES[dialect]])('?%s gives: %s', async (query, expected) => {
      const outcome = await outcomeOf(urlWith(query));
      if (/^(TLS|plain)$/.test(expected)) expect(outcome).toBe(expected);
      else expect(outcome).toContain(expected);
    });

    test('a host that the certificate does not name is refused', async () => {
      const outcome = await outcomeOf(`${server.url}?sslmode=verify-full&sslrootcert=${ca}`);
      expect(outcome).toMatch(/as its certificate names it|Write the server's name/);
    });

    test.each([
      ['', 'TLS'],
      ['verifyServerCertificate=false', 'TLS'],
      ['sslmode=disable', 'plain'],
      ['ssl=false', 'plain'],
    ])('on another machine, ?%s gives: %s', async (query, expected) => {
      expect(await outcomeOf(`${server.url.replace('127.0.0.1', 'db.test')}?${query}`)).toBe(expected);
    });

    // MySQL's own server makes itself a certificate.
    test.skipIf(process.env.MYSQLD)(
      'another machine that offers no TLS is reached in plain text',
      async () => {
        const plain = await startDatabase(dialect);
        onTestFinished(plain.remove);
        const url = plain.url.replace('127.0.0.1', 'db.test');
        expect(await outcomeOf(url)).toBe('plain');
        expect(await outcomeOf(`${url}?ssl-mode=REQUIRED`)).toContain('asks for TLS');
      },
    );

    test('?pool= limits the connections', async () => {
      const connection = await connect({ url: urlWith('pool=2') });
      onTestFinished(() => connection.close());
      const sql = {
        postgres: 'select pg_backend_pid() id, pg_sleep(0.05)',
        mysql: 'select connection_id() id, sleep(0.05)',
      };
      const ask = () => withConnection(connection, () => Model.query(sql[dialect]));
      const answers = await Promise.all(Array.from({ length: 10 }, ask));
      expect(new Set(answers.map(([{ id }]) => id)).size).toBeLessThanOrEqual(2);
    });

    test('a socket in the query needs no host', async () => {
      const url = {
        postgres: `postgres://postgres:pw@/db1?host=${server.folder}&port=${new URL(server.url).port}`,
        mysql: `mysql://root@/db1?socketPath=${server.folder}/data/socket`,
      };
      expect(await outcomeOf(url[dialect])).toBe('plain');
    });

    test.runIf(process.platform === 'linux')('an idle connection is probed within 30 s', async () => {
      const connection = await connect({ url: server.url });
      onTestFinished(() => connection.close());
      const port = Number(new URL(server.url).port).toString(16).toUpperCase().padStart(4, '0');
      // An established socket to that port, whose keep-alive timer runs, in hundredths of a second.
      const timer = new RegExp(`:${port} 01 \\S+ 02:(\\w+)`);
      const [, left] = await vi.waitUntil(() => timer.exec(readFileSync('/proc/net/tcp', 'utf8')));
      expect(Number.parseInt(left, 16)).toBeLessThanOrEqual(3000);
    });

    if (dialect === 'postgres') {
      test('PGSSLMODE counts where the URL says nothing', async () => {
        onTestFinished(() => void vi.unstubAllEnvs());
        vi.stubEnv('PGSSLMODE', 'require');
        expect(await outcomeOf(urlWith(''))).toContain(ADVICE);
        expect(await outcomeOf(urlWith('ssl=false'))).toBe('plain');
      });

      test('models use the schema that the advice names', async () => {
        await server.execute(
          server.url,
          'create schema shop; create table shop.items (id serial primary key)',
        );
        const connection = await connect({ url: urlWith('options=-c%20search_path=shop') });
        onTestFinished(() => connection.close());
        class Item extends Model {}
        expect((await withConnection(connection, () => Item.create())).id).toBe(1);
      });

      test("the URL's lock_timeout counts", async () => {
        const connection = await connect({ url: urlWith('lock_timeout=1000') });
        onTestFinished(() => connection.close());
        const rows = await withConnection(connection, () => Model.query('show lock_timeout'));
        expect(rows).toEqual([{ lock_timeout: '1s' }]);
      });
    }
  });
}

describe('sqlite', () => {
  /** The files that connecting has added to a folder that had `files`. */
  async function filesMadeBy(name, files = {}) {
    const root = makeApp(files);
    const before = readdirSync(root);
    await (await connect({ url: `sqlite3:${root}/${name}` })).close();
    return readdirSync(root).filter((file) => !before.includes(file) && !/-(wal|shm)$/.test(file));
  }

  test.each([
    ['a.db?pool=5', ['a.db']],
    ['a.db?pool=5&timeout=5000&mode=rwc&_journal_mode=WAL&_foreign_keys=on', ['a.db']],
    ['a.db?', ['a.db']],
    ['why?/a.db', ['why?']],
    [':memory:?pool=5', []],
  ])('%s makes %j', async (name, files) => {
    expect(await filesMadeBy(name)).toEqual(files);
  });

  test.each([
    ['a.db?mode=ro', 'setting mode'],
    ['a.db?immutable', 'setting immutable'],
    ['file:a.db', 'plain path'],
    ['~/a.db', 'plain path'],
    [':memory', 'plain path'],
  ])('%s is refused', async (name, words) => {
    await expect(filesMadeBy(name)).rejects.toThrow(words);
  });

  test('data in a file that has the query in its name is not left behind', async () => {
    await expect(filesMadeBy('a.db?pool=5', { 'a.db?pool=5': '' })).rejects.toThrow('rename it');
  });
});

test('the option strict is refused with the step to take', async () => {
  await expect(connect({ url: 'sqlite::memory:', strict: true })).rejects.toThrow('delete `strict: true`');
});
