import { readFileSync } from 'node:fs';
import { connect, Model, withConnection } from 'fastr/record';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { atEnd } from '../../../test/support/app.js';
import { makeCertificates } from '../../../test/support/certificates.js';
import { hasDatabase, startDatabase } from '../../../test/support/databases.js';

const certificates = makeCertificates(['DNS:localhost']);
const { ca } = certificates;
const IS_ENCRYPTED = {
  postgres: 'select ssl as "Value" from pg_stat_ssl where pid = pg_backend_pid()',
  mysql: "show session status like 'Ssl_cipher'",
};

beforeAll(() => void atEnd(certificates.remove));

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
    ['sslmode=require&sslrootcert=CA', 'TLS'],
    ['sslmode=require&uselibpqcompat=true', 'TLS'],
  ],
  mysql: [
    ['sslmode=require', 'TLS'],
    ['ssl-mode=PREFERRED', 'TLS'],
    ['sslaccept=strict&sslcert=CA', 'TLS'],
    ['ssl={"rejectUnauthorized":false}', 'TLS'],
    ['ssl={"rejectUnauthorized":false}&sslaccept=strict', ADVICE],
    ['ssl={}', ADVICE],
    ['ssl=Amazon RDS', ADVICE],
    ['ssl=false', 'plain'],
    ['ssl-ca=/nowhere.pem', 'names a file that cannot be read'],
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

    test('a setting that cannot be enforced gives a warning, over TLS', async () => {
      const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
      onTestFinished(() => warn.mockRestore());
      expect(await outcomeOf(urlWith('sslmode=no-verify&sslcrl=revoked.pem'))).toBe('TLS');
      expect(warn.mock.calls[0][0]).toContain('sslcrl');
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
      test("the URL's lock_timeout counts", async () => {
        const connection = await connect({ url: urlWith('lock_timeout=1000') });
        onTestFinished(() => connection.close());
        const rows = await withConnection(connection, () => Model.query('show lock_timeout'));
        expect(rows).toEqual([{ lock_timeout: '1s' }]);
      });
    }
  });
}
