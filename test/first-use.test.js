import { expect, test } from 'vitest';
import { controller, makeApp, routes, settings } from './support/app.js';
import { serveWithFastr } from './support/cli.js';

// The debugger lists every script that V8 has compiled, whether it was imported or required.
const LIST_MODULES = `index() {
  const [session, urls] = [new Session(), []];
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url));
  session.post('Debugger.enable');
  session.disconnect();
  return this.render('json', urls);
}`;
const UNUSED = [
  /\/node_modules\/(@opentelemetry|ioredis|ipaddr\.js|negotiator)\//,
  /\/dist\/plugins\/opentelemetry\//,
  /\/dist\/features\/(jobs|mail|rate-limit\/(limiter|\w+-store)|redis\/backend|inspector\/hooks|openapi\/document)/,
  /\/dist\/record\/(\w+\/(aggregates|insert-all|paging|upsert)|migrations\/schema)/,
  /\/dist\/debug\//,
];

test('a server does not load what its app does not use', async () => {
  const root = makeApp({
    ...settings(
      "config.plugins.push(database({ url: 'sqlite::memory:' }), live(), inspector());",
      "import { database, inspector, live } from 'fastr/plugins';",
    ),
    ...routes("route.root('home#index');"),
    ...controller('home', LIST_MODULES, "import { Session } from 'node:inspector';"),
    'db/migrations/.keep': '',
  });
  const loaded = await (await fetch((await serveWithFastr(root, ['start'])).url)).json();
  expect(loaded).toContainEqual(expect.stringMatching(/\/dist\/record\/migrations\/migrator\.js$/));
  expect(loaded.filter((url) => UNUSED.some((pattern) => pattern.test(url)))).toEqual([]);
});
