import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { atEnd, repository } from '../../../test/support/app.js';
import { makeCertificates } from '../../../test/support/certificates.js';
import { freePort } from '../../../test/support/programs.js';
import { redisPath, startRedis } from '../../../test/support/redis.js';

// In a process of its own, which a stray error or an open socket keeps from ending well.
const SCRIPT = `import { once } from 'node:events';
  import { readFileSync } from 'node:fs';
  import { connect, createServer } from 'node:net';
  import { pipeline } from 'node:stream';
  import { bullmq } from 'fastr/jobs';
  async function deliverUntil(url, isDone, take) {
    const engine = bullmq({ url, ...(url.startsWith('rediss:') && { tls: { ca: readFileSync(process.argv[2]) } }) });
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
  await deliverUntil('rediss://127.0.0.1:' + relay.address().port, () => new Promise((resolve) => { greeted = resolve; }), async () => {});

  let taken;
  await deliverUntil('rediss://localhost:' + port + '?family=4', (engine) => {
    engine.announce({ id: 'a', name: 'plain', queue: 'default', runAt: 0 });
    return new Promise((resolve) => { taken = resolve; });
  }, async ({ name }) => taken(console.log(name)));

  let heard;
  const listener = createServer((client) => client.once('data', (bytes) => {
    client.destroy();
    heard(bytes[0]);
  })).listen(0, '127.0.0.1').unref();
  await once(listener, 'listening');
  await deliverUntil('redis://:pw@127.0.0.1:' + listener.address().port + '?ssl=true', async () => {
    console.log(await new Promise((resolve) => { heard = resolve; }) === 0x16 ? 'a handshake' : 'plain text');
  }, async () => {});`;

test.runIf(redisPath)(
  'BullMQ delivers over TLS, also for ?ssl=true, and may be closed during the handshake',
  async () => {
    const files = makeCertificates(['DNS:localhost']);
    atEnd(files.remove);
    const port = await freePort();
    await startRedis([
      ...['--tls-port', `${port}`, '--tls-auth-clients', 'no'],
      ...['--tls-cert-file', files.cert, '--tls-key-file', files.key],
    ]);
    const { stdout } = await promisify(execFile)(
      process.execPath,
      ['--input-type=module', '--eval', SCRIPT, `${port}`, files.ca],
      { cwd: repository, timeout: 50_000 },
    );
    expect(stdout).toBe('plain\na handshake\n');
  },
);
