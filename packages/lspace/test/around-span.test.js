import { AsyncLocalStorage } from 'node:async_hooks';
import { aroundSpan, span } from 'fastr/lspace';
import { expect, onTestFinished, test, vi } from 'vitest';
import { controller, routes, serveApp } from '../../../test/support/app.js';

const wrap = (wrapper) => onTestFinished(aroundSpan(wrapper));

test("a wrapper's context holds for all that its span does", async () => {
  const storage = new AsyncLocalStorage();
  wrap(({ name }, run) => storage.run([...(storage.getStore() ?? []), name], run));
  const inner = () => span('inner', () => storage.getStore());
  expect(await span('outer', () => Promise.resolve().then(inner))).toEqual(['outer', 'inner']);
});

test('the first added is outermost, and each can be stopped', () => {
  const order = [];
  const note = (name) => (_, run) => order.push(name) && run();
  const stop = aroundSpan(note('first'));
  wrap(note('second'));
  span('a', () => {});
  stop();
  span('a', () => {});
  expect(order).toEqual(['first', 'second', 'second']);
});

test.each([
  ['forgets to run it', () => {}, 0],
  ['runs it twice', (_, run) => [run(), run()], 0],
  ['awaits it', async (_, run) => void (await run()), 0],
  ['throws', () => JSON.parse('{'), 2],
])('a wrapper that %s changes nothing', async (_, wrapper, warnings) => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  wrap(wrapper);
  let runs = 0;
  expect(span('count', () => ++runs)).toBe(1);
  await expect(span('fail', () => Promise.reject(new Error('own')))).rejects.toThrow('own');
  expect([runs, warn.mock.calls.length]).toEqual([1, warnings]);
});

test("a request's span gives the request from its start, and its route by its end", async () => {
  const { send } = await serveApp({
    ...routes("route.get('/posts/:id', 'posts#show');"),
    ...controller('posts', "show() { return [200, {}, '']; }"),
  });
  const seen = [];
  wrap(({ name, attributes }, run) => {
    if (name !== 'request') return run();
    seen.push(attributes.request.headers.traceparent);
    run();
    seen.push({ ...attributes });
  });
  await send('/posts/7', { headers: { traceparent: '00-1' } });
  expect(seen).toEqual([
    '00-1',
    { method: 'GET', path: '/posts/7', route: '/posts/:id', action: 'posts#show', status: 200 },
  ]);
});
