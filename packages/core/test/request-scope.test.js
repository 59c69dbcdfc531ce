import { Agent, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { onSpan } from 'fastr/lspace';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { controller, routes, serveApp } from '../../../test/support/app.js';

let server;

beforeAll(async () => {
  server = await serveApp({
    ...routes(`route.for('/:controller/:action');`),
    'app/views/demo/page.ejs': 'hi',
    ...controller(
      'demo',
      `async mine() {
        const inherited = LSpace.get('n');
        const n = Number(this.param('n'));
        LSpace.set('n', n);
        await sleep(n % 3);
        setTimeout(() => this.asyncResp(() => this.render('json', { inherited, n: LSpace.get('n'), id: LSpace.get('requestId') })), n % 2);
        return this.renderAsync();
      }
      fromSharedQueue() {
        LSpace.set('n', 'own');
        LSpace.aroundFilter((next) => { this.headers['X-Filtered'] = 'yes'; return next(); });
        LSpace.clean(() => setTimeout(() => this.asyncResp(() => this.render('text', LSpace.get('n')))));
        return this.renderAsync();
      }
      generated() {
        return [200, {}, (async function* () { for (let i = 0; i < 3; i++) yield LSpace.get('requestId'); })()];
      }
      page() { return this.render(); }`,
      `import { LSpace } from 'fastr/lspace'; import { setTimeout as sleep } from 'node:timers/promises';`,
    ),
  });
});

test('10,000 interleaved requests on kept-alive connections each see only their own values', {
  tags: 'slow',
  timeout: 180_000,
}, async () => {
  const agent = new Agent({ keepAlive: true, maxSockets: 50 });
  onTestFinished(() => agent.destroy());
  const options = { agent, method: 'POST', headers: { 'content-type': 'application/json' } };
  const ids = new Set();
  const client = async (first) => {
    for (let n = first; n < 10_000; n += 50) {
      const reply = await new Promise((resolve, reject) =>
        request(`${server.url}/demo/mine`, options, resolve).on('error', reject).end(JSON.stringify({ n })),
      );
      const id = reply.headers['x-request-id'];
      expect(await json(reply)).toEqual({ n, id });
      ids.add(id);
    }
  };
  await Promise.all(Array.from({ length: 50 }, (_, first) => client(first)));
  expect(ids.size).toBe(10_000);
});

test("asyncResp enters the request's space, through its filters, from wherever it is called", async () => {
  const reply = await server.send('/demo/from_shared_queue');
  expect([await reply.text(), reply.headers.get('x-filtered')]).toEqual(['own', 'yes']);
});

test("a generator's body runs in the request's space", async () => {
  const reply = await server.send('/demo/generated');
  expect(await reply.text()).toBe(reply.headers.get('x-request-id').repeat(3));
});

test('a request, its action and its view make a tree of spans', async () => {
  const ended = [];
  onTestFinished(onSpan((span) => ended.push(span)));
  await server.send('/demo/page?a=1');
  await vi.waitFor(() => expect(ended).toHaveLength(3), 10_000);
  expect(ended.at(-1)).toMatchObject({
    name: 'request',
    attributes: { method: 'GET', path: '/demo/page', action: 'demo#page', status: 200 },
    children: [{ name: 'action', children: [{ name: 'view', attributes: { name: 'demo/page.ejs' } }] }],
  });
});
