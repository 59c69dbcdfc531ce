import { afterEach, expect, test, vi } from 'vitest';
import WebSocket from 'ws';
import { controller, routes, serveApp, settings } from '../../../../../test/support/app.js';

const files = {
  ...settings('config.plugins.push(inspector());', "import { inspector } from 'fastr/plugins';"),
  ...routes(
    `route.for('/reset/:token', { to: 'posts#index' }); route.for('/:controller/:action');
    for (const transport of ['sse', 'websocket'] as const) {
      route.get('/' + transport, class FeedAction extends Action { static { this.transport = transport; } });
    }`,
    "import { Action } from 'fastr';",
  ),
  ...controller(
    'posts',
    `async index() {
      for (const sql of ['begin', 'select * from posts', 'select * from users where id < ?', 'select * from users where id < ?', 'begin'])
        await span('sql', { sql }, async () => {});
      return this.render('template', 'page');
    }
    crash() { return span('rates', { currency: '<i>' }, () => { throw new Error('No <rates>'); }); }`,
    "import { span } from 'fastr/lspace';",
  ),
  'app/views/page.ejs': 'Hello',
  'public/a.css': '',
};

function serveIn(env) {
  vi.stubEnv('NODE_ENV', env);
  vi.stubEnv('FASTR_SECRET', 's'.repeat(64));
  return serveApp(files);
}

afterEach(() => vi.unstubAllEnvs());

test('it shows a request with its spans, and points out the query that was repeated', async () => {
  const { send, text } = await serveIn('development');
  const id = (await send('/reset/hunter2?password=hunter3')).headers.get('x-request-id');
  await text('/posts/crash');
  await text('/a.css');
  const html = await text(`/_fastr?request=${id}`);
  expect(html).toMatch(/posts#index[\s\S]*5 queries[\s\S]*select \* from posts[\s\S]*page\.ejs/);
  expect(html.match(/\d+ times.*/g)).toEqual([expect.stringMatching(/^2 times.*where id &#60; \?/)]);
  expect(html).not.toMatch(/hunter|a\.css/);

  const latest = await text('/_fastr');
  expect(latest).toMatch(/Requests <span>2<[\s\S]*currency=&#60;i&#62;.*Error: No &#60;rates&#62;/);
});

test('it keeps the last 100 requests, of its own app alone', async () => {
  const [one, other] = [await serveIn('development'), await serveIn('development')];
  for (let index = 0; index <= 100; index++) await one.text(`/missing-${index}-`);
  const html = await one.text('/_fastr');
  expect(html).toContain('missing-1-');
  expect(html).not.toContain('missing-0-');
  expect(await other.text('/_fastr')).toContain('No requests yet');
});

test('it lists the routes, and the streams while they are open', async () => {
  const { send, text, port } = await serveIn('development');
  expect(await text('/_fastr?tab=routes')).toMatch(/<a href="\/posts\/crash">.*posts#crash/);
  const events = await send('/sse');
  const socket = new WebSocket(`ws://127.0.0.1:${port}/websocket`);
  await vi.waitFor(
    async () => expect(await text('/_fastr?tab=streams')).toMatch(/SSE.*FeedAction.*WebSocket/),
    10_000,
  );
  await events.body.cancel();
  socket.terminate();
  await vi.waitFor(
    async () => expect(await text('/_fastr?tab=streams')).toContain('No stream is open'),
    10_000,
  );
});

test.each(['production', 'test', 'staging', ''])("with NODE_ENV='%s' it is not there", async (env) => {
  expect((await (await serveIn(env)).send('/_fastr')).status).toBe(404);
});

test("a plugin's tab is listed, and rendered when it is chosen", async () => {
  vi.stubEnv('NODE_ENV', 'development');
  const { text } = await serveApp({
    ...files,
    'app/views/tab.ejs': '<p class="card">Open: <%= state %></p>',
    'custom/plugins/status/plugin.ts': `import { renderView } from 'fastr'; import { inspectorTab } from 'fastr/plugins';
      const render = async (app, { query }) => renderView('tab', { vars: { state: query.state } });
      export default { configure: (config) => config.plugins.push(inspectorTab({ name: 'Q&A', render })) };`,
  });
  const first = await text('/_fastr');
  expect(first).toContain('<a href="?tab=q%26a" aria-current="">Q&#38;A</a>');
  expect(first).not.toContain('Open:');
  expect(await text('/_fastr?tab=q%26a&state=<b>')).toContain('<p class="card">Open: &lt;b&gt;</p>');
});
