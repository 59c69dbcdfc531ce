import type { App, HttpRequest, Plugin } from 'fastr';
import { badArgument } from '../bad-argument.ts';

export interface TabOptions {
  /** The tab's label. */
  name: string;
  /** Gives the tab's HTML, from `renderView` for instance. */
  render(app: App, request: HttpRequest): string | Promise<string>;
}

/** A plugin with no hooks, which the inspector finds among the others. */
export class InspectorTab implements Plugin {
  readonly name: string;
  readonly tab: TabOptions;

  constructor(tab: TabOptions) {
    this.name = `inspectorTab(${tab.name})`;
    this.tab = tab;
  }
}

/**
 * Adds a tab to the inspector, where the app has one.
 *
 * @example
 * config.plugins.push(inspectorTab({ name: 'Incidents', render: () => renderView('incidents/tab') }));
 */
export function inspectorTab(options: TabOptions): Plugin {
  if (typeof options?.name !== 'string' || options.name === '' || typeof options.render !== 'function') {
    throw badArgument(
      'inspectorTab() takes a name and a render function.',
      "Pass { name: 'Jobs', render: () => html }.",
    );
  }
  return new InspectorTab(options);
}
