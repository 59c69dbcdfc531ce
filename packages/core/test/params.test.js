import { beforeAll, expect, test } from 'vitest';
import { bootError, controller, routes, serveApp } from '../../../test/support/app.js';
import { echo, FORM, jsonOf, MULTIPART, multipart, post, postJson } from '../../../test/support/bodies.js';
import { rawRequest, statusOf } from '../../../test/support/socket.js';

let server;

beforeAll(async () => {
  server = await serveApp({
    ...routes(`
      route.for('/echo', { to: 'echo#fields' });
      route.get('/menü', 'echo#fields');
      route.for('/tags/:id', { to: 'echo#fields' });
      route.get('/files/*path', 'echo#fields');
      route.for('/:controller/:action');`),
    ...echo,
    ...controller(
      'one',
      `show() { return this.render('text', this.param('id')); }
      config() { return this.render('text', 'config'); }
      status() { return this.render('text', 'status'); }`,
    ),
  });
});

test.each(['/tags/75%', '/tags/%E9', '/tags/%zz', '/tags/%C0%AF', '/tags/%ED%A0%80', '/nowhere/%'])(
  'the broken escape in %s is a 400 that says how to write it',
  async (path) => {
    const reply = await rawRequest(server.port, `GET ${path}`);
    expect(jsonOf(reply)).toMatchObject({ status: 400, detail: expect.stringContaining('%25') });
  },
);

test.each([
  ['/men%C3%BC', {}],
  ['/men%c3%bc/', {}],
  ['/menu%CC%88', {}],
  ['/tags/ci%2Fcd', { id: 'ci/cd' }],
  ['/tags/x%252Fy', { id: 'x%2Fy' }],
  ['/tags/%2541', { id: '%41' }],
  ['/tags/a+b%3Fc?d=e+f', { id: 'a+b?c', d: 'e f' }],
  ['/echo?q=100%&%=%C3%A9%+off', { q: '100%', '%': 'é% off' }],
  ['/echo?a=caf%E9', { a: 'caf\uFFFD' }],
  ['/files/a/b%20c.txt', { path: 'a/b c.txt' }],
  ['/%65cho?a=%2B%26#fragment', { a: '+&' }],
  ['http://localhost/echo?a=1', { a: '1' }],
])('%s is split, then decoded once', async (target, params) => {
  expect(jsonOf(await rawRequest(server.port, `GET ${target}`))).toEqual(params);
});

test('a target that is no path is a 400', async () => {
  expect(statusOf(await rawRequest(server.port, 'OPTIONS *'))).toBe(400);
});

test.each(['config', 'status'])('an action may be named %s', async (name) => {
  expect(await server.text(`/one/${name}`)).toBe(name);
});

test('an action named render stops the boot', async () => {
  expect((await bootError(controller('one', 'render() {}'))).message).toMatch(/one_controller.*render/);
});

test('a long value keeps its spaces and plus signs', async () => {
  expect((await server.json('/echo', post(FORM, `a=${'é+%2B'.repeat(5000)}`))).a).toBe('é +'.repeat(5000));
});

const sendEachWay = (text) => {
  const parts = [...new URLSearchParams(text)].map(([name, value]) => [`name="${name}"`, value]);
  return Promise.all([
    server.json(`/echo?${text}`),
    server.json('/echo', post(FORM, text)),
    server.json('/echo', post(MULTIPART, multipart(...parts))),
  ]);
};

test.each([
  ['task[done]=0&task[done]=1&k[]=a&k[]=b', { task: { done: '1' }, k: ['a', 'b'] }],
  ['a%5Bb%5D=1', { a: { b: '1' } }],
  ['a[0]=x&a[999999999]=y', { a: { 0: 'x', 999999999: 'y' } }],
  ['a[][x]=1&a[][y]=2&a[][x]=3', { a: [{ x: '1', y: '2' }, { x: '3' }] }],
  ['a[][t][]=1&a[][t][]=2', { a: [{ t: ['1', '2'] }] }],
  ['a&b=&&c==d', { a: '', b: '', c: '=d' }],
  ['a[=1&b]=2&[c]=3&d[e]f=4&g.h=5', { 'a[': '1', 'b]': '2', '[c]': '3', 'd[e]f': '4', 'g.h': '5' }],
  ['gr%C3%B6%C3%9Fe=%F0%9F%90%A2%0D%0A', { größe: '🐢\r\n' }],
  ['__proto__[admin]=1&a[__proto__][admin]=1&b=2', { b: '2' }],
  [
    'constructor[prototype][admin]=1&toString=2',
    { constructor: { prototype: { admin: '1' } }, toString: '2' },
  ],
])('%s reads the same as a query, a form and multipart', async (text, params) => {
  expect(await sendEachWay(text)).toEqual([params, params, params]);
  expect({}.admin).toBeUndefined();
});

test.each([
  ['a=1&a[b]=2', "'a'"],
  ['a[b]=2&a=1', "'a'"],
  ['a[]=1&a[b]=2', "'a'"],
  ['a[b]=1&a[b][]=2', "'a[b]'"],
])('%s is a 400 that names %s', async (text, name) => {
  for (const problem of await sendEachWay(text)) {
    expect(problem).toMatchObject({ status: 400, detail: expect.stringContaining(name) });
  }
});

test('the body wins over the query, and the route over both', async () => {
  const params = await server.json(
    '/tags/route?id=query&a=query&b=query',
    postJson({ id: 'body', a: 'body' }),
  );
  expect(params).toEqual({ id: 'route', a: 'body', b: 'query' });
});

test('param() gives a string, or a 400 that names it', async () => {
  expect(await server.text('/one/show', postJson({ id: 7 }))).toBe('7');
  expect((await server.json('/one/show')).detail).toBe('The parameter id is missing.');
  expect((await server.json('/one/show?id[]=1')).detail).toBe(
    'The parameter id must be a single text value.',
  );
});
