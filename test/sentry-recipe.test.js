import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { expect, test } from 'vitest';
import { atEnd, controller, makeApp, routes } from './support/app.js';
import { serveWithFastr } from './support/cli.js';
import { blocksOf } from './support/manual.js';

const FILE = 'custom/plugins/sentry/plugin.ts';

test("the manual's plugin reports each error to Sentry once, with no secret, before the app exits", async () => {
  const received = [];
  const sentry = createServer(async (req, res) => {
    received.push(await text(req.headers['content-encoding'] ? req.pipe(createGunzip()) : req));
    res.end('{}');
  });
  await once(sentry.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => sentry.close());

  const root = makeApp(
    {
      [FILE]: blocksOf('docs/telemetry.md').find(({ file }) => file === FILE).code,
      ...routes("route.get('/reset/:token', 'home#crash'); route.get('/stray', 'home#stray');"),
      ...controller(
        'home',
        `crash() { throw new TypeError('No ' + this.request.url.slice(14), { cause: new Error('Deeper') }); }
        stray() { return new Promise(() => setTimeout(() => { throw new Error('Stray'); })); }`,
      ),
    },
    ['@sentry/node'],
  );
  const server = await serveWithFastr(root, ['start'], {
    SENTRY_DSN: `http://key@127.0.0.1:${sentry.address().port}/1`,
  });
  const replies = [];
  for (const path of ['/reset/hunter2?token=hunter2', '/stray', '/missing']) {
    replies.push(await fetch(server.url + path, { headers: { cookie: 'a=hunter2', connection: 'close' } }));
  }
  expect(replies.map(({ status }) => status)).toEqual([500, 500, 404]);
  server.child.kill('SIGTERM');
  expect((await server.exited).code).toBe(0);

  const items = received.flatMap((envelope) => envelope.split('\n')).map((line) => JSON.parse(line));
  const events = items
    .filter(({ exception }) => exception)
    .sort((a, b) => a.tags.source.localeCompare(b.tags.source));
  expect(events).toMatchObject([
    {
      tags: {
        source: 'home#crash',
        route: '/reset/:token',
        requestId: replies[0].headers.get('x-request-id'),
      },
      exception: { values: [{ value: 'Deeper' }, { type: 'TypeError', value: 'No ?token=[filtered]' }] },
    },
    { tags: { source: 'home#stray' }, exception: { values: [{ value: 'Stray' }] } },
  ]);
  expect(events[0].exception.values[1].stacktrace.frames.at(-1).context_line).toContain(
    'throw new TypeError',
  );
  expect(received.join()).not.toContain('hunter2');
});
