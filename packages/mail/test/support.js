import { createApp } from 'fastr';
import { afterEach, beforeEach, onTestFinished, vi } from 'vitest';
import { controller, makeApp, routes, settings } from '../../../test/support/app.js';
import { startSmtp } from '../../../test/support/smtp.js';

export const SECRET = 's'.repeat(64);
export const PLAIN = { to: 'ada@example.com', subject: 'Hello', text: 'Hello' };
const FILES = {
  ...settings(
    `const { DATABASE, DRAIN, SMTP_URL } = process.env;
     if (DRAIN) config.timeouts.shutdown = DRAIN;
     config.plugins.push(mail({ url: SMTP_URL, from: 'Shop <shop@example.com>' }), inspector());
     if (DATABASE) config.plugins.push(database({ url: DATABASE }), jobs({ work: Boolean(process.env.WORK) }));
     config.plugins.push({ onError: (app, error) => globalThis.reported?.push(error) });`,
    "import { jobs } from 'fastr/jobs'; import { mail } from 'fastr/mail'; import { database, inspector } from 'fastr/plugins';",
  ),
  ...routes("route.get('/reset', 'home#reset');"),
  ...controller(
    'home',
    `async reset() {
      await queueMail({ to: 'ada@example.com', subject: '<Reset>', view: 'mail/link', vars: { name: 'hunter2' } });
      return [204, {}, ''];
    }`,
    "import { queueMail } from 'fastr/mail';",
  ),
  'app/views/layouts/application.ejs': 'not for mail',
  'app/views/layouts/mail.ejs': '<main><%- content %></main>',
  'app/views/mail/order.html.ejs': '<p><%= name %></p>',
  'app/views/mail/order.txt.pug': '| Dear #{name}',
  'app/views/mail/link.txt.ejs': 'Go to https://shop.example/reset/<%= name %>.',
  'app/views/mail/broken.html.ejs': "<%- include('_none') %>",
};

// Its strict parser refuses a local part in quotes, which RFC 5321 allows.
export const smtp = await startSmtp({ lenientAddressParsing: true });
export const root = makeApp(FILES);

export async function boot(env = {}) {
  const all = {
    NODE_ENV: 'production',
    FASTR_SECRET: SECRET,
    APP_URL: 'http://shop.example',
    SMTP_URL: `smtp://shop:p%40ss@127.0.0.1:${smtp.port}`,
    ...env,
  };
  for (const pair of Object.entries(all)) vi.stubEnv(...pair);
  const app = await createApp({ root }).finally(() => vi.unstubAllEnvs());
  onTestFinished(() => app.close());
  return app;
}

beforeEach(() => {
  globalThis.reported = [];
  Object.assign(smtp, { received: [], logins: [], refuse: {}, hooks: {} });
});
afterEach(() => vi.useRealTimers());
