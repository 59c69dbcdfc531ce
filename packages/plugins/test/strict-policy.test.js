import { expect, test } from 'vitest';
import { controller, makeApp, routes, settings, writeFiles } from '../../../test/support/app.js';
import { chromiumPath, openBrowser } from '../../../test/support/browser.js';
import { serveWithFastr } from '../../../test/support/cli.js';

const view = (heading) =>
  `<!doctype html><title>Count</title><body><%- live('count') %><h1>${heading} <%= count %></h1><script>document.title = 'injected'</script>`;

test.runIf(chromiumPath)(
  "live pages and development's refresh work under a strict-dynamic policy",
  async () => {
    const root = makeApp(
      {
        ...settings(
          `const scriptSrc = [() => "'nonce-" + cspNonce() + "'", "'strict-dynamic'"];
         config.plugins.push(middleware(helmet({ contentSecurityPolicy: { directives: { scriptSrc } } })), live());`,
          "import helmet from 'helmet'; import { cspNonce } from 'fastr'; import { live, middleware } from 'fastr/plugins';",
        ),
        ...routes("route.resources('counts');"),
        ...controller(
          'counts',
          `index() { return this.render({ vars: { count } }); }
         create() { count++; refresh('count'); return [204, {}, '']; }`,
          "import { refresh } from 'fastr/plugins'; let count = 0;",
        ),
        'app/views/counts/index.ejs': view('Count'),
      },
      ['helmet'],
    );
    const { url } = await serveWithFastr(root, ['dev']);
    const page = await (await openBrowser()).newPage();
    await page.goto(`${url}/counts`);
    expect(await page.title()).toBe('Count');
    for (const count of [1, 2]) {
      await fetch(`${url}/counts`, { method: 'POST' });
      await page.getByText(`Count ${count}`).waitFor();
    }
    writeFiles(root, { 'app/views/counts/index.ejs': view('Saved') });
    await page.getByText('Saved 2').waitFor();
  },
);
