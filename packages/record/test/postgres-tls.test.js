// What crosses the wire to PostgreSQL, as a relay between the two sees it.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer, connect as dial } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { connect, Model, withConnection } from 'fastr/record';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { atEnd } from '../../../test/support/app.js';
import { makeCertificates } from '../../../test/support/certificates.js';
import { hasDatabase, startDatabase } from '../../../test/support/databases.js';

const SSL_REQUEST = 80877103;

describe.runIf(hasDatabase('postgres'))('postgres', () => {
  let server;
  let certificates;
  beforeAll(async () => {
    certificates = makeCertificates(['DNS:localhost']);
    atEnd(certificates.remove);
    server = await startDatabase('postgres', { certificates });
    atEnd(server.remove);
    await server.execute(
      server.url,
      `create user scram password 'pw'; set password_encryption = md5;
      create user md5 password 'pw'; create user clear password 'pw'`,
    );
    const rules = join(server.folder, 'data/pg_hba.conf');
    const own = ['scram all scram-sha-256', 'md5 all md5', 'clear all password'].map(
      (rule) => `host all ${rule}\n`,
    );
    writeFileSync(rules, own.join('') + readFileSync(rules));
    await server.restart();
  });

  /** `openings` has the code that each connection's first message began with. */
  async function relay() {
    const { port } = new URL(server.url);
    const openings = [];
    const listener = createServer((client) => {
      const upstream = dial(port, '127.0.0.1').on('error', () => client.destroy());
      client
        .on('error', () => upstream.destroy())
        .once('data', (bytes) => openings.push(bytes.readInt32BE(4)));
      client.pipe(upstream).pipe(client);
    });
    await once(listener.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void listener.close());
    return { openings, url: server.url.replace(`:${port}/`, `:${listener.address().port}/`) };
  }

  test('a cancellation is encrypted like its session', async () => {
    const { url, openings } = await relay();
    const connection = await connect({ url: `${url}?sslmode=no-verify`, statementTimeout: '200ms' });
    const witness = await connect({ url: server.url });
    onTestFinished(() => Promise.all([connection.close(), witness.close()]));
    const on = (which, sql) => withConnection(which, () => Model.query(sql));
    await expect(on(connection, 'select pg_sleep(60)')).rejects.toThrow('cancelled');
    const sleepers = "select pid from pg_stat_activity where wait_event = 'PgSleep'";
    await vi.waitFor(async () => expect(await on(witness, sleepers)).toEqual([]), 10_000);
    expect(openings).toEqual([SSL_REQUEST, SSL_REQUEST]);
  });

  const bound = (user) => `${server.url.replace('postgres@', `${user}@`)}?channel_binding=require`;

  test('channel_binding=require connects with SCRAM, and still needs the password', async () => {
    await (await connect({ url: bound('scram:pw') })).close();
    await expect(connect({ url: bound('scram:wrong') })).rejects.toThrow('password authentication failed');
  });

  test.each(['md5:pw', 'clear:pw', 'postgres'])(
    'channel_binding=require refuses to sign in as %s',
    async (user) => {
      await (await connect({ url: bound(user).replace('=require', '=prefer') })).close();
      await expect(connect({ url: bound(user) })).rejects.toThrow('offers no channel binding');
      // A server that had been sent the password would have judged it.
      await expect(connect({ url: bound(user.replace('pw', 'wrong')) })).rejects.toThrow(
        'no channel binding',
      );
    },
  );

  test('the oldest pg that Fastr takes checks an IP address, binds the channel and cancels', async () => {
    const script = `import { createRequire } from 'node:module';
      const require = createRequire(process.cwd() + '/');
      require('pg');
      require.cache[require.resolve('pg')].exports = require('pg-oldest');
      const { connect, Model, withConnection } = await import('fastr/record');
      for (const url of process.argv.slice(1)) {
        await connect({ url, statementTimeout: '500ms' })
          .then((one) => withConnection(one, () => Model.query('select pg_sleep(60)')).finally(() => one.close()))
          .catch((error) => console.log(JSON.stringify(error.cause?.message ?? error.message)));
      }`;
    const urls = [`${server.url}?sslmode=verify-full&sslrootcert=${certificates.ca}`, bound('scram:pw')];
    const cwd = new URL('../../..', import.meta.url);
    const { stdout } = await promisify(execFile)('node', ['--input-type=module', '-e', script, ...urls], {
      cwd,
    });
    expect(stdout.trim().split('\n')).toEqual([
      expect.stringContaining('as its certificate names it'),
      expect.stringContaining('cancelled after 500 ms'),
    ]);
  });
});
