import { expect, test } from 'vitest';
import { controller, routes, serveApp, settings } from '../../../test/support/app.js';
import { head } from '../../../test/support/bodies.js';
import { openSocket } from '../../../test/support/socket.js';

const FORWARDED = [
  'X-Forwarded-For: 203.0.113.9',
  'X-Forwarded-Proto: https',
  'X-Forwarded-Host: shop.example',
];

test.each([
  [[], { ip: '127.0.0.1', protocol: 'http', host: 'localhost' }],
  [['loopback'], { ip: '203.0.113.9', protocol: 'https', host: 'shop.example' }],
])('with trustProxy = %j, the client is still known after it has left', async (trusted, expected) => {
  const { port } = await serveApp({
    ...settings(`config.trustProxy = ${JSON.stringify(trusted)};`),
    ...routes(`route.get('/', 'late#show');`),
    ...controller(
      'late',
      `async show() {
        const left = once(this.request.signal, 'abort');
        globalThis.client.leave();
        await left;
        const { ip, protocol, host } = this.request;
        globalThis.client.report({ ip, protocol, host });
        return this.render('text', '');
      }`,
      `import { once } from 'node:events';`,
    ),
  });
  const { socket } = await openSocket(port);
  const seen = new Promise((report) => {
    globalThis.client = { leave: () => socket.destroy(), report };
  });
  socket.write(head('GET /', ...FORWARDED));
  expect(await seen).toEqual(expected);
});
