import { badOption, type Plugin } from 'fastr';
import { type TabOptions, Tabs } from './tab.ts';

/**
 * Serves `/_fastr`: recent requests with their spans and SQL, the routes and the open streams. Outside development
 * it adds no hook and loads no code.
 *
 * @example
 * config.plugins.push(inspector());
 */
export function inspector(): Plugin {
  return {
    name: 'inspector',
    async configure(config) {
      if (config.env !== 'development') return;
      const { inspectorHooks } = await import('./hooks.ts');
      config.plugins.push(inspectorHooks());
    },
  };
}

/**
 * Adds a tab to the inspector, where the app has one.
 *
 * @example
 * config.plugins.push(inspectorTab({ name: 'Incidents', render: () => renderView('incidents/tab') }));
 */
export function inspectorTab(options: TabOptions): Plugin {
  if (typeof options?.name !== 'string' || options.name === '' || typeof options.render !== 'function') {
    throw badOption(
      'inspectorTab() takes a name and a render function.',
      "Pass { name: 'Jobs', render: () => html }.",
    );
  }
  return { name: `inspectorTab(${options.name})`, afterBoot: (app) => Tabs.find(app)?.push(options) };
}
