import type { App, HttpRequest, Plugin } from 'fastr';
import { badArgument } from '../bad-argument.ts';
import type { Html, html as tag } from './html.ts';

export interface TabOptions {
  /** The tab's label. */
  name: string;
  /** Gives the tab's HTML: from `renderView`, or from the template tag `html`, which escapes what is put in it. */
  render(app: App, request: HttpRequest, html: typeof tag): string | Html | Promise<string | Html>;
  /** Called for a form of the tab that posts to `?tab=NAME&…`. The tab is then shown again. */
  submit?(app: App, request: HttpRequest): unknown;
}

/** A plugin with no hooks, which the inspector finds among the others. */
class InspectorTab implements Plugin {
  readonly name: string;
  readonly tab: TabOptions;

  constructor(tab: TabOptions) {
    this.name = `inspectorTab(${tab.name})`;
    this.tab = tab;
  }
}

export function tabsOf({ config }: App): TabOptions[] {
  return config.plugins.filter((plugin) => plugin instanceof InspectorTab).map(({ tab }) => tab);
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
