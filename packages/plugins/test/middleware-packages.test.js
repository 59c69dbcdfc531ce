import { randomBytes } from 'node:crypto';
import { beforeAll, describe, expect, test } from 'vitest';
import { controller, routes, serveApp, settings } from '../../../test/support/app.js';

const FROM_PLUGINS = `import { middleware } from 'fastr/plugins';`;

describe.each(['gzip', 'br'])('compression() with %s', (encoding) => {
  const text = randomBytes(1024 ** 2).toString('hex');
  const headers = { 'accept-encoding': encoding };
  let server;

  beforeAll(async () => {
    server = await serveApp(
      {
        ...settings(
          'config.plugins.push(middleware(compression()));',
          `${FROM_PLUGINS} import compression from 'compression';`,
        ),
        ...routes(`route.for('/:controller/:action');`),
        ...controller(
          'demo',
          `whole() { return this.render('text', readFileSync(FILE, 'utf8')); }
          stream() { return [200, { 'Content-Type': 'text/plain' }, createReadStream(FILE)]; }
          events() {
            return this.deferResponse(200, { 'Content-Type': 'text/event-stream' }, (response) => {
              response.sendData('data: one\\n\\n');
            });
          }`,
          `import { createReadStream, readFileSync } from 'node:fs';
          const FILE = new URL('../../public/large.txt', import.meta.url);`,
        ),
        'public/large.txt': text,
      },
      ['compression'],
    );
  });

  test.each(['/large.txt', '/demo/whole', '/demo/stream'])('sends all 2 MiB of %s', async (path) => {
    const reply = await server.send(path, { headers });
    expect([reply.headers.get('content-encoding'), (await reply.text()) === text]).toEqual([encoding, true]);
  });

  test('does not hold an event back', async () => {
    const reply = await server.send('/demo/events', { headers });
    const reader = reply.body.pipeThrough(new TextDecoderStream()).getReader();
    expect([reply.headers.get('content-encoding'), (await reader.read()).value]).toEqual([
      encoding,
      'data: one\n\n',
    ]);
    await reader.cancel();
  });
});

describe('express-session with a store that takes 20 ms', () => {
  let server;

  beforeAll(async () => {
    server = await serveApp(
      {
        ...settings(
          `const store = new session.MemoryStore();
          const set = store.set.bind(store);
          store.set = (...args) => setTimeout(set, 20, ...args);
          config.plugins.push(middleware(session({ store, secret: 's', resave: false, saveUninitialized: false })));`,
          `${FROM_PLUGINS} import session from 'express-session';`,
        ),
        ...routes(`route.for('/:controller/:action');`),
        ...controller(
          'login',
          `private logIn(reply) { this.request.raw.req.session.user = 'ada'; return reply; }
          text() { return this.logIn(this.render('text', 'Welcome')); }
          away() { return this.logIn(this.redirect('/login/user')); }
          empty() { return this.logIn([200, {}, '']); }
          stream() { return this.logIn([200, {}, new Blob(['Welcome']).stream()]); }
          user() { return this.render('text', this.request.raw.req.session.user ?? 'nobody'); }`,
        ),
      },
      ['express-session'],
    );
  });

  test.each(['text', 'away', 'empty', 'stream'])(
    'has stored a login when its reply (%s) is complete',
    async (action) => {
      const reply = await server.send(`/login/${action}`);
      await reply.text();
      const [cookie] = reply.headers.get('set-cookie').split(';');
      expect(await server.text('/login/user', { headers: { cookie } })).toBe('ada');
    },
  );
});
