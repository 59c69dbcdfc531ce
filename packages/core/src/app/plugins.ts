import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { camelCase, describe, FastrError, suggest } from '#common';
import { inFile } from '../support/source-locations.ts';
import { findSource, importSource } from './app-files.ts';
import { checkConfig } from './config.ts';
import type { Config, Plugin } from './types.ts';

export interface LoadedPlugin {
  readonly plugin: Plugin;
  readonly name: string;
  /** Where a mistake in it is to be mended. */
  readonly file: string;
}

const FOLDER = 'custom/plugins';
const HOOKS = ['configure', 'routes', 'afterBoot', 'beforeDispatch', 'afterDispatch', 'beforeShutdown'];

/** Runs every plugin's `configure`, and gives them in order: `config.plugins`, then the folders by name. */
export async function configurePlugins(config: Config, settingsFile: string): Promise<LoadedPlugin[]> {
  const { root } = config;
  const folders = await importFolders(root);
  const all = (): LoadedPlugin[] => [
    ...[...new Set(config.plugins)].map(
      (plugin, index) =>
        folders.find((loaded) => loaded.plugin === plugin) ?? {
          plugin,
          name: plugin?.name ?? `config.plugins[${index}]`,
          file: settingsFile,
        },
    ),
    ...folders.filter(({ plugin }) => !config.plugins.includes(plugin)),
  ];

  // A plugin's `configure` may add more of them.
  const configured = new Set<Plugin>();
  for (;;) {
    const next = all().find(({ plugin }) => !configured.has(plugin));
    if (!next) return all();
    configured.add(next.plugin);
    await inFile(root, next.file, async () => {
      checkPlugin(next);
      await next.plugin.configure?.(config);
      checkConfig(config);
    });
  }
}

async function importFolders(root: string): Promise<LoadedPlugin[]> {
  const folder = join(root, FOLDER);
  const names = (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => !name.startsWith('.') && statSync(join(folder, name)).isDirectory())
    .sort();
  const plugins: LoadedPlugin[] = [];
  for (const name of names) {
    const file = findSource(root, `${FOLDER}/${name}/plugin`);
    if (!file) {
      throw new FastrError(
        'FASTR_BAD_PLUGIN',
        `${FOLDER}/${name} has no plugin.ts.`,
        'Add one, or remove the folder.',
      );
    }
    const exports = await importSource(root, file);
    const exportName = camelCase(`_${name}_plugin`);
    const plugin = (exports[exportName] ?? exports.default) as Plugin | undefined;
    if (plugin === undefined) {
      const fix = `Write export const ${exportName}: Plugin = { … }, or a default export.`;
      throw new FastrError('FASTR_BAD_PLUGIN', `${file}: It does not export ${exportName}.`, fix);
    }
    plugins.push({ plugin, name, file });
  }
  return plugins;
}

function checkPlugin({ plugin, name }: LoadedPlugin): void {
  const refuse = (problem: string, fix: string): FastrError =>
    new FastrError('FASTR_BAD_PLUGIN', `The plugin ${name} ${problem}.`, fix);
  if (typeof plugin !== 'object' || plugin === null || plugin instanceof Promise) {
    const fix =
      'A plugin is an object of hooks: call or await what makes it, and wrap middleware in middleware().';
    throw refuse(`is ${describe(plugin)}`, fix);
  }
  for (const [key, value] of Object.entries(plugin)) {
    const isHook = HOOKS.includes(key);
    if (isHook && typeof value !== 'function' && value !== undefined) {
      throw refuse(`has ${describe(value)} as its ${key}`, 'Make it a function.');
    }
    if (!isHook && typeof value === 'function' && !key.startsWith('_')) {
      throw refuse(`has an unknown hook, ${key}`, suggest(key, HOOKS));
    }
  }
}
