import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { atEnd, repository } from '../../../test/support/app.js';
import { makeCertificates } from '../../../test/support/certificates.js';
import { freePort } from '../../../test/support/programs.js';
import { redisPath, startRedis } from '../../../test/support/redis.js';

// In a process of its own, which trusts the certificate, and which a stray error or an open socket keeps from ending well.
const SCRIPT = `import { once } from 'node:events';
  import { connect, createServer } from 'node:net';
  import { pipeline } from 'node:stream';
  import { bullmq } from 'fastr/jobs';
  async function deliverUntil(address, isDone, take) {
    const engine = bullmq({ url: 'rediss://' + address + '?family=4' });
    await engine.open({ log: { warn() {} } });
    const serving = new AbortController();
    engine.deliver('default', 1, take, serving.signal);
    await isDone(engine);
    serving.abort();
    await engine.close();
  }
  const port = Number(process.argv[1]);
  let greeted;
  const relay = createServer({ allowHalfOpen: true }, (client) => {
    client.once('readable', () => {
      greeted();
      // Redis gets the greeting only once the client has hung up.
      setImmediate(() => pipeline(client, connect({ port, host: '127.0.0.1', allowHalfOpen: true }), client, () => {}));
    });
  }).listen(0, '127.0.0.1').unref();
  await once(relay, 'listening');
  // The certificate does not name this address, so the socket has two errors: that, and Redis's alert.
  await deliverUntil('127.0.0.1:' + relay.address().port, () => new Promise((resolve) => { greeted = resolve; }), async () => {});

  let taken;
  await deliverUntil('localhost:' + port, (engine) => {
    engine.announce({ id: 'a', name: 'plain', queue: 'default', runAt: 0 });
    return new Promise((resolve) => { taken = resolve; });
  }, async ({ name }) => taken(console.log(name)));`;

test.runIf(redisPath)('BullMQ delivers over TLS, and may be closed during the handshake', async () => {
  const files = makeCertificates(['DNS:localhost']);
  atEnd(files.remove);
  const port = await freePort();
  await startRedis([
    ...['--tls-port', `${port}`, '--tls-auth-clients', 'no'],
    ...['--tls-cert-file', files.cert, '--tls-key-file', files.key],
  ]);
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '--eval', SCRIPT, `${port}`],
    { cwd: repository, env: { ...process.env, NODE_EXTRA_CA_CERTS: files.ca }, timeout: 50_000 },
  );
  expect(stdout).toBe('plain\n');
});
