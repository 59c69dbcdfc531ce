import { createApp, renderView, service } from 'fastr';
import { beforeAll, describe, expect, test } from 'vitest';
import {
  atEnd,
  bootError,
  controller,
  makeApp,
  routes,
  serveApp,
  settings,
} from '../../../test/support/app.js';

const TOP = "import { service } from 'fastr'; const Rates = service('rates');";
const plugins = (...list) => settings(`config.plugins.push(${list});`, TOP);

describe('requires', () => {
  test('boots what is required first and stops it last, whatever the order in the settings', async () => {
    const steps = [];
    globalThis.steps = steps;
    const noting = (name, requires = []) =>
      `{ name: '${name}', requires: ${JSON.stringify(requires)}, ${[
        'configure',
        'afterBoot',
        'beforeShutdown',
      ].map((hook) => `${hook}() { steps.push('${name}'); }`)} }`;
    const root = makeApp({
      ...plugins(noting('a', ['c']), noting('b'), noting('d')),
      'custom/plugins/c/plugin.ts': `export default ${noting('c', ['d'])};`,
    });
    await (await createApp({ root })).close();
    expect(steps.join('')).toBe('dcab' + 'dcab' + 'bacd');
  });

  test.each([
    [
      ["{ name: 'audit', requires: ['jobs'] }"],
      "The plugin audit requires jobs, which this app does not have. In app/config/settings.ts, import { jobs } from 'fastr/jobs' and add: config.plugins.push(jobs());",
    ],
    [
      ["{ name: 'audit', requires: ['rates'] }"],
      'requires rates, which this app does not have. Put it in custom/plugins/rates',
    ],
    [
      ["{ name: 'a', requires: ['b'] }", "{ name: 'b', requires: ['a'] }"],
      'The plugin a requires b requires a, in a circle.',
    ],
    [["{ name: 'a', requires: 'b' }"], "The plugin a has 'b' as its requires. Use a list"],
    [["{ name: 'a', require: ['b'] }"], 'require. Did you mean requires?'],
    [["{ name: 'a', async beforeBoot() {} }"], 'as its beforeBoot. Use a function that is not async.'],
  ])('stops the boot for %s', async (list, message) => {
    expect((await bootError(plugins(...list))).message).toContain(message);
  });
});

describe('a service', () => {
  const shop = (currency) => ({
    ...plugins(
      "{ name: 'audit', requires: ['rates'], async afterBoot(app) { await new Promise(setImmediate); app.atBoot = Rates.get(); } }",
      `{ name: 'rates', afterBoot(app) { app.provide(Rates, '${currency}'); } }`,
    ),
    ...routes("route.root('home#index');"),
    ...controller('home', "async index() { await 1; return this.render('text', Rates.get()); }", TOP),
  });

  test("is each app's own, in its hooks, requests and other work", async () => {
    const servers = await Promise.all([serveApp(shop('EUR')), serveApp(shop('SEK'))]);
    const Rates = service('rates');
    const seen = servers.map(({ app, text }) =>
      Promise.all([app.atBoot, text('/'), app.run('work', () => Rates.get()), Rates.get(app)]),
    );
    expect((await Promise.all(seen)).map(String)).toEqual(['EUR,EUR,EUR,EUR', 'SEK,SEK,SEK,SEK']);
  });

  test('can be replaced after the boot, and may be missing', async () => {
    const { app, text } = await serveApp(shop('EUR'));
    app.provide(service('rates'), 'stand-in');
    expect(await text('/')).toBe('stand-in');
    expect(service('other').find()).toBeUndefined();
    expect(() => service('other').get()).toThrow('No plugin has provided the service other.');
  });

  test('that is provided in beforeBoot is there for every afterBoot', async () => {
    const { app } = await serveApp(
      plugins(
        '{ afterBoot(app) { app.atBoot = Rates.get(); } }',
        '{ beforeBoot(app) { app.provide(Rates, 7); app.early = Rates.get(); } }',
      ),
    );
    expect([app.early, app.atBoot]).toEqual([7, 7]);
  });

  const provider = (name) => `{ name: '${name}', afterBoot(app) { app.provide(Rates, 1); } }`;

  test.each([
    [
      ["{ name: 'audit', afterBoot() { Rates.get(); } }", provider('rates')],
      "The plugin audit asked for the service rates before it was provided. Give audit the name of the plugin that provides it, as in requires: ['rates']",
    ],
    [
      ["{ name: 'audit', configure() { service('taxes').get(); } }", provider('rates')],
      'The plugin audit asked for the service taxes before it was provided.',
    ],
    [[provider('one'), provider('two')], 'The plugins one and two both provide the service rates.'],
  ])('stops the boot if it is asked for too early, or provided twice (%#)', async (list, message) => {
    expect((await bootError(plugins(...list))).message).toContain(message);
  });

  test('an around filter cannot swallow a failed boot', async () => {
    const files = {
      ...settings(
        "config.plugins.push({ afterBoot() { LSpace.rescue(() => {}); } }, { afterBoot() { throw new Error('no rates'); } });",
        "import { LSpace } from 'fastr/lspace';",
      ),
    };
    expect((await bootError(files)).message).toContain('no rates');
  });
});

