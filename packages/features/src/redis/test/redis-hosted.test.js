import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:tls';
import { broadcast } from 'fastr';
import { redis as plugin } from 'fastr/plugins';
import { beforeAll, describe, expect, test } from 'vitest';
import { atEnd } from '../../../../../test/support/app.js';
import { makeCertificates } from '../../../../../test/support/certificates.js';
import { freePort } from '../../../../../test/support/programs.js';
import { redisPath, startRedis } from '../../../../../test/support/redis.js';
import { serveRooms } from '../../../../../test/support/rooms.js';
import { listen, until } from '../../../../../test/support/streams.js';

const serve = (options) => serveRooms(undefined, `config.plugins.push(redis(${JSON.stringify(options)}));`);

/** Whether a message reaches a client, and then one that comes back for it. */
async function expectChannels(server) {
  const url = `${server.url}/forward?rooms=room`;
  const client = await listen(url);
  const cursor = client.lastId;
  await server.say(['room', 'hello']);
  await until(() => client.events.length > 0);
  const back = await listen(url, cursor);
  await until(() => back.events.length > 0);
  expect([client.data(), back.data()]).toEqual([['hello'], ['hello']]);
}

/** Why an app's broadcast fails. It is wrapped, so that several can wait at once. */
async function failureOf(options) {
  await serve(options);
  return { message: broadcast('room', 'x').catch(({ message }) => message) };
}

async function warningsOf(url) {
  const warnings = [];
  const made = plugin({ url });
  await made.configure({});
  await made.afterBoot({ log: { warn: (line) => warnings.push(line), info() {} } });
  made.beforeShutdown();
  return warnings.filter((line) => line.includes('does not use'));
}

test.each(['sslmode=require', 'ssl_cert_reqs=required', 'SSL_CA_CERTS=/ca.pem', 'rejectUnauthorized=true'])(
  'redis://…?%s is refused, and not sent in plain text',
  (setting) => {
    expect(() => plugin({ url: `redis://:hunter2@host?${setting}` })).toThrow(
      /^(?!.*hunter2).*plain text.*rediss/,
    );
  },
);

test('a database that is no number, and a tls that is no object, are refused', () => {
  expect(() => plugin({ url: 'redis://host/shop' })).toThrow(/not a number/);
  expect(() => plugin({ url: 'redis://host?db=shop' })).toThrow(/not a number/);
  expect(() => plugin({ url: 'redis://host', tls: 'yes' })).toThrow(/not an object/);
});

describe.runIf(redisPath)('hosted Redis', () => {
  let redis;
  let files;
  let ca;
  let tlsPort;
  beforeAll(async () => {
    files = makeCertificates(['DNS:localhost']);
    atEnd(files.remove);
    ca = readFileSync(files.ca, 'utf8');
    tlsPort = await freePort();
    redis = await startRedis([
      ...['--tls-port', `${tlsPort}`, '--tls-auth-clients', 'no'],
      ...['--tls-cert-file', files.cert, '--tls-key-file', files.key],
    ]);
  });

  test.each(['db', 'keyPrefix'])('apps on ?%s=1 and 2 are apart', async (name) => {
    const [one, two] = [
      await serveRooms(`${redis.url}?${name}=1`),
      await serveRooms(`${redis.url}?${name}=2`),
    ];
    const client = await listen(`${two.url}/forward?rooms=shared`);
    await one.say(['shared', 'not yours'], ['shared', 'nor this']);
    await two.say(['shared', 'yours']);
    await until(() => client.events.length > 0);
    expect(client.events).toMatchObject([{ event: undefined, data: 'yours' }]);
  });

  test.each(['rediss://localhost:PORT?family=4', 'redis://localhost:PORT?family=4&tls=true'])(
    '%s trusts a private certificate through tls.ca',
    async (url) => expectChannels(await serve({ url: url.replace('PORT', tlsPort), tls: { ca } })),
  );

  test.each(['rediss://localhost:PORT?family=4', 'redis://localhost:PORT?family=4&ssl=true'])(
    '%s sends its host name as SNI',
    async (url) => {
      const names = [];
      const SNICallback = (name, done) => names.push(name) && done(new Error('Seen.'));
      const server = createServer({ SNICallback }).listen(0, '127.0.0.1');
      atEnd(() => server.close());
      await once(server, 'listening');
      await serve({ url: url.replace('PORT', server.address().port) });
      await until(() => names.length > 0);
      expect(names[0]).toBe('localhost');
    },
  );

  test('an unknown certificate, a wrong name, password or database are each named', async () => {
    const failures = [
      await failureOf({ url: `rediss://localhost:${tlsPort}?family=4` }),
      await failureOf({ url: `rediss://127.0.0.1:${tlsPort}`, tls: { ca } }),
      await failureOf({ url: redis.url.replace('//', '//nobody:wrong@') }),
      await failureOf({ url: `${redis.url}/99` }),
    ];
    expect(await Promise.all(failures.map(({ message }) => message))).toEqual(
      [/certificate.*tls: \{ ca \}/, /servername/, /WRONGPASS/, /out of range.*Put a database/].map(
        (pattern) => expect.stringMatching(pattern),
      ),
    );
  });

  test('a setting about safety that is not followed is logged', async () => {
    expect(
      await warningsOf(`rediss://localhost:${tlsPort}/1?ssl_cert_reqs=none&db=2&auth=x&family=4`),
    ).toEqual(['ssl_cert_reqs', 'db', 'auth'].map((name) => expect.stringContaining(`"${name}"`)));
    expect(await warningsOf(`${redis.url}/1?ssl=false&db=1`)).toEqual([]);
  });

  test('closing at any step of the TLS handshake leaves no stray error', async () => {
    const strays = [];
    const note = (error) => strays.push(error);
    process.on('uncaughtExceptionMonitor', note);
    const url = `rediss://localhost:${tlsPort}?family=4`;
    for (let turns = 0; turns < 40; turns++) {
      const made = plugin({ url, ...(turns % 2 && { tls: { ca } }) });
      await made.configure({});
      void made.afterBoot({ log: { warn() {}, info() {} } });
      for (let turn = 0; turn < turns; turn++) await new Promise(setImmediate);
      made.beforeShutdown();
    }
    // Redis has dealt with the earlier connections by the time that it serves a later one.
    await expectChannels(await serve({ url, tls: { ca } }));
    process.off('uncaughtExceptionMonitor', note);
    expect(strays).toEqual([]);
  });

  test("the manual's ACL is enough, and a command that is missing from it is named", async () => {
    const manual = readFileSync(new URL('../../../../../docs/channels.md', import.meta.url), 'utf8');
    expect(await redis.command(/^ACL SETUSER .*/m.exec(manual)[0])).toBe('+OK\r\n');
    await expectChannels(await serveRooms(`${redis.url.replace('//', '//shop:PASSWORD@')}/3`));
    await redis.command('ACL SETUSER shop -time');
    await expect(broadcast('room', 'x')).rejects.toThrow(/TIME failed.*ACL/);
  });

  test('one endpoint in cluster mode works, with the history under its usual name', async () => {
    const node = await startRedis(['--cluster-enabled', 'yes', '--cluster-port', `${await freePort()}`]);
    await node.command('CLUSTER ADDSLOTSRANGE 0 16383');
    await until(async () => (await node.command('CLUSTER INFO')).includes('cluster_state:ok'));
    for (const prefix of ['fastr', '{shop}']) await expectChannels(await serve({ url: node.url, prefix }));
    expect(await node.command('HGET fastr:channels:v1 sequence')).toBe('$1\r\n1\r\n');
  });
});
