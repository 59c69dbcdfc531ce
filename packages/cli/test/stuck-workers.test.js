import { expect, test } from 'vitest';
import { controller, writeFiles } from '../../../test/support/app.js';
import { serveWithFastr } from '../../../test/support/cli.js';
import { ask, logged, serverApp, who, workersOf } from './server-app.js';

const BLOCK = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20)';
const files = controller(
  'work',
  `async long() {
     this.log.info('long began');
     while (!existsSync('finish')) ${BLOCK};
     await new Promise((resolve) => setTimeout(resolve, 500));
     return this.render('text', 'done');
   }
   block() { for (let turn = 0; turn < 60; turn++) ${BLOCK}; return this.render('text', 'done'); }`,
  "import { existsSync } from 'node:fs';",
);

async function start(count, settings, extraFiles) {
  const root = serverApp(settings, { ...files, ...extraFiles });
  return { root, ...(await serveWithFastr(root, ['start', '--workers', `${count}`])) };
}

test('new connections go past a blocked worker, long before it is replaced', async () => {
  const server = await start(2, "config.timeouts.stuck = '1h';");
  const long = ask(`${server.url}/work/long`);
  await logged(server, 'long began');
  const answers = await Promise.all(Array.from({ length: 8 }, () => who(server)));
  expect(new Set(answers.map(({ pid }) => pid)).size).toBe(1);
  writeFiles(server.root, { finish: '' });
  expect((await long).body).toBe('done');
  await workersOf(server, 2);
});

test('slow synchronous work finishes in a worker that was replaced, past the shutdown timeout', async () => {
  const server = await start(1, "Object.assign(config.timeouts, { stuck: '1s', shutdown: '100ms' });");
  const { pid } = await who(server);
  const long = ask(`${server.url}/work/long`);
  await logged(server, 'long began');
  expect((await who(server)).pid).not.toBe(pid);
  await logged(
    server,
    new RegExp(`Worker ${pid} has been blocked.*Worker ${pid} has been stuck for 1000 ms`, 's'),
  );
  writeFiles(server.root, { finish: '' });
  expect(await long).toEqual({ status: 200, body: 'done' });
  await logged(server, 'plugin shut down');
});

test('a slow boot does not count, nor does a worker with a debugger', async () => {
  const init = `(await import('node:inspector')).open(0, '127.0.0.1');`;
  const boot = `config.plugins.push({ afterBoot() { for (let turn = 0; turn < 40; turn++) ${BLOCK}; } });`;
  const server = await start(1, `config.timeouts.stuck = '300ms'; ${boot}`, { 'init.ts': init });
  const { pid } = await who(server);
  expect((await ask(`${server.url}/work/block`)).body).toBe('done');
  expect((await who(server)).pid).toBe(pid);
  expect(server.output()).not.toMatch(/blocked|stuck/);
});
