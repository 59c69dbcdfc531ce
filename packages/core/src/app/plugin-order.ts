import { FastrError } from '#common';
import { placeError } from '#loader';
import type { LoadedPlugin } from './plugins.ts';

/** Where Fastr's own come from, for those that another may require. */
const ENTRIES: Record<string, string> = {
  database: 'fastr/plugins',
  inspector: 'fastr/plugins',
  live: 'fastr/plugins',
  openapi: 'fastr/plugins',
  rateLimitStore: 'fastr/plugins',
  redis: 'fastr/plugins',
  jobs: 'fastr/jobs',
  mail: 'fastr/mail',
};

/** The same order, but with each plugin after those that it requires. */
export function inOrder(plugins: readonly LoadedPlugin[]): LoadedPlugin[] {
  const ordered = new Set<LoadedPlugin>();
  const place = (loaded: LoadedPlugin, waiting: readonly LoadedPlugin[]): void => {
    if (waiting.includes(loaded)) {
      const circle = [...waiting.slice(waiting.indexOf(loaded)), loaded].map(({ name }) => name);
      const fix = 'Take one out of its requires, and have that plugin ask for the service when it needs it.';
      throw refusal(loaded, `The plugin ${circle.join(' requires ')}, in a circle.`, fix);
    }
    if (ordered.has(loaded)) return;
    for (const name of loaded.plugin.requires ?? [])
      for (const required of plugins.filter(isCalled(name))) place(required, [...waiting, loaded]);
    ordered.add(loaded);
  };
  for (const loaded of plugins) place(loaded, []);
  return [...ordered];
}

export function checkRequirements(plugins: readonly LoadedPlugin[]): void {
  for (const loaded of plugins) {
    const name = loaded.plugin.requires?.find((required) => !plugins.some(isCalled(required)));
    if (name === undefined) continue;
    const fix = Object.hasOwn(ENTRIES, name)
      ? `In app/config/settings.ts, import { ${name} } from '${ENTRIES[name]}' and add: config.plugins.push(${name}());`
      : `Put it in custom/plugins/${name}, or add it in app/config/settings.ts: config.plugins.push(${name});`;
    throw refusal(loaded, `The plugin ${loaded.name} requires ${name}, which this app does not have.`, fix);
  }
}

function isCalled(name: string): (loaded: LoadedPlugin) => boolean {
  return (loaded) => loaded.name === name || loaded.plugin.name === name;
}

function refusal({ file }: LoadedPlugin, problem: string, fix: string): FastrError {
  return placeError(new FastrError('FASTR_BAD_PLUGIN', problem, fix), file);
}
