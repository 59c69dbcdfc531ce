import { type App, badOption, type Plugin } from 'fastr';
import { inspectorTab } from '../inspector/index.ts';
import { checkRules, SCHEMA, type Schema, TEXT } from './operation.ts';

export interface OpenApiOptions {
  title?: string;
  /** Of your API. */
  version?: string;
  /** Where anyone may fetch the description, such as `'/openapi.json'`. Default: nowhere. */
  path?: string;
  /** The body that `config.formatError` gives. */
  error?: Schema;
  /** Changes the finished description in place, to add `servers` for instance. */
  edit?(document: Record<string, unknown>): void;
}

/**
 * Describes the actions that have an `operation` line in OpenAPI 3.1. In development and tests it also holds their
 * replies to those lines.
 *
 * @example
 * config.plugins.push(openapi({ title: 'Shop', version: '1', path: '/openapi.json' }));
 */
export function openapi(options: OpenApiOptions = {}): Plugin {
  checkRules('openapi()', options, {
    title: TEXT,
    version: TEXT,
    path: [
      (value) => typeof value === 'string' && /^\/[\w./~-]*$/.test(value),
      "a path such as '/openapi.json'",
    ],
    error: SCHEMA,
    edit: [(value) => typeof value === 'function', 'a function'],
  });
  const print = async (app: App): Promise<string> =>
    JSON.stringify((await import('./document.ts')).describeApi(app, options), null, 2);
  // By the first route, since a reload makes all of them anew.
  const served = new WeakMap<object, Promise<string>>();

  const plugin: Plugin = {
    name: 'openapi',
    async configure(config) {
      if (config.env !== 'development' && config.env !== 'test') return;
      const { driftChecks } = await import('./drift.ts');
      config.plugins.push(
        inspectorTab({
          name: 'API',
          render: async (app) => (await import('./tab.ts')).apiTab(app, options),
        }),
        // Last, so that it sees a reply before the other plugins change it.
        driftChecks(options),
      );
    },
    commands: {
      openapi: {
        description: "print the API's OpenAPI description",
        boot: false,
        async run(app, args) {
          if (args.length > 0) {
            throw badOption('fastr openapi takes no arguments.', 'To save it: fastr openapi > openapi.json');
          }
          console.log(await print(app));
        },
      },
    },
  };
  if (options.path === undefined) return plugin;
  return {
    ...plugin,
    beforeDispatch(app, { method, path }) {
      if (path !== options.path || (method !== 'GET' && method !== 'HEAD')) return;
      const key = app.routes[0] ?? app;
      const text = served.get(key) ?? print(app);
      served.set(key, text);
      return text.then((body) => [200, { 'content-type': 'application/json' }, body]);
    },
  };
}
