import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { controller, makeApp, routes, serveApp } from '../../../test/support/app.js';
import { bunLacks } from '../../../test/support/bun.js';
import { serveWithFastr } from '../../../test/support/cli.js';
import { rawRequest } from '../../../test/support/socket.js';

const files = {
  '.env': 'HIDDEN=hunter-env',
  ...routes("route.for('/reset/:token', { to: 'home#crash' }); route.for('/:controller/:action');"),
  ...controller(
    'home',
    `crash() { return charge(); }
    view() { return this.render(); }
    echo() { throw new Error(this.param('text')); }
    odd() { throw 'a string'; }
    gone() { throw new HttpError(404, 'No such post'); }`,
    "import { charge } from '../../lib/billing.ts';",
  ),
  'lib/billing.ts': `type Unused = 1;
export function charge(): never {
  throw new RangeError('<b>Too much</b>', { cause: new Error('The bank said no') });
}`,
  'app/views/home/view.ejs': '<h1>Hello</h1>\n<%= missing.name %>',
};

async function pageAt(url, options) {
  return (await fetch(url, { ...options, headers: { accept: 'text/html', ...options?.headers } })).text();
}

const faultsIn = (html) =>
  Array.from(html.matchAll(/class="fault">(.*?)<\/div>/g), ([, line]) => line.replace(/<.*?>/g, '').trim());

afterEach(() => vi.unstubAllEnvs());

describe.skipIf(bunLacks('fastr dev'))('in development', () => {
  // In a process of its own, since Vitest takes over the making of stack traces.
  const root = makeApp(files);
  let server;
  beforeAll(async () => {
    server = await serveWithFastr(root, ['dev']);
  });
  const page = (path, options) => pageAt(server.url + path, options);

  test("an error's page has the app's frames first, with their source, and its cause", async () => {
    const html = await page('/home/crash');
    expect(html).toContain('<h1>&lt;b&gt;Too much&lt;/b&gt;</h1>');
    expect(html).not.toContain('<b>Too much');
    expect(html).toMatch(
      /lib\/billing.ts:3[\s\S]*home_controller.ts:3[\s\S]*The whole stack[\s\S]*Caused by Error: The bank said no/,
    );
    expect(faultsIn(html).slice(0, 2)).toEqual([
      expect.stringMatching(/^throw new RangeError/),
      'crash() { return charge(); }',
    ]);
  });

  test("a view's error shows the view's line", async () => {
    const html = await page('/home/view');
    expect(faultsIn(html)[0]).toBe('&lt;%= missing.name %&gt;');
  });

  test('the request is shown without its secrets', async () => {
    const html = await page('/reset/hunter1?api_key=hunter2&page=<7>', {
      method: 'POST',
      body: new URLSearchParams({ 'user[password]': 'hunter3', 'user[name]': 'Ada' }),
      headers: {
        authorization: 'Bearer hunter4',
        cookie: 'a=hunter5',
        referer: 'http://localhost/?token=hunter6',
      },
    });
    expect(html).toMatch(/POST \/reset\/\[filtered\][\s\S]*&lt;7&gt;[\s\S]*Ada/);
    expect(html).not.toContain('hunter');
  });

  test("a user's text in a message cannot ask for a file", async () => {
    for (const text of ['.env:1: x', `x\n    at ${root}/.env:1:1`, `x\n    at ${root}/lib/billing.ts:1:1`]) {
      expect(await page(`/home/echo?${new URLSearchParams({ text })}`)).not.toMatch(/hunter|Unused/);
    }
  });

  test('what is not an Error gets a page too', async () => {
    expect(await page('/home/odd')).toContain('&#39;a string&#39; was thrown');
  });

  test("an address with no route lists the routes, and an action's own 404 does not", async () => {
    expect(await page('/home/crahs')).toMatch(/Did you mean \/home\/crash\?[\s\S]*home#view/);
    expect(await page('/home/gone')).not.toContain('home#view');
  });

  test('a refused host sees none of it', async () => {
    const reply = await rawRequest(server.port, 'GET /nowhere', ['Host: evil.example', 'Accept: text/html']);
    expect(reply).toMatch(/^HTTP\/1.1 403/);
    expect(reply).not.toContain('home#');
  });
});

test.each(['production', 'test', 'staging', ''])(
  "with NODE_ENV='%s' no page shows internals",
  async (env) => {
    vi.stubEnv('NODE_ENV', env);
    vi.stubEnv('FASTR_SECRET', 's'.repeat(64));
    const { url } = await serveApp(files);
    const page = (path) => pageAt(url + path);
    expect(await page('/home/crash')).not.toMatch(/Too much|billing|bank/);
    expect(await page('/nowhere')).not.toContain('home#');
  },
);
