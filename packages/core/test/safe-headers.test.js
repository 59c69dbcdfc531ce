import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { controller, routes, serveApp, settings } from '../../../test/support/app.js';
import { chromiumPath, openBrowser } from '../../../test/support/browser.js';

const APP = {
  ...routes("route.for('/:controller/:action');"),
  ...controller(
    'pages',
    `page() { return this.render('html', '<p>page</p>', { headers: this.request.query }); }
    data() { return this.render('json', 1); }
    mine() { return this.render('json', this.session.name ?? null, { headers: this.request.query }); }
    refused() { throw new HttpError(403, String(this.cookies.login)); }
    login() { this.session.name = 'ada'; this.setCookie('a', 'b'); return this.render('text', ''); }
    frame() { return this.render('html', \`<iframe src="\${this.params.src}"></iframe>\`); }
    stored() { return this.sendFile(this.param('name'), { root: 'storage' }); }`,
  ),
  'public/index.html': '',
  'storage/up.html': '<script>document.title = "ran"</script>',
  'storage/up.svg': '<svg xmlns="http://www.w3.org/2000/svg"><script>document.title = "ran"</script></svg>',
};
const POLICY = 'content-security-policy';

let server;
const headerOf = async (name, path, from = server) => (await from.send(path)).headers.get(name);

beforeAll(async () => {
  server = await serveApp(APP);
});
afterEach(() => vi.unstubAllEnvs());

test.each([
  ['/pages/page', "frame-ancestors 'self'"],
  ['/index.html', "frame-ancestors 'self'"],
  ['/pages/data', null],
  [`/pages/page?${POLICY}=img-src *`, "img-src *, frame-ancestors 'self'"],
  [`/pages/page?${POLICY}=frame-ancestors *`, 'frame-ancestors *'],
  ['/pages/page?x-frame-options=DENY', null],
])('only the app may frame a page, unless it says otherwise: %s', async (path, policy) => {
  expect(await headerOf(POLICY, path)).toBe(policy);
});

test("middleware's policy stays", async () => {
  const own = await serveApp({
    ...APP,
    ...settings(
      `config.plugins.push(middleware((req, res, next) => { res.setHeader('${POLICY}', "img-src 'none'"); next(); }));`,
      "import { middleware } from 'fastr/plugins';",
    ),
  });
  expect(await headerOf(POLICY, '/pages/page', own)).toBe("img-src 'none', frame-ancestors 'self'");
});

test.each([
  ['/pages/data', null],
  ['/pages/mine', 'private'],
  ['/pages/refused', 'private'],
  ['/pages/login', 'private'],
  ['/pages/mine?cache-control=max-age=60', 'private, max-age=60'],
  ['/pages/mine?cache-control=public', 'public'],
  ['/pages/mine?cache-control=no-store', 'no-store'],
])('no shared cache keeps a reply that depends on cookies: %s', async (path, caching) => {
  expect(await headerOf('cache-control', path)).toBe(caching);
});

test.each([
  ['production', 'https://shop.example', true],
  ['production', 'http://shop.example', false],
  ['development', 'https://shop.example', false],
])(
  'in %s at %s, Secure cookies and HSTS are %s, whatever the proxy says',
  async (NODE_ENV, APP_URL, isOn) => {
    for (const pair of Object.entries({
      NODE_ENV,
      APP_URL,
      TRUST_PROXY: 'loopback',
      FASTR_SECRET: 's'.repeat(64),
    }))
      vi.stubEnv(...pair);
    const { headers } = await (await serveApp(APP)).send('/pages/login', {
      headers: { 'x-forwarded-proto': 'http' },
    });
    expect(headers.getSetCookie().map((cookie) => cookie.includes('; Secure'))).toEqual([isOn, isOn]);
    expect(headers.get('strict-transport-security')).toBe(isOn ? 'max-age=31536000' : null);
  },
);

describe.runIf(chromiumPath)('in a browser', () => {
  let page;
  beforeAll(async () => {
    page = await (await openBrowser()).newPage();
  });

  test('another origin cannot frame a page', async () => {
    const framedBy = async (origin) => {
      await page.goto(`${origin}/pages/frame?src=${server.url}/pages/page`);
      return page.frames()[1].url();
    };
    expect(await framedBy(server.url)).toBe(`${server.url}/pages/page`);
    expect(await framedBy((await serveApp(APP)).url)).toMatch(/^chrome-error:/);
  });

  test.each(['up.html', 'up.svg'])('a stored %s runs no script', async (name) => {
    expect((await page.goto(`${server.url}/pages/stored?name=${name}`)).status()).toBe(200);
    expect(await page.title()).toBe('');
  });
});
