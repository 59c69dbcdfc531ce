import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { beforeAll, expect, test, vi } from 'vitest';
import { controller, routes, serveApp } from '../../../test/support/app.js';
import { openSocket } from '../../../test/support/socket.js';

const RUNNING = 0;
const RELEASE = 1;
const TICKS = 2;
const flags = new Int32Array(new SharedArrayBuffer(12));
globalThis.flags = flags;
const taskFile = (work, top = '') =>
  `import { task, HttpError } from 'fastr'; ${top}\nexport default task(import.meta.url, ${work});`;
let server;
let tasks;

beforeAll(async () => {
  const names = ['echo', 'spin', 'fails', 'heeds', 'where'];
  const imports = names.map((name) => `import ${name} from '../tasks/${name}.ts';`).join('');
  server = await serveApp({
    'app/tasks/echo.ts': taskFile('(value: unknown) => value'),
    'app/tasks/where.ts': taskFile(
      `async () => ({ threadId, id: LSpace.get('requestId'), user: LSpace.get('user'), keys: LSpace.keys().filter((key) => typeof key === 'string').sort(), nested: await echo(1) })`,
      `import { threadId } from 'node:worker_threads'; import { LSpace } from 'fastr/lspace'; import echo from './echo.ts';`,
    ),
    'app/tasks/spin.ts': taskFile(`(flags: Int32Array) => {
      Atomics.store(flags, ${RUNNING}, 1);
      while (Atomics.load(flags, ${RELEASE}) === 0) Atomics.add(flags, ${TICKS}, 1);
      return 'spun';
    }`),
    'app/tasks/heeds.ts': taskFile(`(flags: Int32Array, { signal }) => new Promise((resolve) => {
      signal.addEventListener('abort', () => resolve(Atomics.store(flags, ${RELEASE}, 1)));
      Atomics.store(flags, ${RUNNING}, 1);
    })`),
    'app/tasks/fails.ts': taskFile(`async (how: string) => {
      if (how === 'throw') throw Object.assign(new RangeError('too far'), { code: 'FAR' });
      if (how === 'http') throw new HttpError(404, 'No such image');
      if (how === 'exit') process.exit(3);
      if (how === 'timer') await new Promise(() => setTimeout(() => { throw new Error('in a timer'); }));
      return () => 'a function';
    }`),
    ...routes(`route.for('/:controller/:action');`),
    ...controller(
      'demo',
      `ping() { return this.render('text', 'pong'); }
      async where() {
        LSpace.set('user', { name: 'ada' });
        LSpace.set('socket', () => {});
        return this.render('json', await where());
      }
      async missing() { await fails('http'); }
      report() {
        return this.deferResponse(200, {}, (response) => {
          response.task(spin, flags, (result) => { response.sendData(result); response.succeed(); });
        });
      }
      closure() {
        return this.deferResponse(200, {}, (response) => {
          try { response.task(() => 1, 5, () => {}); } catch (error) { response.sendData(error.message); }
          response.succeed();
        });
      }`,
      `${imports} import { LSpace } from 'fastr/lspace'; globalThis.tasks = { ${names} };`,
    ),
  });
  tasks = globalThis.tasks;
});

const started = () => vi.waitFor(() => expect(Atomics.load(flags, RUNNING)).toBe(1), 30_000);

test('a task runs on another thread, with the cloneable values of its space', async () => {
  const reply = await server.send('/demo/where');
  const { threadId, ...rest } = await reply.json();
  expect(threadId).toBeGreaterThan(0);
  const id = reply.headers.get('x-request-id');
  expect(rest).toEqual({ id, user: { name: 'ada' }, keys: ['requestId', 'user'], nested: 1 });
});

test('the argument is copied when the task is called', async () => {
  const argument = { at: new Date(5), tags: new Set(['a']) };
  const result = tasks.echo(argument);
  argument.tags.add('b');
  expect(await result).toEqual({ at: new Date(5), tags: new Set(['a']) });
});

test('other requests are answered while a task spins', async () => {
  flags.fill(0);
  const report = await server.send('/demo/report');
  await started();
  expect(await server.text('/demo/ping')).toBe('pong');
  Atomics.store(flags, RELEASE, 1);
  expect(await report.text()).toBe('spun');
});

test("a task is stopped when its deferred reply's client leaves", async () => {
  flags.fill(0);
  const { socket } = await openSocket(server.port);
  socket.write('GET /demo/report HTTP/1.1\r\nHost: localhost\r\n\r\n');
  await started();
  socket.destroy();
  const hasStopped = () => expect(Atomics.exchange(flags, TICKS, 0)).toBe(0);
  await vi.waitFor(hasStopped, { interval: 500, timeout: 30_000 });
});

test('a signal rejects the call with its reason, and reaches the task', async () => {
  flags.fill(0);
  const aborter = new AbortController();
  const call = tasks.heeds(flags, { signal: aborter.signal });
  await started();
  aborter.abort(new Error('enough'));
  await expect(call).rejects.toThrow('enough');
  await vi.waitFor(() => expect(Atomics.load(flags, RELEASE)).toBe(1), 10_000);
  await expect(tasks.echo(1, { signal: aborter.signal })).rejects.toThrow('enough');
});

test("an error keeps its name, its fields and the task's own line", async () => {
  const error = await tasks.fails('throw').catch((caught) => caught);
  const source = readFileSync(join(server.root, 'app/tasks/fails.ts'), 'utf8');
  const line = source.split('\n').findIndex((text) => text.includes('too far')) + 1;
  expect(error).toMatchObject({ name: 'RangeError', message: 'too far', code: 'FAR' });
  expect(error.stack).toContain(`app/tasks/fails.ts:${line}:`);
  expect(await server.json('/demo/missing')).toMatchObject({ status: 404, detail: 'No such image' });
  await expect(tasks.fails('timer')).rejects.toThrow('in a timer');
});

test('a crashed thread fails its task and is replaced', async () => {
  await expect(tasks.fails('exit')).rejects.toMatchObject({ code: 'FASTR_TASK_CRASHED' });
  expect(await tasks.echo('still here')).toBe('still here');
});

test('what cannot move to a thread gets an error that says what to do', async () => {
  await expect(tasks.echo({ run() {} })).rejects.toThrow(/argument of the task echo.*Use plain data/);
  await expect(tasks.fails('result')).rejects.toMatchObject({ code: 'FASTR_NOT_CLONEABLE' });
  await expect(tasks.echo(1, 2)).rejects.toThrow(/one argument/);
  expect(await server.text('/demo/closure')).toMatch(/only a task.*app\/tasks/);
});

test('a full queue is a 503', async () => {
  flags.fill(0);
  const calls = Array.from({ length: Math.max(2, availableParallelism()) + 1000 }, () => tasks.spin(flags));
  await expect(tasks.spin(flags)).rejects.toMatchObject({ status: 503, expose: true });
  Atomics.store(flags, RELEASE, 1);
  expect(new Set(await Promise.all(calls))).toEqual(new Set(['spun']));
});