describe('members', () => {
  const RATES = `{ name: 'rates', members: {
    get currency() { return this.params.currency ?? 'EUR'; },
    set currency(code) { this.params.currency = code.toUpperCase(); },
    refuse() { return [403, {}, 'Refused']; },
    get broken() { throw new Error('A getter ran that nothing reads.'); },
    price(cents) { return cents / 100 + ' ' + this.currency; },
  } }`;
  let server;

  beforeAll(async () => {
    server = await serveApp({
      ...settings(`config.plugins.push(${RATES});`),
      ...routes(
        "route.get('/feed', Feed); route.for('/:controller/:action');",
        "import { Action } from 'fastr'; class Feed extends Action { start() { this.render(this.price(300)); this.finish(); } }",
      ),
      ...controller(
        'shop',
        `static { this.beforeFilter('refuse', { only: ['guarded'] }); }
        guarded() { return this.index(); }
        assigned() { this.currency = 'nok'; return this.index(); }
        index() { return this.render('text', this.price(100)); }
        page() { return this.render('template', this.params.view, { layout: false }); }`,
      ),
      ...controller(
        'own',
        "currency = 'SEK'; page() { return this.render('template', 'a', { layout: false }); }",
      ),
      ...controller('named', "price() { return this.render('text', 'an action'); }"),
      'app/views/a.ejs': "<%= price(200) %>|<%= locals.currency %>|<%- include('b') %>",
      'app/views/b.pug': "= currency\n!= render('partial', 'c')",
      'app/views/c.ejs': '|<%= currency %>',
      'app/views/errors/4xx.ejs': 'Lost',
      'app/views/layouts/application.ejs': '<%= currency %> <%- content %>',
    });
  });

  test.each([
    ['/shop/index?currency=USD', '1 USD'],
    ['/shop/assigned', '1 NOK'],
    ['/shop/guarded', 'Refused'],
    ['/feed', '3 EUR'],
    ['/shop/page?view=a&currency=USD', '2 USD|USD|USD|USD'],
    ['/own/page', '2 SEK|SEK|SEK|SEK'],
    ['/named/price', 'an action'],
    ['/shop/price', 'EUR Lost'],
  ])(
    "are in controllers, Actions and views, never actions, and behind the app's own: %s",
    async (path, text) => {
      expect(await server.text(path, { headers: { accept: 'text/html' } })).toBe(text);
    },
  );

  test('are undefined outside a request, and in another app', async () => {
    expect(await server.app.run('mail', () => renderView('c'))).toBe('|');
    const other = await serveApp({
      ...routes("route.root('home#index');"),
      ...controller('home', "index() { return this.render('text', typeof this.currency); }"),
    });
    expect(await other.text('/')).toBe('undefined');
  });

  test.each([
    [
      [RATES, "{ name: 'tax', members: { price() {} } }"],
      'The plugins rates and tax both have the member price.',
    ],
    [["{ name: 'tax', members: { render() {} } }"], 'Fastr and the plugin tax both have the member render.'],
  ])('that clash stop the boot (%#)', async (list, message) => {
    expect((await bootError(plugins(...list))).message).toContain(message);
  });
});

describe("a plugin's folder", () => {
  let app;

  beforeAll(async () => {
    const root = makeApp({
      'custom/plugins/audit/plugin.ts': 'export default { appFolder: import.meta.dirname };',
      'custom/plugins/audit/app/views/audit/_row.ejs': '<li><%= prefix %><%= row %></li>',
      'custom/plugins/audit/app/views/audit/page.ejs': 'page',
      'custom/plugins/audit/app/locales/de.ts': 'export default {};',
      'app/locales/de.ts': 'export default {};',
      'app/views/layouts/application.pug': 'main!= content',
      'app/views/list.pug':
        "mixin one(row, kind = 'class')\n  include /audit/_row.ejs\neach row in rows\n  include part\n+one('c')",
      'app/views/part.pug': 'include audit/row',
    });
    app = await createApp({ root });
    atEnd(() => app.close());
  });

  test("has EJS views that Pug can include, with its loops' variables, and lay out", () => {
    const vars = { prefix: '<', rows: ['a', 'b'] };
    expect(renderView('list', { vars })).toBe('<li>&lt;a</li><li>&lt;b</li><li>&lt;c</li>');
    expect(renderView('audit/page', { layout: 'application' })).toBe('<main>page</main>');
  });

  test("has texts that lie behind the app's", () => {
    expect(app.folders('app/locales').map((path) => path.slice(app.config.root.length))).toEqual([
      '/app/locales',
      '/custom/plugins/audit/app/locales',
    ]);
  });
});
