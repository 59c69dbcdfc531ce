import { expect, test } from 'vitest';
import { controller } from '../../../test/support/app.js';
import { serveWithFastr } from '../../../test/support/cli.js';
import { eventually } from '../../../test/support/eventually.js';
import { ask, logged, serverApp, who } from './server-app.js';

const files = {
  'app/tasks/work.ts': `import { log, task } from 'fastr'; export default task(import.meta.url, () => log.warn('from task'));`,
  ...controller(
    'logs',
    `async all() {
       console.log('out'); console.error('err'); this.log.info('line'); await work();
       return this.render('text', 'ok');
     }
     flood() {
       for (let n = 0; n < 2000; n++) this.log.info('flood', { text: 'x'.repeat(500) });
       return this.render('text', 'ok');
     }
     odd() {
       const refuse = () => { throw new Error('no'); };
       const { proxy, revoke } = Proxy.revocable({}, {});
       revoke();
       const getter = { get: refuse, enumerable: true };
       this.log.info('odd', proxy, { json: { toJSON: refuse }, held: Object.defineProperty({ a: 1 }, 'b', getter), valueOf: 2 });
       this.log.error(Object.defineProperty(new Error('kept'), 'detail', getter));
       this.log.error(Object.assign(new Error(), { message: undefined }));
       return this.render('text', 'ok');
     }`,
    "import work from '../tasks/work.ts';",
  ),
};

test('a value that throws when it is read costs only that value', async () => {
  const server = await serveWithFastr(serverApp('', files), ['start']);
  expect((await ask(`${server.url}/logs/odd`)).body).toBe('ok');
  await logged(server, '"msg":"request"');
  const [odd, error] = server.output().match(/^\{.*/gm).map(JSON.parse);
  expect(odd).toMatchObject({
    msg: 'odd [unreadable]',
    json: '[unreadable]',
    held: { a: 1, b: '[unreadable]' },
    valueOf: 2,
  });
  expect(error).toMatchObject({ msg: 'kept', err: { detail: '[unreadable]' } });
});

test('with its output closed, a server goes on serving and reloading, and stops in good order', async () => {
  const server = await serveWithFastr(serverApp('', files), ['start', '--workers', '1']);
  server.child.stdout.destroy();
  server.child.stderr.destroy();
  const { pid } = await who(server);
  for (let turn = 0; turn < 3; turn++) expect((await ask(`${server.url}/logs/all`)).body).toBe('ok');
  expect((await who(server)).pid).toBe(pid);
  server.child.kill('SIGHUP');
  await eventually(async () => expect((await who(server)).pid).not.toBe(pid));
  server.child.kill('SIGTERM');
  expect((await server.exited).code).toBe(0);
});

test('a reader that stops holds the server up once, and learns what it missed', async () => {
  const server = await serveWithFastr(serverApp('', files), ['start', '--workers', '1']);
  server.child.stdout.pause();
  expect((await ask(`${server.url}/logs/flood`)).body).toBe('ok');
  server.child.stdout.resume();
  await logged(server, /"dropped":\d+/);
  const written = server.output().match(/"msg":"flood"\}\n/g).length;
  const dropped = Number(/"dropped":(\d+)/.exec(server.output())[1]);
  // The request's own line may fall on either side.
  expect([2000, 2001]).toContain(written + dropped);
});
